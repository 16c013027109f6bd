//! Lookups in a message's bytes through its sorted index.

use core::fmt::{self, Debug};

use super::field::lookups;
use super::walk::Walk;
use crate::Result;
use crate::cursor::input::length;
use crate::dano::wire::fob2::sections::{INDEX, Part, Sections};
use crate::dano::wire::items::malformed;
use crate::dano::{ByteOrder, Code, Decode, Encode, Field, Reader, Writer};
use crate::types::print::display_as_debug;

/// A message in its bytes. It allocates nothing, and finds a field in O(log n).
///
/// Decoding a view checks its sections and its index once, in O(n log n), so a wrong index is
/// refused and can never yield another field's data. A nested message is checked when it is read,
/// as a `View` or as any other type.
///
/// ```
/// use marshalry::dano::{self, Message, View};
///
/// let mut style = Message::new(b"styl");
/// style.add("name", "black")?;
/// let mut icon = Message::new(0);
/// icon.add("style", &style)?;
/// let bytes = dano::to_vec(&icon)?;
///
/// let view = View::new(&bytes)?;
/// assert_eq!(view.get::<View>("style")?.get::<&str>("name")?, "black");
/// # Ok::<(), marshalry::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(crate) walk: Walk<'a>,
    /// The message from its first field on, which the index counts from.
    fields: &'a [u8],
    index: &'a [[u8; 4]],
}

impl<'a> View<'a> {
    /// Views exactly one message; the same as [`from_slice`](crate::dano::from_slice).
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        crate::dano::from_slice(bytes)
    }

    /// The message's `what`.
    pub fn what(&self) -> Code {
        self.walk.sections.what
    }

    /// The order that the message is in.
    pub fn byte_order(&self) -> ByteOrder {
        self.walk.sections.order
    }

    /// The whole message.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.walk.bytes
    }

    /// How many fields it has.
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// Whether it has no field.
    pub fn is_empty(&self) -> bool {
        self.index.is_empty()
    }

    /// The fields, in file order.
    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        self.walk.fields()
    }

    /// The field with this name.
    pub fn find(&self, name: impl AsRef<[u8]>) -> Option<Field<'a>> {
        self.search(name.as_ref()).map(|(_, field)| field)
    }

    lookups!('a,);

    /// The offset and field that the index gives for `name`.
    fn search(&self, name: &[u8]) -> Option<(usize, Field<'a>)> {
        let entry = |word: &[u8; 4]| {
            let offset = length(self.byte_order().read::<u32, 4>(word));
            let mut sections = Sections { rest: self.fields.get(offset..)?, ..self.walk.sections };
            let Part::Field { name, items } = sections.next().ok()? else { return None };
            Some((offset, self.walk.field(name, items)))
        };
        let position = self.index.binary_search_by(|word| entry(word).map(|(_, field)| field.name).cmp(&Some(name)));
        entry(&self.index[position.ok()?])
    }

    /// If each of n fields is found at its own offset, the n entries are those fields and no others.
    fn check_index(&self) -> Result<()> {
        let (mut sections, mut count) = (self.walk.sections, 0);
        loop {
            let here = sections.rest;
            match sections.next()? {
                Part::Field { name, .. }
                    if self.search(name).is_none_or(|(offset, _)| offset != self.fields.len() - here.len()) =>
                {
                    let fault =
                        format_args!("index does not lead to this field: it is wrong, or the name stands twice");
                    return Err(malformed(here, fault).in_key(name));
                }
                Part::Field { .. } => count += 1,
                Part::Other { .. } => {}
                Part::End if count == self.len() => return Ok(()),
                Part::End => {
                    return Err(malformed(
                        self.index.as_flattened(),
                        format_args!("index has {} entries for {count} fields", self.len()),
                    ));
                }
            }
        }
    }
}

impl<'de: 'a, 'a> Decode<'de> for View<'a> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let mut view = Self { walk: Walk::decode(reader)?, fields: &[], index: &[] };
        let mut sections = view.walk.sections;
        loop {
            let here = sections.rest;
            match sections.next()? {
                Part::Field { .. } if view.fields.is_empty() => view.fields = here,
                Part::Other { code: INDEX, body } => view.index = body.as_chunks().0,
                Part::End => return view.check_index().map(|()| view),
                _ => {}
            }
        }
    }
}

/// Copies the bytes, unless they must change their order.
impl Encode for View<'_> {
    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        match writer.style.order_is_forced {
            true => super::convert::write_message(self.as_bytes(), writer),
            false => writer.write_item(Code::MSGG, self.as_bytes()),
        }
    }
}

impl Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.walk.fmt(f)
    }
}

display_as_debug!(View<'_>);
