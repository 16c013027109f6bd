//! Walks the sections of a Dano message.

use super::{
    END, FIELD_HEAD_LEN, FIXED_ARRAY, HEADER_LEN, OFFSET_TABLE, OFFSET_TABLE_LEN, SINGLE, VARIABLE_ARRAY, body_offset,
};
use crate::cursor::input::{Input, length};
use crate::dano::wire::code::Code;
use crate::dano::wire::format::{WireFormat, up8};
use crate::dano::wire::items::{Items, malformed};
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{NextName, Walker};
use crate::{Error, Result};

/// `bytes` start with the magic.
#[inline(always)]
pub(crate) fn message_len(bytes: &[u8], order: ByteOrder) -> Result<usize> {
    match length(order.read::<u32, 4>(Input(&bytes[4..]).array("message size")?)) {
        len @ HEADER_LEN.. => Ok(len),
        len => Err(below_header(len, &bytes[4..])),
    }
}

/// `message` has the length that it states.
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

#[inline]
pub(crate) fn is_at_field(walker: &Walker<'_>) -> bool {
    let code = walker.remaining.first_chunk().map(|code| Code(walker.wire.order.read(code)));
    matches!(code, Some(SINGLE | FIXED_ARRAY | VARIABLE_ARRAY))
}

/// What the name would be, if `remaining` started with a field.
#[inline]
pub(crate) fn next_name(remaining: &[u8]) -> Option<NextName<'_>> {
    let (&len, bytes) = remaining.get(FIELD_HEAD_LEN..)?.split_first()?;
    Some(NextName { bytes, len: len.into() })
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

/// Endpoints are checked as they are used.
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

/// Narrows `items` from all that follows the name.
fn parse_array<'a>(kind: Code, item_size: usize, items: &mut Items<'a>) -> Result<()> {
    let take = |what, len: usize, from: &'a [u8]| from.split_at_checked(len).ok_or_else(|| overrun(what, len, from));
    let (head, remaining) =
        items.data.split_first_chunk::<8>().ok_or_else(|| overrun("array header", 8, items.data))?;
    let [count, total] = items.wire.order.words(head).map(length);
    (items.data, items.ends) = match kind {
        // Nothing in the input would bound their number.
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
