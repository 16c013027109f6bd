//! Pointers to many elements, and flexible array members.

use alloc::borrow::Cow;
use core::ops::Deref;

use super::length::{Length, Measured, One};
use super::{Codec, Extent, Leaf, Plain, Reads, Scope, Writes};
use crate::Result;
use crate::error::error;
use crate::limits::budget::Spending;
use crate::limits::depth::Nesting;
use crate::lwmsg::{Reader, Writer};
use crate::types::sequence::FromElements;

/// The codec of a list with the length rule `L`, whose elements have the codec `C`.
pub struct List<L, C>(L, C);

impl<T, S: Deref<Target = [T]>, L: Length, C: Codec<T>> Codec<S> for List<L, C> {
    const EXTENT: Extent = L::Measure::<One<C, T>>::EXTENT;
    const LEAF: Leaf = C::LEAF;

    #[inline]
    fn prefix(list: &S) -> i128 {
        list.len() as i128
    }
}

impl<L: Length, C> List<L, C> {
    /// A list is a level of nesting unless it cannot lead any deeper.
    #[inline]
    fn enter<T, N: Nesting, R>(count: usize, cursor: &mut N, inside: impl FnOnce(&mut N) -> Result<R>) -> Result<R>
    where
        C: Codec<T>,
    {
        cursor.nested_if(C::SCALAR == 0 && count > 0, inside)
    }

    #[inline]
    fn refuse_zero<T>(items: &[T]) -> Result<()>
    where
        C: Codec<T>,
    {
        // Without an early exit the search is vectorised.
        if !L::TERMINATED || !items.iter().fold(false, |found, item| found | C::is_zero(item)) {
            return Ok(());
        }
        let index = items.iter().take_while(|item| !C::is_zero(item)).count();
        Err(error!(InvalidValue, "element is zero, which would end this zero-terminated list").in_item(index))
    }

    #[inline]
    fn read_with<'de, 'c, T, S: Deref<Target = [T]>>(
        scope: &Scope<'_>,
        reader: &mut Reader<'de, 'c>,
        read: impl FnOnce(usize, &mut Reader<'de, 'c>) -> Result<S>,
    ) -> Result<S>
    where
        C: Codec<T>,
    {
        let start = reader.input.0;
        let count = L::read("element", scope, reader)?;
        let list = Self::enter(count, reader, |reader| read(count, reader))?;
        Self::refuse_zero(&list).map_err(|error| error.at(start))?;
        Ok(list)
    }
}

impl<T, S: Deref<Target = [T]>, L: Length, C: Writes<T>> Writes<S> for List<L, C> {
    #[inline]
    fn write(list: &S, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        Self::refuse_zero(list)?;
        L::write(list.len(), "element", scope, writer)?;
        Self::enter(list.len(), writer, |writer| C::write_all(list, scope, writer))
    }
}

impl<'de, T, S: Deref<Target = [T]> + FromElements<Element = T>, L: Length, C: Reads<'de, T>> Reads<'de, S>
    for List<L, C>
{
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<S> {
        Self::read_with(scope, reader, |count, reader| {
            S::from_elements(C::read_vec(count, scope, reader)?, reader.budget())
        })
    }
}

impl<'de: 'a, 'a, T: Clone, L: Length, C: Reads<'de, T>> Reads<'de, Cow<'a, [T]>> for List<L, C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Cow<'a, [T]>> {
        Self::read_with(scope, reader, |count, reader| C::read_cow(count, scope, reader))
    }
}

impl<'de: 'a, 'a, L: Length> Reads<'de, &'a [u8]> for List<L, Plain> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<&'a [u8]> {
        Self::read_with(scope, reader, |count, reader| reader.input.take(count, "list"))
    }
}
