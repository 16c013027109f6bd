//! Writes a field that is one number or one text, which most are.
//!
//! Little-endian Dano takes little enough code to inline at every field. The other formats cost one call, whose
//! arguments all fit in registers. Whatever these shortcuts leave goes the way of any other field.

use byteorder::LittleEndian;

use super::code::Code;
use super::format::{Format, Wire, up8};
use super::order::ByteOrder;
use super::parts::{FieldKey, OpenField, OpenList, OpenMessage};
use super::{fob2, haiku, r5};
use crate::Result;
use crate::cursor::raw::Output;
use crate::cursor::scalar::Scalar;
use crate::types::text::refuse_nul;

pub(crate) struct OneItemField<'a, 'w> {
    pub output: &'a mut Output<'w>,
    pub wire: Wire,
    pub key: &'a FieldKey<'a>,
    pub message: &'a mut OpenMessage,
    pub code: Code,
}

impl OneItemField<'_, '_> {
    #[inline(always)]
    pub fn put_scalar<T: Scalar<N>, const N: usize>(mut self, value: T) {
        #[inline(never)]
        fn in_any_format<T: Scalar<N>, const N: usize>(
            output: &mut Output<'_>,
            wire: Wire,
            key: &FieldKey<'_>,
            message: &mut OpenMessage,
            code: Code,
            value: T,
        ) {
            let item = value.to_bytes::<LittleEndian>();
            let is_done = match wire {
                _ if wire.order == ByteOrder::Big || wire.format.varies(code) => false,
                Wire { format: Format::Haiku, .. } => haiku::write::try_fixed(output, message, key, code, item),
                Wire { format: Format::R5, .. } => r5::write::try_fixed(output, key.name, code, item),
                Wire { format: Format::Dano, .. } => false,
            };
            if is_done {
                message.count += 1;
            } else {
                OneItemField { output, wire, key, message, code }.put_any(&wire.order.bytes(value), &[]);
            }
        }
        if !self.try_usual(N, [&value.to_bytes::<LittleEndian>(), &[0; 8][..up8(N) - N]]) {
            in_any_format(self.output, self.wire, self.key, self.message, self.code, value);
        }
    }

    /// Writes text and its NUL.
    #[inline(always)]
    pub fn put_text(mut self, text: &[u8]) -> Result<()> {
        #[inline(never)]
        fn in_any_format(
            output: &mut Output<'_>,
            wire: Wire,
            key: &FieldKey<'_>,
            message: &mut OpenMessage,
            code: Code,
            text: &[u8],
        ) -> Result<()> {
            let start = output.position();
            let is_done = match wire {
                _ if wire.order == ByteOrder::Big || !wire.format.varies(code) => false,
                Wire { format: Format::Haiku, .. } => haiku::write::try_text(output, message, key, code, text),
                Wire { format: Format::R5, .. } => r5::write::try_text(output, key.name, code, text),
                Wire { format: Format::Dano, .. } => false,
            };
            if is_done {
                message.count += 1;
                return Ok(());
            }
            output.rewind(start);
            refuse_nul(text).map(|()| OneItemField { output, wire, key, message, code }.put_any(text, &[0]))
        }
        if self.try_usual(text.len() + 1, [&[]; 2]) {
            return put_padded_text(text, self.output);
        }
        in_any_format(self.output, self.wire, self.key, self.message, self.code, text)
    }

    /// Starts a little-endian Dano field of `len` bytes with `body`, if the room is there.
    #[inline(always)]
    fn try_usual(&mut self, len: usize, body: [&[u8]; 2]) -> bool {
        let head = fob2::shortcut::head(self.key.name.len(), self.code, len);
        let is_done = self.wire == Wire::USUAL
            && !self.key.encoded.is_empty()
            && self.output.try_put_all([&head, self.key.encoded, body[0], body[1]]);
        if is_done {
            self.message.count += 1;
        } else {
            core::hint::cold_path();
        }
        is_done
    }

    #[inline(never)]
    fn put_any(self, bytes: &[u8], end: &[u8]) {
        let Self { output, wire, key, message, code } = self;
        let head = OpenList::of(1, Some(bytes.len() + end.len())).head(wire.format, code);
        let field = OpenField::open(output, wire, message, key, head);
        let start = field.begin_item(output, wire);
        output.put_all([bytes, end]);
        field.end_item(output, wire, 0, start);
        field.close(output, wire, message);
    }
}

#[inline(never)]
fn put_padded_text(text: &[u8], output: &mut Output<'_>) -> Result<()> {
    #[inline(never)]
    fn in_full(text: &[u8], output: &mut Output<'_>) -> Result<()> {
        refuse_nul(text).map(|()| output.put_padded(text, up8(text.len() + 1)))
    }
    if output.try_put_text::<0, 1, 8>([], text, |text| !text.has_nul()) { Ok(()) } else { in_full(text, output) }
}
