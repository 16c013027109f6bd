//! Walks the field headers of a Haiku message. The hash table is never followed.

use byteorder::LittleEndian;

use super::{
    BUCKETS, DELIVERY, ENTRY_LEN, FIXED, HEADER_LEN, NOT_DELIVERED, SIZES_AT, VALID, is_in_shared_memory, word,
};
use crate::cursor::input::{Input, length};
use crate::cursor::scalar::Scalar;
use crate::dano::wire::code::Code;
use crate::dano::wire::format::WireFormat;
use crate::dano::wire::items::{Items, malformed};
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{NextName, Walker};
use crate::error::error;
use crate::{Error, Result};

/// The bytes that tell a message's size, which follows from that of the area and the number of fields.
pub(crate) const HEAD_LEN: usize = SIZES_AT + 8;

#[inline]
pub(crate) fn message_len(bytes: &[u8], order: ByteOrder) -> Result<usize> {
    if order == ByteOrder::Big {
        return Err(
            error!(WrongFormat, "this would be a big-endian Haiku message, which Haiku itself does not read").at(bytes)
        );
    }
    let head = Input(bytes).array::<HEAD_LEN>("header")?;
    if is_in_shared_memory(&head[DELIVERY]) {
        return Err(malformed(
            &head[DELIVERY],
            format_args!("message was passed in shared memory, so its fields are not here"),
        ));
    }
    let [area_len, count] = [word(head, SIZES_AT), word(head, SIZES_AT + 4)].map(u64::from);
    Ok(length(HEADER_LEN as u64 + ENTRY_LEN as u64 * count + area_len))
}

/// Opens a message whose length has been checked.
#[inline]
pub(crate) fn open(message: &[u8], wire: WireFormat) -> Result<Walker<'_>> {
    let (header, body) = message.split_at(HEADER_LEN);
    if word(header, DELIVERY.start) & VALID == 0 {
        return Err(malformed(&header[DELIVERY], format_args!("message's flags lack the valid bit")));
    }
    let buckets = word(header, HEAD_LEN);
    if length(buckets) != BUCKETS {
        return Err(malformed(
            &header[HEAD_LEN..],
            format_args!("header states {buckets} buckets, where all since July 2009 have {BUCKETS}"),
        ));
    }
    let (remaining, area) = body.split_at(body.len() - length(word(header, SIZES_AT)));
    Ok(Walker { what: Code(word(header, 4)), wire, remaining, area, unclaimed: area.len() })
}

/// The `words` of the `Delivery` of a message that has been opened.
pub(crate) fn delivery_words(message: &[u8]) -> &[u8] {
    Some(&message[DELIVERY]).filter(|words| *words != NOT_DELIVERED.as_flattened()).unwrap_or_default()
}

#[inline(always)]
pub(crate) fn next_name<'a>(walker: &Walker<'a>) -> Option<NextName<'a>> {
    let [flags, _, _, _, offset, _] = ByteOrder::Little.words(walker.remaining.first_chunk::<ENTRY_LEN>()?);
    Some(NextName { bytes: walker.area.get(length(offset)..)?, len: length(flags >> 16).wrapping_sub(1) })
}

/// The fast path of `field`, for one item after a name that has matched. It returns the type code and the item.
#[inline(always)]
pub(crate) fn field_fast<'a>(walker: &mut Walker<'a>, name: NextName<'a>) -> Option<(Code, &'a [u8])> {
    let (entry, remaining) = walker.remaining.split_first_chunk::<ENTRY_LEN>()?;
    let [flags, code, count, size, ..] = ByteOrder::Little.words::<ENTRY_LEN, 6>(entry);
    let (1, [0, data @ ..]) = (count, name.bytes.get(name.len..)?.get(..=length(size))?) else { return None };
    let len = name.len + 1 + data.len();
    let item = match flags & (VALID | FIXED) {
        both if both == VALID | FIXED => data,
        VALID => only_prefixed(data)?,
        _ => return None,
    };
    (walker.unclaimed, walker.remaining) = (walker.unclaimed.checked_sub(len)?, remaining);
    Some((Code(code), item))
}

#[inline(always)]
fn only_prefixed(data: &[u8]) -> Option<&[u8]> {
    let (len, item) = data.split_first_chunk()?;
    (length(u32::from_bytes::<LittleEndian>(len)) == item.len()).then_some(item)
}

/// Reads a field, and returns its name.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn field<'a>(walker: &mut Walker<'a>, items: &mut Items<'a>) -> Result<&'a [u8]> {
    let mut table = Input(walker.remaining);
    let entry = table.array::<ENTRY_LEN>("field header")?;
    let [flags, code, count, size, offset, _] = ByteOrder::Little.words(entry);
    let (name_len, size) = (length(flags >> 16), length(size));
    let len = name_len.saturating_add(size);
    let (Some(field), Some(unclaimed)) =
        (walker.area.get(length(offset)..).and_then(|from| from.get(..len)), walker.unclaimed.checked_sub(len))
    else {
        return Err(outside_area(entry, len, length(offset), walker.area.len()));
    };
    let ([name @ .., 0], data) = field.split_at(name_len) else {
        return Err(malformed(field, format_args!("field's name does not end in NUL")));
    };
    if flags & VALID == 0 {
        return Err(not_valid(entry).in_key(name));
    }
    (walker.remaining, walker.unclaimed) = (table.0, unclaimed);
    let (code, is_fixed) = (Code(code), flags & FIXED != 0);
    *items = Items { code, wire: walker.wire, is_fixed, is_maxi: false, count: length(count), data, ends: None };
    items.check_count().map(|()| name).map_err(|error| error.in_key(name))
}

#[cold]
fn not_valid(entry: &[u8]) -> Error {
    malformed(entry, format_args!("field's flags lack the valid bit, so Haiku would not find it"))
}

#[cold]
fn outside_area(entry: &[u8], len: usize, offset: usize, area_len: usize) -> Error {
    if offset.saturating_add(len) <= area_len {
        return malformed(
            entry,
            format_args!("fields overlap: together they claim more than the {area_len} bytes of data"),
        );
    }
    malformed(entry, format_args!("field of {len} bytes at {offset} leaves the {area_len} bytes of data"))
}
