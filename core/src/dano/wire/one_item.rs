//! Writes a field that is one number or one text, which most are.
//!
//! Little-endian Dano takes little enough code to inline at every field. The other formats cost one call, whose
//! arguments all fit in registers. Whatever these shortcuts leave goes the way of any other field.

use byteorder::LittleEndian;

use super::code::Code;
use super::format::{Format, up8};
use super::order::ByteOrder;
use super::parts::{FieldKey, OpenField, OpenList, OpenMessage};
use super::{fob2, haiku, r5};
use crate::Result;
use crate::cursor::raw::{Output, is_short};
use crate::cursor::scalar::Scalar;
use crate::types::text::refuse_nul;

pub(crate) struct OneItemField<'a, 'w> {
    pub output: &'a mut Output<'w>,
    pub key: &'a FieldKey<'a>,
    pub message: &'a mut OpenMessage,
    pub code: Code,
}

impl OneItemField<'_, '_> {
    #[inline(always)]
    pub fn put_scalar<T: Scalar<N>, const N: usize>(mut self, value: T) {
        if self.try_usual(N, [&value.to_bytes::<LittleEndian>(), &[0; 8][..up8(N) - N]]) {
            return;
        }
        let Self { output, key, message, code } = self;
        if Format::Haiku.varies(code) {
            any_scalar(output, key, message, code, value);
        } else {
            fixed_scalar(output, key, message, code, value);
        }
    }

    /// Writes text and its NUL.
    #[inline(always)]
    pub fn put_text(mut self, text: &[u8]) -> Result<()> {
        if self.try_usual(text.len() + 1, [&[]; 2]) {
            return put_padded_text(text, self.output);
        }
        match self.code {
            Code::CSTR => plain_text(self.output, self.key, self.message, text),
            _ => self.any_text(text),
        }
    }

    /// Starts a little-endian Dano field of `len` bytes with `body`, if the room is there.
    #[inline(always)]
    fn try_usual(&mut self, len: usize, body: [&[u8]; 2]) -> bool {
        let head = fob2::shortcut::head(self.key.name.len(), self.code, len);
        let is_done = self.message.is_usual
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
    fn any_text(self, text: &[u8]) -> Result<()> {
        refuse_nul(text).map(|()| self.put_any(text, &[0]))
    }

    #[inline(never)]
    fn put_any(self, bytes: &[u8], end: &[u8]) {
        let (wire, Self { output, key, message, code }) = (self.message.wire, self);
        let head = OpenList::of(1, Some(bytes.len() + end.len())).head(wire.format, code);
        let field = OpenField::open(output, wire, message, key, head);
        let start = field.begin_item(output, wire);
        output.put_all([bytes, end]);
        field.end_item(output, wire, 0, start);
        field.close(output, wire, message);
    }
}

/// For a `code` that R5 and Haiku lay out as fixed.
#[inline(never)]
fn fixed_scalar<T: Scalar<N>, const N: usize>(
    output: &mut Output<'_>,
    key: &FieldKey<'_>,
    message: &mut OpenMessage,
    code: Code,
    value: T,
) {
    // Compiled for one format, it has hardly any registers to save.
    #[inline(never)]
    fn in_format<const IS_HAIKU: bool, T: Scalar<N>, const N: usize>(
        output: &mut Output<'_>,
        key: &FieldKey<'_>,
        message: &mut OpenMessage,
        code: Code,
        value: T,
    ) {
        let item = value.to_bytes::<LittleEndian>();
        let is_done = if IS_HAIKU {
            haiku::write::try_fixed(output, message, key, code, item)
        } else {
            r5::write::try_fixed(output, key.name, code, item)
        };
        if is_done { message.count += 1 } else { any_scalar(output, key, message, code, value) }
    }
    match (message.wire.format, message.wire.order) {
        (Format::Haiku, _) => in_format::<true, T, N>(output, key, message, code, value),
        (Format::R5, ByteOrder::Little) => in_format::<false, T, N>(output, key, message, code, value),
        _ => any_scalar(output, key, message, code, value),
    }
}

#[inline(never)]
fn any_scalar<T: Scalar<N>, const N: usize>(
    output: &mut Output<'_>,
    key: &FieldKey<'_>,
    message: &mut OpenMessage,
    code: Code,
    value: T,
) {
    let item = message.wire.order.bytes(value);
    OneItemField { output, key, message, code }.put_any(&item, &[]);
}

/// For text under its own code.
#[inline(never)]
fn plain_text(output: &mut Output<'_>, key: &FieldKey<'_>, message: &mut OpenMessage, text: &[u8]) -> Result<()> {
    let start = output.position();
    let is_done = match (message.wire.format, message.wire.order) {
        (Format::Haiku, _) => haiku::write::try_text(output, message, key, text),
        (Format::R5, ByteOrder::Little) => r5::write::try_text(output, key.name, text),
        _ => false,
    };
    if is_done {
        message.count += 1;
        return Ok(());
    }
    output.rewind(start);
    OneItemField { output, key, message, code: Code::CSTR }.any_text(text)
}

#[inline(never)]
fn put_padded_text(text: &[u8], output: &mut Output<'_>) -> Result<()> {
    #[inline(always)]
    fn try_put(text: &[u8], output: &mut Output<'_>) -> bool {
        output.try_put_text::<0, 1, 8>([], text, |text| !text.has_nul())
    }
    #[inline(never)]
    fn in_full(text: &[u8], output: &mut Output<'_>) -> Result<()> {
        if try_put(text, output) {
            return Ok(());
        }
        refuse_nul(text).map(|()| output.put_padded(text, up8(text.len() + 1)))
    }
    if is_short(text) && try_put(text, output) { Ok(()) } else { in_full(text, output) }
}
