//! One pass over a record's fields, shared out among a struct and those flattened into it.
//!
//! A struct tries its keys in declared order against the next field, and takes each that matches; so fields in that
//! order cost one comparison each. Any other field costs another round, or a lookup if the keys are many.
//! A struct keeps its fields in its own locals. A flattened one is decoded from a feed that gives the enclosing
//! struct its round first, so the innermost call drives the pass.

use crate::error::error;
use crate::named::{ActiveVariants, FieldCursor, NamedFormat, Names, RecordError};
use crate::{Error, Result};

#[cold]
pub(crate) fn repeated() -> Error {
    error!(DuplicateField, "field stands twice")
}

/// Is offered a field that no round took, and tells whether it kept it.
pub trait OnUnknown<'de, F: NamedFormat>:
    FnMut(&'de [u8], &mut F::Value<'de>, &ActiveVariants<'_>) -> Result<bool>
{
}

impl<'de, F: NamedFormat, K: FnMut(&'de [u8], &mut F::Value<'de>, &ActiveVariants<'_>) -> Result<bool>>
    OnUnknown<'de, F> for K
{
}

/// The fields of a record, on their way to the struct that takes them.
pub trait FieldSource<'de, F: NamedFormat>: Sized {
    /// The format's walker.
    type Cursor: FieldCursor<'de, F>;

    /// The feed that all others draw on.
    fn root(&mut self) -> &mut RootSource<Self::Cursor>;
    /// Calls `take_known` until no field is left. Whenever it takes none, `on_unknown` is offered the next.
    /// `active` gathers the variants on its way to the source, which tells `on_unknown` of them all.
    fn decode_with(
        &mut self,
        take_known: impl FnMut(&mut Self::Cursor) -> Result<()>,
        on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError>;

    /// For a struct, which keeps nothing.
    #[inline]
    fn decode(&mut self, take_known: impl FnMut(&mut Self::Cursor) -> Result<()>) -> Result<(), RecordError> {
        self.decode_with(take_known, skip_unknown::<F>, &ActiveVariants::Nothing)
    }
}

/// The reader of the record's values, before or after the feed has run.
#[inline]
pub fn reader_of<'a, 'de, F: NamedFormat, S: FieldSource<'de, F, Cursor: 'a>>(
    source: &'a mut S,
) -> &'a mut F::Value<'de> {
    source.root().cursor.value()
}

/// The value of the field at `position`, which did not come, from what its type made of that.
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

/// The feed straight from the bytes.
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

/// Why the outermost record has stopped.
#[cold]
pub(crate) fn failure(error: RecordError) -> Error {
    match error {
        RecordError::Failed(error) => error,
        RecordError::Absent => unreachable!("the `Option` that stops its content also catches it"),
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
            // An enum's tag is among the names, though no field takes it.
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
