//! Any message, without a Rust type for it.

use alloc::vec::Vec;
use core::fmt::{self, Debug};

use super::field::{lookups, print_message};
use super::stored::Stored;
use crate::cursor::raw::Output;
use crate::dano::record::{Dano, offer_what};
use crate::dano::wire::fob2::sections::{self, Sections};
use crate::dano::wire::items::Items;
use crate::dano::writer::Style;
use crate::dano::{ByteOrder, Code, Decode, Encode, Field, FieldsWriter, Reader, Writer};
use crate::limits::budget::{Budget, Depth};
use crate::named::{self, DecodeFields, EncodeFields, Entries, Feed, NameMap, Names, Record, Stop, keep_rest};
use crate::types::blob::FromBytes;
use crate::types::print::display_as_debug;
use crate::{Limits, Result};

/// Any message, with its fields in order. It rewrites real files byte for byte.
///
/// Flattened into a struct it keeps the fields that the struct has no name for. Neither the order
/// of fields nor [other sections](Self::sections) count for equality.
///
/// ```
/// use marshalry::dano::Message;
///
/// let mut message = Message::new(b"PREF");
/// message.add("width", &20.0_f32)?;
/// message.add("width", &70.0_f32)?;
/// message.replace("title", "People")?;
/// assert_eq!(message.get::<Vec<f32>>("width")?, [20.0, 70.0]);
/// assert_eq!(message.to_string(), r#"'PREF' {"width": 'FLOT' [20.0, 70.0], "title": 'CSTR' "People"}"#);
/// # Ok::<(), marshalry::Error>(())
/// ```
#[derive(Clone)]
pub struct Message {
    what: Code,
    order: ByteOrder,
    sections: Vec<Section>,
    fields: NameMap<Vec<u8>, Stored>,
}

/// A delivery section or an unknown one, which a [`Message`] keeps and does not interpret.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// Its code.
    pub code: Code,
    /// What follows its size, without padding.
    pub body: Vec<u8>,
}

impl Message {
    /// An empty little-endian message.
    pub fn new(what: impl Into<Code>) -> Self {
        Self::with_byte_order(what, ByteOrder::Little)
    }

    /// An empty message in this order.
    pub fn with_byte_order(what: impl Into<Code>, order: ByteOrder) -> Self {
        Self { what: what.into(), order, sections: Vec::new(), fields: NameMap::new() }
    }

    /// The message's `what`.
    pub fn what(&self) -> Code {
        self.what
    }

    /// Changes its `what`.
    pub fn set_what(&mut self, what: impl Into<Code>) {
        self.what = what.into();
    }

    /// The order that it was read in, and is written in unless [`Options`](crate::dano::Options) says otherwise.
    pub fn byte_order(&self) -> ByteOrder {
        self.order
    }

    /// Its delivery and unknown sections. They are written back before the first field.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// Drops its delivery and unknown sections.
    pub fn clear_sections(&mut self) {
        self.sections.clear();
    }

    /// How many fields it has.
    pub fn len(&self) -> usize {
        self.fields.entries().len()
    }

    /// Whether it has no field.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The fields, in order.
    pub fn fields(&self) -> impl DoubleEndedIterator<Item = Field<'_>> + ExactSizeIterator {
        self.fields.entries().iter().map(as_field)
    }

    /// The field with this name.
    pub fn find(&self, name: impl AsRef<[u8]>) -> Option<Field<'_>> {
        self.fields.get(name.as_ref()).map(as_field)
    }

    lookups!('a, 'a);

    /// Appends the item or items of `value` to the field with this name, which may be new.
    ///
    /// A `&[u8]` is one RAWT item. The type must be that of the items already there.
    pub fn add<T: Encode + ?Sized>(&mut self, name: impl AsRef<[u8]>, value: &T) -> Result<()> {
        self.append(name.as_ref(), self.encoded(name.as_ref(), None, value)?)
    }

    /// Like [`add`](Self::add), under another type code.
    pub fn add_as<T: Encode + ?Sized>(
        &mut self,
        name: impl AsRef<[u8]>,
        code: impl Into<Code>,
        value: &T,
    ) -> Result<()> {
        self.append(name.as_ref(), self.encoded(name.as_ref(), Some(code.into()), value)?)
    }

    /// Sets the whole field with this name, in its place or else at the end. No items remove it.
    pub fn replace<T: Encode + ?Sized>(&mut self, name: impl AsRef<[u8]>, value: &T) -> Result<()> {
        let name = name.as_ref();
        match self.encoded(name, None, value)? {
            Some(items) => self.fields.insert(name.to_vec(), items),
            None => self.fields.remove(name),
        };
        Ok(())
    }

    /// Removes the field with this name, and tells whether there was one.
    pub fn remove(&mut self, name: impl AsRef<[u8]>) -> bool {
        self.fields.remove(name.as_ref()).is_some()
    }

    fn append(&mut self, name: &[u8], items: Option<Stored>) -> Result<()> {
        match (self.fields.get_mut(name), items) {
            (Some(field), Some(items)) => return field.append(&items).map_err(|error| error.in_key(name)),
            (None, Some(items)) => _ = self.fields.insert(name.to_vec(), items),
            (_, None) => {}
        }
        Ok(())
    }

    /// The items of `value`, found by writing it as the only field of a message.
    fn encoded<T: Encode + ?Sized>(&self, name: &[u8], code: Option<Code>, value: &T) -> Result<Option<Stored>> {
        let limits = Limits::new();
        let style = Style::new(Some(self.order), Depth::new(&limits.max_depth(limits.max_depth + 1)));
        let mut bytes = Vec::new();
        let mut output = Output::onto(&mut bytes);
        Writer::alone(&mut output, style, |writer| {
            writer.write_message(0, |fields| {
                fields.named(name, |writer| {
                    writer.code = code;
                    if value.is_absent() { Ok(()) } else { value.encode(writer) }
                })
            })
        })?;
        output.finish();
        Ok(Sections::open(&bytes)?.next_field()?.map(|(_, items)| Stored::new(&items)))
    }

    fn keep(&mut self, name: &[u8], reader: &mut Reader<'_>) -> Result<()> {
        sections::validate_field(name, &reader.items, reader.budget.depth)?;
        refuse_nested_duplicates(&reader.items, reader.budget)?;
        reader.budget.charge(reader.items.data.len() + 4 * reader.items.ends.map_or(0, <[_]>::len))?;
        self.order = reader.items.order;
        match self.fields.insert_within(&mut reader.budget, name.to_vec(), Stored::new(&reader.items))? {
            Some(_) => Err(named::repeated()),
            None => Ok(()),
        }
    }
}

