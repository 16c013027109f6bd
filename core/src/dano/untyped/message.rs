//! Any message, without a Rust type for it.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::equality::same_fields;
use super::field::lookups;
use super::flattened::Siblings;
use super::owned_items::OwnedItems;
use crate::dano::wire::format::WireFormat;
use crate::dano::wire::parts::Walker;
use crate::dano::writer::style::{Convert, Style};
use crate::dano::{ByteOrder, Code, Decode, Encode, Field, Format, Options, Writer};
use crate::limits::depth::Depth;
use crate::map::{NameMap, SmallBytes};
use crate::{Limits, Result};

/// Any message, with its fields in order.
///
/// It keeps its format, and the flags, delivery data and padding of all that is not edited, so it rewrites real
/// files byte for byte. Flattened into a struct it keeps the fields that the struct has no name for.
///
/// Messages are equal if they have the same `what`, and the same items under the same names and in the same byte
/// order. Nothing else counts, in nested messages either.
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
    pub(super) what: Code,
    /// The format and byte order of the fields' bytes.
    pub(super) wire: WireFormat,
    pub(super) choice: FormatOrigin,
    pub(super) kept: Kept,
    pub(super) fields: NameMap<SmallBytes, OwnedItems>,
}

/// How a message came by its format.
#[derive(Clone, Copy)]
pub(super) enum FormatOrigin {
    /// The message is new, and takes the format of any message that it is put into.
    Open,
    /// The message was read in its format, or converted to it.
    Made,
    /// The conversion to this format failed. Writing will try again and report why.
    Pending(Format),
}

/// The owned form of `Delivery`. Only one kind is needed at a time, which keeps a `Message` small.
#[derive(Clone)]
pub(super) enum Kept {
    Sections(Vec<Section>),
    Header(Box<KeptHeader>),
    /// The message is flattened into a struct.
    Siblings(Box<Siblings>),
}

/// What an R5 or Haiku header has besides the defaults.
#[derive(Clone)]
pub(super) struct KeptHeader {
    pub words: Vec<u8>,
    pub chains: Vec<[u8; 4]>,
}

impl Kept {
    pub const NOTHING: Self = Self::Sections(Vec::new());

    /// Drops Haiku's hash table, which no longer fits once a field has been added or removed.
    fn forget_chains(&mut self) {
        if let Self::Header(header) = self {
            header.chains.clear();
        }
    }
}

/// A delivery section or an unknown one in the Dano format, which a [`Message`] keeps and does not interpret.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// Its code.
    pub code: Code,
    /// What follows its size, without padding.
    pub body: Vec<u8>,
}

impl Message {
    /// An empty little-endian message. Until it is given a [format](Self::set_format) it is written as Dano, or
    /// in the format of the message that it is nested in.
    pub fn new(what: impl Into<Code>) -> Self {
        Self::with_byte_order(what, ByteOrder::Little)
    }

    /// An empty message in this order.
    pub fn with_byte_order(what: impl Into<Code>, order: ByteOrder) -> Self {
        let wire = WireFormat { format: Format::Dano, order };
        Self { what: what.into(), wire, choice: FormatOrigin::Open, kept: Kept::NOTHING, fields: NameMap::new() }
    }

    /// The message's `what`.
    pub fn what(&self) -> Code {
        self.what
    }

    /// Changes its `what`.
    pub fn set_what(&mut self, what: impl Into<Code>) {
        self.what = what.into();
    }

    /// The order that it was read in, and is written in unless [`Options`] says otherwise.
    pub fn byte_order(&self) -> ByteOrder {
        self.wire.order
    }

    /// The format that it was read in or given, and is written in unless [`Options`] says otherwise.
    pub fn format(&self) -> Format {
        if let FormatOrigin::Pending(format) = self.choice { format } else { self.wire.format }
    }

    /// Converts it, and every message in it, as [`Options::format`] does.
    ///
    /// If the format cannot hold it, that is an error when it is written. A message that is added later keeps
    /// a format of its own.
    pub fn set_format(&mut self, format: Format) {
        let options = Options::new().format(format).limits(Limits::new().max_alloc(usize::MAX));
        match options.to_vec(self).and_then(|bytes| options.from_slice(&bytes)) {
            Ok(converted) => *self = converted,
            Err(_) => self.choice = FormatOrigin::Pending(format),
        }
    }

    /// Its delivery and unknown sections, which only Dano has. They are written back before the first field.
    pub fn sections(&self) -> &[Section] {
        if let Kept::Sections(sections) = &self.kept { sections } else { &[] }
    }

    /// Drops its delivery and unknown sections, or in R5 and Haiku the header's flags, target and reply address.
    pub fn clear_sections(&mut self) {
        match &mut self.kept {
            Kept::Sections(sections) => sections.clear(),
            Kept::Header(header) => header.words.clear(),
            Kept::Siblings(_) => {}
        }
    }

