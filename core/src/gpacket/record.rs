//! A property section as a record of named fields.

use alloc::borrow::Cow;

use byteorder::BigEndian;

use super::message::packet_type::read_type;
use super::reader::read_text;
use super::wire::header::SECTION_VERSION;
use super::wire::mutf8;
use super::{Dialect, Kind, Props, Reader, ValueReader, ValueWriter, Writer};
use crate::cursor::input::{Input, length};
use crate::cursor::scalar::Scalar;
use crate::error::{Count, error};
use crate::named::{FastField, FieldCursor, NamedFormat, Names, RecordError, RootSource};
use crate::{Error, Result};

/// The format, for the named-field layer.
pub struct GPacket;

impl NamedFormat for GPacket {
    type Fields<'a, 'w: 'a> = Writer<'w>;
    type Writer<'a, 'w: 'a> = ValueWriter<'w>;
    type Encoder<E> = fn(&E, &mut ValueWriter<'_>) -> Result<()>;
    type Value<'de> = ValueReader<'de>;
    type Rest = Props;
    const UNIQUE_NAMES: bool = false;

    fn call_encoder<'a, 'w: 'a, E>(encode: Self::Encoder<E>, value: &E, writer: &mut ValueWriter<'w>) -> Result<()> {
        encode(value, writer)
    }

    fn name_as_text(name: &[u8]) -> Option<Cow<'_, str>> {
        let converted = || alloc::string::String::from_utf8(mutf8::decode(name).ok()?.into_vec()).ok().map(Cow::Owned);
        str::from_utf8(name).ok().map(Cow::Borrowed).or_else(converted)
    }
}

/// Reads properties as named fields.
#[inline]
pub fn read_record<'de, T>(
    reader: &mut Reader<'de>,
    names: &'static Names,
    packet_type: Option<u16>,
    decode: impl FnOnce(&mut RootSource<PropertyCursor<'_, 'de>>) -> Result<T, RecordError>,
) -> Result<T> {
    packet_type.map_or(Ok(()), |own| read_type(reader, own, names.owner))?;
    let result = reader.cursor().and_then(|cursor| RootSource::new(cursor, names).run(decode));
    result.map_err(|error| names.blame_record(error))
}

impl<'de> Reader<'de> {
    /// Calls `visit` on the name and value of each property, repeated names included.
    pub fn properties(&mut self, mut visit: impl FnMut(&str, &mut ValueReader<'de>) -> Result<()>) -> Result<()> {
        self.each(|name, value| visit(&read_text::<Cow<'_, str>>(name, &mut value.budget)?, value))
    }

    /// Like `properties`, but each name is only validated and not converted.
    pub(super) fn each(&mut self, mut visit: impl FnMut(&'de [u8], &mut ValueReader<'de>) -> Result<()>) -> Result<()> {
        self.cursor()?.each(|name, value| mutf8::validate(name).and_then(|()| visit(name, value)))
    }

    #[inline]
    pub(super) fn cursor(&mut self) -> Result<PropertyCursor<'_, 'de>> {
        let mut input = Input(self.section);
        let mut left = 0;
        if !self.section.is_empty() {
            let version = input.big_endian::<u32, 4>("property section's version")?;
            if version != SECTION_VERSION {
                return Err(other_version(version, self.section));
            }
            left = input.big_endian::<i32, 4>("property count")?;
            if left < 0 {
                return Err(negative_count(left, input.0));
            }
        }
        Ok(PropertyCursor { input, left, dialect: self.dialect, value: &mut self.value })
    }
}

/// The properties of a section.
pub struct PropertyCursor<'a, 'de> {
    input: Input<'de>,
    left: i32,
    dialect: Dialect,
    value: &'a mut ValueReader<'de>,
}

impl PropertyCursor<'_, '_> {
    #[inline(always)]
    fn next_value(&mut self) -> Result<()> {
        self.left -= 1;
        let input = &mut self.input;
        let code = input.big_endian::<u16, 2>("type code")?;
        let (kind, size) = Kind::from_code(code).ok_or_else(|| unknown_type(code, input.0))?;
        let len = match size {
            1.. => size.into(),
            0 if kind == Kind::Object && self.dialect == Dialect::OpenMq => {
                length(input.big_endian::<u32, 4>("length")?)
            }
            0 => input.big_endian::<u16, 2>("length")?.into(),
        };
        (self.value.kind, self.value.bytes) = (kind, input.take(len, "value")?);
        Ok(())
    }
}

impl<'de> FieldCursor<'de, GPacket> for PropertyCursor<'_, 'de> {
    #[inline]
    fn remaining(&self) -> &'de [u8] {
        self.input.0
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        if self.left > 0 || self.input.0.is_empty() { Ok(self.left > 0) } else { Err(unused(self.input.0)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_is(&self, remaining: &[u8], key: &[u8]) -> bool {
        remaining.starts_with(key)
    }

    #[inline]
    fn next_name(&self) -> Option<(&'de [u8], usize)> {
        let (len, name) = self.remaining().split_first_chunk()?;
        Some((name, u16::from_bytes::<BigEndian>(len).into()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_fast<T>(
        &mut self,
        remaining: &'de [u8],
        name_len: usize,
        slot: &mut Option<T>,
        read: impl Copy + FnOnce(&mut FastField<'_, 'de>) -> Option<T>,
    ) -> Option<&'de [u8]> {
        let mut field = (self.left > 0).then_some(FastField::new(remaining, name_len, &mut self.value.budget))?;
        *slot = Some(read(&mut field)?);
        (self.input.0, self.left) = (field.remaining, self.left - 1);
        Some(field.remaining)
    }

    #[inline]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        self.has_next()?;
        self.input.take(2 + name_len, "property name")?;
        self.next_value().map(|()| true)
    }

    fn enter_any(&mut self) -> Result<&'de [u8]> {
        let len = self.input.big_endian::<u16, 2>("property name's length")?;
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
    fn skip(&mut self, name: &[u8]) -> Result<()> {
        mutf8::validate(name).and_then(|()| self.value.validate())
    }

    #[cold]
    fn is_replaced(&self, start: &'de [u8]) -> bool {
        let value = &mut ValueReader { ..*self.value };
        let mut ahead = PropertyCursor { input: Input(start), left: self.left + 1, dialect: self.dialect, value };
        let mut names = core::iter::from_fn(|| ahead.has_next().ok()?.then(|| ahead.enter_any().ok())?);
        self.value.validate().is_ok() && names.next().is_some_and(|name| names.any(|later| later == name))
    }
}

#[cold]
fn other_version(version: u32, section: &[u8]) -> Error {
    error!(UnsupportedVersion, "property section's version is {version}, not {SECTION_VERSION}").at(section)
}

#[cold]
fn negative_count(count: i32, remaining: &[u8]) -> Error {
    error!(Malformed, "property count is negative: {count}").before(remaining, 4)
}

#[cold]
fn unused(remaining: &[u8]) -> Error {
    error!(Malformed, "section has {} after its last property", Count(remaining.len(), "byte")).at(remaining)
}

#[cold]
fn empty_name(remaining: &[u8]) -> Error {
    error!(Malformed, "property name is empty").before(remaining, 2)
}

#[cold]
fn unknown_type(code: u16, remaining: &[u8]) -> Error {
    error!(UnknownType, "type code {code} is not defined").before(remaining, 2)
}
