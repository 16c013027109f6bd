//! An element that is still encoded.

use core::fmt::{self, Debug};

use crate::Result;
use crate::frozen::wire::element::{Element, Kind};
use crate::frozen::{Decode, Encode, Reader, Writer};
use crate::types::print;

/// An element that has been checked but not decoded, so that a receiver can route on the other fields first.
///
/// See [`Envelope`](crate::frozen::Envelope) for an example. Encoding copies its bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Raw<'a>(&'a [u8]);

impl<'a> Raw<'a> {
    /// The whole element. Pass it to [`Options::from_slice`](crate::frozen::Options::from_slice) for other limits.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// Decodes the element. An error's offset counts from its start.
    pub fn decode<T: Decode<'a>>(&self) -> Result<T> {
        crate::frozen::from_slice(self.0)
    }
}

impl Debug for Raw<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Raw({:?})", print::Blob(self.0))
    }
}

impl Encode for Raw<'_> {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        let element = Element::whole(self.0)?;
        // The depth is checked again, since the element may be nested deeper here than where it was read.
        element.validate(writer.depth)?;
        if element.header.is(Kind::Hash) {
            writer.last_hash = writer.output.position();
        }
        writer.element(self.0)
    }
}

impl<'de: 'a, 'a> Decode<'de> for Raw<'a> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.element.validate(reader.budget.depth)?;
        Ok(Self(reader.element.bytes))
    }
}
