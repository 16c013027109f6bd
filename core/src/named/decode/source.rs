//! One pass over a record's fields, shared between a struct and the structs that are flattened into it.
//!
//! A struct's decoder hands its `FieldSource` a closure, `take_known`, which tries the struct's names in declared order
//! and reads each match into a local. `RootSource` calls that closure until no field is left. So fields in declared
//! order cost one comparison each, and any other order costs further calls. With `flatten`, the outer struct passes its
//! closure on to the inner one's source, which runs both (`flatten.rs`).

use crate::error::error;
use crate::named::{ActiveVariants, FieldCursor, NamedFormat, Names, RecordError};
use crate::{Error, Result};

#[cold]
pub(crate) fn repeated() -> Error {
    error!(DuplicateField, "field stands twice")
}

/// A closure that gets each field which no struct has taken, and tells whether it kept that field.
pub trait OnUnknown<'de, F: NamedFormat>:
    FnMut(&'de [u8], &mut F::Value<'de>, &ActiveVariants<'_>) -> Result<bool>
{
}

impl<'de, F: NamedFormat, K: FnMut(&'de [u8], &mut F::Value<'de>, &ActiveVariants<'_>) -> Result<bool>>
    OnUnknown<'de, F> for K
{
}

/// Supplies the fields of a record to the struct that is being decoded.
pub trait FieldSource<'de, F: NamedFormat>: Sized {
    /// The format's cursor.
    type Cursor: FieldCursor<'de, F>;

    /// The innermost source, which reads the bytes. All others wrap it.
    fn root(&mut self) -> &mut RootSource<Self::Cursor>;
    /// Decodes the known fields with `take_known`, and passes each other one to `on_unknown`. Wrappers add the variants
    /// of flattened enums to `active`, so that `on_unknown` can tell which names those own.
    fn decode_with(
        &mut self,
        take_known: impl FnMut(&mut Self::Cursor) -> Result<()>,
        on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError>;

    /// Like `decode_with`, for a struct that skips unknown fields.
    #[inline]
    fn decode(&mut self, take_known: impl FnMut(&mut Self::Cursor) -> Result<()>) -> Result<(), RecordError> {
        self.decode_with(take_known, skip_unknown::<F>, &ActiveVariants::Nothing)
    }
}

/// The reader of the record's values, which also holds the budget.
#[inline]
pub fn reader_of<'a, 'de, F: NamedFormat, S: FieldSource<'de, F, Cursor: 'a>>(
    source: &'a mut S,
) -> &'a mut F::Value<'de> {
    source.root().cursor.value()
}

/// The value for the missing field at `position`. `found` is what its type's `decode_missing` returned.
#[inline]
pub fn missing<T>(found: Result<Option<T>>, names: &Names, position: usize) -> Result<T, RecordError> {
    match found {
        Ok(Some(value)) => Ok(value),
        Ok(None) => Err(names.missing(position)),
        Err(error) => Err(names.blame(position, error).into()),
    }
}

fn skip_unknown<F: NamedFormat>(_: &[u8], _: &mut F::Value<'_>, _: &ActiveVariants<'_>) -> Result<bool> {
    Ok(false)
}

/// Hands `on_unknown` every field that no part of the record has a name for.
pub(crate) fn collect_unknown<'de, F: NamedFormat>(
    source: impl FieldSource<'de, F>,
    on_unknown: impl FnMut(&'de [u8], &mut F::Value<'de>) -> Result<()>,
) -> Result<(), RecordError> {
    collect_unknown_or(source, |_| false, on_unknown)
}

/// Like `collect_unknown`, and also hands over each field whose name `is_wanted`.
pub(crate) fn collect_unknown_or<'de, F: NamedFormat>(
    mut source: impl FieldSource<'de, F>,
    is_wanted: impl Fn(&[u8]) -> bool,
    mut on_unknown: impl FnMut(&'de [u8], &mut F::Value<'de>) -> Result<()>,
) -> Result<(), RecordError> {
    let all = source.root().all;
    source.decode_with(
        |_| Ok(()),
        |name, value: &mut F::Value<'de>, active: &ActiveVariants<'_>| {
            if !is_wanted(name) && all.has::<F>(name, active) {
                Ok(false)
            } else {
                on_unknown(name, value).map(|()| true)
            }
        },
        &ActiveVariants::Nothing,
    )
}

/// The source that reads a record's fields from the bytes.
pub struct RootSource<E> {
    pub(crate) cursor: E,
    /// The names of the outermost record.
    pub(crate) all: &'static Names,
}

impl<E> RootSource<E> {
    #[inline]
    pub(crate) fn new(cursor: E, all: &'static Names) -> Self {
        Self { cursor, all }
    }

    /// Decodes the outermost record.
    #[inline]
    pub(crate) fn run<T>(&mut self, decode: impl FnOnce(&mut Self) -> Result<T, RecordError>) -> Result<T> {
        decode(self).map_err(failure)
    }
}

/// The error with which the outermost record failed.
#[cold]
pub(crate) fn failure(error: RecordError) -> Error {
    match error {
        RecordError::Failed(error) => error,
        RecordError::Absent => unreachable!("`Option::decode_fields` catches what its `UnlessEmpty` returns"),
    }
}

impl<'de, F: NamedFormat, E: FieldCursor<'de, F>> FieldSource<'de, F> for &mut RootSource<E> {
    type Cursor = E;

    #[inline]
    fn root(&mut self) -> &mut RootSource<E> {
        self
    }

    #[inline]
    fn decode_with(
        &mut self,
        mut take_known: impl FnMut(&mut E) -> Result<()>,
        mut on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        while self.cursor.has_next()? {
            if !takes_any(&mut self.cursor, &mut take_known)? {
                self.pass_unknown(&mut on_unknown, active)?;
            }
        }
        Ok(())
    }
}

impl<E> RootSource<E> {
    #[inline(never)]
    fn pass_unknown<'de, F: NamedFormat>(
        &mut self,
        on_unknown: &mut impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<()>
    where
        E: FieldCursor<'de, F>,
    {
        let name = self.cursor.enter_any()?;
        let result = match on_unknown(name, self.cursor.value(), active) {
            // An enum's tag is a known name although no field takes it, so it is not refused.
            Ok(false) if self.all.denies_unknown() && self.all.lookup(name).is_none() => {
                Err(error!(UnknownField, "field is unknown, and the type has `deny_unknown_fields`"))
            }
            Ok(false) => self.cursor.skip(name),
            kept => kept.map(drop),
        };
        result.map_err(|error| self.all.blame_name(name, error.at(name)))
    }
}

#[inline]
pub(crate) fn takes_any<'de, F: NamedFormat, E: FieldCursor<'de, F>>(
    cursor: &mut E,
    take_known: &mut impl FnMut(&mut E) -> Result<()>,
) -> Result<bool> {
    let before = cursor.remaining().len();
    take_known(cursor)?;
    Ok(cursor.remaining().len() != before)
}
