//! What `#[derive(Frozen)]` calls.

use super::element::{Children, Element, Kind};
use super::reader::HashEntries;
pub use super::{Decode, Encode, Reader, Writer};
use crate::error::error;
use crate::error::path::Quoted;
use crate::named::{self, Entries, Format, Names, Source, Stop, codecs};
use crate::types::list;
use crate::{Error, Result};

/// The format, for the named-field layer.
pub struct Frozen;

impl Format for Frozen {
    type Fields<'a, 'w: 'a> = Writer<'w>;
    type Value<'de> = Reader<'de>;
    type Header = ();
    const UNIQUE_NAMES: bool = false;
}

codecs!(Encode::encode(Writer<'_>), Decode::decode(Reader<'de>));

/// Writes a key that was encoded at compile time; its value is to follow.
#[inline]
pub fn begin_field<'a, 'w>(writer: &'a mut Writer<'w>, key: &[u8]) -> &'a mut Writer<'w> {
    writer.count += 1;
    writer.output.put_slice(key);
    writer
}

/// Writes a HASH of named fields.
#[inline]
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
    decode: impl FnOnce(Source<HashEntries<'_, 'de>>) -> Result<T, Stop>,
) -> Result<T> {
    reader.hash(|entries| named::decode_record(entries, decode, names)).map_err(|error| names.blame_record(error))
}

/// Reads numbers from strings and the reverse, here and in everything within.
#[inline]
pub fn coercing<'de, T>(reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
    let outside = core::mem::replace(&mut reader.coerce, true);
    let result = read(reader);
    reader.coerce = outside;
    result
}

/// Writes an ARRAY of `len` elements, which `elements` writes one by one.
#[inline]
pub fn write_tuple<'w>(
    writer: &mut Writer<'w>,
    len: usize,
    elements: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    writer.container(Kind::Array, |writer| {
        writer.count = len;
        elements(writer)
    })
}

/// Adds an element's position to an error's path.
#[cold]
pub fn in_item(error: Error, index: usize) -> Error {
    error.in_item(index)
}

/// The elements of an ARRAY whose count is right.
pub struct Tuple<'a, 'de>(&'a mut Reader<'de>, &'a mut Children<'de>);

impl<'de> Tuple<'_, 'de> {
    /// Reads the element at `index`, which is the next one.
    #[inline]
    pub fn read<T>(&mut self, index: usize, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
        self.0.next(self.1).and_then(read).map_err(|error| error.in_item(index))
    }
}

/// Reads an ARRAY of exactly `len` elements.
#[inline]
pub fn read_tuple<'de, T>(
    reader: &mut Reader<'de>,
    len: usize,
    elements: impl FnOnce(Tuple<'_, 'de>) -> Result<T>,
) -> Result<T> {
    reader.tuple(len, |reader, children| elements(Tuple(reader, children)))
}

/// Writes a variant with data: a HASH whose one key is the variant's name.
#[inline]
pub fn write_variant<'w>(
    writer: &mut Writer<'w>,
    key: &[u8],
    content: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    writer.container(Kind::Hash, |writer| content(begin_field(writer, key)))
}

/// Writes a STRING that was encoded at compile time: a variant's name.
#[inline]
pub fn write_name(writer: &mut Writer<'_>, name: &[u8]) -> Result<()> {
    writer.output.put_slice(name);
    Ok(())
}

/// Reads an enum without `tag`. `read` gets the variant's position, and its data if it came with any.
pub fn read_variant<'de, T>(
    reader: &mut Reader<'de>,
    variants: &Names,
    read: impl FnOnce(usize, Option<&mut Reader<'de>>) -> Result<T>,
) -> Result<T> {
    let element = reader.element;
    let result = match reader.kind()? {
        Kind::String => select(variants, element.body()).and_then(|variant| read(variant, None)),
        Kind::Hash => reader.hash(|mut entries| {
            if entries.children.left != 1 {
                return Err(list::wrong_count(1, entries.children.left, "key"));
            }
            let name = entries.enter_any()?;
            entries.children.finish()?;
            read(select(variants, name)?, Some(entries.value()))
        }),
        _ => Err(element.mismatch("STRING or HASH")),
    };
    result.map_err(|error| variants.blame_record(error.at(element.bytes)))
}

/// The data of a variant that must have some.
pub fn variant_data<'a, 'de>(data: Option<&'a mut Reader<'de>>) -> Result<&'a mut Reader<'de>> {
    data.ok_or_else(|| error!(TypeMismatch, "variant has data, so expected a one-key HASH, found STRING"))
}

/// Checks that a unit variant came bare, or with UNDEF.
pub fn no_variant_data(data: Option<&mut Reader<'_>>) -> Result<()> {
    data.map_or(Ok(()), Reader::read)
}

/// The position of the variant that the key `tag` names. It may stand anywhere in the HASH.
pub fn find_tag(reader: &Reader<'_>, tag: &[u8], variants: &Names) -> Result<usize> {
    let search = |hash: Element<'_>| {
        let mut children = hash.children(Kind::Hash)?;
        let mut name = None;
        while children.has_next()? {
            let (key, value) = children.entry()?;
            if key == tag {
                name = Some(value.string().map_err(|error| error.in_key(key))?);
            }
        }
        let name = name.ok_or_else(|| error!(MissingField, "key that names the variant is missing").in_key(tag))?;
        select(variants, name).map_err(|error| error.in_key(tag))
    };
    search(reader.element).map_err(|error| variants.blame_record(error.at(reader.element.bytes)))
}

fn select(variants: &Names, name: &[u8]) -> Result<usize> {
    let variant = variants.lookup(name).map(|variant| variant.position);
    variant.ok_or_else(|| error!(UnknownVariant, "{} names no variant", Quoted(name)).before(name, 4))
}
