//! One pass over a record's fields, shared out among a struct and those flattened into it.
//!
//! Each struct keeps its half-read fields in its own locals. A flattened one is decoded from a feed
//! that offers each field to the enclosing struct first, so the innermost call drives the pass.

use super::{Format, Names, ReadsGroup, WireName};
use crate::error::error;
use crate::{Error, Result};

/// Walks the fields of one record in a format's bytes.
pub trait Entries<'de, F: Format> {
    /// What the record has besides its fields.
    fn header(&self) -> F::Header;
    /// Moves to the next field and returns its name. After the last, checks how the record ends.
    fn next(&mut self) -> Result<Option<&'de [u8]>>;
    /// The value of the current field.
    fn value(&mut self) -> &mut F::Value<'de>;
    /// Checks the current field, which has this name and which nothing will read.
    fn skip(&mut self, name: &[u8]) -> Result<()>;
}

/// Why a record was not built.
pub enum Stop {
    /// An optional flattened record had none of its fields. Unlike an error, this allocates nothing.
    Absent,
    /// Decoding failed.
    Failed(Error),
}

impl From<Error> for Stop {
    #[inline]
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The fields of a record, on their way to the struct that takes them.
pub trait Feed<'de, F: Format>: Sized {
    /// What the record has besides its fields.
    fn header(&self) -> F::Header;
    /// The names of the outermost record.
    fn all(&self) -> &'static Names;
    /// Offers each field to `take`, which tells whether it took it.
    fn run(self, take: impl FnMut(&WireName<'de>, &mut F::Value<'de>) -> Result<bool>) -> Result<(), Stop>;
}

/// The feed straight from the bytes.
pub struct Source<E> {
    entries: E,
    all: &'static Names,
}

/// Decodes the outermost record.
#[inline]
pub(crate) fn decode_record<E, T>(
    entries: E,
    decode: impl FnOnce(Source<E>) -> Result<T, Stop>,
    all: &'static Names,
) -> Result<T> {
    match decode(Source { entries, all }) {
        Ok(record) => Ok(record),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::Absent) => unreachable!("the `Option` that stops its content also catches it"),
    }
}

impl<'de, F: Format, E: Entries<'de, F>> Feed<'de, F> for Source<E> {
    #[inline]
    fn header(&self) -> F::Header {
        self.entries.header()
    }

    #[inline]
    fn all(&self) -> &'static Names {
        self.all
    }

    #[inline]
    fn run(mut self, mut take: impl FnMut(&WireName<'de>, &mut F::Value<'de>) -> Result<bool>) -> Result<(), Stop> {
        while let Some(name) = self.entries.next()? {
            let result = match take(&WireName::new(name), self.entries.value()) {
                Ok(true) => continue,
                Ok(false) => allow_unknown(self.all, name).and_then(|()| self.entries.skip(name)),
                Err(error) => Err(error),
            };
            if let Err(error) = result {
                return Err(self.all.blame_name(name, error.at(name)).into());
            }
        }
        Ok(())
    }
}

fn allow_unknown(all: &Names, name: &[u8]) -> Result<()> {
    // An enum's tag is among the names, though no field takes it.
    if all.denies_unknown() && all.lookup(&WireName::new(name)).is_none() {
        return Err(error!(UnknownField, "field is unknown, and the type has `deny_unknown_fields`"));
    }
    Ok(())
}

#[cold]
pub(crate) fn repeated() -> Error {
    error!(DuplicateField, "field stands twice")
}

/// Stores a field's value, as the `take` of a feed.
#[inline]
pub fn fill<F: Format, T>(slot: &mut Option<T>, value: Result<T>) -> Result<bool> {
    match value {
        Ok(_) if F::UNIQUE_NAMES && slot.is_some() => Err(repeated()),
        Ok(value) => {
            *slot = Some(value);
            Ok(true)
        }
        Err(error) => Err(error),
    }
}

/// A feed that also decodes a flattened field into `slot`, with the codec `C`.
#[inline]
pub fn flatten<'de, F: Format, C: ReadsGroup<'de, F, T>, T>(
    feed: impl Feed<'de, F>,
    slot: &mut Option<T>,
) -> impl Feed<'de, F> {
    Flattening { feed, slot, codec: core::marker::PhantomData::<C> }
}

/// The value that [`flatten`] decoded.
#[inline]
pub fn flattened<T>(slot: Option<T>) -> T {
    slot.expect("the feed ran to its end")
}

/// The two methods of a feed that only repeat what `self.feed` says.
macro_rules! same_record {
    () => {
        #[inline]
        fn header(&self) -> F::Header {
            self.feed.header()
        }

        #[inline]
        fn all(&self) -> &'static Names {
            self.feed.all()
        }
    };
}

struct Flattening<'a, S, C, T> {
    feed: S,
    slot: &'a mut Option<T>,
    codec: core::marker::PhantomData<C>,
}

impl<'de, F: Format, S: Feed<'de, F>, C: ReadsGroup<'de, F, T>, T> Feed<'de, F> for Flattening<'_, S, C, T> {
    same_record!();

    #[inline]
    fn run(self, take: impl FnMut(&WireName<'de>, &mut F::Value<'de>) -> Result<bool>) -> Result<(), Stop> {
        *self.slot = Some(C::read(Leftovers { feed: self.feed, first: take })?);
        Ok(())
    }
}

/// Passes on only what `first` does not take.
struct Leftovers<S, First> {
    feed: S,
    first: First,
}

impl<'de, F: Format, S: Feed<'de, F>, First> Feed<'de, F> for Leftovers<S, First>
where
    First: FnMut(&WireName<'de>, &mut F::Value<'de>) -> Result<bool>,
{
    same_record!();

    #[inline]
    fn run(mut self, mut take: impl FnMut(&WireName<'de>, &mut F::Value<'de>) -> Result<bool>) -> Result<(), Stop> {
        self.feed.run(|name, value| Ok((self.first)(name, value)? || take(name, value)?))
    }
}

/// Stops with [`Stop::Absent`] if nothing was taken, and notes that it was the one to stop.
pub(super) struct UnlessEmpty<'a, S> {
    pub feed: S,
    pub was_empty: &'a mut bool,
}

impl<'de, F: Format, S: Feed<'de, F>> Feed<'de, F> for UnlessEmpty<'_, S> {
    same_record!();

    #[inline]
    fn run(self, mut take: impl FnMut(&WireName<'de>, &mut F::Value<'de>) -> Result<bool>) -> Result<(), Stop> {
        let mut any = false;
        self.feed.run(|name, value| take(name, value).inspect(|taken| any |= taken))?;
        *self.was_empty = !any;
        if any { Ok(()) } else { Err(Stop::Absent) }
    }
}

/// Hands `keep` every field that no part of the record has a name for.
pub(crate) fn keep_rest<'de, F: Format>(
    feed: impl Feed<'de, F>,
    mut keep: impl FnMut(&'de [u8], &mut F::Value<'de>) -> Result<()>,
) -> Result<(), Stop> {
    let all = feed.all();
    feed.run(|name, value| match all.lookup(name) {
        Some(_) => Ok(false),
        None => keep(name.bytes, value).map(|()| true),
    })
}
