//! One pass over a record's fields, shared out among a struct and those flattened into it.
//!
//! A struct tries its keys in declared order against the next field, and takes each that matches; so fields in that
//! order cost one comparison each. Any other field costs another round, or a lookup if the keys are many.
//! A struct keeps its fields in its own locals. A flattened one is decoded from a feed that gives the enclosing
//! struct its round first, so the innermost call drives the pass.

use alloc::borrow::Cow;

use crate::error::error;
use crate::limits::budget::Spending;
use crate::named::{Chosen, Names, Shortcut, Stop};
use crate::{Error, Result};

/// A format of named fields.
pub trait NamedFormat: Sized {
    /// Takes the fields of one record.
    type Fields<'a, 'w: 'a>;
    /// Holds the value of one field.
    type Value<'de>: Spending;
    /// Whether a repeated name is refused. Otherwise the last one wins.
    const UNIQUE_NAMES: bool;

    /// A name from the wire, if it is text.
    fn name_as_text(name: &[u8]) -> Option<Cow<'_, str>> {
        str::from_utf8(name).ok().map(Cow::Borrowed)
    }
}

/// Walks the fields of one record in a format's bytes. A method that takes `rest` is given what `rest()` would return.
pub trait Entries<'de, F: NamedFormat> {
    /// The bytes from the next field on.
    fn rest(&self) -> &'de [u8];
    /// Whether there is a next field. If not, checks how the record ends.
    fn has_next(&mut self) -> Result<bool>;
    /// Whether the next field, if there is one, starts with this name, encoded at compile time.
    fn next_is(&self, rest: &[u8], key: &[u8]) -> bool;
    /// The bytes from the next field's name on, and the length of that name, if it has one.
    fn next_name(&self) -> Option<(&'de [u8], usize)>;
    /// The field that `next_is` has matched, whose name has this length, if a shortcut may read it.
    fn shortcut(&mut self, rest: &'de [u8], name_len: usize) -> Option<Shortcut<'_, 'de>>;
    /// Counts a field that a shortcut has read, and goes on with the bytes after it.
    fn resume(&mut self, rest: &'de [u8]);
    /// Passes the field that `next_is` has matched, if `shortcut` reads it in a wire that is not inlined.
    #[inline]
    fn take_in_other_wire<T>(
        &mut self,
        _shortcut: impl Copy + FnOnce(&mut Shortcut<'_, 'de>) -> Option<T>,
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
pub trait Keep<'de, F: NamedFormat>: FnMut(&'de [u8], &mut F::Value<'de>, &Chosen<'_>) -> Result<bool> {}

impl<'de, F: NamedFormat, K: FnMut(&'de [u8], &mut F::Value<'de>, &Chosen<'_>) -> Result<bool>> Keep<'de, F> for K {}

/// The fields of a record, on their way to the struct that takes them.
pub trait Feed<'de, F: NamedFormat>: Sized {
    /// The format's walker.
    type Entries: Entries<'de, F>;

    /// The feed that all others draw on.
    fn source(&mut self) -> &mut Source<Self::Entries>;
    /// Calls `round` until no field is left. Whenever it takes none, `keep` is offered the next.
    /// `chosen` gathers the variants on its way to the source, which tells `keep` of them all.
    fn run_keeping(
        &mut self,
        round: impl FnMut(&mut Self::Entries) -> Result<()>,
        keep: impl Keep<'de, F>,
        chosen: &Chosen<'_>,
    ) -> Result<(), Stop>;

    /// For a struct, which keeps nothing.
    #[inline]
    fn run(&mut self, round: impl FnMut(&mut Self::Entries) -> Result<()>) -> Result<(), Stop> {
        self.run_keeping(round, keep_nothing::<F>, &Chosen::Nothing)
    }
}

/// The reader of the record's values, before or after the feed has run.
#[inline]
pub fn reader_of<'a, 'de, F: NamedFormat, S: Feed<'de, F, Entries: 'a>>(feed: &'a mut S) -> &'a mut F::Value<'de> {
    feed.source().entries.value()
}

/// The value of the field at `position`, which did not come, from what its type made of that.
#[inline]
pub fn missing<T>(found: Result<Option<T>>, names: &Names, position: usize) -> Result<T, Stop> {
    match found {
        Ok(Some(value)) => Ok(value),
        Ok(None) => Err(names.missing(position)),
        Err(error) => Err(names.blame(position, error).into()),
    }
}

fn keep_nothing<F: NamedFormat>(_: &[u8], _: &mut F::Value<'_>, _: &Chosen<'_>) -> Result<bool> {
    Ok(false)
}

/// Hands `keep` every field that no part of the record has a name for.
pub(crate) fn keep_rest<'de, F: NamedFormat>(
    mut feed: impl Feed<'de, F>,
    mut keep: impl FnMut(&'de [u8], &mut F::Value<'de>) -> Result<()>,
) -> Result<(), Stop> {
    let all = feed.source().all;
    feed.run_keeping(
        |_| Ok(()),
        |name, value: &mut F::Value<'de>, chosen: &Chosen<'_>| {
            if all.has::<F>(name, chosen) { Ok(false) } else { keep(name, value).map(|()| true) }
        },
        &Chosen::Nothing,
    )
}

