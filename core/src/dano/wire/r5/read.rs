//! Walks the fields of an R5 message. The checksum is not checked, as Haiku does not check it.

use super::{FIXED, FLAGS_AT, MAX_MINI, MINI, ONE_ITEM, VALID, delivery_len};
use crate::cursor::input::{Input, length};
use crate::dano::wire::code::Code;
use crate::dano::wire::format::{WireFormat, up8};
use crate::dano::wire::items::{Items, empty_in_r5, malformed};
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{NextName, Walker};
use crate::{Error, Result};

/// The length of the header up to the end of the size.
pub(crate) const HEAD_LEN: usize = 12;
/// The length of an empty message, where only the flags and the end byte follow `what`.
const EMPTY_LEN: usize = FLAGS_AT + 2;

#[inline]
pub(crate) fn message_len(bytes: &[u8], order: ByteOrder) -> Result<usize> {
    let [_, _, len] = order.words(Input(bytes).array::<HEAD_LEN>("header")?);
    match length(len) {
        len @ EMPTY_LEN.. => Ok(len),
        len => {
            Err(malformed(&bytes[8..], format_args!("message size {len} is less than the {EMPTY_LEN} of an empty one")))
        }
    }
}

/// Opens a message whose length has been checked.
#[inline]
pub(crate) fn open(message: &[u8], wire: WireFormat) -> Result<Walker<'_>> {
    let (header, flagged) = message.split_at(FLAGS_AT);
    let Some(remaining) = flagged.get(delivery_len(flagged[0])..) else {
        return Err(malformed(flagged, format_args!("the target or reply that the flags announce leaves the message")));
    };
    Ok(Walker { what: Code(wire.order.read(&header.as_chunks().0[3])), wire, remaining, area: &[], unclaimed: 0 })
}

/// The `words` of the `Delivery` of a message that has been opened.
pub(crate) fn delivery_words(message: &[u8]) -> &[u8] {
    match message[FLAGS_AT] {
        VALID => &[],
        flags => &message[FLAGS_AT..][..delivery_len(flags)],
    }
}

#[inline]
pub(crate) fn is_at_field(remaining: &[u8]) -> Result<bool> {
    match remaining {
        [0] => Ok(false),
        [flags, ..] if flags & VALID != 0 => Ok(true),
        _ => Err(bad_end(remaining)),
    }
}

/// What stands before a field's items.
struct Stated<'a> {
    flags: u8,
    code: &'a [u8; 4],
    count: usize,
    size: usize,
    name: &'a [u8],
    after: &'a [u8],
}

#[inline(always)]
fn stated(remaining: &[u8], order: ByteOrder) -> Option<Stated<'_>> {
    let (&flags, remaining) = remaining.split_first().filter(|(flags, _)| *flags & VALID != 0)?;
    let (code, mut remaining) = remaining.split_first_chunk()?;
    let mut number = || match flags & MINI {
        0 => Some(length(order.read::<u32, 4>(remaining.split_off(..4)?.first_chunk()?))),
        _ => remaining.split_off_first().map(|&number| number.into()),
    };
    let (count, size) = (if flags & ONE_ITEM != 0 { 1 } else { number()? }, number()?);
    let (&name_len, remaining) = remaining.split_first()?;
    let (name, after) = remaining.split_at_checked(name_len.into())?;
    Some(Stated { flags, code, count, size, name, after })
}

#[inline(always)]
pub(crate) fn next_name(remaining: &[u8]) -> Option<NextName<'_>> {
    let &flags = remaining.first().filter(|&flags| flags & VALID != 0)?;
    let numbers = if flags & ONE_ITEM != 0 { 1 } else { 2 } * if flags & MINI != 0 { 1 } else { 4 };
    let (&len, bytes) = remaining.get(5 + numbers..)?.split_first()?;
    Some(NextName { bytes, len: len.into() })
}

/// The fast path of `field`, for one item in a mini field whose name has matched. It returns the code and the item.
#[inline(always)]
pub(crate) fn field_fast<'a>(walker: &mut Walker<'a>, name: NextName<'a>) -> Option<(Code, &'a [u8])> {
    let &[flags, ref code @ .., size] =
        walker.remaining.first_chunk::<6>().filter(|head| head[0] | FIXED == VALID | MINI | FIXED | ONE_ITEM)?;
    let (mut item, remaining) = name.bytes.get(name.len..)?.split_at_checked(size.into())?;
    if flags & FIXED == 0 {
        let (len, padded) = item.split_first_chunk()?;
        item = padded
            .get(..length(walker.wire.order.read::<u32, 4>(len)))
            .filter(|item| up8(4 + item.len()) == size.into())?;
    }
    // R5 forbids an empty item, which needs no check here since no type's fast path takes one.
    walker.remaining = remaining;
    Some((Code(walker.wire.order.read(code)), item))
}

/// Reads a field, and returns its name.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn field<'a>(walker: &mut Walker<'a>, items: &mut Items<'a>) -> Result<&'a [u8]> {
    let wire = walker.wire;
    let Stated { flags, code, count, size, name, after } =
        stated(walker.remaining, wire.order).ok_or_else(|| cut_head(walker.remaining))?;
    let (data, remaining) = after.split_at_checked(size).ok_or_else(|| overrun(size, after).in_key(name))?;
    let (is_fixed, is_maxi) = (flags & FIXED != 0, flags & MINI == 0 && size <= MAX_MINI);
    *items = Items { code: Code(wire.order.read(code)), wire, is_fixed, is_maxi, count, data, ends: None };
    walker.remaining = remaining;
    let checked = if size == 0 && count == 1 { Err(empty_in_r5(data)) } else { items.check_count() };
    checked.map(|()| name).map_err(|error| error.in_key(name))
}

#[cold]
fn bad_end(remaining: &[u8]) -> Error {
    match remaining {
        [] => malformed(remaining, format_args!("message has no end byte")),
        [0, more @ ..] => malformed(more, format_args!("end byte is not the last one")),
        [flags, ..] => malformed(remaining, format_args!("field's flags are {flags:#04x}, which lacks the valid bit")),
    }
}

#[cold]
fn cut_head(remaining: &[u8]) -> Error {
    malformed(remaining, format_args!("field's header or name leaves its message, which has {} left", remaining.len()))
}

#[cold]
fn overrun(size: usize, capacity: &[u8]) -> Error {
    malformed(capacity, format_args!("items of {size} bytes leave their message, which has {} left", capacity.len()))
}
