//! Writes an R5 message around its fields, and a field's head before its items.

use super::{FIXED, FLAGS_AT, HAS_REPLY, MAGIC, MAX_MINI, MINI, ONE_ITEM, VALID, delivery_len};
use crate::cursor::raw::Output;
use crate::dano::wire::code::Code;
use crate::dano::wire::format::up8;
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{Delivery, FieldHead, OpenField, OpenMessage};

#[inline]
pub(crate) fn open_message(output: &mut Output<'_>, order: ByteOrder, delivery: Option<&Delivery<'_, '_>>) {
    output.put([0; FLAGS_AT]);
    match delivery.map(|delivery| (delivery.words, delivery.wire.order)) {
        Some((&[flags, ref words @ ..], their_order)) => {
            // All are numbers but the reply's last four bytes.
            let (numbers, bytes) = words.split_at(words.len() - if flags & HAS_REPLY != 0 { 4 } else { 0 });
            output.put([flags]);
            output.put_each(numbers.as_chunks().0, |number| order.bytes(their_order.read::<u32, 4>(number)));
            output.put_slice(bytes);
        }
        _ => output.put([VALID]),
    }
}

#[inline]
pub(crate) fn close_message(output: &mut Output<'_>, order: ByteOrder, message: &OpenMessage, what: Code) {
    output.put([0]);
    let Some(written) = output.written().map(|written| &mut written[message.start..]) else { return };
    let header: [u8; FLAGS_AT] = order.of_words([MAGIC.0, 0, written.len() as u32, what.0]);
    written[..FLAGS_AT].copy_from_slice(&header);
    let sum = checksum(&written[8..FLAGS_AT + delivery_len(written[FLAGS_AT])]);
    written[4..8].copy_from_slice(&order.bytes(sum));
}

/// It adds up big-endian words, whatever the message's order, and the one byte that is left over.
fn checksum(header: &[u8]) -> u32 {
    let (words, last) = header.as_chunks();
    words
        .iter()
        .map(|word| u32::from_be_bytes(*word))
        .chain(last.iter().map(|&byte| byte.into()))
        .fold(0, u32::wrapping_add)
}

/// What stands before the name's length byte: the first so many of these bytes.
#[inline(always)]
fn encoded(head: FieldHead, order: ByteOrder) -> ([u8; 13], usize) {
    let is_mini = !head.is_maxi && head.size.max(head.count) <= MAX_MINI;
    let flag = |holds: bool, flag: u8| if holds { flag } else { 0 };
    let mut bytes = [0; 13];
    bytes[0] = VALID | flag(is_mini, MINI) | flag(head.is_fixed, FIXED) | flag(head.count == 1, ONE_ITEM);
    bytes[1..5].copy_from_slice(&order.bytes(head.code.0));
    let mut len = 5;
    for number in [head.count, head.size].into_iter().skip((head.count == 1).into()) {
        if is_mini {
            bytes[len] = number as u8;
        } else {
            bytes[len..len + 4].copy_from_slice(&order.bytes(number as u32));
        }
        len += if is_mini { 1 } else { 4 };
    }
    (bytes, len)
}

#[inline]
pub(crate) fn open_field(output: &mut Output<'_>, order: ByteOrder, name: &[u8], head: FieldHead) {
    let (bytes, len) = encoded(head, order);
    output.put_all([&bytes[..len], &[name.len() as u8], name]);
}

/// What stands before the name in a little-endian mini field of one item.
#[inline(always)]
fn mini_head(flags: u8, code: Code, size: u8, name: &[u8]) -> [u8; 7] {
    let [a, b, c, d] = code.0.to_le_bytes();
    [VALID | MINI | ONE_ITEM | flags, a, b, c, d, size, name.len() as u8]
}

/// Writes a little-endian field of one fixed item, if the room is there.
#[inline(always)]
pub(crate) fn try_fixed<const N: usize>(output: &mut Output<'_>, name: &[u8], code: Code, item: [u8; N]) -> bool {
    N <= MAX_MINI && output.try_put_name(mini_head(FIXED, code, N as u8, name), name, [&item])
}

/// Writes a little-endian mini field of one text, if the room is there and it has no NUL. Otherwise a part may
/// have been written.
#[inline(always)]
pub(crate) fn try_text(output: &mut Output<'_>, name: &[u8], text: &[u8]) -> bool {
    let len = text.len() + 1;
    let Ok(size) = u8::try_from(up8(4 + len)) else { return false };
    output.try_put_name(mini_head(0, Code::CSTR, size, name), name, [])
        && output.try_put_text::<4, 1, 8>((len as u32).to_le_bytes(), text, |text| !text.has_nul())
}

/// States the size of a field that was opened without it. If the field is then no longer mini, its name and
/// items move up: starting out as maxi could overrun a slice that the message fits.
pub(crate) fn resize_field(output: &mut Output<'_>, order: ByteOrder, field: &OpenField, size: usize) {
    let (old_len, (bytes, len)) = (encoded(field.head, order).1, encoded(FieldHead { size, ..field.head }, order));
    let end = output.position();
    output.put_zeros(len.saturating_sub(old_len));
    let Some(written) = output.written() else { return };
    if len > old_len {
        written.copy_within(field.start + old_len..end, field.start + len);
    }
    written[field.start..][..len].copy_from_slice(&bytes[..len]);
}
