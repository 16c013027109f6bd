//! Writes an R5 message around its fields, and a field's head before its items.

use byteorder::{BigEndian, LittleEndian};

use super::{FIXED, FLAGS_AT, HAS_REPLY, MAGIC, MAX_MINI, MINI, ONE_ITEM, VALID, delivery_len};
use crate::Result;
use crate::cursor::scalar::{Scalar, join};
use crate::cursor::unchecked::Output;
use crate::dano::wire::code::Code;
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{Delivery, FieldHead, FieldKey, OpenField, OpenMessage};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn open_message(output: &mut Output<'_>, order: ByteOrder, delivery: Option<&Delivery<'_, '_>>) {
    output.put([0; FLAGS_AT]);
    match delivery.map(|delivery| (delivery.words, delivery.wire.order)) {
        Some((&[flags, ref words @ ..], their_order)) => {
            // These are numbers, and so follow the byte order, except for the reply's last four bytes.
            let (numbers, bytes) = words.split_at(words.len() - if flags & HAS_REPLY != 0 { 4 } else { 0 });
            output.put([flags]);
            output.put_each(numbers.as_chunks().0, |number| order.bytes(their_order.read::<u32, 4>(number)));
            output.put_slice(bytes);
        }
        _ => output.put([VALID]),
    }
}

#[inline(never)]
pub(crate) fn close_message(output: &mut Output<'_>, message: &OpenMessage, what: Code) -> Result<()> {
    let order = message.wire.order;
    output.put([0]);
    let Some(written) = output.written().map(|written| &mut written[message.start..]) else { return Ok(()) };
    let (len, (header, flagged)) = (written.len() as u32, written.split_at_mut(FLAGS_AT));
    let delivery = match flagged[0] {
        VALID => VALID.into(),
        flags => checksum(&flagged[..delivery_len(flags)]),
    };
    let sum = checksum(&order.of_words::<2, 8>([len, what.0])).wrapping_add(delivery);
    header.copy_from_slice(&order.of_words::<4, FLAGS_AT>([MAGIC.0, sum, len, what.0]));
    Ok(())
}

/// Adds up big-endian words, whatever the message's order, and the one byte that is left over.
#[inline]
fn checksum(header: &[u8]) -> u32 {
    let (words, last) = header.as_chunks();
    words
        .iter()
        .map(u32::from_bytes::<BigEndian>)
        .chain(last.iter().map(|&byte| byte.into()))
        .fold(0, u32::wrapping_add)
}

/// Passes on a field's header up to the name's length byte. Each of its four forms has a constant length, so that
/// copying it needs no call.
#[cfg_attr(not(debug_assertions), inline(always))]
fn encode<T>(head: FieldHead, order: ByteOrder, take: impl FnOnce(&[u8]) -> T) -> T {
    let is_mini = !head.is_maxi && head.size.max(head.count) <= MAX_MINI;
    let flag = |holds: bool, flag: u8| if holds { flag } else { 0 };
    let flags = VALID | flag(is_mini, MINI) | flag(head.is_fixed, FIXED) | flag(head.count == 1, ONE_ITEM);
    let ([a, b, c, d], count, size) = (order.bytes(head.code.0), head.count as u32, head.size as u32);
    let start = [flags, a, b, c, d];
    match (is_mini, head.count) {
        (true, 1) => take(&[flags, a, b, c, d, size as u8]),
        (true, _) => take(&[flags, a, b, c, d, count as u8, size as u8]),
        (false, 1) => take(&join::<5, 4, 9>(start, order.bytes(size))),
        (false, _) => take(&join::<5, 8, 13>(start, order.of_words([count, size]))),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn open_field(output: &mut Output<'_>, order: ByteOrder, name: &[u8], head: FieldHead) {
    encode(
        head,
        order,
        #[inline(always)]
        |bytes| output.put_all([bytes, &[name.len() as u8], name]),
    );
}

/// The fast path of `open_field`, for one item in a little-endian mini field. It also writes the `first` bytes of the
/// item. It returns false if the field is not mini or the buffer is too full.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn open_field_fast(output: &mut Output<'_>, key: &FieldKey<'_>, head: FieldHead, first: &[u8]) -> bool {
    let (flags, [a, b, c, d]) =
        (VALID | MINI | ONE_ITEM | if head.is_fixed { FIXED } else { 0 }, head.code.0.to_bytes::<LittleEndian>());
    head.size <= MAX_MINI
        && output.try_put_all([&[flags, a, b, c, d, head.size as u8, key.name.len() as u8], key.name, first])
}

/// States the size of a field that was opened without it. If the field is then no longer mini, its name and
/// items move up: starting out as maxi could overrun a slice that the message fits.
pub(crate) fn resize_field(output: &mut Output<'_>, order: ByteOrder, field: &OpenField, size: usize) {
    let (old_len, end) = (encode(field.head, order, <[u8]>::len), output.position());
    encode(FieldHead { size, ..field.head }, order, |bytes| {
        output.put_zeros(bytes.len().saturating_sub(old_len));
        let Some(written) = output.written() else { return };
        if bytes.len() > old_len {
            written.copy_within(field.start + old_len..end, field.start + bytes.len());
        }
        written[field.start..][..bytes.len()].copy_from_slice(bytes);
    });
}
