//! What a decoder reads from.

use alloc::vec::Vec;

use super::Decode;
use super::derived::Frozen;
use super::element::{Children, Element, Header, Kind};
use crate::cursor::input::Input;
use crate::limits::budget::{Budget, Depth, Nesting, Spending};
use crate::named::Entries;
use crate::support::hooks::Positioned;
use crate::types::list;
use crate::{Limits, Result};

/// Holds the one element that [`Decode`] reads. Its size is known, so no decoder can fall out of step.
pub struct Reader<'de> {
    pub(super) element: Element<'de>,
    pub(super) budget: Budget,
    /// Nested boxes, counted apart: a type can recurse through them without entering any element.
    pub(super) boxes: Depth,
    pub(super) coerce: bool,
}

impl<'de> Reader<'de> {
    /// The element's type.
    pub fn kind(&self) -> Result<Kind> {
        self.element.kind()
    }

    /// Reads the element as a `T`. After a failure it can be read as another type.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T> {
        self.keeping_place(T::decode)
    }

    /// Reads an ARRAY by calling `visit` on each element.
    pub fn read_array(&mut self, mut visit: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.keeping_place(|reader| {
            reader.array(|reader, children| list::each(0..children.left, |_| visit(reader.next(children)?)))
        })
    }

    /// Reads a HASH by calling `visit` on each key and its value.
    pub fn read_hash(&mut self, visit: impl FnMut(&'de [u8], &mut Self) -> Result<()>) -> Result<()> {
        self.keeping_place(|reader| reader.hash(|mut entries| entries.each(visit)))
    }

    #[inline]
    pub(super) fn new(element: Element<'de>, limits: &Limits) -> Self {
        Self { element, budget: Budget::new(limits, element.bytes), boxes: Depth::new(limits), coerce: false }
    }

    #[inline]
    fn keeping_place<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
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
    pub(super) fn array<T>(&mut self, read: impl FnOnce(&mut Self, &mut Children<'de>) -> Result<T>) -> Result<T> {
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
        self.array(|reader, children| match children.left {
            found if found == len => read(reader, children),
            found => Err(list::wrong_count(len, found, "element")),
        })
    }

    #[inline]
    pub(super) fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.array(|reader, children| {
            reader.collect(children.left, |reader| {
                let start = children.input.0;
                read(reader.next(children)?).map_err(|error| error.at(start))
            })
        })
    }

    #[inline]
    pub(super) fn hash<T>(&mut self, read: impl FnOnce(HashEntries<'_, 'de>) -> Result<T>) -> Result<T> {
        let hash = self.element;
        let children = hash.children(Kind::Hash)?;
        self.nested(|reader| read(HashEntries { reader, children })).map_err(|error| error.at(hash.bytes))
    }
}

impl Spending for Reader<'_> {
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

/// The entries of a HASH.
pub struct HashEntries<'a, 'de> {
    reader: &'a mut Reader<'de>,
    pub(super) children: Children<'de>,
}

impl<'de> Entries<'de, Frozen> for HashEntries<'_, 'de> {
    #[inline]
    fn header(&self) {}

    #[inline]
    fn rest(&self) -> &'de [u8] {
        self.children.input.0
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        self.children.has_next()
    }

    #[inline]
    fn next_is(&self, key: &[u8]) -> bool {
        self.rest().starts_with(key)
    }

    #[inline]
    fn allows_shortcut(&self) -> bool {
        self.children.left > 0
    }

    #[inline]
    fn resume(&mut self, rest: &'de [u8]) {
        self.children = Children { input: Input(rest), left: self.children.left - 1 };
    }

    #[inline]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        self.children.has_next()?;
        self.children.input.take(Header::key_size(name_len), "key")?;
        self.reader.element = self.children.element()?;
        Ok(true)
    }

    fn enter_any(&mut self) -> Result<&'de [u8]> {
        let key;
        (key, self.reader.element) = self.children.entry()?;
        Ok(key)
    }

    #[inline]
    fn value(&mut self) -> &mut Reader<'de> {
        self.reader
    }

    #[inline]
    fn budget(&mut self) -> &mut Budget {
        &mut self.reader.budget
    }

    #[inline]
    fn skip(&mut self, _: &[u8]) -> Result<()> {
        self.reader.element.validate(self.reader.budget.depth)
    }
}
