//! The items of one field of a `Message`.

use alloc::vec::Vec;
use core::ops::Range;

use smallvec::SmallVec;

use super::fitting::other_type;
use crate::dano::wire::format::WireFormat;
use crate::dano::wire::items::Items;
use crate::dano::{Code, Field, Format};
use crate::error::error;
use crate::limits::budget::Budget;
use crate::map::SmallBytes;
use crate::{Error, Limits, Result};

/// Owned [`Items`]. They are laid out as on the wire, so a `Message` reads them as a `View` does, and keeps padding.
#[derive(Clone)]
pub(crate) struct OwnedItems {
    code: Code,
    wire: WireFormat,
    is_fixed: bool,
    is_maxi: bool,
    count: usize,
    data: SmallBytes,
    /// Where each item ends, so that it is found in constant time. It is empty if the items are of a fixed size.
    ends: SmallVec<[[u8; 4]; size_of::<usize>() / 2]>,
}

impl OwnedItems {
    /// Copies items that have been checked.
    #[inline]
    pub fn new(items: &Items<'_>) -> Self {
        let &Items { code, wire, is_fixed, is_maxi, count, data, .. } = items;
        let end_of = |item: &[u8]| wire.order.bytes((item.as_ptr_range().end.addr() - data.as_ptr().addr()) as u32);
        let mut ends = SmallVec::new();
        if !is_fixed {
            ends.grow(count);
            ends.extend(items.iter().map(end_of));
        }
        Self { code, wire, is_fixed, is_maxi, count, data: SmallBytes::from_slice(data), ends }
    }

    /// How much memory `new` takes.
    pub fn cost(items: &Items<'_>) -> usize {
        items.data.len().saturating_add(if items.is_fixed { 0 } else { 4 * items.count })
    }

