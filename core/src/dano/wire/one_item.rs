//! The fast paths that write a field of one number or one text, as most fields are, and the slow path beside them.
//!
//! With a name that is known at compile time, nearly all of a little-endian field is constant, so the code is small
//! enough to inline at every field. The `_slow` functions take whatever the `_fast` ones decline.
//!
//! All but Dano is marked cold, so that the default format runs without a jump.

use byteorder::LittleEndian;

use super::code::Code;
use super::format::{Format, WireFormat, up8};
use super::parts::{FieldHead, FieldKey, OpenField, OpenList, OpenMessage};
use super::{fob2, haiku, r5};
use crate::Result;
use crate::cursor::cold_path;
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked::{Output, is_short};
use crate::types::text::refuse_nul;

pub(crate) struct OneItemField<'a, 'w> {
    pub output: &'a mut Output<'w>,
    pub key: &'a FieldKey<'a>,
    pub message: &'a mut OpenMessage,
    pub code: Code,
}

impl OneItemField<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_scalar<T: Scalar<N>, const N: usize>(mut self, value: T) {
        let item = value.to_bytes::<LittleEndian>();
        if self.dano_fast(N, [&item, &[0; 8][..up8(N) - N]]) {
            return;
        }
        cold_path();
        // R5 and Haiku lay out some types with a length before each item.
        if Format::Haiku.varies(self.code) || !self.fixed_r5_or_haiku_fast(&item) {
            cold_path();
            put_scalar_slow(self.output, self.key, self.message, self.code, value);
        }
    }

    /// Writes text and its NUL.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_text(mut self, text: &[u8]) -> Result<()> {
        let len = text.len() + 1;
        if self.dano_fast(len, [&[]; 2]) {
            return put_padded_text::<0, 8>(text, self.output);
        }
        cold_path();
        if self.code == Code::CSTR {
            // Only a Haiku message has a table.
            if self.message.has_place_in_table() {
                if self.haiku_fast(4 + len, false, &[]) {
                    return put_padded_text::<4, 1>(text, self.output);
                }
            } else if self.r5_fast(up8(4 + len), false, &[]) {
                return put_padded_text::<4, 8>(text, self.output);
            }
        }
        cold_path();
        put_text_slow(self.output, self.key, self.message, self.code, text)
    }

    /// Starts a little-endian Dano field of `len` bytes with `body`. Each `_fast` method returns false if it declines.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dano_fast(&mut self, len: usize, body: [&[u8]; 2]) -> bool {
        let head = fob2::one_item_head(self.key.name.len(), self.code, len);
        let is_done = self.message.is_little_dano
            && !self.key.encoded.is_empty()
            && self.output.try_put_all([&head, self.key.encoded, body[0], body[1]]);
        self.count_if(is_done)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fixed_r5_or_haiku_fast(&mut self, item: &[u8]) -> bool {
        match self.message.has_place_in_table() {
            true => self.haiku_fast(item.len(), true, item),
            false => self.r5_fast(item.len(), true, item),
        }
    }

    /// Starts a Haiku field that has a reserved entry, with the `first` of its `size` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn haiku_fast(&mut self, size: usize, is_fixed: bool, first: &[u8]) -> bool {
        let head = self.head(size, is_fixed);
        let is_done = haiku::write::open_field_fast(self.output, self.message, self.key, head, first);
        self.count_if(is_done)
    }

    /// Like `haiku_fast`, for a little-endian R5 field of at most 255 bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn r5_fast(&mut self, size: usize, is_fixed: bool, first: &[u8]) -> bool {
        let head = self.head(size, is_fixed);
        let is_done = self.message.wire == WireFormat::LITTLE_R5
            && r5::write::open_field_fast(self.output, self.key, head, first);
        self.count_if(is_done)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn head(&self, size: usize, is_fixed: bool) -> FieldHead {
        FieldHead { code: self.code, count: 1, size, is_fixed, is_maxi: false }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_if(&mut self, is_done: bool) -> bool {
        if is_done {
            self.message.count += 1;
        }
        is_done
    }

    #[inline(never)]
    fn open_slow(&mut self, len: usize) -> OpenField {
        let head = OpenList::of(1, Some(len)).head(self.message.wire.format, self.code);
        OpenField::open(self.output, self.message.wire, self.message, self.key, head)
    }

    #[inline(never)]
    fn finish_slow(self, field: &OpenField, item: [&[u8]; 2]) {
        let (wire, Self { output, message, .. }) = (self.message.wire, self);
        let start = field.begin_item(output, wire);
        output.put_all(item);
        field.end_item(output, wire, 0, start);
        field.close(output, wire, message);
    }
}

/// The parts of the field are separate arguments, so that they are passed in registers.
#[inline(never)]
fn put_scalar_slow<T: Scalar<N>, const N: usize>(
    output: &mut Output<'_>,
    key: &FieldKey<'_>,
    message: &mut OpenMessage,
    code: Code,
    value: T,
) {
    let (item, mut writer) = (message.wire.order.bytes(value), OneItemField { output, key, message, code });
    let field = writer.open_slow(N);
    writer.finish_slow(&field, [&item, &[]]);
}

#[inline(never)]
fn put_text_slow(
    output: &mut Output<'_>,
    key: &FieldKey<'_>,
    message: &mut OpenMessage,
    code: Code,
    text: &[u8],
) -> Result<()> {
    let mut writer = OneItemField { output, key, message, code };
    // The head comes first, as on the fast path, so that an error has the same offset on both.
    let field = writer.open_slow(text.len() + 1);
    refuse_nul(text).map(|()| writer.finish_slow(&field, [text, &[0]]))
}

/// Writes the item's length in `PREFIX` bytes, then the text and its NUL, and pads all to a multiple of `ALIGN`.
#[inline(never)]
fn put_padded_text<const PREFIX: usize, const ALIGN: usize>(text: &[u8], output: &mut Output<'_>) -> Result<()> {
    #[inline(never)]
    fn slow<const PREFIX: usize, const ALIGN: usize>(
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
    let prefix = core::array::from_fn(|index| (text.len() as u32).wrapping_add(1).to_bytes::<LittleEndian>()[index]);
    if is_short(text) && output.try_put_text::<PREFIX, 1, ALIGN>(prefix, text, |text| !text.has_nul()) {
        return Ok(());
    }
    slow::<PREFIX, ALIGN>(text, output, prefix)
}
