//! Loops over lists and arrays that put the index into an error.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::error::{Count, error};
use crate::{Error, Result};

#[inline]
pub(crate) fn each<I: IntoIterator>(items: I, mut visit: impl FnMut(I::Item) -> Result<()>) -> Result<()> {
    for (index, item) in items.into_iter().enumerate() {
        visit(item).map_err(|error| error.in_item(index))?;
    }
    Ok(())
}

/// Fills an array without allocating.
#[inline]
pub(crate) fn array<T, const N: usize>(mut next: impl FnMut() -> Result<T>) -> Result<[T; N]> {
    let mut slots = [const { None }; N];
    each(&mut slots, |slot| next().map(|item| *slot = Some(item)))?;
    Ok(slots.map(|slot| slot.expect("the loop filled every slot")))
}

/// Makes a boxed array that never passes through the stack.
pub(crate) fn boxed_array<T, const N: usize>(items: Vec<T>) -> Result<Box<[T; N]>> {
    items.try_into().map_err(|items: Vec<T>| wrong_count(N, items.len(), "element"))
}

#[cold]
pub(crate) fn wrong_count(expected: usize, found: usize, noun: &'static str) -> Error {
    error!(TypeMismatch, "expected {}, found {found}", Count(expected, noun))
}

/// Returns the empty array if `N` is 0.
pub(crate) fn empty_array<T, const N: usize>() -> Option<[T; N]> {
    Vec::new().try_into().ok()
}
