//! Whole messages over `tokio_util::codec`.

use bytes::BytesMut;

use super::framing::Framing;
use crate::{Limits, Result};

/// Takes one message off `buffer` if it is all there. Nothing is reserved for bytes yet to come.
pub(crate) fn split_message(framing: Framing, limits: &Limits, buffer: &mut BytesMut) -> Result<Option<BytesMut>> {
    if buffer.len() < (framing.head_len)(buffer) {
        return Ok(None);
    }
    let len = framing.limited_len(buffer, limits)?;
    Ok((len <= buffer.len()).then(|| buffer.split_to(len)))
}

/// Defines the module's `Codec`.
macro_rules! tokio_codec {
    ($Encode:ident, $Decode:ident) => {
        /// A [`tokio_util::codec`] that decodes messages as `T` and encodes any message (feature `tokio`).
        pub struct Codec<T> {
            options: Options,
            encoded: alloc::vec::Vec<u8>,
            decodes: core::marker::PhantomData<fn() -> T>,
        }

        impl<T> Codec<T> {
            /// A codec with the default options.
            pub const fn new() -> Self {
                Self::with_options(Options::new())
            }

            /// A codec with other options.
            pub const fn with_options(options: Options) -> Self {
                Self { options, encoded: alloc::vec::Vec::new(), decodes: core::marker::PhantomData }
            }
        }

        impl<T> Default for Codec<T> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<T> Clone for Codec<T> {
            fn clone(&self) -> Self {
                Self::with_options(self.options)
            }
        }

        impl<T> core::fmt::Debug for Codec<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple("Codec").field(&self.options).finish()
            }
        }

        impl<T: for<'de> $Decode<'de>> tokio_util::codec::Decoder for Codec<T> {
            type Item = T;
            type Error = $crate::Error;

            fn decode(&mut self, buffer: &mut bytes::BytesMut) -> $crate::Result<Option<T>> {
                let message = $crate::api::codec::split_message(Options::framing::<T>(), &self.options.limits, buffer)?;
                message.map(|message| self.options.from_slice(&message)).transpose()
            }

            fn decode_eof(&mut self, buffer: &mut bytes::BytesMut) -> $crate::Result<Option<T>> {
                match self.decode(buffer)? {
                    // The stream has ended inside a message, so decoding it fails with `UnexpectedEnd`.
                    None if !buffer.is_empty() => self.options.from_slice(&buffer.split()).map(Some),
                    message => Ok(message),
                }
            }
        }

        impl<T, M: $Encode> tokio_util::codec::Encoder<M> for Codec<T> {
            type Error = $crate::Error;

            fn encode(&mut self, message: M, buffer: &mut bytes::BytesMut) -> $crate::Result<()> {
                self.encoded.clear();
                self.options.append(&message, &mut self.encoded)?;
                buffer.extend_from_slice(&self.encoded);
                Ok(())
            }
        }
    };
}
pub(crate) use tokio_codec;
