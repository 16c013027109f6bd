//! Pointers to many elements, and flexible array members.

use alloc::borrow::Cow;
use core::ops::Deref;

use super::length::{Length, Measured, One};
use super::{Adapter, DecodeAs, EncodeAs, Estimate, EstimateDepth, Leaf, Plain, Scope, WireSize};
use crate::Result;
use crate::error::error;
use crate::limits::budget::HasBudget;
use crate::limits::depth::Nesting;
use crate::lwmsg::explain::trace::Trace;
use crate::lwmsg::layout::describe::{Deeper, ListShape, Steps};
use crate::lwmsg::{Reader, Writer};
use crate::types::list;
use crate::types::sequence::{FromElements, Sequence};

/// The adapter of a list with the length rule `L`, whose elements have the adapter `C`.
pub struct List<L, C>(L, C);

impl<T, S: Sequence<Element = T>, L: Length, C: Adapter<T>> Adapter<S> for List<L, C> {
    type Shape<D: Steps> = ListShape<L, C::Shape<Deeper<D>>>;
    const WIRE_SIZE: WireSize = L::Measure::<One<C, T>>::WIRE_SIZE;
    const LEAF: Leaf = C::LEAF;

    #[inline]
    fn prefix(list: &S) -> i128 {
        list.elements().len() as i128
    }
}

impl<L: Length, C> List<L, C> {
    /// Runs `inside`, and counts a level of nesting unless the list is empty or holds only integers.
    #[inline]
    fn enter<T, N: Nesting, R>(count: usize, cursor: &mut N, inside: impl FnOnce(&mut N) -> Result<R>) -> Result<R>
    where
        C: Adapter<T>,
    {
        cursor.nested_if(C::SCALAR == 0 && count > 0, inside)
    }

    #[inline]
    fn refuse_zero<'a, T: 'a>(items: impl Iterator<Item = &'a T> + Clone) -> Result<()>
    where
        C: Adapter<T>,
    {
        // The search has no early exit, so that the compiler vectorises it.
        if !L::TERMINATED || !items.clone().fold(false, |found, item| found | C::is_zero(item)) {
            return Ok(());
        }
        let index = items.take_while(|item| !C::is_zero(item)).count();
        Err(error!(InvalidValue, "element is zero, which would end this zero-terminated list").in_item(index))
    }

    #[inline]
    fn read_with<'de, 'c, T, S: Deref<Target = [T]>>(
        scope: &Scope<'_>,
        reader: &mut Reader<'de, 'c>,
        read: impl FnOnce(usize, &mut Reader<'de, 'c>) -> Result<S>,
    ) -> Result<S>
    where
        C: Adapter<T>,
    {
        let start = reader.input.0;
        let count = L::read("element", scope, reader)?;
        let list = Self::enter(count, reader, |reader| read(count, reader))?;
        Self::refuse_zero(list.iter()).map_err(|error| error.at(start))?;
        Ok(list)
    }

    fn explain_elements<'de, T>(
        scope: &Scope<'_>,
        reader: &mut Reader<'de, '_>,
        trace: &mut Trace<'_, '_>,
    ) -> Result<()>
    where
        C: DecodeAs<'de, T>,
    {
        let count = trace.length::<L>(scope, reader)?;
        Self::enter(count, reader, |reader| {
            trace.elements(count, C::CONTENT, reader, |reader, trace| C::explain(scope, reader, trace))
        })
    }
}

impl<T, S: Sequence<Element = T>, L: Length, C: EncodeAs<T>> EncodeAs<S> for List<L, C> {
    #[inline]
    fn write(list: &S, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        let count = list.elements().len();
        Self::refuse_zero(list.elements())?;
        L::write(count, "element", scope, writer)?;
        Self::enter(count, writer, |writer| match list.contiguous() {
            Some(elements) => C::write_all(elements, scope, writer),
            None => list::each(list.elements(), |element| C::write(element, scope, writer)),
        })
    }

    #[inline]
    fn estimate(list: &S, depth: EstimateDepth) -> Estimate {
        let each = |depth| Estimate::each(list.elements(), C::WIRE_SIZE, |element| C::estimate(element, depth));
        L::estimate(list.elements().len(), || depth.deeper(each))
    }
}

impl<'de, T, S: FromElements<Element = T>, L: Length, C: DecodeAs<'de, T>> DecodeAs<'de, S> for List<L, C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<S> {
        let start = reader.input.0;
        let elements = Self::read_with(scope, reader, |count, reader| C::read_vec(count, scope, reader))?;
        S::from_elements(elements, reader.budget()).map_err(|error| error.at(start))
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        Self::explain_elements::<T>(scope, reader, trace)
    }
}

impl<'de: 'a, 'a, T: Clone, L: Length, C: DecodeAs<'de, T>> DecodeAs<'de, Cow<'a, [T]>> for List<L, C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Cow<'a, [T]>> {
        Self::read_with(scope, reader, |count, reader| C::read_cow(count, scope, reader))
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        Self::explain_elements::<T>(scope, reader, trace)
    }
}

impl<'de: 'a, 'a, L: Length> DecodeAs<'de, &'a [u8]> for List<L, Plain> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<&'a [u8]> {
        Self::read_with(scope, reader, |count, reader| reader.input.take(count, "list"))
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        Self::explain_elements::<u8>(scope, reader, trace)
    }
}
