//! What a decoder reads from.

use alloc::vec::Vec;

use super::{ByteOrder, Code, Decode};
use crate::attributes::hooks::Positioned;
use crate::dano::wire::check::{self, Repeats};
use crate::dano::wire::items::{ItemIter, Items};
use crate::dano::wire::numbers::NumberType;
use crate::error::{Count, error};
use crate::limits::budget::{Budget, HasBudget};
use crate::limits::depth::{Nesting, Recursion};
use crate::types::list;
use crate::{Error, Result};

/// Holds the items of the one field that [`Decode`] reads. A whole message is one MSGG item.
pub struct Reader<'de> {
    pub(super) items: Items<'de>,
    pub(super) budget: Budget,
    /// Whether a `type_code` attribute has matched the field's code, so that any type may read the items.
    pub(super) code_matched: bool,
    /// The `what` of the message that was opened last.
    pub(super) what: Code,
    /// Whether that message's type has no `what`, and so leaves it to a flattened `Message`.
    pub(super) what_is_unclaimed: bool,
    absence: Absence,
    /// Whether an item of several numbers may be read as a list. A derived type would write that back otherwise.
    pub(super) unpacks: bool,
}

/// Whether the reader stands in for a missing field, which is how an empty list is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Absence {
    Present,
    Offered,
    /// The field is missing, and the decoder has read it as a type that can be empty.
    Accepted,
}

impl<'de> Reader<'de> {
    /// The field's type code.
    pub fn code(&self) -> Code {
        self.items.code
    }

    /// The byte order of the numbers in its items.
    pub fn byte_order(&self) -> ByteOrder {
        self.items.wire.order
    }

    /// Reads the field as a `T`. After a failure it can be read as another type.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T> {
        if self.absence != Absence::Present
            && let Some(value) = T::missing()
        {
            self.absence = Absence::Accepted;
            return Ok(value);
        }
        self.restoring_position(|reader| reader.recurse(Recursion::Call, T::decode))
    }

    /// The bytes of the field's only item, which must have this type.
    #[inline]
    pub fn read_item(&self, code: Code) -> Result<&'de [u8]> {
        self.expect(code)?;
        self.only_item()
    }

    #[inline]
    pub(super) fn only_item(&self) -> Result<&'de [u8]> {
        match self.items {
            Items { count: 1, is_fixed: true, data, .. } => Ok(data),
            _ => only_item(&self.items),
        }
    }

    #[inline]
    pub(super) fn new(items: Items<'de>, budget: Budget) -> Self {
        Self {
            items,
            budget,
            code_matched: false,
            what: Code(0),
            what_is_unclaimed: false,
            absence: Absence::Present,
            unpacks: false,
        }
    }

    #[inline]
    pub(super) fn restoring_position<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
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

    /// Makes an item of each number in the field's only item, where that is allowed.
    #[inline]
    pub(super) fn unpack(&mut self) {
        if self.unpacks
            && let Ok(item) = self.only_item()
            && let Some(numbers) = NumberType::of(self.items.code, item.len()).filter(|it| it.width() < item.len())
        {
            let single = Items::single(self.items.code.of_numbers(), self.items.wire, item);
            self.items = Items { count: item.len() / numbers.width(), ..single };
        }
    }

    /// Checks the field, which has this name and which nothing will read.
    #[inline]
    pub(super) fn skip_field(&self, name: &[u8]) -> Result<()> {
        self.items.wire.format.check_name(name).and_then(|()| check::items(&self.items, self.budget, Repeats::Allowed))
    }

    /// What `decode` makes of a field without items, if it reads that as a list or an `Option`.
    pub(crate) fn read_nothing<T>(&mut self, decode: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        if self.absence != Absence::Present {
            return None;
        }
        let nothing = Items { count: 0, ..Items::single(Code(0), self.items.wire, &[]) };
        let mut reader = Self { code_matched: true, absence: Absence::Offered, ..Self::new(nothing, self.budget) };
        let value = decode(&mut reader).ok().filter(|_| reader.absence == Absence::Accepted);
        self.budget = reader.budget;
        value
    }

    pub(super) fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        if self.absence == Absence::Offered {
            self.absence = Absence::Accepted;
        }
        let (all, mut items) = (self.items, self.items.iter());
        self.collect(all.count, |reader| reader.next_item(&mut items, &mut read)).map_err(|error| error.at(all.data))
    }

    pub(super) fn array<T, const N: usize>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<[T; N]> {
        if N == 0 && self.absence == Absence::Offered {
            self.absence = Absence::Accepted;
        }
        self.unpack();
        let mut items = self.expect_count(N).map(|()| self.items.iter())?;
        list::array(|| self.next_item(&mut items, &mut read))
    }

    #[inline]
    fn next_item<T>(&mut self, items: &mut ItemIter<'de>, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let item = items.try_next()?;
        self.items = Items::single(self.items.code, self.items.wire, item);
        self.restoring_position(read)
    }

    pub(super) fn expect_count(&self, count: usize) -> Result<()> {
        match self.items.count {
            found if found == count => Ok(()),
            found => Err(list::wrong_count(count, found, "item").at(self.items.data)),
        }
    }
}

fn only_item<'de>(items: &Items<'de>) -> Result<&'de [u8]> {
    match items {
        Items { count: 1, ends: None, .. } => items.prefixed(0, true).map(|(item, _)| item),
        Items { count: 1, .. } => items.get(0),
        _ => Err(list::wrong_count(1, items.count, "item").at(items.data)),
    }
}

#[cold]
fn wrong_type(expected: Code, found: Code, data: &[u8]) -> Error {
    error!(TypeMismatch, "expected {expected}, found {found}").at(data)
}

#[cold]
fn wrong_size(expected: usize, item: &[u8]) -> Error {
    error!(TypeMismatch, "expected an item of {}, found one of {}", Count(expected, "byte"), item.len()).at(item)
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
        self.items.data
    }
}
