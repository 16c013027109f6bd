//! Rust's own types as a whole set of properties: pointers to one, and `()` for none.

use crate::Result;
use crate::gpacket::{Decode, Encode, Reader, Writer};
use crate::limits::budget::HasBudget;
use crate::limits::depth::{Nesting, Recursion};
use crate::types::pointer::{Pointer, for_each_pointer};

macro_rules! encode_pointer {
    ($pointer:ty) => {
        impl<T: Encode + ?Sized> Encode for $pointer {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                writer.recurse(Recursion::Pointer, |writer| T::encode(self, writer))
            }
        }
    };
}
encode_pointer!(&T);
for_each_pointer!(encode_pointer);

macro_rules! decode_pointer {
    ($pointer:ty) => {
        impl<'de, T: Decode<'de>> Decode<'de> for $pointer {
            const NEEDS_HEADER: bool = T::NEEDS_HEADER;

            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                Self::charge(reader.budget())?;
                reader.recurse(Recursion::Pointer, T::decode).map(Self::new)
            }
        }
    };
}
for_each_pointer!(decode_pointer);

impl Encode for () {
    fn encode(&self, _: &mut Writer<'_>) -> Result<()> {
        Ok(())
    }
}

/// Checks the properties and keeps none.
impl<'de> Decode<'de> for () {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.each(|_, value| value.validate())
    }
}
