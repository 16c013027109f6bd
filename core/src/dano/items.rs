//! The items of one field, in any of the three kinds of section.

use super::sections::{FIXED_ARRAY, SINGLE, malformed, up8};
use super::{ByteOrder, Code};
use crate::cursor::input::length;
use crate::types::list;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) struct Items<'a> {
    pub code: Code,
    pub order: ByteOrder,
    pub count: usize,
    pub data: &'a [u8],
    /// Where each item ends, in a variable-size array. Otherwise the items share `data` equally.
    pub ends: Option<&'a [[u8; 4]]>,
}

impl<'a> Items<'a> {
    #[inline]
    pub fn single(code: Code, order: ByteOrder, data: &'a [u8]) -> Self {
        Self { code, order, count: 1, data, ends: None }
    }

    /// A message has its own byte order, whatever is around it.
    #[inline]
    pub fn message(bytes: &'a [u8]) -> Self {
        Self::single(Code::MSGG, ByteOrder::Little, bytes)
    }

    /// Sets all but `code` and `order` from `body`, which follows the name. It takes constant time:
    /// endpoints are checked as they are used.
    #[inline(always)]
    pub fn parse(&mut self, kind: Code, item_size: usize, body: &'a [u8]) -> Result<()> {
        if kind != SINGLE {
            return self.parse_array(kind, item_size, body);
        }
        (self.count, self.ends) = (1, None);
        self.data = body.get(..item_size).ok_or_else(|| overrun("item", item_size, body))?;
        Ok(())
    }

    fn parse_array(&mut self, kind: Code, item_size: usize, body: &'a [u8]) -> Result<()> {
        let take =
            |what, len: usize, from: &'a [u8]| from.split_at_checked(len).ok_or_else(|| overrun(what, len, from));
        let (head, rest) = body.split_first_chunk::<8>().ok_or_else(|| overrun("array header", 8, body))?;
        let [count, total] = self.order.words(head).map(length);
        (self.data, self.ends) = match kind {
            // Nothing in the input would bound their number.
            FIXED_ARRAY if item_size == 0 && count > 1 => {
                return Err(malformed(head, format_args!("fixed-size array has {count} items of no bytes")));
            }
            FIXED_ARRAY => (take("array", count.saturating_mul(item_size), rest)?.0, None),
            _ => {
                let (data, rest) = take("array", total, rest)?;
                (data, Some(take("endpoint table", count.saturating_mul(4), rest)?.0.as_chunks().0))
            }
        };
        self.count = count;
        Ok(())
    }

    /// The size of every item, unless this is a variable-size array.
    #[inline]
    pub fn item_size(&self) -> Option<usize> {
        self.ends.is_none().then(|| self.data.len() / self.count.max(1))
    }

    /// The item at `index`, which is less than `count`.
    #[inline]
    pub fn get(&self, index: usize) -> Result<&'a [u8]> {
        let Some(ends) = self.ends else {
            let size = self.data.len() / self.count;
            return Ok(&self.data[index * size..][..size]);
        };
        let end_of = |index: usize| length(self.order.read::<u32, 4>(&ends[index]));
        let (start, end) = (index.checked_sub(1).map_or(0, |previous| up8(end_of(previous))), end_of(index));
        self.data.get(start..end).ok_or_else(|| bad_endpoint(&ends[index], start, end, self.data.len()))
    }

    /// Only the item at `index`, as a field of its own.
    #[inline]
    pub fn only(&self, index: usize) -> Result<Self> {
        Ok(Self::single(self.code, self.order, self.get(index)?))
    }

    pub fn each(&self, mut visit: impl FnMut(&'a [u8]) -> Result<()>) -> Result<()> {
        match self.count {
            1 => visit(self.get(0)?),
            count => list::each(0..count, |index| visit(self.get(index)?)),
        }
    }

    /// Checks every endpoint.
    pub fn validate(&self) -> Result<()> {
        self.ends.map_or(Ok(()), |_| self.each(|_| Ok(())))
    }
}

#[cold]
fn overrun(what: &str, len: usize, room: &[u8]) -> Error {
    malformed(room, format_args!("{what} of {len} bytes leaves its section, which has {} left", room.len()))
}

#[cold]
fn bad_endpoint(at: &[u8], start: usize, end: usize, total: usize) -> Error {
    malformed(at, format_args!("item that starts at {start} of {total} bytes cannot end at {end}"))
}
