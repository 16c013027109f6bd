//! Writes a Haiku message, whose table stands before its data, without allocating.
//!
//! Table entries are reserved for the fields that are expected, and any that stay unused are cut out at the end. The
//! header of each further field is written before its name, and moved into the table at the end.

use byteorder::LittleEndian;

use super::chains::Chains;
use super::{
    BUCKETS, BUCKETS_AT, DELIVERY, ENTRY_LEN, ENTRY_LINK_AT, ENTRY_SIZE_AT, FIXED, HEADER_LEN, MAGIC, NONE,
    NOT_DELIVERED, SIZES_AT, VALID, word,
};
use crate::cursor::input::length;
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked::Output;
use crate::dano::wire::code::Code;
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{Delivery, FieldHead, FieldKey, OpenField, OpenMessage};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn open_message(
    output: &mut Output<'_>,
    message: &mut OpenMessage,
    expected: usize,
    delivery: Option<&Delivery<'_, '_>>,
) {
    let words = delivery.map(|delivery| delivery.words).filter(|words| !words.is_empty());
    let words: &[u8; DELIVERY.end - DELIVERY.start] = &words.unwrap_or(NOT_DELIVERED.as_flattened()).as_chunks().0[0];
    output.put_all([MAGIC, &[0; 4], words, &[0; BUCKETS_AT - SIZES_AT], [NONE; BUCKETS].as_flattened()]);
    // Beyond 4 GiB of output nothing is reserved, which is only slower.
    if let (Ok(reserved), Ok(at)) = (expected.try_into(), output.position().try_into()) {
        output.put_zeros(expected.saturating_mul(ENTRY_LEN));
        (message.reserved, message.reserved_at) = (reserved, at);
    }
}

/// The header of the field whose name is written next. Until the message is closed, its link holds its bucket.
#[cfg_attr(not(debug_assertions), inline(always))]
fn entry(output: &Output<'_>, message: &OpenMessage, key: &FieldKey<'_>, head: FieldHead) -> [u8; ENTRY_LEN] {
    let among_data = ENTRY_LEN.wrapping_mul(message.count.saturating_sub(length(message.reserved)));
    let offset = output.position().wrapping_sub(message.base).wrapping_sub(among_data);
    let flags = VALID | if head.is_fixed { FIXED } else { 0 } | (key.name.len() as u32 + 1) << 16;
    ByteOrder::Little.of_words([flags, head.code.0, head.count as u32, head.size as u32, offset as u32, key.bucket])
}

/// Writes a field's header and name, and returns the header's position.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn open_field(output: &mut Output<'_>, message: &OpenMessage, key: &FieldKey<'_>, head: FieldHead) -> usize {
    let (entry, mut start) = (entry(output, message, key, head), output.position());
    if message.has_place_in_table() {
        start = place_in_table(message);
        output.patch(start, entry);
    } else {
        output.put(entry);
    }
    output.put_all([key.name, &[0]]);
    start
}

/// The fast path of `open_field`, for a field with a reserved entry. It also writes the `first` bytes of the items. It
/// returns false if the buffer is too full.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn open_field_fast(
    output: &mut Output<'_>,
    message: &OpenMessage,
    key: &FieldKey<'_>,
    head: FieldHead,
    first: &[u8],
) -> bool {
    let Some(name) = key.name_and_nul() else { return false };
    output.try_patch_and_put(place_in_table(message), entry(output, message, key, head), [name, first])
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn place_in_table(message: &OpenMessage) -> usize {
    length(message.reserved_at).wrapping_add(ENTRY_LEN * message.count)
}

/// States the size of a field that was opened without it.
#[inline]
pub(crate) fn resize_field(output: &mut Output<'_>, field: &OpenField, size: usize) {
    output.patch(field.start.wrapping_add(ENTRY_SIZE_AT), (size as u32).to_bytes::<LittleEndian>());
}

pub(crate) fn close_message(output: &mut Output<'_>, message: &OpenMessage, what: Code) {
    let (start, count, reserved) = (message.start, message.count, length(message.reserved));
    if count < reserved {
        cut_unused_entries(output, message);
    }
    // Beyond this size the fields' own sizes have been truncated, and the message will be refused.
    let written =
        output.written().map(|written| &mut written[start..]).filter(|written| written.len() <= i32::MAX as usize);
    let Some(written) = written else { return };
    complete_header(written, count, what);
    let (header, body) = written.split_at_mut(HEADER_LEN);
    if count > reserved {
        complete_table(body, reserved, count - reserved);
    }
    let (buckets, mut index) = (header[BUCKETS_AT..].as_chunks_mut().0, count as u32);
    for entry in body[..ENTRY_LEN * count].as_chunks_mut::<ENTRY_LEN>().0.iter_mut().rev() {
        index -= 1;
        let first = &mut buckets[length(word(entry, ENTRY_LINK_AT))];
        entry[ENTRY_LINK_AT..].copy_from_slice(&core::mem::replace(first, index.to_bytes::<LittleEndian>()));
    }
}

/// Moves the names and items down over the entries that no field has taken.
fn cut_unused_entries(output: &mut Output<'_>, message: &OpenMessage) {
    let (table_end, area_len) = (place_in_table(message), output.since(message.base));
    if let Some(written) = output.written() {
        written.copy_within(message.base.., table_end);
    }
    output.rewind(table_end.saturating_add(area_len));
}

/// The fast path of `close_message`, for a message with exactly the fields that `chains` was computed for.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn close_message_fast(output: &mut Output<'_>, start: usize, what: Code, chains: Chains<&[[u8; 4]]>) {
    if let Some(message) = output.written().map(|written| &mut written[start..]) {
        chains.put(message);
        complete_header(message, chains.links.len(), what);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn complete_header(message: &mut [u8], count: usize, what: Code) {
    let area_len = message.len() - HEADER_LEN - ENTRY_LEN * count;
    let sizes: [u8; 12] = ByteOrder::Little.of_words([area_len as u32, count as u32, BUCKETS as u32]);
    message[SIZES_AT..BUCKETS_AT].copy_from_slice(&sizes);
    message[4..8].copy_from_slice(&what.0.to_bytes::<LittleEndian>());
}

/// Moves the headers of the `further` fields behind the `reserved` ones.
#[inline(never)]
fn complete_table(body: &mut [u8], reserved: usize, further: usize) {
    let (table, remaining) = body.split_at_mut(ENTRY_LEN * reserved);
    let data_len = table.as_chunks().0.iter().map(field_len).sum();
    gather(&mut remaining[data_len..], further);
    remaining[..data_len + ENTRY_LEN * further].rotate_left(data_len);
}

/// The length of a field's name and items.
fn field_len(entry: &[u8; ENTRY_LEN]) -> usize {
    length(word(entry, 0) >> 16) + length(word(entry, ENTRY_SIZE_AT))
}

/// Turns `H1 D1 H2 D2 ..` into `H1 H2 .. D1 D2 ..` in place, for `count` headers and their data. Returns the length.
fn gather(fields: &mut [u8], count: usize) -> usize {
    if count == 1 {
        return ENTRY_LEN + field_len(&fields.as_chunks().0[0]);
    }
    let (first, second) = (count / 2, count - count / 2);
    let middle = gather(fields, first);
    let end = middle + gather(&mut fields[middle..], second);
    fields[ENTRY_LEN * first..middle + ENTRY_LEN * second].rotate_right(ENTRY_LEN * second);
    end
}
