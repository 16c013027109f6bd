//! Matches the next fields of a record against a struct's names, and reads each that matches into its local.

use crate::named::names::Role;
use crate::named::values::ReadValue;
use crate::named::{FastFieldOf, FieldCursor, Lookup, NOWHERE, Name, NamedFormat, Names, repeated};
use crate::{Error, ErrorKind, Result};

/// A record's cursor, and the names of the struct that is being decoded.
pub struct FieldMatcher<'a, 'de, E> {
    cursor: &'a mut E,
    names: &'a Names,
    /// A copy of `cursor.remaining()` that stays in registers, so that no field waits for a store by the last.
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

    /// Looks up the next field's name. Returns `NOWHERE` if it is unknown, or if that field was `tried` already.
    #[inline]
    pub fn look_up<F: NamedFormat, const SLOTS: usize>(&self, table: &Lookup<SLOTS>, tried: &mut usize) -> usize
    where
        E: FieldCursor<'de, F>,
    {
        // The number of remaining bytes identifies the field.
        let is_new = *tried != self.remaining.len();
        *tried = self.remaining.len();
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

    /// Reads the next field, whose name is `names.own[index]`, into `slot`: by `read_fast`, or else by `read`.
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
            && let Some(remaining) = self.cursor.read_fast(self.remaining, name.wire.len(), slot, read_fast)
        {
            self.remaining = remaining;
            return Ok(());
        }
        let result = take_cold(self.cursor, name, slot, read);
        self.remaining = self.cursor.remaining();
        result
    }
}

/// Calling a cold function marks the checks that lead to it as unlikely, so the fast path runs without a jump.
/// `take_slow` is not cold itself, since it would then be optimised for size.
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
        Ok(true) => {
            let means_default = name.role == Role::Defaulted && cursor.value().is_none();
            let value = read(cursor.value()).map(Some);
            let value = value
                .or_else(|error| unless_ignored(error, means_default, &|| cursor.is_replaced(start)).map(|()| None));
            value.map(|value| *slot = value)
        }
        entered => entered.map(drop),
    };
    result.map_err(|error| name.blame(error.at(start)))
}

/// Forgives a value that could not be read, if it is a null that stands for the default or a later field replaces it.
#[cold]
fn unless_ignored(error: Error, means_default: bool, is_replaced: &dyn Fn() -> bool) -> Result<()> {
    match error.kind() {
        ErrorKind::TypeMismatch if means_default => Ok(()),
        ErrorKind::LimitExceeded => Err(error),
        _ if is_replaced() => Ok(()),
        _ => Err(error),
    }
}
