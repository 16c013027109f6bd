//! The verbs, written once and stamped into each format's module.

#[cfg(feature = "tokio")]
pub(crate) mod codec;
pub(crate) mod framing;
#[cfg(feature = "std")]
pub(crate) mod stream;

use alloc::vec::Vec;

use crate::cursor::unchecked::{Incomplete, Output, StackBuffer};
use crate::error::{Count, error};
use crate::{Error, Result};

/// Defines the verbs as methods of the module's `Options`, and as functions with the defaults.
///
/// `Options` supplies `write(value, Output) -> Result<usize>` and `read(bytes) -> Result<(T, remaining)>`.
/// A format that can tell a value's length beforehand names its `estimate(value) -> Option<usize>`.
macro_rules! api_functions {
    ($Encode:ident, $Decode:ident $(, $estimate:ident)?) => {
        impl Options {
            /// Replaces the default [`Limits`](crate::Limits).
            pub const fn limits(mut self, limits: $crate::Limits) -> Self {
                self.limits = limits;
                self
            }
        }

        impl Default for Options {
            fn default() -> Self {
                Self::new()
            }
        }

        $crate::api::both_ways! { options;
            /// Encodes into a new `Vec`.
            fn to_vec[T: $Encode + ?Sized](value: &T) -> alloc::vec::Vec<u8> {
                let mut bytes = alloc::vec::Vec::new();
                let stack_buffer = &mut $crate::cursor::unchecked::StackBuffer::uninit();
                $(bytes = $estimate(value).map_or(bytes, $crate::api::try_with_capacity);)?
                options.write(value, $crate::cursor::unchecked::Output::on_stack(&mut bytes, stack_buffer))?;
                Ok(bytes)
            }

            /// Encodes onto the end of `bytes`, which is left as it was on failure.
            fn append[T: $Encode + ?Sized](value: &T, bytes: &mut alloc::vec::Vec<u8>) -> () {
                options.write(value, $crate::cursor::unchecked::Output::onto(bytes))?;
                Ok(())
            }

            /// Encodes into the start of `buffer` without allocating, and returns the length.
            fn to_slice[T: $Encode + ?Sized](value: &T, buffer: &mut [u8]) -> usize {
                let scratch = &mut $crate::cursor::unchecked::Scratch::uninit();
                options.write(value, $crate::cursor::unchecked::Output::into_slice(buffer, scratch))
            }

            /// The number of bytes that `value` encodes to.
            fn encoded_len[T: $Encode + ?Sized](value: &T) -> usize {
                let scratch = &mut $crate::cursor::unchecked::Scratch::uninit();
                options.write(value, $crate::cursor::unchecked::Output::counting(scratch))
            }

            /// Encodes to a stream. Nothing is written unless the whole value encodes.
            #[cfg(feature = "std")]
            fn to_writer[T: $Encode + ?Sized](value: &T, writer: impl std::io::Write) -> () {
                Ok({ writer }.write_all(&options.to_vec(value)?)?)
            }

            /// Decodes exactly one value, borrowing from `bytes` where its type can.
            fn from_slice['de, T: $Decode<'de>](bytes: &'de [u8]) -> T {
                $crate::api::whole(bytes, options.read(bytes))
            }

            /// Decodes one value from the start of `bytes`, and returns it with the rest.
            fn take_from_slice['de, T: $Decode<'de>](bytes: &'de [u8]) -> (T, &'de [u8]) {
                options.read(bytes).map_err(|error| error.locate(bytes))
            }
        }
    };
}
pub(crate) use api_functions;

/// Adds the verbs of a format whose messages state their own size.
///
/// `Options` supplies `framing::<T>() -> Framing`.
macro_rules! stream_functions {
    ($Encode:ident, $Decode:ident) => {
        $crate::api::both_ways! { options;
            /// Reads one message and not a byte more. `None` is a clean end between messages.
            ///
            /// A message whose size could be read is consumed whole even if it fails to decode,
            /// so the stream stays in step. **But close the stream after `LimitExceeded`**, since a message
            /// over `max_message` is refused unread; after a head that gives no size; and after an I/O error or timeout.
            #[cfg(feature = "std")]
            fn from_reader[T: for<'de> $Decode<'de>](reader: impl std::io::Read) -> Option<T> {
                options.from_reader_into(reader, &mut alloc::vec::Vec::new())
            }

            /// Like `from_reader`, but the message replaces the contents of `buffer`, and the
            /// value may borrow from it.
            #[cfg(feature = "std")]
            fn from_reader_into['de, T: $Decode<'de>](
                reader: impl std::io::Read,
                buffer: &'de mut alloc::vec::Vec<u8>
            ) -> Option<T> {
                let arrived = $crate::api::stream::read_message(Options::framing::<T>(), &options.limits, reader, buffer)?;
                arrived.then(|| options.from_slice(buffer)).transpose()
            }
        }

        #[cfg(feature = "tokio")]
        $crate::api::codec::codec!($Encode, $Decode);
    };
}
pub(crate) use stream_functions;

/// Defines each function as a method of `Options`, and as a function that uses the defaults.
macro_rules! both_ways {
    ($options:ident; $(
        $(#[$attribute:meta])*
        fn $name:ident[$($generics:tt)*]($($argument:ident: $type:ty),*) -> $output:ty $body:block
    )*) => {$(
        impl Options {
            $(#[$attribute])*
            #[inline]
            #[allow(clippy::wrong_self_convention, reason = "`self` is the options, not the value")]
            pub fn $name<$($generics)*>(&self, $($argument: $type),*) -> $crate::Result<$output> {
                let $options = self;
                $body
            }
        }

        $(#[$attribute])*
        #[inline]
        pub fn $name<$($generics)*>($($argument: $type),*) -> $crate::Result<$output> {
            Options::new().$name($($argument),*)
        }
    )*};
}
pub(crate) use both_ways;

/// Has no capacity if memory cannot hold `len` bytes, which the encoder will then find.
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
