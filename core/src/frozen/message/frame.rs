//! The length prefix of a message.

use byteorder::LittleEndian;

use crate::Result;
use crate::api::framing::Framing;
use crate::cursor::input::{Input, length};
use crate::cursor::scalar::Scalar;
use crate::error::error;
use crate::frozen::wire::element;
use crate::frozen::wire::element::{Element, Kind, MAX_LEN};
use crate::frozen::{Decode, Encode, Reader, Writer};

/// A message as it stands in n2svcd's buffer: a 32-bit length, then a HASH, usually an
/// [`Envelope`](crate::frozen::Envelope).
///
/// The prefix belongs to the outermost value. Inside another value a `Frame` is just its content.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frame<T>(pub T);

pub(crate) const FRAMING: Framing = Framing {
    noun: "frame",
    head_len: |_| 4,
    message_len: |bytes| match length(Input(bytes).little_endian::<u32, 4>("frame length")?) {
        len if len <= 4 + MAX_LEN => Ok(4 + len),
        len => Err(error!(Malformed, "frame length {len} is more than any HASH can fill").at(bytes)),
    },
};

pub(crate) fn write<T: Encode + ?Sized>(frame: &T, writer: &mut Writer<'_>) -> Result<()> {
    writer.output.put([0; 4]);
    writer.value(frame)?;
    let len = writer.output.since(4);
    writer.output.patch(0, (len as u32).to_bytes::<LittleEndian>());
    Ok(())
}

pub(crate) fn content(frame: &[u8]) -> Result<Element<'_>> {
    let mut input = Input(&frame[4..]);
    let content = Element::split(&mut input)?;
    if input.0.is_empty() { Ok(content) } else { Err(element::unused(input.0)) }
}

impl<T: Encode> Encode for Frame<T> {
    const IS_FRAME: bool = true;

    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.hash_only("a frame's content", |writer| writer.value(&self.0))
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Frame<T> {
    const IS_FRAME: bool = true;

    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.element.children(Kind::Hash)?;
        T::decode(reader).map(Self)
    }
}
