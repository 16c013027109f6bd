//! The attribute `coerce`, which holds for all that is inside its field or type.

use crate::Result;
use crate::frozen::Reader;
use crate::frozen::record::Frozen;
use crate::named::{Chosen, Entries, Feed, Keep, ReadsGroup, Source, Stop};

/// Reads numbers from strings and the reverse, here and in everything within.
#[inline]
pub fn coercing<'de, T>(reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
    let outside = core::mem::replace(&mut reader.coerce, true);
    let result = read(reader);
    reader.coerce = outside;
    result
}

/// The codec `C` of a flattened field, or the feed `C`, under `coerce`.
pub struct Coercing<C>(C);

impl<'de, T, C: ReadsGroup<'de, Frozen, T>> ReadsGroup<'de, Frozen, T> for Coercing<C> {
    #[inline]
    fn read(feed: impl Feed<'de, Frozen>) -> Result<T, Stop> {
        C::read(Coercing(feed))
    }
}

impl<'de, S: Feed<'de, Frozen>> Feed<'de, Frozen> for Coercing<S> {
    type Entries = S::Entries;

    #[inline]
    fn source(&mut self) -> &mut Source<S::Entries> {
        self.0.source()
    }

    #[inline]
    fn run_keeping(
        &mut self,
        mut round: impl FnMut(&mut S::Entries) -> Result<()>,
        mut keep: impl Keep<'de, Frozen>,
        chosen: &Chosen<'_>,
    ) -> Result<(), Stop> {
        self.0.run_keeping(
            |entries| {
                let outside = core::mem::replace(&mut entries.value().coerce, true);
                let result = round(entries);
                entries.value().coerce = outside;
                result
            },
            |name, value: &mut Reader<'de>, all: &Chosen<'_>| coercing(value, |value| keep(name, value, all)),
            chosen,
        )
    }
}
