//! A property section that is still encoded.

use core::fmt::{self, Debug};

use crate::gpacket::{Decode, Dialect, Encode, Kind, Reader, Writer};
use crate::limits::budget::Budget;
use crate::named::values::WriteValue;
use crate::types::print;
use crate::{Error, Limits, Result};

/// Properties that have not been looked at, so that a receiver can route on the header first.
///
/// A packet with broken properties still yields its header;
/// the fault shows in [`decode`](Self::decode), or when the packet is encoded again, in either dialect.
#[derive(Clone, Copy, Eq)]
pub struct RawProps<'a> {
    section: &'a [u8],
    dialect: Dialect,
    packet_type: Option<u16>,
}

impl<'a> RawProps<'a> {
    /// The whole section. Pass it to [`Options::props_from_slice`](crate::gpacket::Options::props_from_slice) for other limits.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.section
    }

    /// Decodes the properties, under their packet's type. An error's offset counts from the start of the section.
    pub fn decode<P: Decode<'a>>(&self) -> Result<P> {
        P::decode(&mut self.reader()).map_err(|error| error.locate(self.section).in_whole_message())
    }

    fn reader(&self) -> Reader<'a> {
        Reader::new(self.section, self.dialect, self.packet_type, Budget::new(&Limits::new(), self.section))
    }
}

impl PartialEq for RawProps<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.section, self.dialect) == (other.section, other.dialect)
    }
}

impl Debug for RawProps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RawProps({:?})", print::Blob(self.section))
    }
}

impl Encode for RawProps<'_> {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        let copied = self.reader().each(|name, value| {
            value.validate()?;
            writer.entry(name, |writer| match value.kind() {
                Kind::String => writer.text(value.bytes),
                Kind::Object => writer.blob(value.bytes),
                kind => writer.fixed(kind, value.bytes),
            })
        });
        copied.map_err(Error::in_whole_message)
    }
}

impl<'de: 'a, 'a> Decode<'de> for RawProps<'a> {
    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        Ok(Self { section: reader.section, dialect: reader.dialect, packet_type: reader.packet_type })
    }
}
