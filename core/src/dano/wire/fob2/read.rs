//! Walks the sections of a Dano message.

use super::{
    END, FIELD_HEAD_LEN, FIXED_ARRAY, HEADER_LEN, INDEX, MAGIC, OFFSET_TABLE, OFFSET_TABLE_LEN, SINGLE, VARIABLE_ARRAY,
    body_offset, one_item_head,
};
use crate::cursor::input::{Input, length};
use crate::dano::wire::code::Code;
use crate::dano::wire::format::{WireFormat, up8};
use crate::dano::wire::items::{Items, malformed};
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{NextName, Walker};
use crate::named::FastField;
use crate::{Error, Result};

/// Reads the size of a message whose magic has been checked.
#[inline(always)]
pub(crate) fn message_len(bytes: &[u8], order: ByteOrder) -> Result<usize> {
    match length(order.read::<u32, 4>(Input(&bytes[4..]).array("message size")?)) {
        len @ HEADER_LEN.. => Ok(len),
        len => Err(below_header(len, &bytes[4..])),
    }
}

/// The fast path of `message_len`, for little-endian Dano. It checks the magic itself.
#[inline(always)]
pub(crate) fn message_len_fast(bytes: &[u8]) -> Option<usize> {
    let [magic, len] = ByteOrder::Little.words(bytes.first_chunk::<8>()?);
    (magic == MAGIC.0 && length(len) >= HEADER_LEN).then_some(length(len))
}

/// The fast path of `Walker::open`, for bytes that are one little-endian Dano message and nothing more.
#[inline(always)]
pub(crate) fn open_fast(bytes: &[u8]) -> Option<Walker<'_>> {
    (message_len_fast(bytes)? == bytes.len()).then(|| open(bytes, WireFormat::LITTLE_DANO))
}

/// Opens a message whose length has been checked.
#[inline(always)]
pub(crate) fn open(message: &[u8], wire: WireFormat) -> Walker<'_> {
    let (header, mut remaining) = message.split_at(HEADER_LEN);
    if let Some((table, fields)) = remaining.split_first_chunk::<OFFSET_TABLE_LEN>()
        && table.starts_with(&wire.order.of_words::<2, 8>([OFFSET_TABLE.0, OFFSET_TABLE_LEN as u32]))
    {
        remaining = fields;
    }
    Walker { what: Code(wire.order.read(&header.as_chunks().0[2])), wire, remaining, area: &[], unclaimed: 0 }
}

/// Passes over other sections, and tells whether a field follows or the message has ended.
#[inline]
pub(crate) fn seek_field(walker: &mut Walker<'_>) -> Result<bool> {
    while !is_at_field(walker) {
        if other(walker)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A fast path of `seek_field`: whether a little-endian field of one item is next.
#[inline]
pub(crate) fn is_at_field_fast(remaining: &[u8]) -> bool {
    remaining.first_chunk().is_some_and(|code| Code(ByteOrder::Little.read(code)) == SINGLE)
}

/// A fast path of `seek_field`: whether only the index and the end are left of a little-endian message.
#[inline]
pub(crate) fn is_at_end_fast(remaining: &[u8]) -> bool {
    let (Some(first), Some(last)) = (remaining.first_chunk::<8>(), remaining.last_chunk::<8>()) else { return false };
    let [code, size] = ByteOrder::Little.words(first);
    Code(code) == INDEX
        && size >= 8
        && up8(length(size)) == remaining.len() - 8
        && ByteOrder::Little.words(last) == [END.0, 8]
}

#[inline]
pub(crate) fn is_at_field(walker: &Walker<'_>) -> bool {
    let code = walker.remaining.first_chunk().map(|code| Code(walker.wire.order.read(code)));
    matches!(code, Some(SINGLE | FIXED_ARRAY | VARIABLE_ARRAY))
}

/// The name of the field that `remaining` starts with. The caller checks later that it is a field.
#[inline]
pub(crate) fn next_name(remaining: &[u8]) -> Option<NextName<'_>> {
    let (&len, bytes) = remaining.get(FIELD_HEAD_LEN..)?.split_first()?;
    Some(NextName { bytes, len: len.into() })
}

/// Whether the field that `remaining` starts with has the name `key`, with its length byte and NUL.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn has_key(remaining: &[u8], key: &[u8]) -> bool {
    remaining.get(FIELD_HEAD_LEN..FIELD_HEAD_LEN + key.len()) == Some(key)
}

/// Reads a section that is no field: its code and body, or `None` for the end.
#[inline(always)]
pub(crate) fn other<'a>(walker: &mut Walker<'a>) -> Result<Option<(Code, &'a [u8])>> {
    match split(walker)? {
        (END, _) if walker.remaining.is_empty() => Ok(None),
        (END, section) => Err(early_end(section)),
        (code, section) => Ok(Some((code, &section[8..]))),
    }
}

/// Reads a field, and returns its name.
pub(crate) fn any_field<'a>(walker: &mut Walker<'a>, items: &mut Items<'a>) -> Result<&'a [u8]> {
    let (kind, section) = split(walker)?;
    let named = section
        .get(FIELD_HEAD_LEN..)
        .and_then(<[u8]>::split_first)
        .and_then(|(&len, remaining)| remaining.get(..=len.into()));
    let named = named.ok_or_else(|| name_overruns(section))?;
    let [name @ .., 0] = named else { return Err(unterminated(named)) };
    parse_items(walker.wire, kind, section, name.len(), items).map_err(|error| error.in_key(name))?;
    Ok(name)
}

