//! `to_vec`, `from_slice` and their relatives, and their options.

use super::message::frame;
use super::wire::element;
use super::{Decode, Encode, Reader, Writer};
use crate::api::api_functions;
use crate::api::framing::Framing;
use crate::cursor::unchecked::Output;
use crate::{Limits, Result};

/// The functions of this module, with other [`Limits`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
}

impl Options {
    /// The defaults.
    #[inline]
    pub const fn new() -> Self {
        Self { limits: Limits::new() }
    }

    #[inline]
    pub(super) fn framing<'de, T: Decode<'de>>() -> Framing {
        if T::IS_FRAME { frame::FRAMING } else { element::FRAMING }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<T: Encode + ?Sized>(&self, value: &T, output: Output<'_>) -> Result<usize> {
        let mut writer = Writer::new(output, &self.limits);
        let result = if T::IS_FRAME { frame::write(value, &mut writer) } else { writer.value(value) };
        crate::api::finish(result, writer.output)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Self::framing::<T>().read(
            bytes,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |message| {
                let element = if T::IS_FRAME { frame::content(message)? } else { element::Element::whole(message)? };
                T::decode(&mut Reader::new(element, &self.limits)).map_err(|error| error.at(element.bytes))
            },
        )
    }
}

api_functions!(Encode, Decode);
#[cfg(feature = "std")]
crate::api::stream::stream_functions!(Decode);
#[cfg(feature = "tokio")]
crate::api::codec::tokio_codec!(Encode, Decode);
