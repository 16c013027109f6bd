//! Messages that wrap around a circular buffer.

use alloc::vec::Vec;

use super::frame::FRAMING;
use crate::api::framing::Framing;
use crate::cursor::input::cut_short;
use crate::cursor::unchecked::Incomplete;
use crate::error::error;
use crate::frozen::{Decode, Encode, Options};
use crate::{ErrorKind, Result, api};

/// Encodes into free space that wraps: `first`, then `second`. Returns the length.
///
/// It allocates only if the message does wrap. n2svcd's ring control block is not published, so
/// finding the two slices and moving the ring's positions are up to the caller.
pub fn to_slices<T: Encode + ?Sized>(value: &T, first: &mut [u8], second: &mut [u8]) -> Result<usize> {
    Options::new().to_slices(value, first, second)
}

/// Decodes one message that starts in `first` and may go on in `second`. Returns it with its length.
///
/// A message that does wrap is joined in `joined`, and the value may borrow from that.
pub fn take_from_slices<'de, T: Decode<'de>>(
    first: &'de [u8],
    second: &'de [u8],
    joined: &'de mut Vec<u8>,
) -> Result<(T, usize)> {
    Options::new().take_from_slices(first, second, joined)
}

/// The length, with its prefix, of the [`Frame`](crate::frozen::Frame) that starts in `first` and may go on in `second`.
///
/// It reads only the prefix, so a reader can pass over a frame that does not decode. A frame that has not all
/// arrived is [`UnexpectedEnd`](ErrorKind::UnexpectedEnd).
pub fn frame_len(first: &[u8], second: &[u8]) -> Result<usize> {
    let (len, present) = (stated_len(FRAMING, first, second)?, first.len() + second.len());
    if len > present {
        return Err(error!(UnexpectedEnd, "frame has {len} bytes, but only {present} are there").at_offset(0));
    }
    Ok(len)
}

impl Options {
    /// Like [`to_slices`], with these options.
    pub fn to_slices<T: Encode + ?Sized>(&self, value: &T, first: &mut [u8], second: &mut [u8]) -> Result<usize> {
        let bytes = match self.to_slice(value, first) {
            Err(error) if error.kind() == ErrorKind::BufferTooSmall => self.to_vec(value)?,
            result => return result,
        };
        let (len, capacity) = (bytes.len(), first.len() + second.len());
        if len > capacity {
            return Err(api::incomplete_output(Incomplete::Slice { len, capacity }));
        }
        first.iter_mut().chain(second).zip(bytes).for_each(|(slot, byte)| *slot = byte);
        Ok(len)
    }

    /// Like [`take_from_slices`], with these options.
    pub fn take_from_slices<'de, T: Decode<'de>>(
        &self,
        first: &'de [u8],
        second: &'de [u8],
        joined: &'de mut Vec<u8>,
    ) -> Result<(T, usize)> {
        let message = contiguous(Self::framing::<T>(), first, second, joined)?;
        Ok((self.from_slice(message)?, message.len()))
    }
}

fn stated_len(framing: Framing, first: &[u8], second: &[u8]) -> Result<usize> {
    let mut head = [0; 4];
    let head_len = head.iter_mut().zip(first.iter().chain(second)).map(|(slot, byte)| *slot = *byte).count();
    (framing.message_len)(&head[..head_len]).map_err(|error| error.at_offset(0))
}

fn contiguous<'de>(
    framing: Framing,
    first: &'de [u8],
    second: &'de [u8],
    joined: &'de mut Vec<u8>,
) -> Result<&'de [u8]> {
    let (first, second) = if first.is_empty() { (second, first) } else { (first, second) };
    let len = stated_len(framing, first, second)?;
    if let Some(message) = first.get(..len) {
        return Ok(message);
    }
    let wrapped = &second[..second.len().min(len - first.len())];
    joined.clear();
    joined.extend_from_slice(first);
    joined.extend_from_slice(wrapped);
    if joined.len() < len { Err(cut_short(framing.noun, len, joined).at_offset(0)) } else { Ok(joined) }
}
