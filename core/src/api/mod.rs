//! `to_vec`, `from_slice` and the other functions that every format has. A macro defines them in each format's `api.rs`,
//! since each has traits of its own.

#[cfg(feature = "tokio")]
pub(crate) mod codec;
pub(crate) mod framing;
#[cfg(feature = "std")]
pub(crate) mod stream;

use alloc::vec::Vec;

use crate::cursor::unchecked::{Incomplete, Output, StackBuffer};
use crate::error::{Count, error};
use crate::{Error, Result};

/// Defines the common methods of a format's `Options`, and for each a function that uses the default options.
///
/// `Options` supplies `write(value, Output) -> Result<usize>` and `read(bytes) -> Result<(T, remaining)>`.
/// A format that can tell a value's length beforehand names its `estimate(value) -> Option<usize>`.
macro_rules! api_functions {
    ($Encode:ident, $Decode:ident $(, $estimate:ident)?) => {
        impl Default for Options {
            fn default() -> Self {
                Self::new()
            }
        }

        #[allow(clippy::wrong_self_convention, reason = "`self` is the options, not the value")]
        impl Options {
            /// Replaces the default [`Limits`](crate::Limits).
            pub const fn limits(mut self, limits: $crate::Limits) -> Self {
                self.limits = limits;
                self
            }

            /// Like [`to_vec`], with these options.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn to_vec<T: $Encode + ?Sized>(&self, value: &T) -> $crate::Result<alloc::vec::Vec<u8>> {
                let mut bytes = alloc::vec::Vec::new();
                let stack_buffer = &mut $crate::cursor::unchecked::StackBuffer::uninit();
                $(bytes = $estimate(value).map_or(bytes, $crate::api::try_with_capacity);)?
                self.write(value, $crate::cursor::unchecked::Output::on_stack(&mut bytes, stack_buffer))?;
                Ok(bytes)
            }

            /// Like [`append`], with these options.
            #[inline]
            pub fn append<T: $Encode + ?Sized>(&self, value: &T, bytes: &mut alloc::vec::Vec<u8>) -> $crate::Result<()> {
                self.write(value, $crate::cursor::unchecked::Output::onto(bytes)).map(drop)
            }

            /// Like [`to_slice`], with these options.
            #[inline]
            pub fn to_slice<T: $Encode + ?Sized>(&self, value: &T, buffer: &mut [u8]) -> $crate::Result<usize> {
                let scratch = &mut $crate::cursor::unchecked::Scratch::uninit();
                self.write(value, $crate::cursor::unchecked::Output::into_slice(buffer, scratch))
            }

            /// Like [`encoded_len`], with these options.
            #[inline]
            pub fn encoded_len<T: $Encode + ?Sized>(&self, value: &T) -> $crate::Result<usize> {
                let scratch = &mut $crate::cursor::unchecked::Scratch::uninit();
                self.write(value, $crate::cursor::unchecked::Output::counting(scratch))
            }

            /// Like [`to_writer`], with these options.
            #[cfg(feature = "std")]
            #[inline]
            pub fn to_writer<T: $Encode + ?Sized>(&self, value: &T, mut writer: impl std::io::Write) -> $crate::Result<()> {
                Ok(writer.write_all(&self.to_vec(value)?)?)
            }

            /// Like [`from_slice`], with these options.
            #[inline]
            pub fn from_slice<'de, T: $Decode<'de>>(&self, bytes: &'de [u8]) -> $crate::Result<T> {
                $crate::api::whole(bytes, self.read(bytes))
            }

            /// Like [`take_from_slice`], with these options.
            #[inline]
            pub fn take_from_slice<'de, T: $Decode<'de>>(&self, bytes: &'de [u8]) -> $crate::Result<(T, &'de [u8])> {
                self.read(bytes).map_err(|error| error.locate(bytes))
            }
        }

        /// Encodes into a new `Vec`.
        #[inline]
        pub fn to_vec<T: $Encode + ?Sized>(value: &T) -> $crate::Result<alloc::vec::Vec<u8>> {
            Options::new().to_vec(value)
        }

        /// Encodes onto the end of `bytes`, which is left as it was on failure.
        #[inline]
        pub fn append<T: $Encode + ?Sized>(value: &T, bytes: &mut alloc::vec::Vec<u8>) -> $crate::Result<()> {
            Options::new().append(value, bytes)
        }

        /// Encodes into the start of `buffer`, and returns the length. It needs no memory for the output.
        #[inline]
        pub fn to_slice<T: $Encode + ?Sized>(value: &T, buffer: &mut [u8]) -> $crate::Result<usize> {
            Options::new().to_slice(value, buffer)
        }

        /// The number of bytes that `value` encodes to.
        #[inline]
        pub fn encoded_len<T: $Encode + ?Sized>(value: &T) -> $crate::Result<usize> {
            Options::new().encoded_len(value)
        }

        /// Encodes to a stream. Nothing is written unless the whole value encodes.
        #[cfg(feature = "std")]
        pub fn to_writer<T: $Encode + ?Sized>(value: &T, writer: impl std::io::Write) -> $crate::Result<()> {
            Options::new().to_writer(value, writer)
        }

        /// Decodes exactly one value, borrowing from `bytes` where its type can.
        #[inline]
        pub fn from_slice<'de, T: $Decode<'de>>(bytes: &'de [u8]) -> $crate::Result<T> {
            Options::new().from_slice(bytes)
        }

        /// Decodes one value from the start of `bytes`, and returns it with the remaining bytes.
        #[inline]
        pub fn take_from_slice<'de, T: $Decode<'de>>(bytes: &'de [u8]) -> $crate::Result<(T, &'de [u8])> {
            Options::new().take_from_slice(bytes)
        }
    };
}
pub(crate) use api_functions;

/// Allocates `len` bytes if memory allows. If not, the encoder will meet the same failure and report it.
#[inline]
pub(crate) fn try_with_capacity(len: usize) -> Vec<u8> {
    #[inline(never)]
    fn large(len: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        _ = bytes.try_reserve_exact(len);
        bytes
    }
    if len <= size_of::<StackBuffer>() { Vec::with_capacity(len) } else { large(len) }
}

/// Ends an encode: keeps the output, or gives the error its offset.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn finish(result: Result<()>, output: Output<'_>) -> Result<usize> {
    match result {
        Ok(()) => output.finish().map_err(incomplete_output),
        Err(error) => Err(error.locate_in_output(output.position())),
    }
}

#[cold]
pub(crate) fn incomplete_output(loss: Incomplete) -> Error {
    match loss {
        Incomplete::Slice { len, capacity } if len > capacity => {
            error!(BufferTooSmall, "value needs {}, the buffer holds {capacity}", Count(len, "byte"))
                .at_offset(capacity)
        }
        Incomplete::Slice { capacity, .. } => {
            error!(BufferTooSmall, "an encoder that failed and went on needed more than the buffer's {capacity} bytes")
        }
        Incomplete::Memory => error!(TooLarge, "value encodes to more bytes than memory can hold"),
    }
}

/// Ends a decode that must have used all of `bytes`.
#[inline]
pub(crate) fn whole<T>(bytes: &[u8], result: Result<(T, &[u8])>) -> Result<T> {
    match result {
        Ok((value, [])) => Ok(value),
        Ok((_, remaining)) => Err(trailing(bytes, remaining)),
        Err(error) => Err(error.locate(bytes)),
    }
}

#[cold]
fn trailing(bytes: &[u8], remaining: &[u8]) -> Error {
    error!(TrailingBytes, "{} left over after the value", Count(remaining.len(), "byte"))
        .at_offset(bytes.len() - remaining.len())
}
