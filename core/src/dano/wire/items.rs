//! The items of one field, in any of the three kinds of section.

use crate::cursor::input::length;
use crate::dano::{ByteOrder, Code};
use crate::error::error;
use crate::types::list;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) struct Items<'a> {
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

    /// Gives the next item at each call, of which there may be `count`.
    #[inline]
    pub fn one_by_one(self) -> impl FnMut() -> Result<&'a [u8]> {
        let mut next = 0;
        move || self.get(next).inspect(|_| next += 1)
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
fn bad_endpoint(at: &[u8], start: usize, end: usize, total: usize) -> Error {
    malformed(at, format_args!("item that starts at {start} of {total} bytes cannot end at {end}"))
}

#[inline]
pub(crate) const fn up8(len: usize) -> usize {
    len.saturating_add(7) & !7
}

#[cold]
pub(crate) fn malformed(at: &[u8], message: core::fmt::Arguments<'_>) -> Error {
    error!(Malformed, "{message}").at(at)
}
