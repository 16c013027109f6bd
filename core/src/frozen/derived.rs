//! What `#[derive(Frozen)]` calls.

pub use super::coerce::{Coercing, coercing};
use super::element::{Element, Kind};
pub use super::record::{Frozen, read_record, write_record};
pub use super::tuples::{read_tuple, write_tuple};
pub use super::{Decode, Encode, Reader, Writer};
use crate::error::error;
use crate::error::path::Quoted;
use crate::named::{Entries, Names, codecs};
use crate::types::list;
use crate::{Error, Result};

codecs!(Encode::encode(Writer<'_>), Decode::decode(Reader<'de>));

/// Writes a key that was encoded at compile time; its value is to follow.
#[inline]
pub fn begin_field<'a, 'w>(writer: &'a mut Writer<'w>, key: &[u8]) -> &'a mut Writer<'w> {
    writer.output.put_slice(key);
    writer
}

/// Adds an element's position to an error's path.
#[cold]
pub fn in_item(error: Error, index: usize) -> Error {
    error.in_item(index)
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
    writer.element(name)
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
