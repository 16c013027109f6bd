//! Enums with `tag`: one key of a HASH names the variant, and the others are its fields.

use super::enums::{refuse_known, select};
use crate::error::error;
use crate::frozen::record::{Frozen, read_record, write_record};
use crate::frozen::wire::element::Kind;
use crate::frozen::{Decode, Hash, Reader, Value, Writer};
use crate::map::MapBuilder;
use crate::named::{
    ActiveVariants, EncodeFields, FieldSource, Names, OnUnknown, Record, RecordError, RootSource, Unknown,
    collect_unknown_or, reader_of,
};
use crate::{Error, Result};

/// An enum with `tag`. Its [`Record::NAMES`] has that key, and the record of each variant; any `other` is the last.
pub trait Tagged: Record<Frozen> {
    /// The names of the variants. It keeps unknown ones if there is an `other`.
    const VARIANTS: &'static Names;
}

/// A [`Tagged`] enum that can be decoded.
pub trait DecodeVariant<'de>: Tagged + Sized {
    /// Takes the fields of the variant at this position from `source`.
    fn decode_variant(variant: usize, source: impl FieldSource<'de, Frozen>) -> Result<Self, RecordError>;
}

fn tag_of<E: Tagged>() -> &'static [u8] {
    E::NAMES.own[0].wire
}

/// Writes `value`, whose variant is at this position, as a HASH.
#[inline]
pub fn write_tagged<E: Tagged + EncodeFields<Frozen>>(
    value: &E,
    variant: usize,
    writer: &mut Writer<'_>,
) -> Result<()> {
    let names = E::NAMES.variants[variant];
    write_record(writer, names, |writer| value.encode_fields(names, writer))
}

/// Reads a HASH as an `E`.
#[inline]
pub fn read_tagged<'de, E: DecodeVariant<'de>>(reader: &mut Reader<'de>) -> Result<E> {
    let variant = find_tag::<E>(reader).and_then(|variant| variant.ok_or_else(missing_tag::<E>));
    let variant = variant.map_err(|error| E::VARIANTS.blame_record(error.at(reader.element.bytes)))?;
    read_record(reader, E::NAMES.variants[variant], |source| E::decode_variant(variant, source))
}

/// Reads an `E` that is flattened into a HASH, of which nothing has been read yet.
pub fn read_flattened<'de, E: DecodeVariant<'de>>(mut source: impl FieldSource<'de, Frozen>) -> Result<E, RecordError> {
    match find_tag::<E>(reader_of(&mut source))? {
        Some(variant) => E::decode_variant(
            variant,
            InVariant { source, tag: tag_of::<E>(), variant: E::NAMES.variants[variant].variant },
        ),
        // The fields are read first, so that an `Option` around the enum can find it absent.
        None => source.decode(|_| Ok(())).and_then(|()| Err(missing_tag::<E>().into())),
    }
}

/// The position of the variant that the tag names. It may stand anywhere in the HASH.
fn find_tag<E: Tagged>(reader: &Reader<'_>) -> Result<Option<usize>> {
    let (tag, mut children, mut name) = (tag_of::<E>(), reader.element.children(Kind::Hash)?, None);
    while children.has_next()? {
        let (key, value) = children.entry()?;
        if key == tag {
            name = Some(value.string().map_err(|error| error.in_key(key))?);
        }
    }
    let has_other = matches!(E::VARIANTS.unknown, Unknown::Keep);
    let position = |name| match E::VARIANTS.lookup(name) {
        None if has_other => Ok(E::NAMES.variants.len() - 1),
        _ => select(E::VARIANTS, name).map_err(|error| error.in_key(tag)),
    };
    name.map(position).transpose()
}

#[cold]
fn missing_tag<E: Tagged>() -> Error {
    error!(MissingField, "key that names the variant is missing").in_key(tag_of::<E>())
}

/// A source that adds one variant to `active`. It counts the tag as taken, so a unit variant is not absent.
struct InVariant<S> {
    source: S,
    tag: &'static [u8],
    variant: &'static str,
}

impl<'de, S: FieldSource<'de, Frozen>> FieldSource<'de, Frozen> for InVariant<S> {
    type Cursor = S::Cursor;

    #[inline]
    fn root(&mut self) -> &mut RootSource<S::Cursor> {
        self.source.root()
    }

    #[inline]
    fn decode_with(
        &mut self,
        take_known: impl FnMut(&mut S::Cursor) -> Result<()>,
        mut on_unknown: impl OnUnknown<'de, Frozen>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        self.source.decode_with(
            take_known,
            |key, value: &mut Reader<'de>, all: &ActiveVariants<'_>| Ok(on_unknown(key, value, all)? || key == self.tag),
            &ActiveVariants::Both(&ActiveVariants::One(self.tag, self.variant), active),
        )
    }
}

/// What the `other` variant of an enum with `tag` holds: the HASH, with the tag.
#[diagnostic::on_unimplemented(
    message = "`other` keeps the whole HASH of an unknown variant, so it must hold a `frozen::Value`, not `{Self}`",
    label = "neither a `Value` nor a `Hash`"
)]
pub trait OtherHash: Sized {
    /// The HASH, if it is one.
    fn hash(&self) -> Option<&Hash>;
    /// Converts the HASH.
    fn of(hash: Hash) -> Self;

    /// Writes its entries among those of `all`.
    fn write<E: Tagged>(&self, all: &Names, writer: &mut Writer<'_>) -> Result<()> {
        let tag = tag_of::<E>();
        let Some((hash, name)) = self.hash().and_then(|hash| Some((hash, hash.get(tag)?.as_bytes()?))) else {
            return Err(error!(InvalidValue, "the `other` variant must hold a HASH that names it").in_key(tag));
        };
        refuse_known(E::VARIANTS, name)?;
        hash.iter().try_for_each(|(key, value)| {
            if key != tag {
                all.refuse_taken(key)?;
            }
            writer.entry(key, value).map_err(|error| error.in_key(key))
        })
    }

    /// Collects the tag and all fields that the enclosing record does not know.
    fn read<'de, E: Tagged>(source: impl FieldSource<'de, Frozen>) -> Result<Self, RecordError> {
        let mut hash = MapBuilder::new();
        collect_unknown_or(
            source,
            |key| key == tag_of::<E>(),
            |key, reader| {
                let value = Value::decode(reader)?;
                hash.insert(&mut reader.budget, key.to_vec(), value).map(drop)
            },
        )?;
        Ok(Self::of(Hash(hash.finish())))
    }
}

#[diagnostic::do_not_recommend]
impl OtherHash for Hash {
    fn hash(&self) -> Option<&Hash> {
        Some(self)
    }

    fn of(hash: Hash) -> Self {
        hash
    }
}

#[diagnostic::do_not_recommend]
impl OtherHash for Value {
    fn hash(&self) -> Option<&Hash> {
        self.as_hash()
    }

    fn of(hash: Hash) -> Self {
        Self::Hash(hash)
    }
}
