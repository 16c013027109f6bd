//! A value that remembers how its message was stored.

use core::ops::{Deref, DerefMut};

use crate::Result;
use crate::dano::types::shape::Shape;
use crate::dano::wire::format::WireFormat;
use crate::dano::wire::parts::Walker;
use crate::dano::{ByteOrder, Code, Decode, Encode, Format, Reader, Writer};

/// A `T` that is written back in the format and byte order that it was read in, unless [`Options`](crate::dano::Options)
/// asks for others. The derived types inside it follow it.
///
/// With a flattened [`Message`](crate::dano::Message) in each struct, loading and saving gives an equal message, unless
/// `default`, `skip_default` or `alias` adds, drops or renames a field.
///
/// ```
/// use marshalry::DanoMessage;
/// use marshalry::dano::{self, Format, Message, Stored};
///
/// #[derive(DanoMessage)]
/// struct Settings {
///     volume: i32,
///     #[dano(flatten)]
///     rest: Message,
/// }
///
/// let file = dano::to_vec(&Stored::new(Settings { volume: 3, rest: Message::default() }, Format::Haiku))?;
///
/// let mut settings: Stored<Settings> = dano::from_slice(&file)?;
/// settings.volume += 1;
/// assert_eq!(Format::of(&dano::to_vec(&settings)?), Some(Format::Haiku));
/// # Ok::<(), marshalry::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stored<T> {
    value: T,
    wire: WireFormat,
}

impl<T> Stored<T> {
    /// A value that is written in this format, little-endian.
    pub const fn new(value: T, format: Format) -> Self {
        Self { value, wire: WireFormat { format, order: ByteOrder::Little } }
    }

    /// The format that it was read in or given.
    pub const fn format(&self) -> Format {
        self.wire.format
    }

    /// The byte order that it was read in.
    pub const fn byte_order(&self) -> ByteOrder {
        self.wire.order
    }

    /// The value alone.
    pub fn into_inner(self) -> T {
        self.value
    }
}

impl<T> Deref for Stored<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Stored<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T: Encode> Encode for Stored<T> {
    const SHAPE: Shape = Shape::Record;

    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        let style = writer.style.of_message(self.wire)?;
        if writer.field.is_none() || style.wire == writer.style.wire {
            let around = core::mem::replace(&mut writer.style, style);
            let result = writer.write(&self.value);
            writer.style = around;
            return result;
        }
        // A writer has one style for its field and its value, and here they differ.
        let message = Writer::to_vec(style, |writer| writer.write(&self.value))?;
        writer.item(Code::MSGG, message.len(), &mut |output, _| output.put_slice(&message))
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Stored<T> {
    const SHAPE: Shape = Shape::Record;

    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let wire = Walker::open(reader.read_item(Code::MSGG)?)?.wire;
        T::decode(reader).map(|value| Self { value, wire })
    }
}
