//! What is left of the limits during one decode. Every decoder charges it before allocating.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::depth::{Depth, Nesting};
use crate::error::{Count, error};
use crate::{Error, Limits, Result};

/// What a decode may still spend.
#[derive(Clone, Copy)]
pub struct Budget {
    pub(crate) depth: Depth,
    memory: usize,
    /// How many bytes all unfinished lists together may reserve before their elements have been read. They share it, so
    /// that nested lists which each claim the whole input do not multiply the reservation.
    credit: usize,
}

impl Budget {
    #[inline]
    pub(crate) fn new(limits: &Limits, input: &[u8]) -> Self {
        let credit = input.len().saturating_mul(4).saturating_add(1024);
        Self { depth: Depth::new(limits), memory: limits.max_alloc, credit }
    }

    /// A budget for checking bytes that are about to be written, where only depth is limited.
    pub(crate) fn for_writing(depth: Depth) -> Self {
        Self { depth, memory: usize::MAX, credit: 0 }
    }

    #[inline]
    pub(crate) fn charge(&mut self, bytes: usize) -> Result<()> {
        match self.memory.checked_sub(bytes) {
            Some(left) => {
                self.memory = left;
                Ok(())
            }
            None => Err(too_much(bytes, self.memory)),
        }
    }

    #[inline]
    pub(crate) fn charge_for<T>(&mut self, count: usize) -> Result<()> {
        self.charge(count.saturating_mul(size_of::<T>()))
    }

    /// Doubles the capacity of `list` if it is full, and charges for that.
    #[inline]
    pub(crate) fn grow_if_full<T>(&mut self, list: &mut Vec<T>) -> Result<()> {
        if list.len() == list.capacity() {
            let more = list.len().max(2);
            self.charge_for::<T>(more)?;
            list.reserve_exact(more);
        }
        Ok(())
    }
}

#[cold]
fn too_much(wanted: usize, left: usize) -> Error {
    let wanted = Count(wanted, "byte");
    error!(LimitExceeded, "value needs {wanted} of memory, {left} left of `Limits::max_alloc`")
}

/// A reader that allocates within a [`Budget`].
pub trait HasBudget: Sized {
    /// What is left.
    fn budget(&mut self) -> &mut Budget;

    /// Reads `count` elements. The count is untrusted, so it reserves no more than the input could fill.
    #[inline]
    fn collect<T>(&mut self, count: usize, mut next: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let budget = self.budget();
        budget.charge_for::<T>(count)?;
        let reserved = budget.credit.min(count.saturating_mul(size_of::<T>()));
        budget.credit -= reserved;
        let mut list = Vec::with_capacity(reserved / size_of::<T>().max(1));
        for index in 0..count {
            if index == list.capacity() {
                list.reserve_exact(index.clamp(1, count - index));
            }
            match next(self) {
                Ok(element) => list.push(element),
                Err(error) => return Err(error.in_item(index)),
            }
        }
        self.budget().credit += reserved;
        Ok(list)
    }

    /// Reads a value into a box.
    #[inline]
    fn boxed<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Box<T>> {
        self.budget().charge_for::<T>(1)?;
        read(self).map(Box::new)
    }
}

impl<R: HasBudget> Nesting for R {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.budget().depth
    }
}

impl HasBudget for Budget {
    #[inline]
    fn budget(&mut self) -> &mut Budget {
        self
    }
}
