//! A struct's turn at the fields of a record: it takes each that matches the key it tries.

use crate::Result;
use crate::named::{FastFieldOf, FieldCursor, Lookup, NOWHERE, Name, NamedFormat, Names, repeated};

/// The fields that are left, and the names of the struct that tries them.
pub struct FieldMatcher<'a, 'de, E> {
    cursor: &'a mut E,
    names: &'a Names,
    /// As `cursor` have it. This copy stays in registers, so that no field waits for the one before to be stored.
    remaining: &'de [u8],
}

impl<'a, 'de, E> FieldMatcher<'a, 'de, E> {
    /// Starts at the next field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<F: NamedFormat>(cursor: &'a mut E, names: &'a Names) -> Self
    where
        E: FieldCursor<'de, F>,
    {
        Self { remaining: cursor.remaining(), cursor, names }
    }

    /// The position among the names of the only one that the next field can have. It is `NOWHERE` also if that
    /// field has been `tried` already.
    #[inline]
    pub fn look_up<F: NamedFormat, const SLOTS: usize>(&self, table: &Lookup<SLOTS>, tried: &mut usize) -> usize
    where
        E: FieldCursor<'de, F>,
    {
        let is_new = core::mem::replace(tried, self.remaining.len()) != *tried;
        self.cursor.next_name().filter(|_| is_new).map_or(NOWHERE, |(bytes, len)| table.find(bytes, len))
    }

    /// Whether the next field, if there is one, starts with `key`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_is<F: NamedFormat>(&self, key: &[u8]) -> bool
    where
        E: FieldCursor<'de, F>,
    {
        self.cursor.next_is(self.remaining, key)
    }

    /// Like `take`, if the next field starts with `key`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_if_next<F: NamedFormat, T>(
        &mut self,
        key: &[u8],
        index: usize,
        slot: &mut Option<T>,
        read_fast: impl Copy + FnOnce(&mut FastFieldOf<'_, 'de, F>) -> Option<T>,
        read: impl FnOnce(&mut F::Value<'de>) -> Result<T>,
    ) -> Result<()>
    where
        E: FieldCursor<'de, F>,
    {
        if self.cursor.next_is(self.remaining, key) { self.take(index, slot, read_fast, read) } else { Ok(()) }
    }

    /// Reads the next field, which goes by the name at `index`, into `slot`: by `shortcut` if it can, or by `read`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take<F: NamedFormat, T>(
        &mut self,
        index: usize,
        slot: &mut Option<T>,
        read_fast: impl Copy + FnOnce(&mut FastFieldOf<'_, 'de, F>) -> Option<T>,
        read: impl FnOnce(&mut F::Value<'de>) -> Result<T>,
    ) -> Result<()>
    where
        E: FieldCursor<'de, F>,
    {
        let name = &self.names.own[index];
        if slot.is_none()
            && let Some((value, remaining)) = self.cursor.read_fast(self.remaining, name.wire.len(), read_fast)
        {
            (*slot, self.remaining) = (Some(value), remaining);
            return Ok(());
        }
        let result = take_cold(self.cursor, name, slot, read);
        self.remaining = self.cursor.remaining();
        result
    }
}

/// Unlike a hint, a cold call also marks the inlined checks that lead to it, so a usual field runs straight through.
/// If `take_slow` were cold itself, it would be optimised for size.
#[cold]
#[inline(never)]
fn take_cold<'de, F: NamedFormat, T>(
    cursor: &mut impl FieldCursor<'de, F>,
    name: &Name,
    slot: &mut Option<T>,
    read: impl FnOnce(&mut F::Value<'de>) -> Result<T>,
) -> Result<()> {
    take_slow(cursor, name, slot, read)
}

#[inline(never)]
fn take_slow<'de, F: NamedFormat, T>(
    cursor: &mut impl FieldCursor<'de, F>,
    name: &Name,
    slot: &mut Option<T>,
    read: impl FnOnce(&mut F::Value<'de>) -> Result<T>,
) -> Result<()> {
    let start = cursor.remaining();
    let result = match cursor.enter(name.wire.len()) {
        Ok(true) if F::UNIQUE_NAMES && slot.is_some() => Err(repeated()),
        Ok(true) => read(cursor.value()).map(|value| *slot = Some(value)),
        entered => entered.map(drop),
    };
    result.map_err(|error| name.blame(error.at(start)))
}
