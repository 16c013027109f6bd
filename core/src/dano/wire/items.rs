//! The items of one field, as they lie in any format.

use super::code::Code;
use super::format::{Format, WireFormat};
use crate::cursor::input::length;
use crate::error::{Count, error};
use crate::types::list;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) struct Items<'a> {
    pub code: Code,
    pub wire: WireFormat,
    /// Whether all items have one size. Otherwise each has its format's length prefix and padding.
    pub is_fixed: bool,
    /// Whether R5 states the count and size in four bytes each ("maxi"), although one byte would do.
    pub is_maxi: bool,
    pub count: usize,
    pub data: &'a [u8],
    /// Where each item ends, if they are not fixed. In a file, only Dano has this table.
    pub ends: Option<&'a [[u8; 4]]>,
}

impl<'a> Items<'a> {
    #[inline]
    pub fn single(code: Code, wire: WireFormat, data: &'a [u8]) -> Self {
        Self { code, wire, is_fixed: true, is_maxi: false, count: 1, data, ends: None }
    }

    /// A whole message as one item. `wire` does not matter, since a message has its own format and byte order.
    #[inline]
    pub fn message(bytes: &'a [u8]) -> Self {
        Self::single(Code::MSGG, WireFormat::LITTLE_DANO, bytes)
    }

    /// Checks that the data can hold `count` items, in a format with length prefixes.
    #[inline]
    pub fn check_count(&self) -> Result<()> {
        let (count, size) = (self.count, self.data.len());
        let suits = match count {
            1 if self.is_fixed => true,
            0 => size == 0,
            _ if self.is_fixed => size > 0 && size.is_multiple_of(count),
            _ => count <= size / 4,
        };
        if suits { Ok(()) } else { Err(bad_count(count, self.data)) }
    }

    /// The size of every item, if they are fixed.
    #[inline]
    pub fn item_size(&self) -> Option<usize> {
        self.is_fixed.then(|| self.data.len() / self.count.max(1))
    }

    /// Whether the items are fixed and have this size. It does not divide, as `item_size` does.
    #[inline]
    pub fn all_have_size(&self, size: usize) -> bool {
        self.is_fixed && self.count.checked_mul(size) == Some(self.data.len())
    }

    /// The item at `index`, which is less than `count`. Without `ends` that walks the earlier ones.
    pub fn get(&self, index: usize) -> Result<&'a [u8]> {
        let mut items = self.iter();
        match (self.item_size(), self.ends, index.checked_sub(1)) {
            (Some(size), ..) => (items.index, items.next) = (index, index * size),
            (_, Some(ends), Some(previous)) => {
                (items.index, items.next) = (index, self.wire.format.aligned(self.number(&ends[previous])));
            }
            _ => (0..index).try_for_each(|_| items.try_next().map(drop))?,
        }
        items.try_next()
    }

    #[inline]
    pub fn iter(&self) -> ItemIter<'a> {
        ItemIter { items: *self, size: self.item_size().unwrap_or(0), index: 0, next: 0 }
    }

    pub fn each(&self, mut visit: impl FnMut(&'a [u8]) -> Result<()>) -> Result<()> {
        let mut items = self.iter();
        match self.count {
            1 => visit(items.try_next()?),
            count => list::each(0..count, |_| visit(items.try_next()?)),
        }
    }

    /// Checks every length or endpoint.
    #[inline]
    pub fn validate(&self) -> Result<()> {
        if self.is_fixed { Ok(()) } else { self.each(|_| Ok(())) }
    }

    /// The item whose length prefix stands at `place`, and where the next item's prefix starts.
    #[inline]
    pub fn prefixed(&self, place: usize, is_last: bool) -> Result<(&'a [u8], usize)> {
        let (format, remaining) = (self.wire.format, &self.data[place..]);
        if let Some((len, after)) = remaining.split_first_chunk()
            && let Some(item) = after.get(..self.number(len))
            && let next = format.aligned(place + 4 + item.len())
            && if is_last { next == self.data.len() } else { next <= self.data.len() }
            && !(item.is_empty() && format == Format::R5)
        {
            return Ok((item, next));
        }
        Err(bad_item(remaining.first_chunk().map(|len| self.number(len)), format, remaining))
    }

    #[inline]
    fn number(&self, word: &[u8; 4]) -> usize {
        length(self.wire.order.read::<u32, 4>(word))
    }
}

/// Iterates over items. It ends early at a malformed one, for which `try_next` gives the error.
#[derive(Clone)]
pub(crate) struct ItemIter<'a> {
    items: Items<'a>,
    /// The size of each item, if they are fixed.
    size: usize,
    index: usize,
    /// Where the next item starts, with any length prefix.
    next: usize,
}

impl<'a> ItemIter<'a> {
    /// The next item, of which one must be left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_next(&mut self) -> Result<&'a [u8]> {
        let (items, format) = (&self.items, self.items.wire.format);
        let item;
        (item, self.next) = match items.ends {
            _ if items.is_fixed => (&items.data[self.next..][..self.size], self.next + self.size),
            Some(ends) => {
                let (start, end) = (self.next.saturating_add(format.prefix_len()), items.number(&ends[self.index]));
                let fault = || bad_endpoint(&ends[self.index], start, end, items.data.len());
                (items.data.get(start..end).ok_or_else(fault)?, format.aligned(end))
            }
            None => items.prefixed(self.next, self.index + 1 == items.count)?,
        };
        self.index += 1;
        Ok(item)
    }
}

impl<'a> Iterator for ItemIter<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        (self.index < self.items.count).then(|| self.try_next().ok())?
    }
}

#[cold]
pub(crate) fn malformed(at: &[u8], message: core::fmt::Arguments<'_>) -> Error {
    error!(Malformed, "{message}").at(at)
}

#[cold]
fn bad_count(count: usize, data: &[u8]) -> Error {
    malformed(data, format_args!("field's {} cannot be {}", Count(data.len(), "byte"), Count(count, "item")))
}

#[cold]
fn bad_endpoint(at: &[u8], start: usize, end: usize, total: usize) -> Error {
    malformed(at, format_args!("item that starts at {start} of {total} bytes cannot end at {end}"))
}

#[cold]
fn bad_item(len: Option<usize>, format: Format, remaining: &[u8]) -> Error {
    match len {
        None => malformed(remaining, format_args!("field ends before this item")),
        Some(0) if format == Format::R5 => empty_in_r5(remaining),
        Some(len) => malformed(
            remaining,
            format_args!("item claims {len} bytes, but its field has {} left", remaining.len() - 4),
        ),
    }
}

#[cold]
pub(crate) fn empty_in_r5(at: &[u8]) -> Error {
    malformed(at, format_args!("item has no bytes, which R5 does not allow"))
}
