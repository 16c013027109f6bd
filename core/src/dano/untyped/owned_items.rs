//! The items of one field of a `Message`.

use smallvec::SmallVec;

use crate::dano::wire::format::WireFormat;
use crate::dano::wire::items::Items;
use crate::dano::{Code, Field, Format};
use crate::error::error;
use crate::limits::budget::Budget;
use crate::map::SmallBytes;
use crate::{Limits, Result};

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
            return Err(error!(TypeMismatch, "field is {}, so it cannot take {}", self.code, more.code));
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

    fn has_equal_sizes(&self) -> bool {
        let mut sizes = self.as_items().iter().map(<[u8]>::len);
        sizes.next().is_some_and(|first| first > 0 && sizes.all(|size| size == first))
    }

    fn lay_out(&mut self, is_fixed: bool) -> Result<()> {
        if is_fixed == self.is_fixed {
            return Ok(());
        }
        let mut anew = Self { count: 0, data: SmallBytes::new(), is_fixed, ends: SmallVec::new(), ..*self };
        self.as_items().each(|item| anew.push(item))?;
        *self = anew;
        Ok(())
    }

    fn push(&mut self, item: &[u8]) -> Result<()> {
        let WireFormat { format, order } = self.wire;
        if !self.is_fixed {
            let place = self.ends.last().map_or(0, |end| format.aligned(order.read::<u32, 4>(end) as usize));
            let end = u32::try_from(place + format.prefix_len() + item.len())
                .map_err(|_| error!(TooLarge, "field is over 4 GiB"))?;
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
