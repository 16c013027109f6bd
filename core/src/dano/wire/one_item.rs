//! Writes a field that is one number or one text, which most are.
//!
//! Little-endian Dano takes little enough code to inline at every field. The other formats cost one call, whose
//! arguments all fit in registers. Whatever these shortcuts leave goes the way of any other field.

use byteorder::LittleEndian;

use super::code::Code;
use super::format::{Format, up8};
use super::order::ByteOrder;
use super::parts::{FieldHead, FieldKey, OpenField, OpenList, OpenMessage};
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
            return put_padded_text::<0, 8>(text, self.output);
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

/// Writes the head and name of a field of one item, and the `first` bytes of that, if the room is there.
#[inline(always)]
fn try_open<const IS_HAIKU: bool>(field: &mut OneItemField<'_, '_>, size: usize, is_fixed: bool, first: &[u8]) -> bool {
    let OneItemField { output, key, message, code } = field;
    let head = FieldHead { code: *code, count: 1, size, is_fixed, is_maxi: false };
    let is_done = if IS_HAIKU {
        haiku::write::try_open(output, message, key, head, first)
    } else {
        r5::write::try_mini(output, key, head, first)
    };
    if is_done {
        message.count += 1;
    }
    is_done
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
    // Compiled for one format, it has fewer registers to save.
    #[inline(never)]
    fn in_format<const IS_HAIKU: bool, T: Scalar<N>, const N: usize>(
        output: &mut Output<'_>,
        key: &FieldKey<'_>,
        message: &mut OpenMessage,
        code: Code,
        value: T,
    ) {
        let item = value.to_bytes::<LittleEndian>();
        if !try_open::<IS_HAIKU>(&mut OneItemField { output, key, message, code }, N, true, &item) {
            any_scalar(output, key, message, code, value);
        }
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
    #[inline(never)]
    fn in_format<const IS_HAIKU: bool>(
        output: &mut Output<'_>,
        key: &FieldKey<'_>,
        message: &mut OpenMessage,
        text: &[u8],
    ) -> Result<()> {
        let (len, field) = (4 + text.len() + 1, &mut OneItemField { output, key, message, code: Code::CSTR });
        match IS_HAIKU {
            false if try_open::<IS_HAIKU>(field, up8(len), false, &[]) => put_padded_text::<4, 8>(text, output),
            true if try_open::<IS_HAIKU>(field, len, false, &[]) => put_padded_text::<4, 1>(text, output),
            _ => in_full(output, key, message, text),
        }
    }
    #[inline(never)]
    fn in_full(output: &mut Output<'_>, key: &FieldKey<'_>, message: &mut OpenMessage, text: &[u8]) -> Result<()> {
        OneItemField { output, key, message, code: Code::CSTR }.any_text(text)
    }
    match (message.wire.format, message.wire.order) {
        (Format::Haiku, _) => in_format::<true>(output, key, message, text),
        (Format::R5, ByteOrder::Little) => in_format::<false>(output, key, message, text),
        _ => in_full(output, key, message, text),
    }
}

/// Writes the item's length in `PREFIX` bytes, then the text and its NUL, and pads all to a multiple of `ALIGN`.
#[inline(never)]
fn put_padded_text<const PREFIX: usize, const ALIGN: usize>(text: &[u8], output: &mut Output<'_>) -> Result<()> {
    #[inline(never)]
    fn in_full<const PREFIX: usize, const ALIGN: usize>(
        text: &[u8],
        output: &mut Output<'_>,
        prefix: [u8; PREFIX],
    ) -> Result<()> {
        if output.try_put_text::<PREFIX, 1, ALIGN>(prefix, text, |text| !text.has_nul()) {
            return Ok(());
        }
        refuse_nul(text)?;
        output.put(prefix);
        output.put_padded(text, (PREFIX + text.len() + 1).next_multiple_of(ALIGN) - PREFIX);
        Ok(())
    }
    let prefix = core::array::from_fn(|index| (text.len() + 1).to_le_bytes()[index]);
    if is_short(text) && output.try_put_text::<PREFIX, 1, ALIGN>(prefix, text, |text| !text.has_nul()) {
        return Ok(());
    }
    in_full::<PREFIX, ALIGN>(text, output, prefix)
}
