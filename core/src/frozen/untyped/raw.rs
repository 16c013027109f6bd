//! An element that is still encoded.

use core::fmt::{self, Debug};

use crate::Result;
use crate::frozen::derived::coerce::coercing;
use crate::frozen::wire::element::{Element, Kind};
use crate::frozen::{Decode, Encode, Reader, Writer, from_slice};
use crate::types::print;

/// An element that has been checked but not decoded, so that a receiver can route on the other fields first.
///
/// See [`Envelope`](crate::frozen::Envelope) for an example. Encoding copies its bytes.
#[derive(Clone, Copy, Eq)]
pub struct Raw<'a> {
    bytes: &'a [u8],
    /// Whether it was read under `coerce`.
    coerce: bool,
}

/// A `T` that is decoded under `coerce`.
struct Coerced<T>(T);

impl<'de, T: Decode<'de>> Decode<'de> for Coerced<T> {
    const IS_FRAME: bool = T::IS_FRAME;

    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        coercing(reader, T::decode).map(Self)
    }
}

impl<'a> Raw<'a> {
    /// The whole element. Pass it to [`Options::from_slice`](crate::frozen::Options::from_slice) for other limits.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Decodes the element, under `coerce` if it was read under that. An error's offset counts from its start.
    pub fn decode<T: Decode<'a>>(&self) -> Result<T> {
        if self.coerce { from_slice(self.bytes).map(|Coerced(value)| value) } else { from_slice(self.bytes) }
    }
}

impl PartialEq for Raw<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }
}

impl Debug for Raw<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Raw({:?})", print::Blob(self.bytes))
    }
}

impl Encode for Raw<'_> {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        let element = Element::whole(self.bytes)?;
        // The depth is checked again, since the element may be nested deeper here than where it was read.
        element.validate(writer.depth)?;
        if element.header.is(Kind::Hash) {
            writer.last_hash = writer.output.position();
        }
        writer.element(self.bytes)
    }
}

impl<'de: 'a, 'a> Decode<'de> for Raw<'a> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.element.validate(reader.budget.depth)?;
        Ok(Self { bytes: reader.element.bytes, coerce: reader.coerce })
    }
}
