//! Writes a Dano message around its fields, and a field's section around its items.

use super::{
    END, FIELD_HEAD_LEN, FIXED_ARRAY, HEADER_LEN, INDEX, MAGIC, OFFSET_TABLE, OFFSET_TABLE_LEN, SINGLE, VARIABLE_ARRAY,
    body_offset,
};
use crate::Result;
use crate::cursor::input::length;
use crate::cursor::scalar::join;
use crate::cursor::unchecked::Output;
use crate::dano::wire::code::Code;
use crate::dano::wire::format::up8;
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{Delivery, FieldHead, FieldKey, OpenField, OpenMessage};
use crate::dano::wire::swap::unknown_layout;
use crate::named::repeated;

/// A field's offset, as a little-endian index holds it.
pub(crate) type IndexEntry = [u8; 4];
/// Marks an entry whose field was not written. No offset is this, since those are multiples of 8.
pub(crate) const VACANT: IndexEntry = [0xff; 4];

#[inline]
pub(crate) fn open_message(output: &mut Output<'_>) {
    output.put([0; HEADER_LEN + OFFSET_TABLE_LEN]);
}

/// Opens a message with its delivery and unknown sections, which stand before any field.
pub(crate) fn open_delivered(
    output: &mut Output<'_>,
    order: ByteOrder,
    has_table: bool,
    delivery: &mut Delivery<'_, '_>,
) -> Result<()> {
    output.put_zeros(HEADER_LEN + if has_table { OFFSET_TABLE_LEN } else { 0 });
    for (code, body) in &mut *delivery.sections {
        if order != delivery.wire.order && body.iter().any(|&byte| byte != 0) {
            return Err(unknown_layout(code));
        }
        output.put::<8>(order.of_words([code.0, (8 + body.len()) as u32]));
        output.put_padded(body, up8(body.len()));
    }
    Ok(())
}

/// Writes the index and the end. `index` has an entry for each field that was known beforehand, sorted by name.
#[inline(always)]
pub(crate) fn close_message(
    output: &mut Output<'_>,
    order: ByteOrder,
    message: &OpenMessage,
    what: Code,
    index: &mut [IndexEntry],
) -> Result<()> {
    let &OpenMessage { start, base, count, .. } = message;
    if count == 0 {
        close_empty(output, order, message, what);
        return Ok(());
    }
    if order == ByteOrder::Big {
        index.iter_mut().for_each(|entry| entry.reverse());
    }
    let fields_len = output.since(base) as u32;
    if index.len() == count {
        put_index(output, order, index);
    } else {
        put_other_index(output, order, base, count, index)?;
    }
    let header: [u8; HEADER_LEN] = order.of_words([MAGIC.0, output.since(start) as u32, what.0, 0]);
    let table = [OFFSET_TABLE.0, OFFSET_TABLE_LEN as u32, fields_len, (output.since(base) as u32).wrapping_sub(8)];
    output.patch::<32>(start, join(header, order.of_words::<4, 16>(table)));
    Ok(())
}

/// Closes a message without fields, which has no offset table.
#[inline(never)]
fn close_empty(output: &mut Output<'_>, order: ByteOrder, message: &OpenMessage, what: Code) {
    if message.has_table {
        output.rewind(message.start);
        output.put([0; HEADER_LEN]);
    }
    let (head, _, end) = around_index(order, 0);
    output.put_all([&head, &end]);
    output.patch::<HEADER_LEN>(message.start, order.of_words([MAGIC.0, output.since(message.start) as u32, what.0, 0]));
}

/// The sections that end a message: what stands before the index's entries, and after them.
#[inline]
fn around_index(order: ByteOrder, count: usize) -> ([u8; 8], &'static [u8], [u8; 8]) {
    let size = (count as u32).wrapping_mul(4).wrapping_add(8);
    (order.of_words([INDEX.0, size]), &[0; 4][..count % 2 * 4], order.of_words([END.0, 8]))
}

/// Writes the index of a message where some known fields were left out, or the names were not known beforehand.
fn put_other_index(
    output: &mut Output<'_>,
    order: ByteOrder,
    base: usize,
    count: usize,
    known: &mut [IndexEntry],
) -> Result<()> {
    let mut begun = 0;
    for rank in 0..known.len() {
        known[begun] = known[rank];
        begun += usize::from(known[rank] != VACANT);
    }
    if begun == count {
        put_index(output, order, &known[..count]);
    } else {
        let (head, padding, end) = around_index(order, count);
        output.put(head);
        write_sorting(output, order, base, count)?;
        output.put_all([padding, &end]);
    }
    Ok(())
}

