//! Whole messages over `std::io`.

use alloc::vec::Vec;
use std::io::Read;

use super::framing::Framing;
use crate::cursor::input::cut_short;
use crate::{Error, Limits, Result};

/// Reads one message into `buffer`. Returns false if the stream ended before its first byte.
pub(crate) fn read_message(
    framing: Framing,
    limits: &Limits,
    mut reader: impl Read,
    buffer: &mut Vec<u8>,
) -> Result<bool> {
    buffer.clear();
    read_up_to((framing.head_len)(&[]), &mut reader, buffer)?;
    if buffer.is_empty() {
        return Ok(false);
    }
    read_up_to((framing.head_len)(buffer), &mut reader, buffer)?;
    let len = framing.limited_len(buffer, limits)?;
    read_up_to(len, &mut reader, buffer)?;
    if buffer.len() < len {
        return Err(cut_short(framing.noun, len, buffer).locate(buffer));
    }
    Ok(true)
}

/// Reads until the buffer is long enough, or the stream ends.
fn read_up_to(len: usize, reader: &mut dyn Read, buffer: &mut Vec<u8>) -> Result<()> {
    let wanted = len - buffer.len();
    // Beyond this size, `read_to_end` grows the buffer as bytes arrive, so a false size allocates nothing.
    buffer.reserve(wanted.min(8192));
    match reader.take(wanted as u64).read_to_end(buffer) {
        Ok(_) => Ok(()),
        Err(cause) => Err(Error::from(cause).at_offset(buffer.len())),
    }
}

/// Adds `from_reader` to a format whose messages state their own size. `Options` supplies `framing::<T>() -> Framing`.
macro_rules! stream_functions {
    ($Decode:ident) => {
        #[allow(clippy::wrong_self_convention, reason = "`self` is the options, not the value")]
        impl Options {
            /// Like [`from_reader`], with these options.
            pub fn from_reader<T: for<'de> $Decode<'de>>(
                &self,
                reader: impl std::io::Read,
            ) -> $crate::Result<Option<T>> {
                self.from_reader_into(reader, &mut alloc::vec::Vec::new())
            }

            /// Like [`from_reader_into`], with these options.
            pub fn from_reader_into<'de, T: $Decode<'de>>(
                &self,
                reader: impl std::io::Read,
                buffer: &'de mut alloc::vec::Vec<u8>,
            ) -> $crate::Result<Option<T>> {
                let arrived = $crate::api::stream::read_message(Self::framing::<T>(), &self.limits, reader, buffer)?;
                arrived.then(|| self.from_slice(buffer)).transpose()
            }
        }

        /// Reads one message and not a byte more. `None` is a clean end between messages.
        ///
        /// A message whose size could be read is consumed whole even if it fails to decode,
        /// so the stream stays in step. **But close the stream after `LimitExceeded`**, since a message
        /// over `max_message` is refused unread; after a head that gives no size; and after an I/O error or timeout.
        pub fn from_reader<T: for<'de> $Decode<'de>>(reader: impl std::io::Read) -> $crate::Result<Option<T>> {
            Options::new().from_reader(reader)
        }

        /// Like [`from_reader`], but the message replaces the contents of `buffer`, and the value may borrow from it.
        pub fn from_reader_into<'de, T: $Decode<'de>>(
            reader: impl std::io::Read,
            buffer: &'de mut alloc::vec::Vec<u8>,
        ) -> $crate::Result<Option<T>> {
            Options::new().from_reader_into(reader, buffer)
        }
    };
}
pub(crate) use stream_functions;
