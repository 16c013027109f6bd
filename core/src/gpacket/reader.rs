//! What a decoder reads from.

use alloc::borrow::Cow;
use alloc::string::String;

use byteorder::BigEndian;

use super::derived::GPacket;
use super::{Decode, DecodeValue, Dialect, Kind, mutf8};
use crate::cursor::input::{Input, length};
use crate::cursor::raw;
use crate::error::{Count, error};
use crate::limits::budget::{Budget, Spending};
use crate::named::Entries;
use crate::support::hooks::Positioned;
use crate::types::borrow::FromText;
use crate::{Error, Result};

pub(super) const SECTION_VERSION: u32 = 1;

/// Holds the property section that [`Decode`] reads.
pub struct Reader<'de> {
    pub(super) section: &'de [u8],
    pub(super) dialect: Dialect,
    value: ValueReader<'de>,
}

/// Holds the value of one property, for [`DecodeValue`].
pub struct ValueReader<'de> {
    kind: Kind,
    /// Without any length before it.
    pub(super) bytes: &'de [u8],
    pub(super) budget: Budget,
}

impl<'de> Reader<'de> {
    /// Reads the properties as a `P`. They can be read more than once.
    #[inline]
    pub fn read<P: Decode<'de>>(&mut self) -> Result<P> {
        P::decode(self)
    }

    /// Calls `visit` on the name and value of each property, repeated names included.
    pub fn properties(&mut self, mut visit: impl FnMut(&str, &mut ValueReader<'de>) -> Result<()>) -> Result<()> {
        self.each(|name, value| visit(&read_text::<Cow<'_, str>>(name, &mut value.budget)?, value))
    }

    #[inline]
    pub(super) fn new(section: &'de [u8], dialect: Dialect, budget: Budget) -> Self {
        Self { section, dialect, value: ValueReader { kind: Kind::Object, bytes: &[], budget } }
    }

    /// Like `properties`, with each name checked but as it is on the wire.
    pub(super) fn each(&mut self, mut visit: impl FnMut(&'de [u8], &mut ValueReader<'de>) -> Result<()>) -> Result<()> {
        self.entries()?.each(|name, value| mutf8::validate(name).and_then(|()| visit(name, value)))
    }

    #[inline]
    pub(super) fn entries(&mut self) -> Result<PropertyEntries<'_, 'de>> {
        let mut input = Input(self.section);
        let mut left = 0;
        if !self.section.is_empty() {
            let version = input.number::<BigEndian, u32, _>("property section's version")?;
            if version != SECTION_VERSION {
                return Err(other_version(version, self.section));
            }
            left = input.number::<BigEndian, i32, _>("property count")?;
            if left < 0 {
                return Err(negative_count(left, input.0));
            }
        }
        Ok(PropertyEntries { input, left, dialect: self.dialect, value: &mut self.value })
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
        T::decode_value(self)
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

/// Borrows text where modified and standard UTF-8 agree.
#[inline]
pub(super) fn read_text<'de, T: FromText<'de>>(wire: &'de [u8], budget: &mut Budget) -> Result<T> {
    fn convert(wire: &[u8], budget: &mut Budget) -> Result<String> {
        budget.charge(wire.len())?;
        let text = String::from_utf8(mutf8::decode(wire)?);
        text.map_err(|_| error!(InvalidText, "text has a lone surrogate, which only `gpacket::Text` can hold"))
    }
    match raw::short_plain_str(wire).or_else(|| core::str::from_utf8(wire).ok()) {
        Some(text) => T::borrowed(text, budget),
        None => convert(wire, budget).and_then(T::converted).map_err(|error| error.at(wire)),
    }
}

impl Spending for ValueReader<'_> {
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

/// The properties of a section.
pub struct PropertyEntries<'a, 'de> {
    input: Input<'de>,
    left: i32,
    dialect: Dialect,
    value: &'a mut ValueReader<'de>,
}

impl PropertyEntries<'_, '_> {
    #[inline(always)]
    fn next_value(&mut self) -> Result<()> {
        self.left -= 1;
        let input = &mut self.input;
        let code = input.number::<BigEndian, u16, _>("type code")?;
        let (kind, size) = Kind::from_code(code).ok_or_else(|| unknown_type(code, input.0))?;
        let len = match size {
            1.. => size.into(),
            0 if kind == Kind::Object && self.dialect == Dialect::OpenMq => {
                length(input.number::<BigEndian, u32, _>("length")?)
            }
            0 => input.number::<BigEndian, u16, _>("length")?.into(),
        };
        (self.value.kind, self.value.bytes) = (kind, input.take(len, "value")?);
        Ok(())
    }
}

impl<'de> Entries<'de, GPacket> for PropertyEntries<'_, 'de> {
    #[inline]
    fn header(&self) {}

    #[inline]
    fn rest(&self) -> &'de [u8] {
        self.input.0
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        if self.left > 0 || self.input.0.is_empty() { Ok(self.left > 0) } else { Err(unused(self.input.0)) }
    }

    #[inline]
    fn next_is(&self, key: &[u8]) -> bool {
        self.input.0.starts_with(key)
    }

    #[inline]
    fn allows_shortcut(&self) -> bool {
        self.left > 0
    }

    #[inline]
    fn resume(&mut self, rest: &'de [u8]) {
        (self.input.0, self.left) = (rest, self.left - 1);
    }

    #[inline]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        self.has_next()?;
        self.input.take(2 + name_len, "property name")?;
        self.next_value().map(|()| true)
    }

    fn enter_any(&mut self) -> Result<&'de [u8]> {
        let len = self.input.number::<BigEndian, u16, _>("property name's length")?;
        if len == 0 {
            return Err(empty_name(self.input.0));
        }
        let name = self.input.take(len.into(), "property name")?;
        self.next_value().map_err(|error| error.in_key(name))?;
        Ok(name)
    }

    #[inline]
    fn value(&mut self) -> &mut ValueReader<'de> {
        self.value
    }

    #[inline]
    fn budget(&mut self) -> &mut Budget {
        &mut self.value.budget
    }

    #[inline]
    fn skip(&mut self, name: &[u8]) -> Result<()> {
        mutf8::validate(name).and_then(|()| self.value.validate())
    }
}

#[cold]
fn other_version(version: u32, section: &[u8]) -> Error {
    error!(UnsupportedVersion, "property section's version is {version}, not {SECTION_VERSION}").at(section)
}

#[cold]
fn negative_count(count: i32, rest: &[u8]) -> Error {
    error!(Malformed, "property count is negative: {count}").before(rest, 4)
}

#[cold]
fn unused(rest: &[u8]) -> Error {
    error!(Malformed, "section has {} after its last property", Count(rest.len(), "byte")).at(rest)
}

#[cold]
fn empty_name(rest: &[u8]) -> Error {
    error!(Malformed, "property name is empty").before(rest, 2)
}

#[cold]
fn unknown_type(code: u16, rest: &[u8]) -> Error {
    error!(UnknownType, "type code {code} is not defined").before(rest, 2)
}

#[cold]
fn mismatch(expected: Kind, found: Kind, value: &[u8]) -> Error {
    error!(TypeMismatch, "expected {expected}, found {found}").at(value)
}