#[inline(always)]
fn put_index(output: &mut Output<'_>, order: ByteOrder, index: &[IndexEntry]) {
    let (head, padding, end) = around_index(order, index.len());
    output.put_all([&head, index.as_flattened(), padding, &end]);
}

/// Writes the index's entries from the sections just written, and sorts them where they stand.
fn write_sorting(output: &mut Output<'_>, order: ByteOrder, base: usize, count: usize) -> Result<()> {
    let entries_start = output.position();
    output.put_zeros(count.saturating_mul(4));
    // Beyond this size the sections' own sizes have been truncated, and the message will be refused.
    let Some(written) = output.written().filter(|written| written.len() - base <= i32::MAX as usize) else {
        return Ok(());
    };
    let (before, entries) = written.split_at_mut(entries_start);
    let (fields, entries) = (&before[base..], entries.as_chunks_mut::<4>().0);
    let mut offset = 0;
    for entry in entries.iter_mut() {
        *entry = order.bytes(offset as u32);
        offset += up8(length(order.read::<u32, 4>(&fields[offset..].as_chunks().0[1])));
    }
    let name = |entry: &[u8; 4]| {
        let named = &fields[length(order.read::<u32, 4>(entry)) + FIELD_HEAD_LEN..];
        &named[1..][..named[0].into()]
    };
    entries.sort_unstable_by_key(name);
    match entries.windows(2).find(|pair| name(&pair[0]) == name(&pair[1])) {
        Some(pair) => Err(repeated().in_key(name(&pair[0]))),
        None => Ok(()),
    }
}

/// Writes a field's head and name. Returns the position of its endpoint table, unless it needs none or its items are
/// messages, which tell their own sizes.
///
/// `close_field` moves the table behind the items; before them is the only place for it that allocates nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn open_field(
    output: &mut Output<'_>,
    order: ByteOrder,
    key: &FieldKey<'_>,
    head: FieldHead,
) -> Option<usize> {
    output.put([0; FIELD_HEAD_LEN]);
    if key.encoded.is_empty() {
        output.put([key.name.len() as u8]);
        output.put_padded(key.name, body_offset(key.name.len()) - FIELD_HEAD_LEN - 1);
    } else {
        output.put_slice(key.encoded);
    }
    if head.count != 1 {
        output.put::<8>(order.of_words([head.count as u32, 0]));
    }
    (!head.is_fixed && head.code != Code::MSGG).then(|| put_table(output, head.count))
}

/// Completes a field's head. `message_len` measures an item that is a message.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn close_field(
    output: &mut Output<'_>,
    order: ByteOrder,
    field: &OpenField,
    message_len: impl Fn(&[u8]) -> usize,
) {
    let (head, size) = (field.head, output.since(field.data));
    let (kind, item_size) = match head.count {
        1 => (SINGLE, size),
        count if head.is_fixed => (FIXED_ARRAY, size / count),
        _ => {
            output.patch(field.table.unwrap_or(field.data).wrapping_sub(4), order.bytes(size as u32));
            place_table(output, order, field, message_len);
            (VARIABLE_ARRAY, 0)
        }
    };
    let len = output.since(field.start);
    output.patch::<FIELD_HEAD_LEN>(field.start, order.of_words([kind.0, len as u32, head.code.0, item_size as u32]));
    if !len.is_multiple_of(8) {
        output.put_slice(&[0; 8][len % 8..]);
    }
}

/// Puts the endpoint table behind the items.
fn place_table(output: &mut Output<'_>, order: ByteOrder, field: &OpenField, message_len: impl Fn(&[u8]) -> usize) {
    let table = field.table.unwrap_or_else(|| put_table(output, field.head.count));
    let Some(written) = output.written() else { return };
    if field.table.is_some() {
        return written[table..].rotate_left(field.data - table);
    }
    let (before, endpoints) = written.split_at_mut(table);
    let (items, mut start) = (&before[field.data..], 0);
    for endpoint in &mut endpoints.as_chunks_mut().0[..field.head.count] {
        let len = message_len(&items[start..]);
        *endpoint = order.bytes((start + len) as u32);
        // This is `up8` without its check for overflow, which would lengthen the loop's chain of dependencies.
        start += (len + 7) & !7;
    }
}

/// Reserves an endpoint table, and returns its position.
fn put_table(output: &mut Output<'_>, count: usize) -> usize {
    let table = output.position();
    output.put_zeros(up8(count.saturating_mul(4)));
    table
}