    /// How many fields it has.
    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Whether it has no field.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The fields, in order.
    pub fn fields(&self) -> impl DoubleEndedIterator<Item = Field<'_>> + ExactSizeIterator {
        self.fields.iter().map(|(name, items)| items.as_field(name))
    }

    /// The field with this name.
    pub fn find(&self, name: impl AsRef<[u8]>) -> Option<Field<'_>> {
        self.fields.get(name.as_ref()).map(|(name, items)| items.as_field(name))
    }

    lookups!('a, 'a);

    /// Appends the item or items of `value` to the field with this name, which may be new.
    ///
    /// A `&[u8]` is one RAWT item. The type must be that of the items already there, but a colour joins
    /// an RGBB field as RGBB.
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
    ///
    /// The field takes the type code of `value`, except that a colour in place of RGBB stays RGBB. To keep the
    /// field's type, use [`set`](Self::set).
    pub fn replace<T: Encode + ?Sized>(&mut self, name: impl AsRef<[u8]>, value: &T) -> Result<()> {
        let name = name.as_ref();
        match (self.encoded(name, None, value)?, self.fields.get_mut(name)) {
            (Some(mut items), Some(field)) => items.keep_choices_of(field).map(|()| *field = items),
            (Some(items), None) => self.append(name, Some(items)),
            (None, _) => {
                self.remove(name);
                Ok(())
            }
        }
    }

    /// Removes the field with this name, and tells whether there was one.
    ///
    /// That takes linear time, unless it is the last field. To remove many, use [`retain`](Self::retain).
    pub fn remove(&mut self, name: impl AsRef<[u8]>) -> bool {
        self.fields.remove(name.as_ref()).inspect(|_| self.kept.forget_chains()).is_some()
    }

    /// Keeps only the fields for which `keep` returns true, in one pass and in their order.
    pub fn retain(&mut self, mut keep: impl FnMut(Field<'_>) -> bool) {
        self.fields.retain(|name, items| {
            let is_kept = keep(items.as_field(name));
            if !is_kept {
                self.kept.forget_chains();
            }
            is_kept
        });
    }

    pub(super) fn append(&mut self, name: &[u8], items: Option<OwnedItems>) -> Result<()> {
        match (self.fields.get_mut(name), items) {
            (Some(field), Some(items)) => return field.append(&items).map_err(|error| error.in_key(name)),
            (None, Some(items)) => {
                self.fields.insert(name.into(), items);
                self.kept.forget_chains();
            }
            (_, None) => {}
        }
        Ok(())
    }

    /// The items of `value`. A message among them keeps a format of its own.
    fn encoded<T: Encode + ?Sized>(&self, name: &[u8], code: Option<Code>, value: &T) -> Result<Option<OwnedItems>> {
        self.encoded_as(self.style(), name, code, value)
    }

    /// The items of `value`. A message among them is converted to this one's format.
    pub(super) fn encoded_in_own_format<T: Encode + ?Sized>(
        &self,
        name: &[u8],
        value: &T,
    ) -> Result<Option<OwnedItems>> {
        let style = Style { forces_format: true, ..self.style() };
        // An empty blob is left out where it would be a new field, but it can take the place of an item.
        if value.is_absent() && value.fixed_size() == Some(0) && self.find(name).is_some() {
            return self.encoded_as(style, name, None, &[&b""[..]]);
        }
        self.encoded_as(style, name, None, value)
    }

    fn style(&self) -> Style {
        let limits = Limits::new();
        let depth = Depth::new(&limits.max_depth(limits.max_depth + 1));
        Style { wire: self.wire, forces_format: false, forces_order: Convert::ToMatch, depth }
    }

    /// Finds the items of `value` by writing it as the only field of a message.
    fn encoded_as<T: Encode + ?Sized>(
        &self,
        style: Style,
        name: &[u8],
        code: Option<Code>,
        value: &T,
    ) -> Result<Option<OwnedItems>> {
        let bytes = Writer::to_vec(style, |writer| {
            writer.write_message(0, |fields| {
                fields.named(name, |writer| {
                    writer.code = code;
                    if value.is_absent() { Ok(()) } else { writer.write(value) }
                })
            })
        })?;
        let Some((_, mut items)) = Walker::open(&bytes)?.next_field()? else { return Ok(None) };
        // A `Color` that was read from RGBB must go back as that, or Haiku would no longer find it.
        if code.is_none() && items.code == Code::RGBC && self.find(name).is_some_and(|old| old.code() == Code::RGBB) {
            items.code = Code::RGBB;
        }
        Ok(Some(OwnedItems::new(&items)))
    }
}

impl Default for Message {
    fn default() -> Self {
        Self::new(0)
    }
}

impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        self.what == other.what && same_fields(self.fields().map(Field::parts), other.fields().map(Field::parts))
    }
}
