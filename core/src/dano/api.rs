//! `to_vec`, `from_slice` and their relatives, and their options.

use super::wire::format::WireFormat;
use super::wire::items::Items;
use super::wire::read::FRAMING;
use super::writer::style::{Request, Style};
use super::{ByteOrder, Decode, Encode, Format, Reader, Writer};
use crate::api::api_functions;
use crate::api::framing::Framing;
use crate::cursor::unchecked::Output;
use crate::limits::budget::Budget;
use crate::limits::depth::Depth;
use crate::{Limits, Result};

/// The functions of this module, with other [`Limits`], another format or another byte order.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
    request: Request,
}

impl Options {
    /// The defaults: little-endian Dano is written, except that a [`Message`](crate::dano::Message) or
    /// [`View`](crate::dano::View) keeps its own format and order.
    #[inline]
    pub const fn new() -> Self {
        Self {
            limits: Limits::new(),
            request: Request { wire: WireFormat::LITTLE_DANO, has_format: false, has_order: false },
        }
    }

    /// Writes every message in this format, at every depth. Reading always detects the format.
    ///
    /// Haiku is little-endian, so asking for it converts a big-endian message. What the format cannot hold fails
    /// to encode. Delivery data does not cross formats: it is left out. R5 and Haiku both flag a scripting
    /// message, and that is kept.
    pub const fn format(mut self, format: Format) -> Self {
        (self.request.wire.format, self.request.has_format) = (format, true);
        self
    }

    /// Writes every message in this order, at every depth. Reading always detects the order.
    pub const fn byte_order(mut self, order: ByteOrder) -> Self {
        (self.request.wire.order, self.request.has_order) = (order, true);
        self
    }

    /// Sets the format of messages that have none of their own.
    pub(super) const fn default_format(mut self, format: Format) -> Self {
        self.request.wire.format = format;
        self
    }

    #[inline]
    #[allow(clippy::extra_unused_type_parameters, reason = "Frozen's framing depends on the type")]
    fn framing<T>() -> Framing {
        FRAMING
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<T: Encode + ?Sized>(&self, value: &T, mut output: Output<'_>) -> Result<usize> {
        let style = Style::new(&self.request, Depth::new(&self.limits));
        let result = style.and_then(|style| {
            Writer::alone(
                &mut output,
                style,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |writer| value.encode(writer),
            )
        });
        crate::api::finish(result, output)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Self::framing::<T>().read(
            bytes,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |message| T::decode(&mut Reader::new(Items::message(message), Budget::new(&self.limits, message))),
        )
    }
}

api_functions!(Encode, Decode);
#[cfg(feature = "std")]
crate::api::stream::stream_functions!(Decode);
#[cfg(feature = "tokio")]
crate::api::codec::tokio_codec!(Encode, Decode);
