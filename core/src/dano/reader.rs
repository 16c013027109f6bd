//! What a decoder reads from.

use alloc::vec::Vec;

use super::derived::{Dano, Header};
use super::items::Items;
use super::sections::{FIELD_HEAD_LEN, Sections, validate_field};
use super::{ByteOrder, Code, Decode};
use crate::error::{Count, error};
use crate::limits::budget::{Budget, Nesting, Spending};
use crate::named::Entries;
use crate::support::hooks::Positioned;
use crate::types::list;
use crate::{Error, Result};

/// Holds the items of the one field that [`Decode`] reads. A whole message is one MSGG item.
pub struct Reader<'de> {
    pub(super) items: Items<'de>,
    pub(super) budget: Budget,
    /// A `type_code` that was already matched, so that any type may read the items.
    pub(super) code_matched: bool,
}

impl<'de> Reader<'de> {
    /// The field's type code.
    pub fn code(&self) -> Code {
        self.items.code
    }

    /// The byte order of the numbers in its items.
    pub fn byte_order(&self) -> ByteOrder {
        self.items.order
    }

    /// Reads the field as a `T`. After a failure it can be read as another type.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T> {
        self.keeping_place(T::decode)
    }

    /// The bytes of the field's only item, which must have this type.
    #[inline]
    pub fn read_item(&self, code: Code) -> Result<&'de [u8]> {
        self.expect(code)?;
        match self.items {
            Items { count: 1, ends: None, data, .. } => Ok(data),
            _ => only_item(&self.items),
        }
    }

    /// Reads a message by calling `visit` on the name and items of each field. Returns its `what`.
    pub fn read_message(&mut self, visit: impl FnMut(&'de [u8], &mut Self) -> Result<()>) -> Result<Code> {
        self.keeping_place(|reader| reader.message(|mut entries| entries.each(visit).map(|()| entries.sections.what)))
    }

    #[inline]
    pub(super) fn new(items: Items<'de>, budget: Budget) -> Self {
        Self { items, budget, code_matched: false }
    }

    #[inline]
    fn keeping_place<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let items = self.items;
        let result = read(self);
        self.items = items;
        result.map_err(|error| error.at(items.data))
    }

    #[inline]
    pub(super) fn expect(&self, code: Code) -> Result<()> {
        if self.items.code == code || self.code_matched {
            Ok(())
        } else {
            Err(wrong_type(code, self.items.code, self.items.data))
        }
    }

    /// The field's only item, which must have this type and size.
    #[inline]
    pub(super) fn sized_item(&self, code: Code, size: usize) -> Result<&'de [u8]> {
        let item = self.read_item(code)?;
        if item.len() == size { Ok(item) } else { Err(wrong_size(size, item)) }
    }

    /// Gives `read` a way to step from item to item.
    #[inline]
    fn each_item<T>(&mut self, read: impl FnOnce(&mut Self, &mut ItemCursor<'de>) -> Result<T>) -> Result<T> {
        let items = self.items;
        read(self, &mut ItemCursor { items, next: 0 }).map_err(|error| error.at(items.data))
    }

    pub(super) fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.each_item(|reader, cursor| reader.collect(cursor.items.count, |reader| cursor.read(reader, &mut read)))
    }

    pub(super) fn array<T, const N: usize>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<[T; N]> {
        self.expect_count(N)?;
        self.each_item(|reader, cursor| list::array(|| cursor.read(reader, &mut read)))
    }

    pub(super) fn expect_count(&self, count: usize) -> Result<()> {
        match self.items.count {
            found if found == count => Ok(()),
            found => Err(list::wrong_count(count, found, "item").at(self.items.data)),
        }
    }

    #[inline]
    pub(super) fn message<T>(&mut self, read: impl FnOnce(FieldEntries<'_, 'de>) -> Result<T>) -> Result<T> {
        let message = self.read_item(Code::MSGG)?;
        let sections = Sections::open(message)?;
        let code_matched = core::mem::take(&mut self.code_matched);
        let result = self.nested(|reader| read(FieldEntries { reader, sections, is_unclaimed: false }));
        self.code_matched = code_matched;
        result.map_err(|error| error.at(message))
    }
}

struct ItemCursor<'de> {
    items: Items<'de>,
    next: usize,
}

impl<'de> ItemCursor<'de> {
    #[inline]
    fn read<T>(&mut self, reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
        let item = self.items.only(self.next)?;
        (reader.items, self.next) = (item, self.next + 1);
        read(reader).map_err(|error| error.at(item.data))
    }
}

#[cold]
fn only_item<'de>(items: &Items<'de>) -> Result<&'de [u8]> {
    if items.count == 1 { items.get(0) } else { Err(list::wrong_count(1, items.count, "item").at(items.data)) }
}

#[cold]
fn wrong_type(expected: Code, found: Code, data: &[u8]) -> Error {
    error!(TypeMismatch, "expected {expected}, found {found}").at(data)
}

#[cold]
fn wrong_size(expected: usize, item: &[u8]) -> Error {
    error!(TypeMismatch, "expected an item of {}, found one of {}", Count(expected, "byte"), item.len()).at(item)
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
        self.items.data
    }
}

/// The fields of a message.
pub struct FieldEntries<'a, 'de> {
    pub(super) reader: &'a mut Reader<'de>,
    pub(super) sections: Sections<'de>,
    pub(super) is_unclaimed: bool,
}

impl<'de> Entries<'de, Dano> for FieldEntries<'_, 'de> {
    #[inline]
    fn header(&self) -> Header {
        Header { what: self.sections.what, is_unclaimed: self.is_unclaimed }
    }

    #[inline]
    fn rest(&self) -> &'de [u8] {
        self.sections.rest
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        self.sections.seek_field()
    }

    #[inline]
    fn next_is(&self, key: &[u8]) -> bool {
        // The length byte alone turns most other names away, which counts where fields are out of order.
        self.rest().get(FIELD_HEAD_LEN) == key.first()
            && self.rest().get(FIELD_HEAD_LEN..FIELD_HEAD_LEN + key.len()) == Some(key)
    }

    #[inline]
    fn allows_shortcut(&self) -> bool {
        self.sections.order == ByteOrder::Little
    }

    #[inline]
    fn resume(&mut self, rest: &'de [u8]) {
        self.sections.rest = rest;
    }

    #[inline]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        if !self.sections.is_at_field() {
            return Ok(false);
        }
        self.sections.known_field(name_len, &mut self.reader.items).map(|()| true)
    }

    fn enter_any(&mut self) -> Result<&'de [u8]> {
        self.sections.any_field(&mut self.reader.items)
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
    fn skip(&mut self, name: &[u8]) -> Result<()> {
        validate_field(name, &self.reader.items, self.reader.budget.depth)
    }
}