/// The feed straight from the bytes.
pub struct Source<E> {
    pub(crate) entries: E,
    /// The names of the outermost record.
    pub(crate) all: &'static Names,
}

impl<E> Source<E> {
    #[inline]
    pub(crate) fn new(entries: E, all: &'static Names) -> Self {
        Self { entries, all }
    }

    /// Decodes the outermost record.
    #[inline]
    pub(crate) fn decode<T>(&mut self, decode: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Result<T> {
        decode(self).map_err(failure)
    }
}

/// Why the outermost record has stopped.
#[cold]
pub(crate) fn failure(stop: Stop) -> Error {
    match stop {
        Stop::Failed(error) => error,
        Stop::Absent => unreachable!("the `Option` that stops its content also catches it"),
    }
}

impl<'de, F: NamedFormat, E: Entries<'de, F>> Feed<'de, F> for &mut Source<E> {
    type Entries = E;

    #[inline]
    fn source(&mut self) -> &mut Source<E> {
        self
    }

    #[inline]
    fn run_keeping(
        &mut self,
        mut round: impl FnMut(&mut E) -> Result<()>,
        mut keep: impl Keep<'de, F>,
        chosen: &Chosen<'_>,
    ) -> Result<(), Stop> {
        while self.entries.has_next()? {
            if !takes_any(&mut self.entries, &mut round)? {
                self.pass_unknown(&mut keep, chosen)?;
            }
        }
        Ok(())
    }
}

impl<E> Source<E> {
    #[inline(never)]
    fn pass_unknown<'de, F: NamedFormat>(&mut self, keep: &mut impl Keep<'de, F>, chosen: &Chosen<'_>) -> Result<()>
    where
        E: Entries<'de, F>,
    {
        let name = self.entries.enter_any()?;
        let result = match keep(name, self.entries.value(), chosen) {
            // An enum's tag is among the names, though no field takes it.
            Ok(false) if self.all.denies_unknown() && self.all.lookup(name).is_none() => {
                Err(error!(UnknownField, "field is unknown, and the type has `deny_unknown_fields`"))
            }
            Ok(false) => self.entries.skip(name),
            kept => kept.map(drop),
        };
        result.map_err(|error| self.all.blame_name(name, error.at(name)))
    }
}

#[inline]
pub(crate) fn takes_any<'de, F: NamedFormat, E: Entries<'de, F>>(
    entries: &mut E,
    round: &mut impl FnMut(&mut E) -> Result<()>,
) -> Result<bool> {
    let before = entries.rest().len();
    round(entries)?;
    Ok(entries.rest().len() != before)
}
