//! A HASH as a record of named fields.

use byteorder::LittleEndian;

use super::wire::element::{Children, Header, Kind};
use super::{Hash, Reader, Writer};
use crate::Result;
use crate::cursor::input::Input;
use crate::cursor::scalar::Scalar;
use crate::limits::depth::Nesting;
use crate::named::{FastField, FieldCursor, NamedFormat, Names, RecordError, RootSource};

/// The format, for the named-field layer.
pub struct Frozen;

impl NamedFormat for Frozen {
    type Fields<'a, 'w: 'a> = Writer<'w>;
    type Writer<'a, 'w: 'a> = Writer<'w>;
    type Encoder<E> = fn(&E, &mut Writer<'_>) -> Result<()>;
    type Value<'de> = Reader<'de>;
    type Rest = Hash;
    const UNIQUE_NAMES: bool = false;

    fn call_encoder<'a, 'w: 'a, E>(encode: Self::Encoder<E>, value: &E, writer: &mut Writer<'w>) -> Result<()> {
        encode(value, writer)
    }
}

/// Writes a HASH of named fields.
// It is not inlined, since the fields would be optimised again in each caller, which slows a build by half.
#[inline(never)]
pub fn write_record<'w>(
    writer: &mut Writer<'w>,
    names: &'static Names,
    fields: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    writer.container(Kind::Hash, fields).map_err(|error| names.blame_record(error))
}

/// Reads a HASH of named fields.
#[inline]
pub fn read_record<'de, T>(
    reader: &mut Reader<'de>,
    names: &'static Names,
    decode: impl FnOnce(&mut RootSource<HashCursor<'_, 'de>>) -> Result<T, RecordError>,
) -> Result<T> {
    reader.hash(|cursor| RootSource::new(cursor, names).run(decode)).map_err(|error| names.blame_record(error))
}

impl<'de> Reader<'de> {
    /// Reads a HASH by calling `visit` on each key and its value.
    pub fn read_hash(&mut self, visit: impl FnMut(&'de [u8], &mut Self) -> Result<()>) -> Result<()> {
        self.restoring_position(|reader| reader.hash(|mut cursor| cursor.each(visit)))
    }

    #[inline]
    pub(super) fn hash<T>(&mut self, read: impl FnOnce(HashCursor<'_, 'de>) -> Result<T>) -> Result<T> {
        let hash = self.element;
        let children = hash.children(Kind::Hash)?;
        self.nested(|reader| read(HashCursor { reader, children })).map_err(|error| error.at(hash.bytes))
    }
}

/// The entries of a HASH.
pub struct HashCursor<'a, 'de> {
    reader: &'a mut Reader<'de>,
    pub(super) children: Children<'de>,
}

impl<'de> FieldCursor<'de, Frozen> for HashCursor<'_, 'de> {
    #[inline]
    fn remaining(&self) -> &'de [u8] {
        self.children.input.0
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        self.children.has_next()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_is(&self, remaining: &[u8], key: &[u8]) -> bool {
        remaining.starts_with(key)
    }

    #[inline]
    fn next_name(&self) -> Option<(&'de [u8], usize)> {
        let (word, name) = self.remaining().split_first_chunk()?;
        Some((name, Header(u32::from_bytes::<LittleEndian>(word)).len()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_fast<T>(
        &mut self,
        remaining: &'de [u8],
        name_len: usize,
        slot: &mut Option<T>,
        read: impl Copy + FnOnce(&mut FastField<'_, 'de>) -> Option<T>,
    ) -> Option<&'de [u8]> {
        let (left, mut field) =
            (self.children.left.checked_sub(1)?, FastField::new(remaining, name_len, &mut self.reader.budget));
        *slot = Some(read(&mut field)?);
        self.children = Children { input: Input(field.remaining), left };
        Some(field.remaining)
    }

    #[inline]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        self.children.has_next()?;
        self.children.input.take(Header::key_size(name_len), "key")?;
        self.reader.element = self.children.element()?;
        Ok(true)
    }

    fn enter_any(&mut self) -> Result<&'de [u8]> {
        let key;
        (key, self.reader.element) = self.children.entry()?;
        Ok(key)
    }

    #[inline]
    fn value(&mut self) -> &mut Reader<'de> {
        self.reader
    }

    #[inline]
    fn skip(&mut self, _: &[u8]) -> Result<()> {
        self.reader.element.validate(self.reader.budget.depth)
    }
}
