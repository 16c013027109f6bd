//! A field in its usual form: a little-endian section of one item, with no bytes to spare.
//!
//! `fixed` and `text` also read a little-endian item that the walker of R5 or Haiku has found.

use byteorder::LittleEndian;

use super::{END, FIELD_HEAD_LEN, HEADER_LEN, INDEX, MAGIC, SINGLE, body_offset, read};
use crate::cursor::input::length;
use crate::cursor::scalar::Scalar;
use crate::dano::wire::code::Code;
use crate::dano::wire::format::{WireFormat, up8};
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::Walker;
use crate::named::FastField;
use crate::types::text::FromText;

/// The size of a little-endian message, if that is what `bytes` start with.
#[inline(always)]
pub(crate) fn message_len(bytes: &[u8]) -> Option<usize> {
    let [magic, len] = ByteOrder::Little.words(bytes.first_chunk::<8>()?);
    (magic == MAGIC.0 && length(len) >= HEADER_LEN).then_some(length(len))
}

/// Opens a little-endian message, if `bytes` are one and nothing more.
#[inline(always)]
pub(crate) fn open(bytes: &[u8]) -> Option<Walker<'_>> {
    (message_len(bytes)? == bytes.len()).then(|| read::open(bytes, WireFormat::LITTLE_DANO))
}

/// What stands before the name.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn head(name_len: usize, code: Code, item_size: usize) -> [u8; FIELD_HEAD_LEN] {
    ByteOrder::Little.of_words([SINGLE.0, (body_offset(name_len) + item_size) as u32, code.0, item_size as u32])
}

/// Whether `remaining` starts with a field of one item.
#[inline]
pub(crate) fn is_at_one_item(remaining: &[u8]) -> bool {
    remaining.first_chunk().is_some_and(|&code| u32::from_bytes::<LittleEndian>(&code) == SINGLE.0)
}

/// Whether `remaining` would have this name, with its length byte and NUL, if it started with a field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn has_key(remaining: &[u8], key: &[u8]) -> bool {
    remaining.get(FIELD_HEAD_LEN..FIELD_HEAD_LEN + key.len()) == Some(key)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fixed<T: Scalar<N>, const N: usize>(field: &mut FastField<'_, '_>, code: Code) -> Option<T> {
    if let Some(found) = field.found {
        return field
            .remaining
            .try_into()
            .ok()
            .filter(|_| Code(found) == code)
            .map(|item| ByteOrder::Little.read(item));
    }
    let size = body_offset(field.name_len) + N;
    let section = field.pass(up8(size))?;
    let item =
        section[..size].last_chunk().filter(|_| section.first_chunk() == Some(&head(field.name_len, code, N)))?;
    Some(ByteOrder::Little.read(item))
}

#[inline]
pub(crate) fn text<'de, T: FromText<'de>>(field: &mut FastField<'_, 'de>) -> Option<T> {
    let (code, item) = match field.found {
        Some(code) => (code, field.remaining),
        None => any_item(field)?,
    };
    let (Code::CSTR, [text @ .., 0]) = (Code(code), item) else { return None };
    field.text(text)
}

/// The type code and the item.
#[inline(always)]
fn any_item<'de>(field: &mut FastField<'_, 'de>) -> Option<(u32, &'de [u8])> {
    let [kind, size, code, item_size] = ByteOrder::Little.words(field.remaining.first_chunk::<FIELD_HEAD_LEN>()?);
    let (body, size) = (body_offset(field.name_len), length(size));
    let item = field.pass(up8(size))?.get(body..size)?;
    (Code(kind) == SINGLE && length(item_size) == item.len()).then_some((code, item))
}

/// Whether only the index and the end are left of a little-endian message.
#[inline]
pub(crate) fn is_at_usual_end(remaining: &[u8]) -> bool {
    let (Some(first), Some(last)) = (remaining.first_chunk::<8>(), remaining.last_chunk::<8>()) else { return false };
    let [code, size] = ByteOrder::Little.words(first);
    Code(code) == INDEX
        && size >= 8
        && up8(length(size)) == remaining.len() - 8
        && ByteOrder::Little.words(last) == [END.0, 8]
}
