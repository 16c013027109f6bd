//! Lookups in a message's bytes through its sorted index.

use super::checked::CheckedMessage;
use super::field::lookups;
use crate::Result;
use crate::dano::types::shape::Shape;
use crate::dano::wire::fob2::index::SortedNames;
use crate::dano::{ByteOrder, Code, Decode, Encode, Field, Format, Reader, Writer};

/// A message in its bytes. It allocates nothing.
///
/// Decoding a view checks its own fields once. A nested message is checked when it is read, as a `View` or as any
/// other type.
///
/// | Format | Decoding | Finding one of n fields |
/// |---|---|---|
/// | Dano | O(n log n): a wrong index is refused, and can never yield another field's data | O(log n) |
/// | R5, Haiku | linear | O(n), as Haiku's hash table is not trusted; of a name that stands twice, the first |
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
    pub(crate) walk: CheckedMessage<'a>,
    index: Option<SortedNames<'a>>,
}

impl<'a> View<'a> {
    /// Views exactly one message; the same as [`from_slice`](crate::dano::from_slice).
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        crate::dano::from_slice(bytes)
    }

    /// The message's `what`.
    pub fn what(&self) -> Code {
        self.walk.walker().what
    }

    /// The order that the message is in.
    pub fn byte_order(&self) -> ByteOrder {
        self.walk.walker().wire.order
    }

    /// The format that it is in.
    pub fn format(&self) -> Format {
        self.walk.walker().wire.format
    }

    /// The whole message.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.walk.bytes
    }

    /// How many fields it has.
    pub fn len(&self) -> usize {
        self.walk.len
    }

    /// Whether it has no field.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The fields, in file order.
    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        self.walk.fields()
    }

    /// The field with this name.
    pub fn find(&self, name: impl AsRef<[u8]>) -> Option<Field<'a>> {
        let walker = self.walk.walker();
        let found = match self.index {
            Some(index) => index.find(walker, name.as_ref()),
            None => walker.fields().find(|(found, _)| *found == name.as_ref()),
        };
        found.map(|found| self.walk.field(found))
    }

    lookups!('a,);
}

impl<'de: 'a, 'a> Decode<'de> for View<'a> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let walk = CheckedMessage::decode(reader)?;
        let walker = walk.walker();
        let index = (walker.wire.format == Format::Dano).then(|| SortedNames::checked(walker));
        Ok(Self { walk, index: index.transpose()? })
    }
}

/// Copies the bytes, unless they must change their format or order.
impl Encode for View<'_> {
    const SHAPE: Shape = Shape::Record;

    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        writer.copy_message(self.as_bytes(), writer.style)
    }
}
