//! `to_vec`, `from_slice` and their relatives, and their options.

use alloc::vec::Vec;

use super::message::packet_type::NEEDS_HEADER;
use super::wire::header;
use super::{Decode, DecodePacket, Dialect, Encode, EncodePacket, Reader, Writer};
use crate::api::api_functions;
use crate::api::framing::Framing;
use crate::cursor::unchecked::Output;
use crate::limits::budget::Budget;
use crate::{Limits, Result};

/// The functions of this module, with other settings.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
    empty_section: Option<bool>,
}

impl Options {
    /// The defaults.
    #[inline]
    pub const fn new() -> Self {
        Self { limits: Limits::new(), empty_section: None }
    }

    /// Whether no properties are written as a section of 8 bytes with a count of 0, rather than as none.
    ///
    /// Open MQ takes both in a packet, but only this form as a [bare section](props_to_vec). So by default a bare
    /// section in [`Dialect::OpenMq`] has it, and nothing else.
    pub const fn empty_section(mut self, write: bool) -> Self {
        self.empty_section = Some(write);
        self
    }

    /// Like [`props_to_vec`], with these options.
    pub fn props_to_vec<P: Encode + ?Sized>(&self, props: &P, dialect: Dialect) -> Result<Vec<u8>> {
        let (mut bytes, empty_section) = (Vec::new(), self.empty_section.unwrap_or(dialect == Dialect::OpenMq));
        let writer = Writer::new(Output::onto(&mut bytes), dialect, None, &self.limits);
        writer.run(|writer| writer.section(props, empty_section)).map(|_| bytes)
    }

    /// Like [`props_from_slice`], with these options.
    pub fn props_from_slice<'de, P: Decode<'de>>(&self, bytes: &'de [u8], dialect: Dialect) -> Result<P> {
        const { assert!(!P::NEEDS_HEADER, "{}", NEEDS_HEADER) };
        let reader = &mut Reader::new(bytes, dialect, None, Budget::new(&self.limits, bytes));
        P::decode(reader).map_err(|error| error.locate(bytes))
    }

    #[inline]
    #[allow(clippy::extra_unused_type_parameters, reason = "Frozen's framing depends on the type")]
    fn framing<T>() -> Framing {
        header::FRAMING
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<T: EncodePacket + ?Sized>(&self, packet: &T, output: Output<'_>) -> Result<usize> {
        packet.write(&self.limits, self.empty_section.unwrap_or(false), output)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<'de, T: DecodePacket<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Self::framing::<T>().read(bytes, |packet| T::read(packet, Budget::new(&self.limits, packet)))
    }
}

api_functions!(EncodePacket, DecodePacket);
#[cfg(feature = "std")]
crate::api::stream::stream_functions!(DecodePacket);
#[cfg(feature = "tokio")]
crate::api::codec::tokio_codec!(EncodePacket, DecodePacket);

/// Encodes a bare property section, as some payloads are. For no properties see [`Options::empty_section`].
pub fn props_to_vec<P: Encode + ?Sized>(props: &P, dialect: Dialect) -> Result<Vec<u8>> {
    Options::new().props_to_vec(props, dialect)
}

/// Decodes a bare property section.
pub fn props_from_slice<'de, P: Decode<'de>>(bytes: &'de [u8], dialect: Dialect) -> Result<P> {
    Options::new().props_from_slice(bytes, dialect)
}
