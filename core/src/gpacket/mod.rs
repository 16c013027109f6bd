//! GPacket, the packet of Open MQ's broker cluster: a header, typed properties and a payload.
//!
//! **There are two dialects.** Real brokers refuse packets laid out as the specification draws
//! them, so a writer names its [`Dialect`] and a reader detects it. To talk to a broker use
//! [`Dialect::OpenMq`].
//!
//! [`#[derive(GPacketProps)]`](crate::GPacketProps) has the reference of types and attributes. The
//! verbs work on a whole [`Packet`].
//!
//! ```
//! use marshalry::GPacketProps;
//! use marshalry::gpacket::{self, Dialect, Packet, RawProps};
//!
//! #[derive(GPacketProps)]
//! struct PingReply {
//!     #[gpacket(rename = "S")]
//!     status: i32,
//! }
//!
//! let bytes = gpacket::to_vec(&Packet::new(Dialect::OpenMq, 34, PingReply { status: 200 }))?;
//!
//! // Route on the type, then decode the properties.
//! let packet: Packet<RawProps, &[u8]> = gpacket::from_slice(&bytes)?;
//! assert_eq!(packet.packet_type, 34);
//! assert_eq!(packet.props.decode::<PingReply>()?.status, 200);
//! # Ok::<(), marshalry::Error>(())
//! ```

pub(crate) mod derived;
mod flags;
mod header;
mod kind;
mod mutf8;
mod packet;
mod props;
mod raw;
mod reader;
mod shortcut;
#[cfg(feature = "std")]
mod stamper;
mod text;
mod traits;
mod values;
mod writer;

use alloc::vec::Vec;

pub use flags::Flags;
pub use header::Dialect;
pub use kind::Kind;
pub use packet::{DecodePacket, EncodePacket, Packet};
pub use props::{Props, Value};
pub use raw::RawProps;
pub use reader::{Reader, ValueReader};
#[cfg(feature = "std")]
pub use stamper::Stamper;
pub use text::Text;
pub use traits::{Decode, DecodeValue, Encode, EncodeValue};
pub use values::Object;
pub use writer::{ValueWriter, Writer};

use crate::cursor::raw::Output;
use crate::limits::budget::Budget;
use crate::verbs::framing::Framing;
use crate::verbs::{both_ways, stream_verbs, verbs};
use crate::{Limits, Result};

/// The verbs of this module, with other settings.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
    empty_section: bool,
}

impl Options {
    /// The defaults.
    #[inline]
    pub const fn new() -> Self {
        Self { limits: Limits::new(), empty_section: false }
    }

    /// Whether no properties are written as a section of 8 bytes with a count of 0, rather than as none.
    ///
    /// Open MQ takes both in a packet, but only this form as a [bare section](props_to_vec).
    pub const fn empty_section(mut self, write: bool) -> Self {
        self.empty_section = write;
        self
    }

    #[inline]
    #[allow(clippy::extra_unused_type_parameters, reason = "Frozen's framing depends on the type")]
    fn framing<T>() -> Framing {
        header::FRAMING
    }

    #[inline]
    fn write<T: EncodePacket + ?Sized>(&self, packet: &T, output: Output<'_>) -> Result<usize> {
        packet.write(self, output)
    }

    #[inline]
    fn read<'de, T: DecodePacket<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Self::framing::<T>().read(bytes, |packet| T::read(packet, Budget::new(&self.limits, packet)))
    }
}

verbs!(EncodePacket, DecodePacket);
stream_verbs!(EncodePacket, DecodePacket);

both_ways! { options;
    /// Encodes a bare property section, as some payloads are. No properties make no bytes,
    /// which Open MQ cannot read; see [`Options::empty_section`].
    fn props_to_vec[P: Encode + ?Sized](props: &P, dialect: Dialect) -> Vec<u8> {
        let mut bytes = Vec::new();
        Writer::new(Output::onto(&mut bytes), dialect).run(|writer| writer.section(props, options))?;
        Ok(bytes)
    }

    /// Decodes a bare property section.
    fn props_from_slice['de, P: Decode<'de>](bytes: &'de [u8], dialect: Dialect) -> P {
        P::decode(&mut Reader::new(bytes, dialect, Budget::new(&options.limits, bytes))).map_err(|error| error.locate(bytes))
    }
}
