//! Writes items and messages that are already encoded: as they are, or converted from bytes to bytes.
//!
//! They are checked once, as a whole, and then converted in one pass. So neither time nor memory grows with depth.

use super::fields::MessagePlan;
use super::style::{Convert, Style};
use crate::Result;
use crate::dano::wire::check;
use crate::dano::wire::check::Repeats;
use crate::dano::wire::items::Items;
use crate::dano::wire::parts::{Delivery, FieldHead, OpenList, Walker};
use crate::dano::wire::read::delivery_words;
use crate::dano::wire::swap::Numbers;
use crate::dano::{Code, Format, Writer};
use crate::limits::budget::Budget;
use crate::named::values::WriteValue;

impl Writer<'_, '_> {
    /// Writes one item. Any numbers in it must be in [`byte_order`](Self::byte_order).
    ///
    /// A message is checked, and is converted if [`Options`](crate::dano::Options) asks for a format or byte order.
    #[inline]
    pub fn write_item(&mut self, code: Code, bytes: &[u8]) -> Result<()> {
        self.all_or_none(|writer| writer.encoded_item(code, bytes))
    }

    pub(crate) fn encoded_item(&mut self, code: Code, bytes: &[u8]) -> Result<()> {
        if code != Code::MSGG && self.code != Some(Code::MSGG) {
            return self.item(code, bytes.len(), &mut |output, _| output.put_slice(bytes));
        }
        let forces_order = if self.style.forces_order == Convert::Always { Convert::Always } else { Convert::No };
        self.copy_message(bytes, Style { forces_order, ..self.style })
    }

    pub(crate) fn copy_message(&mut self, bytes: &[u8], style: Style) -> Result<()> {
        check::message(bytes, Budget::for_writing(style.depth), Repeats::Refused)?;
        if conforms(bytes, style) {
            return self.item(Code::MSGG, bytes.len(), &mut |output, _| output.put_slice(bytes));
        }
        self.convert_message(bytes, style)
    }

    /// Writes a whole field.
    pub(crate) fn copy_items(&mut self, items: &Items<'_>) -> Result<()> {
        let items = Items { code: self.code.filter(|&code| code == Code::MSGG).unwrap_or(items.code), ..*items };
        let style = self.style.of_field(items.wire);
        if items.code != Code::MSGG {
            return self.convert_items(&items, false);
        }
        check::items(&items, Budget::for_writing(style.depth), Repeats::Refused)?;
        self.convert_items(&items, !items.iter().all(|message| conforms(message, style)))
    }

    fn convert_message(&mut self, bytes: &[u8], style: Style) -> Result<()> {
        let walker = Walker::open(bytes)?;
        let (wire, fields) = (walker.wire, walker.fields().filter(|(_, items)| items.count > 0));
        let words = delivery_words(bytes, wire.format);
        let sections = &mut walker.sections();
        let delivery = Delivery { wire, words, chains: &[], sections };
        let plan = MessagePlan {
            required: fields.clone().count(),
            delivery: Some(delivery),
            ..MessagePlan::of(Some(walker.what))
        };
        self.message(style.of_message(wire)?, plan, |writer| {
            for (name, items) in fields {
                writer.named(name, |writer| writer.convert_items(&items, items.code == Code::MSGG))?;
            }
            Ok(())
        })
    }

    fn convert_items(&mut self, items: &Items<'_>, converts_messages: bool) -> Result<()> {
        let &Items { code, wire, is_fixed, is_maxi, count, data, .. } = items;
        let (ours, style) = (self.style.wire, self.style.of_field(wire));
        let mut list = OpenList::of(count, if converts_messages { None } else { items.item_size() });
        if wire.format == ours.format {
            (list.is_fixed, list.is_maxi) = (Some(is_fixed), is_maxi);
        } else if !is_fixed && !converts_messages {
            // A new `Message` is Dano until it is written, so a field that was marked as of variable size comes here.
            list.is_fixed = (wire.format == Format::Dano).then_some(false);
            let mut sizes = items.iter().map(<[u8]>::len);
            list.item_size = sizes.next().filter(|&first| sizes.all(|size| size == first));
        }
        let lies_as_it_must = match is_fixed {
            true => wire.order == ours.order && list.head(ours.format, code).is_fixed && !data.is_empty(),
            // Copying keeps R5's padding. Dano is rewritten, since its items need an endpoint table.
            false => wire == ours && wire.format != Format::Dano,
        };
        if lies_as_it_must && !converts_messages {
            let head =
                FieldHead { code, count, size: data.len(), is_fixed, is_maxi: is_maxi && wire.format == ours.format };
            return self.whole_field(head, |output, _| output.put_slice(data));
        }
        let mut items = items.iter();
        self.list(list, |writer| match items.try_next()? {
            message if converts_messages => writer.convert_message(message, style),
            item if wire.order == ours.order || code == Code::MSGG => {
                writer.item(code, item.len(), &mut |output, _| output.put_slice(item))
            }
            item => {
                let numbers = Numbers::of(code, item)?;
                writer.item(code, item.len(), &mut |output, _| numbers.put_swapped(output))
            }
        })
    }
}

/// Whether a sound message, and each one in it, is as `style` wants it.
fn conforms(message: &[u8], style: Style) -> bool {
    if !style.forces_format && style.forces_order == Convert::No {
        return true;
    }
    let Ok(walker) = Walker::open(message) else { return false };
    let mut nested = walker.fields().filter(|(_, items)| items.code == Code::MSGG).flat_map(|(_, items)| items.iter());
    style
        .of_message(walker.wire)
        .is_ok_and(|own| own.wire == walker.wire && nested.all(|message| conforms(message, own)))
}
