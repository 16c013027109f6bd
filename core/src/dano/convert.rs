//! Writes items that are already encoded, in their own byte order or the other.

use super::array::Sizes;
use super::items::Items;
use super::sections::Sections;
use super::{Code, Message, Reader, Writer};
use crate::error::error;
use crate::limits::budget::Budget;
use crate::{Limits, Result};

pub(super) fn write_items(items: &Items<'_>, writer: &mut Writer<'_, '_>) -> Result<()> {
    let as_it_is = items.order == writer.byte_order();
    match items.item_size() {
        Some(size) if as_it_is && items.count > 1 && items.code != Code::MSGG => {
            writer.fixed_array(items.code, items.count, size, |output, _| output.put_slice(items.data))
        }
        size => writer.list(items.count, size.map_or(Sizes::Unknown, Sizes::Equal), |index, writer| {
            match (items.code, items.get(index)?) {
                (Code::MSGG, message) if writer.style.order_is_forced || !as_it_is => write_message(message, writer),
                (code, item) if as_it_is => writer.write_item(code, item),
                (code, item) => write_swapped(code, item, writer),
            }
        }),
    }
}

/// Writes a message in the writer's order.
pub(super) fn write_message(bytes: &[u8], writer: &mut Writer<'_, '_>) -> Result<()> {
    if Sections::open(bytes)?.order == writer.byte_order() {
        return writer.write_item(Code::MSGG, bytes);
    }
    let mut budget = Budget::new(&Limits::new().max_alloc(usize::MAX), bytes);
    budget.depth = writer.style.depth;
    let message: Message = Reader::new(Items::message(bytes), budget).read()?;
    writer.style.order_is_forced = true;
    writer.write(&message)
}

fn write_swapped(code: Code, item: &[u8], writer: &mut Writer<'_, '_>) -> Result<()> {
    // Each run is so many bytes of numbers of one width.
    let runs: &[(usize, usize)] = match code {
        Code::BOOL | Code::BYTE | Code::UBYT | Code::CSTR | Code::MIMS | Code::RAWT | Code::RGBC => &[(item.len(), 1)],
        Code::SHRT | Code::USHT => &[(item.len(), 2)],
        Code::LONG | Code::ULNG | Code::FLOT | Code::BPNT | Code::RECT => &[(item.len(), 4)],
        Code::LLNG | Code::ULLG | Code::DBLE => &[(item.len(), 8)],
        Code::RREF if item.len() >= 12 => &[(4, 4), (8, 8), (item.len() - 12, 1)],
        _ => return Err(unknown_layout(code)),
    };
    if !runs.iter().all(|(len, width)| len.is_multiple_of(*width)) {
        return Err(unknown_layout(code));
    }
    writer.item(code, item.len(), |output, _| {
        let mut rest = item;
        for &(len, width) in runs {
            let (run, after) = rest.split_at(len);
            run.chunks(width).flat_map(|number| number.iter().rev()).for_each(|&byte| output.put([byte]));
            rest = after;
        }
    })
}

pub(super) fn unknown_layout(code: Code) -> crate::Error {
    error!(
        InvalidValue,
        "the numbers in this {code} are not known, so it can be written only in the byte order that it came in"
    )
}