/// Reads a field whose name has been seen.
#[inline(always)]
pub(crate) fn known_field<'a>(walker: &mut Walker<'a>, name_len: usize, items: &mut Items<'a>) -> Result<()> {
    let (kind, section) = split(walker)?;
    parse_items(walker.wire, kind, section, name_len, items)
}

/// A fast path of `known_field`, for one item of `N` bytes with this type code. Its whole head is then a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fixed_field_fast<'de, const N: usize>(
    field: &mut FastField<'_, 'de>,
    code: Code,
) -> Option<&'de [u8; N]> {
    let size = body_offset(field.name_len) + N;
    let section = field.pass(up8(size))?;
    section[..size].last_chunk().filter(|_| section.first_chunk() == Some(&one_item_head(field.name_len, code, N)))
}

/// A fast path of `known_field`, for one item that fills its section. It returns the type code and the item.
#[inline(always)]
pub(crate) fn field_fast<'de>(field: &mut FastField<'_, 'de>) -> Option<(Code, &'de [u8])> {
    let [kind, size, code, item_size] = ByteOrder::Little.words(field.remaining.first_chunk::<FIELD_HEAD_LEN>()?);
    let (body, size) = (body_offset(field.name_len), length(size));
    let item = field.pass(up8(size))?.get(body..size)?;
    (Code(kind) == SINGLE && length(item_size) == item.len()).then_some((Code(code), item))
}

/// The next section's code, and all its bytes but the padding.
#[inline(always)]
fn split<'a>(walker: &mut Walker<'a>) -> Result<(Code, &'a [u8])> {
    let start = walker.remaining;
    let Some(head) = start.first_chunk::<8>() else { return Err(no_end(start)) };
    let [code, size] = walker.wire.order.words(head);
    let (code, size) = (Code(code), length(size));
    let (8.., Some(section), Some(remaining)) = (size, start.get(..size), start.get(up8(size)..)) else {
        return Err(bad_section_size(code, size, start));
    };
    walker.remaining = remaining;
    Ok((code, section))
}

/// Fills `items` from a field's section. Endpoints are checked later, as they are used.
#[inline(always)]
fn parse_items<'a>(
    wire: WireFormat,
    kind: Code,
    section: &'a [u8],
    name_len: usize,
    items: &mut Items<'a>,
) -> Result<()> {
    let (Some(head), Some(body)) = (section.first_chunk::<FIELD_HEAD_LEN>(), section.get(body_offset(name_len)..))
    else {
        return Err(name_overruns(section));
    };
    let [_, _, code, item_size] = wire.order.words(head);
    let item_size = length(item_size);
    *items = Items::single(Code(code), wire, body);
    if kind != SINGLE {
        return parse_array(kind, item_size, items);
    }
    items.data = body.get(..item_size).ok_or_else(|| overrun("item", item_size, body))?;
    Ok(())
}

/// Narrows `items`, which holds all that follows the name, to the array's items.
fn parse_array<'a>(kind: Code, item_size: usize, items: &mut Items<'a>) -> Result<()> {
    let take = |what, len: usize, from: &'a [u8]| from.split_at_checked(len).ok_or_else(|| overrun(what, len, from));
    let (head, remaining) =
        items.data.split_first_chunk::<8>().ok_or_else(|| overrun("array header", 8, items.data))?;
    let [count, total] = items.wire.order.words(head).map(length);
    (items.data, items.ends) = match kind {
        // Items of no bytes are refused, since the size of the input would not bound their number.
        FIXED_ARRAY if item_size == 0 && count > 1 => {
            return Err(malformed(head, format_args!("fixed-size array has {count} items of no bytes")));
        }
        FIXED_ARRAY => (take("array", count.saturating_mul(item_size), remaining)?.0, None),
        _ => {
            let (data, remaining) = take("array", total, remaining)?;
            (data, Some(take("endpoint table", count.saturating_mul(4), remaining)?.0.as_chunks().0))
        }
    };
    (items.count, items.is_fixed) = (count, kind == FIXED_ARRAY);
    Ok(())
}

#[cold]
fn overrun(what: &str, len: usize, capacity: &[u8]) -> Error {
    malformed(capacity, format_args!("{what} of {len} bytes leaves its section, which has {} left", capacity.len()))
}

#[cold]
fn below_header(len: usize, size: &[u8]) -> Error {
    malformed(size, format_args!("message size {len} is less than its header"))
}

#[cold]
fn no_end(remaining: &[u8]) -> Error {
    malformed(remaining, format_args!("message has no end-of-data section"))
}

#[cold]
fn early_end(section: &[u8]) -> Error {
    malformed(section, format_args!("end-of-data section is not the last one"))
}

#[cold]
fn bad_section_size(code: Code, size: usize, remaining: &[u8]) -> Error {
    let most = remaining.len() & !7;
    malformed(
        remaining,
        format_args!("section {code} claims {size} bytes, where it needs at least 8 and has at most {most}"),
    )
}

#[cold]
fn name_overruns(section: &[u8]) -> Error {
    malformed(section, format_args!("field's name leaves its section of {} bytes", section.len()))
}

#[cold]
fn unterminated(named: &[u8]) -> Error {
    let (name, terminator) = named.split_at(named.len() - 1);
    malformed(terminator, format_args!("field's name does not end in NUL")).in_key(name)
}
