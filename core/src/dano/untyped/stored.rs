//! The items of one field of a `Message`.

use alloc::vec::Vec;

use crate::Result;
use crate::dano::wire::items::{Items, up8};
use crate::dano::{ByteOrder, Code};
use crate::error::error;

/// Owned [`Items`], laid out as on the wire, so that a `Message` and a `View` read them alike.
#[derive(Clone)]
pub(crate) struct Stored {
    code: Code,
    order: ByteOrder,
    count: usize,
    data: Vec<u8>,
    ends: Option<Vec<[u8; 4]>>,
}

impl Stored {
    /// `items` has valid endpoints.
    pub fn new(items: &Items<'_>) -> Self {
        let &Items { code, order, count, data, ends } = items;
        Self { code, order, count, data: data.to_vec(), ends: ends.map(<[_]>::to_vec) }
    }

    pub fn as_items(&self) -> Items<'_> {
        Items { code: self.code, order: self.order, count: self.count, data: &self.data, ends: self.ends.as_deref() }
    }

    /// Adds items that are in the same byte order.
    pub fn append(&mut self, more: &Self) -> Result<()> {
        if more.code != self.code {
            return Err(error!(TypeMismatch, "field is {}, so it cannot take {}", self.code, more.code));
        }
        let size = self.as_items().item_size().filter(|&size| size > 0 && !self.code.is_variable());
        if size.is_some() && size == more.as_items().item_size() {
            self.data.extend_from_slice(&more.data);
            self.count += more.count;
            return Ok(());
        }
        if self.ends.is_none() {
            let empty = Self { count: 0, data: Vec::new(), ends: Some(Vec::new()), ..*self };
            let fixed = core::mem::replace(self, empty);
            fixed.as_items().each(|item| self.push_variable(item))?;
        }
        more.as_items().each(|item| self.push_variable(item))
    }

    fn push_variable(&mut self, item: &[u8]) -> Result<()> {
        let ends = self.ends.get_or_insert_default();
        let start = ends.last().map_or(0, |end| up8(self.order.read::<u32, 4>(end) as usize));
        let end = u32::try_from(start + item.len()).map_err(|_| error!(TooLarge, "field is over 4 GiB"))?;
        ends.push(self.order.bytes(end));
        self.data.resize(start, 0);
        self.data.extend_from_slice(item);
        self.count += 1;
        Ok(())
    }
}

/// The kind of section makes no difference.
impl PartialEq for Stored {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.as_items(), other.as_items());
        (self.code, self.order, self.count) == (other.code, other.order, other.count)
            && (0..self.count).all(|index| ours.get(index).ok() == theirs.get(index).ok())
    }
}
