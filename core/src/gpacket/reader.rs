//! What a decoder reads from.

use alloc::string::String;

use super::wire::mutf8;
use super::{Decode, DecodeValue, Dialect, Kind};
use crate::attributes::hooks::Positioned;
use crate::cursor::unchecked;
use crate::error::error;
use crate::limits::budget::{Budget, HasBudget};
use crate::limits::depth::{Nesting, Recursion};
use crate::types::text::FromText;
use crate::{Error, Result};

/// Holds the property section that [`Decode`] reads.
pub struct Reader<'de> {
    pub(super) section: &'de [u8],
    pub(super) dialect: Dialect,
    /// The type in the header. A bare section has none.
    pub(super) packet_type: Option<u16>,
    pub(super) value: ValueReader<'de>,
}

/// Holds the value of one property, for [`DecodeValue`].
pub struct ValueReader<'de> {
    pub(super) kind: Kind,
    /// The value's bytes, without the length before them.
    pub(super) bytes: &'de [u8],
    pub(super) budget: Budget,
}

impl<'de> Reader<'de> {
    /// Reads the properties as a `P`. They can be read more than once.
    #[inline]
    pub fn read<P: Decode<'de>>(&mut self) -> Result<P> {
        self.recurse(Recursion::Call, P::decode)
    }

    #[inline]
    pub(super) fn new(section: &'de [u8], dialect: Dialect, packet_type: Option<u16>, budget: Budget) -> Self {
        Self { section, dialect, packet_type, value: ValueReader { kind: Kind::Object, bytes: &[], budget } }
    }
}

impl<'de> ValueReader<'de> {
    /// The property's type.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Reads the value as a `T`. After a failure it can be read as another type.
    #[inline]
    pub fn read<T: DecodeValue<'de>>(&mut self) -> Result<T> {
        self.recurse(Recursion::Call, T::decode_value)
    }

    #[inline]
    pub(super) fn expect(&self, kind: Kind) -> Result<&'de [u8]> {
        if self.kind == kind { Ok(self.bytes) } else { Err(mismatch(kind, self.kind, self.bytes)) }
    }

    #[inline]
    pub(super) fn fixed<const N: usize>(&self, kind: Kind) -> Result<&'de [u8; N]> {
        self.bytes.first_chunk().filter(|_| self.kind == kind).ok_or_else(|| mismatch(kind, self.kind, self.bytes))
    }

    pub(super) fn validate(&self) -> Result<()> {
        if self.kind == Kind::String { mutf8::validate(self.bytes) } else { Ok(()) }
    }
}

/// Decodes a Java string. It borrows where modified and standard UTF-8 agree.
#[inline]
pub(super) fn read_text<'de, T: FromText<'de>>(wire: &'de [u8], budget: &mut Budget) -> Result<T> {
    fn convert(wire: &[u8], budget: &mut Budget) -> Result<String> {
        budget.charge(wire.len())?;
        let text = String::from_utf8(mutf8::decode(wire)?.into_vec());
        text.map_err(|_| error!(InvalidText, "text has a lone surrogate, which only `gpacket::Text` can hold"))
    }
    match unchecked::valid_str::<true>(wire) {
        Some(text) => T::borrowed(text, budget),
        None => convert(wire, budget).and_then(T::converted).map_err(|error| error.at(wire)),
    }
}

impl HasBudget for Reader<'_> {
    #[inline]
    fn budget(&mut self) -> &mut Budget {
        &mut self.value.budget
    }
}

impl HasBudget for ValueReader<'_> {
    #[inline]
    fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }
}

impl<'de> Positioned<'de> for ValueReader<'de> {
    #[inline]
    fn here(&self) -> &'de [u8] {
        self.bytes
    }
}

#[cold]
fn mismatch(expected: Kind, found: Kind, value: &[u8]) -> Error {
    error!(TypeMismatch, "expected {expected}, found {found}").at(value)
}
