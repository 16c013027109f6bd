//! What is left of the limits while a verb runs. Every decoder allocates through this file.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::error::{Count, error};
use crate::{Error, Limits, Result};

/// How far values nest at the moment.
#[derive(Clone, Copy)]
pub(crate) struct Depth {
    left: u32,
    max: u32,
    /// How many of each [`Detour`] are under way.
    detours: [u32; 1],
}

/// A way for a type to recurse that need not enter a level of its format. Each is counted by itself.
#[derive(Clone, Copy)]
pub(crate) enum Detour {
    /// A `Box` or the like, where that is only its content.
    Pointer,
}

impl Depth {
    #[inline]
    pub fn new(limits: &Limits) -> Self {
        Self { left: limits.max_depth, max: limits.max_depth, detours: [0; _] }
    }

    /// For a format whose outermost value is a level that nothing enters.
    #[inline]
    pub fn below_root(self) -> Self {
        Self { left: self.left.saturating_sub(1), ..self }
    }

    #[inline]
    pub fn deeper(self) -> Result<Self> {
        match self.left.checked_sub(1) {
            Some(left) => Ok(Self { left, ..self }),
            None => Err(too_deep(self.max)),
        }
    }
}

#[cold]
fn too_deep(max: u32) -> Error {
    let levels = Count(max as usize, "level");
    error!(LimitExceeded, "nesting is deeper than the {levels} of `Limits::max_depth`")
}

/// A reader or writer that counts nesting.
pub(crate) trait Nesting: Sized {
    fn depth(&mut self) -> &mut Depth;

    /// Runs `inside` one level down.
    #[inline]
    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.nested_if(true, inside)
    }

    /// Runs `inside` on a detour.
    #[inline]
    fn detour<T>(&mut self, kind: Detour, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth();
        let outside = depth.detours[kind as usize];
        if outside >= depth.max {
            return Err(too_deep(depth.max));
        }
        depth.detours[kind as usize] = outside + 1;
        let result = inside(self);
        self.depth().detours[kind as usize] = outside;
        result
    }

    #[inline]
    fn nested_if<T>(&mut self, is_level: bool, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outside = self.depth().left;
        if is_level {
            self.depth().left = self.depth().deeper()?.left;
        }
        let result = inside(self);
        if is_level {
            self.depth().left = outside;
        }
        result
    }
}

/// What a decode may still spend.
#[derive(Clone, Copy)]
pub struct Budget {
    pub(crate) depth: Depth,
    memory: usize,
    /// Bytes that unfinished lists may reserve on the word of their counts alone. They share it, so
    /// nested lists that each claim the whole input do not multiply the reservation.
    credit: usize,
}

impl Budget {
    #[inline]
    pub(crate) fn new(limits: &Limits, input: &[u8]) -> Self {
        let credit = input.len().saturating_mul(4).saturating_add(1024);
        Self { depth: Depth::new(limits), memory: limits.max_alloc, credit }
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
}

#[cold]
fn too_much(wanted: usize, left: usize) -> Error {
    let wanted = Count(wanted, "byte");
    error!(LimitExceeded, "value needs {wanted} of memory, {left} left of `Limits::max_alloc`")
}

/// A reader that allocates within a [`Budget`].
pub trait Spending: Sized {
    /// What is left.
    fn budget(&mut self) -> &mut Budget;

    /// Reads `count` elements, where the input has yet to prove that it holds so many.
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

impl<R: Spending> Nesting for R {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.budget().depth
    }
}

impl Spending for Budget {
    #[inline]
    fn budget(&mut self) -> &mut Budget {
        self
    }
}