    pub fn as_items(&self) -> Items<'_> {
        let &Self { code, wire, is_fixed, is_maxi, count, .. } = self;
        Items { code, wire, is_fixed, is_maxi, count, data: &self.data, ends: (!is_fixed).then_some(&self.ends) }
    }

    pub fn as_field<'a>(&'a self, name: &'a [u8]) -> Field<'a> {
        Field { name, items: self.as_items(), budget: Budget::new(&Limits::new(), &self.data), origin: None }
    }

    /// Adds items that are in the same format and byte order.
    pub fn append(&mut self, more: &Self) -> Result<()> {
        if more.code != self.code {
            return Err(other_type(more.code, self.code));
        }
        let format = self.wire.format;
        // A single Dano item does not tell whether several would be of a fixed size, so the type decides.
        let size = self
            .as_items()
            .item_size()
            .filter(|&size| size > 0 && !(format == Format::Dano && format.varies(self.code)));
        if more.as_items().iter().any(|item| Some(item.len()) != size) {
            self.lay_out(false)?;
        }
        more.as_items().each(|item| self.push(item))
    }

    /// Copies the layout of the field that this one replaces, where that was not the default.
    pub fn keep_choices_of(&mut self, old: &Self) -> Result<()> {
        self.is_maxi = old.is_maxi;
        let was_fixed = old.is_fixed;
        let by_default = old.has_equal_sizes() && !old.wire.format.varies(old.code);
        if self.wire.format == Format::Dano || self.code != old.code || was_fixed == by_default {
            return Ok(());
        }
        self.lay_out(was_fixed && self.has_equal_sizes())
    }

    /// Replaces all items, and keeps the layout and flags.
    pub fn set_all(&mut self, items: &[Vec<u8>]) -> Result<()> {
        // Overwriting keeps R5's padding too.
        if self.as_items().iter().map(<[u8]>::len).eq(items.iter().map(Vec::len)) {
            return items.iter().enumerate().try_for_each(|(index, item)| self.set_one(index, item));
        }
        let can_be_fixed =
            items.len() == 1 || items.iter().all(|item| !item.is_empty() && item.len() == items[0].len());
        // A single Dano item has no flag to keep, so the type decides.
        let is_fixed = match self.wire.format {
            Format::Dano if self.count == 1 => can_be_fixed && !Format::Dano.varies(self.code),
            _ if self.is_fixed && !can_be_fixed => return Err(unequal_sizes()),
            _ => self.is_fixed,
        };
        let mut anew = Self { is_maxi: self.is_written_as_maxi(), ..self.emptied(is_fixed) };
        items.iter().try_for_each(|item| anew.push(item))?;
        *self = anew;
        Ok(())
    }

    /// Replaces the item at `index`, and leaves the bytes of all others as they are.
    pub fn set_one(&mut self, index: usize, item: &[u8]) -> Result<()> {
        let (place, old_len) = (self.place(index), self.as_items().get(index)?.len());
        if item.len() == old_len {
            let start = place.start + if self.is_fixed { 0 } else { self.wire.format.prefix_len() };
            self.data[start..][..old_len].copy_from_slice(item);
            return Ok(());
        }
        if self.is_fixed && self.count > 1 {
            return Err(unequal_sizes());
        }
        let mut new = self.emptied(self.is_fixed);
        new.push(item).and_then(|()| self.splice(index, &new))
    }

    /// Removes the item at `index`, and leaves the bytes of all others as they are.
    pub fn remove_one(&mut self, index: usize) -> Result<()> {
        self.splice(index, &self.emptied(self.is_fixed))
    }

    /// Puts the one item of `new`, or none, in the place of that at `index`.
    fn splice(&mut self, index: usize, new: &Self) -> Result<()> {
        let (place, order) = (self.place(index), self.wire.order);
        u32::try_from(self.data.len() - place.len() + new.data.len()).map_err(|_| too_large())?;
        if !self.is_fixed {
            let moved = |end: &[u8; 4], from: usize, to: usize| {
                order.bytes(order.read::<u32, 4>(end) - from as u32 + to as u32)
            };
            for end in &mut self.ends[index + 1..] {
                *end = moved(end, place.len(), new.data.len());
            }
            self.ends.remove(index);
            self.ends.insert_many(index, new.ends.iter().map(|end| moved(end, 0, place.start)));
        }
        (self.is_maxi, self.count) = (self.is_written_as_maxi(), self.count - 1 + new.count);
        self.data.drain(place.clone());
        self.data.insert_from_slice(place.start, &new.data);
        Ok(())
    }

    /// Where the item at `index` lies in `data`, with its length prefix and padding.
    fn place(&self, index: usize) -> Range<usize> {
        let start_of = |index: usize| match (self.as_items().item_size(), index.checked_sub(1)) {
            (Some(size), _) => index * size,
            (None, None) => 0,
            (None, Some(previous)) => {
                let end = self.wire.order.read::<u32, 4>(&self.ends[previous]) as usize;
                self.wire.format.aligned(end).min(self.data.len())
            }
        };
        start_of(index)..start_of(index + 1)
    }

    /// Whether R5 states its size in four bytes, which it should go on doing if it shrinks.
    fn is_written_as_maxi(&self) -> bool {
        self.is_maxi || self.wire.format == Format::R5 && self.data.len() > u8::MAX.into()
    }

    fn emptied(&self, is_fixed: bool) -> Self {
        Self { count: 0, data: SmallBytes::new(), is_fixed, ends: SmallVec::new(), ..*self }
    }

    fn has_equal_sizes(&self) -> bool {
        let mut sizes = self.as_items().iter().map(<[u8]>::len);
        sizes.next().is_some_and(|first| first > 0 && sizes.all(|size| size == first))
    }

    pub fn lay_out(&mut self, is_fixed: bool) -> Result<()> {
        if is_fixed == self.is_fixed {
            return Ok(());
        }
        let mut anew = self.emptied(is_fixed);
        self.as_items().each(|item| anew.push(item))?;
        *self = anew;
        Ok(())
    }

    fn push(&mut self, item: &[u8]) -> Result<()> {
        let WireFormat { format, order } = self.wire;
        if !self.is_fixed {
            let place = self.ends.last().map_or(0, |end| format.aligned(order.read::<u32, 4>(end) as usize));
            let end = u32::try_from(place + format.prefix_len() + item.len()).map_err(|_| too_large())?;
            self.ends.push(order.bytes(end));
            self.data.resize(place, 0);
            self.data.extend_from_slice(&order.bytes(item.len() as u32)[..format.prefix_len()]);
            self.data.extend_from_slice(item);
            self.data.resize(format.aligned(self.data.len()), 0);
        } else {
            self.data.extend_from_slice(item);
        }
        self.count += 1;
        Ok(())
    }
}

#[cold]
fn too_large() -> Error {
    error!(TooLarge, "field is over 4 GiB")
}

#[cold]
fn unequal_sizes() -> Error {
    error!(InvalidValue, "field is flagged fixed-size, so its items must be equally long; see `set_variable_size`")
}
