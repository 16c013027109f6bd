//! Enums with `tag`: one field of a record selects the variant, and the others are its fields.

use crate::error::error;
use crate::error::path::Quoted;
use crate::named::{
    ActiveVariants, FieldSource, NamedFormat, Names, OnUnknown, Record, RecordError, RootSource, Unknown, reader_of,
};
use crate::{Error, Result};

/// A format whose enums can have a `tag`.
pub trait TagFormat: NamedFormat {
    /// A tag's value, as it is found in a record.
    type Tag<'de>;
    /// What the format calls a field, for errors.
    const FIELD: &'static str;

    /// Finds the tag with this name anywhere in the record that `reader` holds.
    fn find_tag<'de>(reader: &Self::Value<'de>, name: &[u8]) -> Result<Option<Self::Tag<'de>>>;
}

/// An enum with `tag`. Its [`Record::NAMES`] has that name, and the record of each variant; any `other` is the last.
pub trait TaggedEnum<F: TagFormat>: Record<F> {
    /// The names of the variants. It keeps unknown ones if there is an `other`.
    const VARIANTS: &'static Names;
    /// The position of the variant that takes a record without the tag.
    const DEFAULT: Option<usize>;

    /// The position of the variant that `tag` selects.
    fn select(tag: F::Tag<'_>) -> Result<usize>;
}

/// A [`TaggedEnum`] that can be decoded.
pub trait DecodeVariant<'de, F: TagFormat>: TaggedEnum<F> + Sized {
    /// Takes the fields of the variant at this position from `source`.
    fn decode_variant(variant: usize, source: impl FieldSource<'de, F>) -> Result<Self, RecordError>;
}

/// The name of the field that selects the variant.
pub(crate) fn tag_of<F: TagFormat, E: TaggedEnum<F>>() -> &'static [u8] {
    E::NAMES.own[0].wire
}

/// The position of the `other` variant, if there is one.
pub(crate) fn other_of<F: TagFormat, E: TaggedEnum<F>>() -> Option<usize> {
    matches!(E::VARIANTS.unknown, Unknown::Keep).then(|| E::NAMES.variants.len() - 1)
}

/// The position of the variant with this name.
pub(crate) fn variant_named(variants: &Names, name: &[u8]) -> Result<usize> {
    let variant = variants.lookup(name).map(|variant| variant.position);
    variant.ok_or_else(|| error!(UnknownVariant, "{} names no variant", Quoted(name)))
}

/// Like `variant_named`, but an unknown name selects any `other` variant.
pub(crate) fn select_named<F: TagFormat, E: TaggedEnum<F>>(name: &[u8]) -> Result<usize> {
    match other_of::<F, E>() {
        Some(other) if E::VARIANTS.lookup(name).is_none() => Ok(other),
        _ => variant_named(E::VARIANTS, name).map_err(|error| error.in_key(tag_of::<F, E>())),
    }
}

/// The position of the variant of the record that `reader` holds, which lies at `place`.
#[inline]
pub(crate) fn variant_in<F: TagFormat, E: TaggedEnum<F>>(reader: &F::Value<'_>, place: &[u8]) -> Result<usize> {
    let variant = find_variant::<F, E>(reader).and_then(|variant| variant.ok_or_else(missing_tag::<F, E>));
    variant.map_err(|error| E::VARIANTS.blame_record(error.at(place)))
}

/// Reads an `E` that is flattened into a record, of which nothing has been read yet.
pub fn read_flattened<'de, F: TagFormat, E: DecodeVariant<'de, F>>(
    mut source: impl FieldSource<'de, F>,
) -> Result<E, RecordError> {
    match find_variant::<F, E>(reader_of(&mut source))? {
        Some(variant) => E::decode_variant(
            variant,
            InVariant { source, tag: tag_of::<F, E>(), variant: E::NAMES.variants[variant].variant },
        ),
        // The fields are read first, so that an `Option` around the enum can find it absent.
        None => source.decode(|_| Ok(())).and_then(|()| Err(missing_tag::<F, E>().into())),
    }
}

fn find_variant<F: TagFormat, E: TaggedEnum<F>>(reader: &F::Value<'_>) -> Result<Option<usize>> {
    F::find_tag(reader, tag_of::<F, E>())?.map_or(Ok(E::DEFAULT), |tag| E::select(tag).map(Some))
}

#[cold]
fn missing_tag<F: TagFormat, E: TaggedEnum<F>>() -> Error {
    error!(MissingField, "{} that names the variant is missing", F::FIELD).in_key(tag_of::<F, E>())
}

/// A source that adds one variant to `active`. It counts the tag as taken, so a unit variant is not absent.
struct InVariant<S> {
    source: S,
    tag: &'static [u8],
    variant: &'static str,
}

impl<'de, F: NamedFormat, S: FieldSource<'de, F>> FieldSource<'de, F> for InVariant<S> {
    type Cursor = S::Cursor;

    #[inline]
    fn root(&mut self) -> &mut RootSource<S::Cursor> {
        self.source.root()
    }

    #[inline]
    fn decode_with(
        &mut self,
        take_known: impl FnMut(&mut S::Cursor) -> Result<()>,
        mut on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        self.source.decode_with(
            take_known,
            |name, value: &mut F::Value<'de>, all: &ActiveVariants<'_>| {
                Ok(on_unknown(name, value, all)? || name == self.tag)
            },
            &ActiveVariants::Both(&ActiveVariants::One(self.tag, self.variant), active),
        )
    }
}
