//! The length prefix of a message, and messages that wrap around a circular buffer.

use alloc::vec::Vec;

use byteorder::LittleEndian;

use super::element::{self, Element, Kind, MAX_LEN};
use super::{Decode, Encode, Options, Reader, Writer};
use crate::cursor::input::{Input, cut_short, length};
use crate::cursor::scalar::Scalar;
use crate::error::error;
use crate::verbs::framing::Framing;
use crate::verbs::{self, both_ways};
use crate::{ErrorKind, Result};

/// A message as it stands in n2svcd's buffer: a 32-bit length, then a HASH, usually an
/// [`Envelope`](super::Envelope).
///
/// The prefix belongs to the outermost value. Inside another value a `Frame` is just its content.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frame<T>(pub T);

pub(super) const FRAMING: Framing = Framing {
    noun: "frame",
    head_len: 4,
    message_len: |bytes| match length(Input(bytes).number::<LittleEndian, u32, _>("frame length")?) {
        len if len <= 4 + MAX_LEN => Ok(4 + len),
        len => Err(error!(Malformed, "frame length {len} is more than any HASH can fill").at(bytes)),
    },
};

pub(super) fn write<T: Encode + ?Sized>(frame: &T, writer: &mut Writer<'_>) -> Result<()> {
    writer.output.put([0; 4]);
    frame.encode(writer)?;
    let len = writer.output.position() - 4;
    writer.output.patch(0, (len as u32).to_bytes::<LittleEndian>());
    Ok(())
}

pub(super) fn content(frame: &[u8]) -> Result<Element<'_>> {
    let mut input = Input(&frame[4..]);
    let content = Element::split(&mut input)?;
    if input.0.is_empty() { Ok(content) } else { Err(element::unused(input.0)) }
}

impl<T: Encode> Encode for Frame<T> {
    const FRAMED: bool = true;

    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.hash_only(&self.0, "a frame's content")
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Frame<T> {
    const FRAMED: bool = true;

    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.element.children(Kind::Hash)?;
        T::decode(reader).map(Self)
    }
}

both_ways! { options;
    /// Encodes into free space that wraps: `first`, then `second`. Returns the length.
    ///
    /// It allocates only if the message does wrap. n2svcd's ring control block is not published, so
    /// finding the two slices and moving the ring's positions are up to the caller.
    fn to_slices[T: Encode + ?Sized](value: &T, first: &mut [u8], second: &mut [u8]) -> usize {
        match options.to_slice(value, first) {
            Err(error) if error.kind() == ErrorKind::BufferTooSmall => {
                let bytes = options.to_vec(value)?;
                let len = verbs::fits(bytes.len(), first.len() + second.len())?;
                first.iter_mut().chain(second).zip(bytes).for_each(|(slot, byte)| *slot = byte);
                Ok(len)
            }
            result => result,
        }
    }

    /// Decodes one message that starts in `first` and may go on in `second`. Returns it with its length.
    ///
    /// A message that does wrap is joined in `joined`, and the value may borrow from that.
    fn take_from_slices['de, T: Decode<'de>](first: &'de [u8], second: &'de [u8], joined: &'de mut Vec<u8>) -> (T, usize) {
        let message = contiguous(Options::framing::<T>(), first, second, joined)?;
        Ok((options.from_slice(message)?, message.len()))
    }
}

fn contiguous<'de>(
    framing: Framing,
    first: &'de [u8],
    second: &'de [u8],
    joined: &'de mut Vec<u8>,
) -> Result<&'de [u8]> {
    let (first, second) = if first.is_empty() { (second, first) } else { (first, second) };
    let mut head = [0; 4];
    let head_len = head.iter_mut().zip(first.iter().chain(second)).map(|(slot, byte)| *slot = *byte).count();
    let len = (framing.message_len)(&head[..head_len]).map_err(|error| error.at_offset(0))?;
    if let Some(message) = first.get(..len) {
        return Ok(message);
    }
    let wrapped = &second[..second.len().min(len - first.len())];
    joined.clear();
    joined.extend_from_slice(first);
    joined.extend_from_slice(wrapped);
    if joined.len() < len { Err(cut_short(framing.noun, len, joined).at_offset(0)) } else { Ok(joined) }
}
