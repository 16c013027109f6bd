//! Frozen's part of enums with `tag`: the tag is a STRING in a HASH.

use super::enums::refuse_known;
use crate::Result;
use crate::error::error;
use crate::frozen::record::{Frozen, read_record, write_record};
use crate::frozen::wire::element::Kind;
use crate::frozen::{Decode, Hash, Reader, Value, Writer};
use crate::map::MapBuilder;
use crate::named::tagged::{DecodeVariant, TagFormat, TaggedEnum, select_named, tag_of, variant_in};
use crate::named::{EncodeFields, FieldSource, Names, RecordError, collect_unknown_or};

impl TagFormat for Frozen {
    type Tag<'de> = &'de [u8];
    const FIELD: &'static str = "key";

    fn find_tag<'de>(reader: &Self::Value<'de>, name: &[u8]) -> Result<Option<&'de [u8]>> {
        let (mut children, mut tag) = (reader.element.children(Kind::Hash)?, None);
        while children.has_next()? {
            let (key, value) = children.entry()?;
            if key == name {
                tag = Some(value.string().map_err(|error| error.in_key(key))?);
            }
        }
        Ok(tag)
    }
}

/// The position of the variant that `tag` names.
pub fn select_by_name<E: TaggedEnum<Frozen>>(tag: &[u8]) -> Result<usize> {
    select_named::<Frozen, E>(tag).map_err(|error| error.before(tag, 4))
}

/// Writes `value`, whose variant is at this position, as a HASH.
#[inline]
pub fn write_tagged<E: TaggedEnum<Frozen> + EncodeFields<Frozen>>(
    value: &E,
    variant: usize,
    writer: &mut Writer<'_>,
) -> Result<()> {
    let names = E::NAMES.variants[variant];
    write_record(writer, names, |writer| value.encode_fields(names, writer))
}

/// Reads a HASH as an `E`.
#[inline]
pub fn read_tagged<'de, E: DecodeVariant<'de, Frozen>>(reader: &mut Reader<'de>) -> Result<E> {
    let variant = variant_in::<Frozen, E>(reader, reader.element.bytes)?;
    read_record(reader, E::NAMES.variants[variant], |source| E::decode_variant(variant, source))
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
    fn write<E: TaggedEnum<Frozen>>(&self, all: &Names, writer: &mut Writer<'_>) -> Result<()> {
        let tag = tag_of::<Frozen, E>();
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
    fn read<'de, E: TaggedEnum<Frozen>>(source: impl FieldSource<'de, Frozen>) -> Result<Self, RecordError> {
        let mut hash = MapBuilder::new();
        collect_unknown_or(
            source,
            |key| key == tag_of::<Frozen, E>(),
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
