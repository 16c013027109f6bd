//! The feeds through which flattened fields get their share of a record.

use core::marker::PhantomData;

use super::source::{Keep, takes_any};
use crate::Result;
use crate::named::{Chosen, DecodeFields, Feed, NamedFormat, ReadsGroup, Source, Stop};

/// A feed that also decodes a flattened field into `slot`, with the codec `C`.
#[inline]
pub fn flatten<'de, F: NamedFormat, C: ReadsGroup<'de, F, T>, T>(
    feed: &mut impl Feed<'de, F>,
    slot: &mut Option<T>,
) -> impl Feed<'de, F> {
    Flattening { feed, slot, codec: PhantomData::<C> }
}

/// The value that [`flatten`] decoded.
#[inline]
pub fn flattened<T>(slot: Option<T>) -> T {
    slot.expect("the feed ran to its end")
}

struct Flattening<'a, 'b, S, C, T> {
    feed: &'a mut S,
    slot: &'b mut Option<T>,
    codec: PhantomData<C>,
}

impl<'de, F: NamedFormat, S: Feed<'de, F>, C: ReadsGroup<'de, F, T>, T> Feed<'de, F> for Flattening<'_, '_, S, C, T> {
    type Entries = S::Entries;

    #[inline]
    fn source(&mut self) -> &mut Source<S::Entries> {
        self.feed.source()
    }

    #[inline]
    fn run_keeping(
        &mut self,
        round: impl FnMut(&mut S::Entries) -> Result<()>,
        keep: impl Keep<'de, F>,
        chosen: &Chosen<'_>,
    ) -> Result<(), Stop> {
        *self.slot = Some(C::read(Leftovers { feed: &mut *self.feed, round, keep, chosen })?);
        Ok(())
    }
}

/// Passes on only what its own `round` and `keep` leave.
struct Leftovers<'a, S, R, K> {
    feed: &'a mut S,
    round: R,
    keep: K,
    chosen: &'a Chosen<'a>,
}

impl<'de, F: NamedFormat, S: Feed<'de, F>, R: FnMut(&mut S::Entries) -> Result<()>, K: Keep<'de, F>> Feed<'de, F>
    for Leftovers<'_, S, R, K>
{
    type Entries = S::Entries;

    #[inline]
    fn source(&mut self) -> &mut Source<S::Entries> {
        self.feed.source()
    }

    #[inline]
    fn run_keeping(
        &mut self,
        mut round: impl FnMut(&mut S::Entries) -> Result<()>,
        mut keep: impl Keep<'de, F>,
        chosen: &Chosen<'_>,
    ) -> Result<(), Stop> {
        self.feed.run_keeping(
            |entries| (self.round)(entries).and_then(|()| round(entries)),
            |name, value: &mut F::Value<'de>, all: &Chosen<'_>| {
                Ok((self.keep)(name, value, all)? || keep(name, value, all)?)
            },
            &Chosen::Both(self.chosen, chosen),
        )
    }
}

/// `None` if none of the fields came. If only some did, the required ones are missed as usual.
impl<'de, F: NamedFormat, T: DecodeFields<'de, F>> DecodeFields<'de, F> for Option<T> {
    #[inline]
    fn decode_fields(feed: impl Feed<'de, F>) -> Result<Self, Stop> {
        let mut was_empty = false;
        match T::decode_fields(UnlessEmpty { feed, was_empty: &mut was_empty }) {
            Err(Stop::Absent) if was_empty => Ok(None),
            result => result.map(Some),
        }
    }
}

/// Stops with [`Stop::Absent`] if nothing was taken, and notes that it was the one to stop.
struct UnlessEmpty<'a, S> {
    feed: S,
    was_empty: &'a mut bool,
}

impl<'de, F: NamedFormat, S: Feed<'de, F>> Feed<'de, F> for UnlessEmpty<'_, S> {
    type Entries = S::Entries;

    #[inline]
    fn source(&mut self) -> &mut Source<S::Entries> {
        self.feed.source()
    }

    #[inline]
    fn run_keeping(
        &mut self,
        mut round: impl FnMut(&mut S::Entries) -> Result<()>,
        mut keep: impl Keep<'de, F>,
        chosen: &Chosen<'_>,
    ) -> Result<(), Stop> {
        let (mut took, mut kept) = (false, false);
        self.feed.run_keeping(
            |entries| takes_any(entries, &mut round).map(|any| took |= any),
            |name, value: &mut F::Value<'de>, chosen: &Chosen<'_>| keep(name, value, chosen).inspect(|any| kept |= any),
            chosen,
        )?;
        *self.was_empty = !(took || kept);
        if *self.was_empty { Err(Stop::Absent) } else { Ok(()) }
    }
}
