//! The verbs, and their options.

use alloc::vec::Vec;

use super::message::packet_type::NEEDS_HEADER;
use super::wire::header;
use super::{Decode, DecodePacket, Dialect, Encode, EncodePacket, Reader, Writer};
use crate::api::framing::Framing;
use crate::api::{api_functions, both_ways, stream_functions};
use crate::cursor::unchecked::Output;
use crate::limits::budget::Budget;
use crate::{Limits, Result};

/// The verbs of this module, with other settings.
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
stream_functions!(EncodePacket, DecodePacket);

both_ways! { options;
    /// Encodes a bare property section, as some payloads are. For no properties see [`Options::empty_section`].
    fn props_to_vec[P: Encode + ?Sized](props: &P, dialect: Dialect) -> Vec<u8> {
        let mut bytes = Vec::new();
        let empty_section = options.empty_section.unwrap_or(dialect == Dialect::OpenMq);
        Writer::new(Output::onto(&mut bytes), dialect, None, &options.limits).run(|writer| writer.section(props, empty_section))?;
        Ok(bytes)
    }

    /// Decodes a bare property section.
    fn props_from_slice['de, P: Decode<'de>](bytes: &'de [u8], dialect: Dialect) -> P {
        const { assert!(!P::NEEDS_HEADER, "{}", NEEDS_HEADER) };
        P::decode(&mut Reader::new(bytes, dialect, None, Budget::new(&options.limits, bytes))).map_err(|error| error.locate(bytes))
    }
}
