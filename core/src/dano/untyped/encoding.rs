//! Reads and writes a whole `Message`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::message::{FormatOrigin, Kept, KeptHeader};
use super::owned_items::OwnedItems;
use crate::dano::types::shape::Shape;
use crate::dano::wire::check;
use crate::dano::wire::check::Repeats;
use crate::dano::wire::format::WireFormat;
use crate::dano::wire::haiku::chains;
use crate::dano::wire::items::Items;
use crate::dano::wire::parts::{Delivery, Walker};
use crate::dano::wire::read::delivery_words;
use crate::dano::writer::fields::MessagePlan;
use crate::dano::writer::style::Style;
use crate::dano::{Code, Decode, Encode, Format, Message, Options, Reader, Section, Writer};
use crate::limits::budget::Budget;
use crate::map::{MapBuilder, SmallBytes};
use crate::named::{EncodeFields, Names};
use crate::types::blob::FromBytes;
use crate::{Result, dano, named};

impl Encode for Message {
    const SHAPE: Shape = Shape::Record;

    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        let (around, order) = (writer.style, self.wire.order);
        let style = match self.choice {
            FormatOrigin::Open => around.of_message(WireFormat { format: around.wire.format, order })?,
            FormatOrigin::Made => around.of_message(self.wire)?,
            FormatOrigin::Pending(format) => {
                Style { forces_format: true, ..around.of_message(WireFormat { format, order })? }
            }
        };
        let (words, chains) = match &self.kept {
            Kept::Header(header) => (&header.words[..], &header.chains[..]),
            Kept::Sections(_) | Kept::Siblings(_) => Default::default(),
        };
        let sections = &mut self.sections().iter().map(|section| (section.code, &section.body[..]));
        let delivery = Some(Delivery { wire: self.wire, words, chains, sections });
        let required = self.fields().filter(|field| !field.is_empty()).count();
        writer.message(style, MessagePlan { required, delivery, ..MessagePlan::of(Some(self.what)) }, |fields| {
            self.encode_fields(Names::KEEP_UNKNOWN, fields)
        })
    }
}

impl<'de> Decode<'de> for Message {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let bytes = reader.read_item(Code::MSGG)?;
        reader.message(|cursor| read(bytes, cursor.walker, &mut cursor.reader.budget))
    }
}

fn read(bytes: &[u8], first: Walker<'_>, budget: &mut Budget) -> Result<Message> {
    let Walker { what, wire, .. } = first;
    let (mut walker, mut fields) = (first, MapBuilder::new());
    let (mut sections, items) = (Vec::new(), &mut Items::message(&[]));
    loop {
        for (code, body) in walker.sections_ahead() {
            budget.grow_if_full(&mut sections)?;
            sections.push(Section { code, body: Vec::from_input(body, budget)? });
        }
        if !walker.seek_field()? {
            break;
        }
        let name = walker.any_field(items)?;
        keep(&mut fields, name, items, budget).map_err(|error| error.at(name).in_key(name))?;
    }
    let words = delivery_words(bytes, wire.format);
    let chains = if wire.format == Format::Haiku { chains::unusual(bytes, first) } else { Vec::new() };
    let kept = if words.is_empty() && chains.is_empty() {
        Kept::Sections(sections)
    } else {
        budget.charge(size_of::<KeptHeader>() + words.len() + size_of_val(&chains[..]))?;
        Kept::Header(Box::new(KeptHeader { words: words.to_vec(), chains }))
    };
    Ok(Message { what, wire, choice: FormatOrigin::Made, kept, fields: fields.finish() })
}

#[inline]
pub(super) fn keep(
    fields: &mut MapBuilder<SmallBytes, OwnedItems>,
    name: &[u8],
    items: &Items<'_>,
    budget: &mut Budget,
) -> Result<()> {
    items.wire.format.check_name(name)?;
    check::items(items, *budget, Repeats::Refused)?;
    budget.charge(OwnedItems::cost(items))?;
    let is_new = fields.insert(budget, SmallBytes::from_slice(name), OwnedItems::new(items))?;
    if is_new { Ok(()) } else { Err(named::repeated()) }
}

impl Message {
    /// The message that `source` encodes as. Unless `source` has a format of its own, it has none, like a
    /// [new](Self::new) one.
    pub fn from_typed<T: Encode + ?Sized>(source: &T) -> Result<Self> {
        let message: Self = dano::from_slice(&dano::to_vec(source)?)?;
        // Dano is also the default, so it is the source's own only if it holds against another default.
        let has_format = message.format() != Format::Dano
            || Options::new()
                .default_format(Format::Haiku)
                .to_vec(source)
                .is_ok_and(|bytes| Format::of(&bytes) == Some(Format::Dano));
        Ok(if has_format { message } else { Self { choice: FormatOrigin::Open, ..message } })
    }

    /// Reads the message as a `T`.
    pub fn to_typed<T: for<'de> Decode<'de>>(&self) -> Result<T> {
        dano::from_slice(&dano::to_vec(self)?)
    }
}
