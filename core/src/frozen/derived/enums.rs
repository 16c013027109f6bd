//! Enums without `tag`: a variant is its name, or a HASH from its name to its data.

use crate::Result;
use crate::attributes::variants::not_other;
use crate::error::error;
use crate::error::path::Quoted;
use crate::frozen::wire::element::Kind;
use crate::frozen::{Reader, Value, Writer};
use crate::named::tagged::variant_named;
use crate::named::{FieldCursor, Names};
use crate::types::list;
use crate::types::text::for_each_text;

/// Writes a variant with data: a HASH whose one key is the variant's name.
#[inline]
pub fn write_variant<'w>(
    writer: &mut Writer<'w>,
    key: &[u8],
    content: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    writer.container(Kind::Hash, |writer| {
        writer.output.put_slice(key);
        content(writer)
    })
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
        Kind::Hash => reader.hash(|mut cursor| {
            if cursor.children.left != 1 {
                return Err(list::wrong_count(1, cursor.children.left, "key"));
            }
            let name = cursor.enter_any()?;
            cursor.children.finish()?;
            read(select(variants, name)?, Some(cursor.value()))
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

/// The position of the variant with this name.
pub fn select(variants: &Names, name: &[u8]) -> Result<usize> {
    variant_named(variants, name).map_err(|error| error.before(name, 4))
}

/// Whether the element has a name, and it is that of no variant.
pub fn is_other(reader: &Reader<'_>, variants: &Names) -> bool {
    let only_key = || {
        let mut cursor = reader.element.children(Kind::Hash).ok().filter(|cursor| cursor.left == 1)?;
        Some(cursor.entry().ok()?.0)
    };
    let name = if reader.element.header.is(Kind::String) { Some(reader.element.body()) } else { only_key() };
    name.is_some_and(|name| is_unknown(variants, name))
}

/// Whether no variant has this name.
pub fn is_unknown(variants: &Names, name: &[u8]) -> bool {
    variants.lookup(name).is_none()
}

/// Checks the name that an `other` variant holds.
pub(crate) fn refuse_known(variants: &Names, name: &[u8]) -> Result<()> {
    variants.lookup(name).map_or(Ok(()), |known| Err(not_other(Quoted(name), known.label)))
}

/// What the `other` variant of an enum without `tag` holds.
#[diagnostic::on_unimplemented(
    message = "`other` keeps an unknown variant, so it cannot hold a `{Self}`",
    note = "use a `String` for its name, or a `frozen::Value` if it may come with data",
    note = "for an enum that travels as a number add `#[frozen(integer)]`"
)]
pub trait OtherName {
    /// Checks that it would read back as the `other` variant.
    fn check(&self, variants: &Names) -> Result<()>;
}

macro_rules! text {
    ($text:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'a> OtherName for $text {
            fn check(&self, variants: &Names) -> Result<()> {
                refuse_known(variants, self.as_bytes())
            }
        }
    };
}
for_each_text!(text);

#[diagnostic::do_not_recommend]
impl OtherName for Value {
    fn check(&self, variants: &Names) -> Result<()> {
        let only_key = || Some(self.as_hash().filter(|hash| hash.len() == 1)?.iter().next()?.0);
        let name = self.as_bytes().or_else(only_key);
        refuse_known(variants, name.ok_or_else(|| error!(InvalidValue, "a variant is a STRING or a one-key HASH"))?)
    }
}
