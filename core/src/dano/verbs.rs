//! The verbs, and their options.

use super::wire::fob2::sections;
use super::wire::items;
use super::{ByteOrder, Decode, Encode, Reader, Writer, writer};
use crate::cursor::raw::Output;
use crate::limits::budget::{Budget, Depth};
use crate::verbs::framing::Framing;
use crate::verbs::{stream_verbs, verbs};
use crate::{Limits, Result};

/// The verbs of this module, with other [`Limits`] or another byte order.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
    byte_order: Option<ByteOrder>,
}

impl Options {
    /// The defaults: little-endian is written, except that a [`Message`] keeps its own order.
    #[inline]
    pub const fn new() -> Self {
        Self { limits: Limits::new(), byte_order: None }
    }

    /// Writes everything in this order, a [`Message`] too. Reading always detects the order.
    pub const fn byte_order(mut self, order: ByteOrder) -> Self {
        self.byte_order = Some(order);
        self
    }

    #[inline]
    #[allow(clippy::extra_unused_type_parameters, reason = "Frozen's framing depends on the type")]
    fn framing<T>() -> Framing {
        sections::FRAMING
    }

    #[inline]
    fn write<T: Encode + ?Sized>(&self, value: &T, mut output: Output<'_>) -> Result<usize> {
        let style = writer::Style::new(self.byte_order, Depth::new(&self.limits));
        let result = Writer::alone(&mut output, style, |writer| value.encode(writer));
        crate::verbs::finish(result, output)
    }

    #[inline]
    fn read<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Self::framing::<T>().read(bytes, |message| {
            T::decode(&mut Reader::new(items::Items::message(message), Budget::new(&self.limits, message)))
        })
    }
}

verbs!(Encode, Decode);
stream_verbs!(Encode, Decode);
