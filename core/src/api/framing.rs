//! How a format's messages state their own size.

#[cfg(feature = "std")]
use crate::Limits;
use crate::Result;
use crate::cursor::input::Input;
#[cfg(feature = "std")]
use crate::error::error;

/// Finds where a message ends, for slices, streams and ring buffers alike.
#[derive(Clone, Copy)]
pub(crate) struct Framing {
    /// What a message is called in errors.
    pub noun: &'static str,
    /// How many bytes are needed to tell the message's size, judging by those so far. No message is shorter.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only streams need it"))]
    pub head_len: fn(&[u8]) -> usize,
    /// The size of the whole message, at least `head_len`. It fails with `UnexpectedEnd` if the header is incomplete.
    pub message_len: fn(&[u8]) -> Result<usize>,
}

impl Framing {
    /// Hands the first message of `bytes` to `decode`, and returns its value with the rest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<'de, T>(self, bytes: &'de [u8], decode: impl FnOnce(&'de [u8]) -> Result<T>) -> Result<(T, &'de [u8])> {
        let mut input = Input(bytes);
        let message = input.take((self.message_len)(bytes)?, self.noun)?;
        match decode(message) {
            Ok(value) => Ok((value, input.0)),
            Err(error) => Err(error.in_whole_message()),
        }
    }

    /// The size of a message that is about to be buffered, checked against `max_message`.
    #[cfg(feature = "std")]
    pub fn limited_len(self, head: &[u8], limits: &Limits) -> Result<usize> {
        let len = (self.message_len)(head).map_err(|error| error.locate(head))?;
        let (noun, max) = (self.noun, limits.max_message);
        if len > max {
            return Err(
                error!(LimitExceeded, "{noun} of {len} bytes is over the {max} of `Limits::max_message`").at_offset(0)
            );
        }
        Ok(len)
    }
}
