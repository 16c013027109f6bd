//! One pass over a record's fields, shared out among a struct and those flattened into it.
//!
//! A struct tries its keys in declared order against the next field, and takes each that matches; so fields in that
//! order cost one comparison each. Any other field costs another round, or a lookup if the keys are many.
//! A struct keeps its fields in its own locals. A flattened one is decoded from a feed that gives the enclosing
//! struct its round first, so the innermost call drives the pass.

use alloc::borrow::Cow;

use crate::error::error;
use crate::limits::budget::HasBudget;
use crate::named::{ActiveVariants, FastField, Names, RecordError};
use crate::{Error, Result};

/// A format of named fields.
pub trait NamedFormat: Sized {
    /// Takes the fields of one record.
    type Fields<'a, 'w: 'a>;
    /// Holds the value of one field.
    type Value<'de>: HasBudget;
    /// Whether a repeated name is refused. Otherwise the last one wins.
    const UNIQUE_NAMES: bool;

    /// A name from the wire, if it is text.
    fn name_as_text(name: &[u8]) -> Option<Cow<'_, str>> {
        str::from_utf8(name).ok().map(Cow::Borrowed)
    }
}

/// Walks the fields of one record in a format's bytes. A method that takes `remaining` is given what `remaining()` would return.
pub trait FieldCursor<'de, F: NamedFormat> {
    /// The bytes from the next field on.
    fn remaining(&self) -> &'de [u8];
    /// Whether there is a next field. If not, checks how the record ends.
    fn has_next(&mut self) -> Result<bool>;
    /// Whether the next field, if there is one, starts with this name, encoded at compile time.
    fn next_is(&self, remaining: &[u8], key: &[u8]) -> bool;
    /// The bytes from the next field's name on, and the length of that name, if it has one.
    fn next_name(&self) -> Option<(&'de [u8], usize)>;
    /// The field that `next_is` has matched, whose name has this length, if a shortcut may read it.
    fn shortcut(&mut self, remaining: &'de [u8], name_len: usize) -> Option<FastField<'_, 'de>>;
    /// Counts a field that a shortcut has read, and goes on with the bytes after it.
    fn resume(&mut self, remaining: &'de [u8]);
    /// Passes the field that `next_is` has matched, if `shortcut` reads it in a wire that is not inlined.
    #[inline]
    fn take_in_other_wire<T>(
        &mut self,
        _shortcut: impl Copy + FnOnce(&mut FastField<'_, 'de>) -> Option<T>,
    ) -> Option<T> {
        None
    }
    /// Moves to the field that `next_is` has matched, whose name has this length. False if it is no field.
    fn enter(&mut self, name_len: usize) -> Result<bool>;
    /// Moves to the field that `has_next` has found, and returns its name.
    fn enter_any(&mut self) -> Result<&'de [u8]>;
    /// The value of the current field.
    fn value(&mut self) -> &mut F::Value<'de>;
    /// Checks the current field, which has this name and which nothing will read.
    fn skip(&mut self, name: &[u8]) -> Result<()>;

    /// Calls `visit` on each field.
    fn each(&mut self, mut visit: impl FnMut(&'de [u8], &mut F::Value<'de>) -> Result<()>) -> Result<()> {
        while self.has_next()? {
            let name = self.enter_any()?;
            visit(name, self.value()).map_err(|error| error.at(name).in_key(name))?;
        }
        Ok(())
    }
}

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
    type FieldCursor: FieldCursor<'de, F>;

    /// The feed that all others draw on.
    fn root(&mut self) -> &mut RootSource<Self::FieldCursor>;
    /// Calls `take_known` until no field is left. Whenever it takes none, `on_unknown` is offered the next.
    /// `active` gathers the variants on its way to the source, which tells `on_unknown` of them all.
    fn decode_with(
        &mut self,
        take_known: impl FnMut(&mut Self::FieldCursor) -> Result<()>,
        on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError>;

    /// For a struct, which keeps nothing.
    #[inline]
    fn decode(&mut self, take_known: impl FnMut(&mut Self::FieldCursor) -> Result<()>) -> Result<(), RecordError> {
        self.decode_with(take_known, skip_unknown::<F>, &ActiveVariants::Nothing)
    }
}

/// The reader of the record's values, before or after the feed has run.
#[inline]
pub fn reader_of<'a, 'de, F: NamedFormat, S: FieldSource<'de, F, FieldCursor: 'a>>(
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
    mut source: impl FieldSource<'de, F>,
    mut on_unknown: impl FnMut(&'de [u8], &mut F::Value<'de>) -> Result<()>,
) -> Result<(), RecordError> {
    let all = source.root().all;
    source.decode_with(
        |_| Ok(()),
        |name, value: &mut F::Value<'de>, active: &ActiveVariants<'_>| {
            if all.has::<F>(name, active) { Ok(false) } else { on_unknown(name, value).map(|()| true) }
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
pub(crate) fn failure(stop: RecordError) -> Error {
    match stop {
        RecordError::Failed(error) => error,
        RecordError::Absent => unreachable!("the `Option` that stops its content also catches it"),
    }
}

impl<'de, F: NamedFormat, E: FieldCursor<'de, F>> FieldSource<'de, F> for &mut RootSource<E> {
    type FieldCursor = E;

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
