//! What a decoder reads from.

use alloc::vec::Vec;

use super::Decode;
use super::wire::element::{Children, Element, Kind};
use crate::attributes::hooks::Positioned;
use crate::limits::budget::{Budget, HasBudget};
use crate::limits::depth::{Nesting, Recursion};
use crate::types::list;
use crate::{Limits, Result};

/// Holds the one element that [`Decode`] reads. Its size is known, so no decoder can fall out of step.
pub struct Reader<'de> {
    pub(super) element: Element<'de>,
    pub(super) budget: Budget,
    pub(super) coerce: bool,
}

impl<'de> Reader<'de> {
    /// The element's type.
    #[inline]
    pub fn kind(&self) -> Result<Kind> {
        self.element.kind()
    }

    /// Reads the element as a `T`. After a failure it can be read as another type.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T> {
        self.restoring_position(|reader| reader.recurse(Recursion::Call, T::decode))
    }

    /// Reads an ARRAY by calling `visit` on each element.
    pub fn read_array(&mut self, mut visit: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.restoring_position(|reader| {
            reader.children(|reader, children| list::each(0..children.left, |_| visit(reader.next(children)?)))
        })
    }

    #[inline]
    pub(super) fn new(element: Element<'de>, limits: &Limits) -> Self {
        Self { element, budget: Budget::new(limits, element.bytes), coerce: false }
    }

    #[inline]
    pub(super) fn restoring_position<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let element = self.element;
        let result = read(self);
        self.element = element;
        result.map_err(|error| error.at(element.bytes))
    }

    /// Moves to the next element of an ARRAY.
    #[inline]
    pub(super) fn next(&mut self, children: &mut Children<'de>) -> Result<&mut Self> {
        self.element = children.element()?;
        Ok(self)
    }

    #[inline]
    pub(super) fn children<T>(&mut self, read: impl FnOnce(&mut Self, &mut Children<'de>) -> Result<T>) -> Result<T> {
        let array = self.element;
        let mut children = array.children(Kind::Array)?;
        let value = self.nested(|reader| read(reader, &mut children)).map_err(|error| error.at(array.bytes))?;
        children.finish().map(|()| value)
    }

    /// Reads an ARRAY of exactly `len` elements.
    #[inline]
    pub(super) fn tuple<T>(
        &mut self,
        len: usize,
        read: impl FnOnce(&mut Self, &mut Children<'de>) -> Result<T>,
    ) -> Result<T> {
        self.expect_count(len)?;
        self.children(read)
    }

    pub(super) fn array<T, const N: usize>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<[T; N]> {
        self.tuple(N, |reader, children| list::array(|| read(reader.next(children)?)))
    }

    pub(super) fn expect_count(&self, count: usize) -> Result<()> {
        match self.element.children(Kind::Array)?.left {
            found if found == count => Ok(()),
            found => Err(list::wrong_count(count, found, "element").at(self.element.bytes)),
        }
    }

    #[inline]
    pub(super) fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.children(|reader, children| {
            reader.collect(children.left, |reader| {
                let start = children.input.0;
                read(reader.next(children)?).map_err(|error| error.at(start))
            })
        })
    }
}

impl HasBudget for Reader<'_> {
    #[inline]
    fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }
}

impl<'de> Positioned<'de> for Reader<'de> {
    #[inline]
    fn here(&self) -> &'de [u8] {
        self.element.bytes
    }
}
