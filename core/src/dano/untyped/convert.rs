//! Writes items that are already encoded, in their own byte order or the other.

use crate::Result;
use crate::dano::array::Sizes;
use crate::dano::wire::fob2::sections::Sections;
use crate::dano::wire::items::Items;
use crate::dano::wire::order::unknown_layout;
use crate::dano::{Code, Writer};

pub(crate) fn write_items(items: &Items<'_>, writer: &mut Writer<'_, '_>) -> Result<()> {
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
pub(crate) fn write_message(bytes: &[u8], writer: &mut Writer<'_, '_>) -> Result<()> {
    let mut sections = Sections::open(bytes)?;
    if sections.order == writer.byte_order() {
        return writer.write_item(Code::MSGG, bytes);
    }
    writer.style.order_is_forced = true;
    let (mut others, has_fields) = (sections, { sections }.seek_field()?);
    writer.write_message(sections.what, |fields| {
        fields.other_sections(core::iter::from_fn(|| others.next_delivery()), has_fields, sections.order)?;
        while let Some((name, items)) = sections.next_field()? {
            fields.named(name, |writer| write_items(&items, writer))?;
        }
        Ok(())
    })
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