fn as_field((name, items): &(Vec<u8>, Stored)) -> Field<'_> {
    let items = items.as_items();
    Field { name, items, budget: Budget::new(&Limits::new(), items.data), origin: None }
}

/// For items whose depth has been checked. The memory is given back, so `budget` is a copy.
fn refuse_nested_duplicates(items: &Items<'_>, budget: Budget) -> Result<()> {
    if items.code != Code::MSGG {
        return Ok(());
    }
    items.each(|message| {
        let (mut sections, mut names, mut budget) = (Sections::open(message)?, NameMap::new(), budget);
        while let Some((name, items)) = sections.next_field()? {
            let result = match names.insert_within(&mut budget, name, ())? {
                Some(()) => Err(named::repeated().at(name)),
                None => refuse_nested_duplicates(&items, budget),
            };
            result.map_err(|error| error.in_key(name))?;
        }
        Ok(())
    })
}

impl Default for Message {
    fn default() -> Self {
        Self::new(0)
    }
}

impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        self.what == other.what && self.fields == other.fields
    }
}

/// Prints `what`, then each name with its type code and items; `{:#?}` gives each field a line.
impl Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print_message(self.what, self.fields(), f)
    }
}

display_as_debug!(Message);

impl Encode for Message {
    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        let order = if writer.style.order_is_forced { writer.byte_order() } else { self.order };
        writer.message_in(Style { order, ..writer.style }, Some(self.what), &mut [], |fields| {
            let sections = self.sections.iter().map(|section| (section.code, &section.body[..]));
            fields.other_sections(sections, self.fields().any(|field| !field.is_empty()), self.order)?;
            self.encode_fields(Names::REST, fields)
        })
    }
}

impl<'de> Decode<'de> for Message {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.message(|mut entries| {
            let (mut sections, order) = (entries.sections, entries.sections.order);
            let mut message = Self::with_byte_order(sections.what, order);
            entries.each(|name, reader| message.keep(name, reader))?;
            while let Some((code, body)) = sections.next_delivery() {
                // The list doubles as it grows.
                entries.reader.budget.charge_for::<Section>(2)?;
                message.sections.push(Section { code, body: Vec::from_input(body, &mut entries.reader.budget)? });
            }
            Ok(message)
        })
    }
}

impl Record<Dano> for Message {
    const NAMES: &'static Names = Names::REST;
}

impl EncodeFields<Dano> for Message {
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut FieldsWriter<'a, 'w>) -> Result<()> {
        offer_what(fields, self.what);
        self.fields().filter(|field| !field.is_empty()).try_for_each(|field| {
            all.refuse_taken(field.name)?;
            fields.named(field.name, |writer| writer.write(&field))
        })
    }
}

impl<'de> DecodeFields<'de, Dano> for Message {
    fn decode_fields(mut feed: impl Feed<'de, Dano>) -> Result<Self, Stop> {
        let reader = feed.source().entries.value();
        let mut message = if reader.what_is_unclaimed { Self::new(reader.what) } else { Self::default() };
        keep_rest(feed, |name, reader| message.keep(name, reader))?;
        Ok(message)
    }
}
