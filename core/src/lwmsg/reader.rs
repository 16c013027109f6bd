//! What a decoder reads from.

use alloc::vec::Vec;

use super::wire::WireSize;
use super::writer::{NULL, PRESENT};
use super::{Context, Decode};
use crate::attributes::hooks::Positioned;
use crate::cursor::input::{Input, cut_short};
use crate::error::{Count, error};
use crate::limits::budget::{Budget, HasBudget};
use crate::limits::depth::{Nesting, Recursion};
use crate::{Error, Limits, Result};

/// What an element that takes no input counts against `max_alloc`, so that a count alone cannot
/// buy much time or memory.
const EMPTY_ELEMENT_COST: usize = 1024;

/// Where [`Decode`] reads.
pub struct Reader<'de, 'c> {
    pub(super) input: Input<'de>,
    pub(super) context: Option<&'c mut Context>,
    budget: Budget,
}

impl<'de, 'c> Reader<'de, 'c> {
    /// Reads a value.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T> {
        self.recurse(Recursion::Call, T::decode)
    }

    /// Reads `len` bytes as they are.
    #[inline]
    pub fn read_bytes(&mut self, len: usize) -> Result<&'de [u8]> {
        self.input.take(len, "value")
    }

    /// How many bytes of the input are left.
    #[inline]
    pub fn remaining(&self) -> usize {
        self.input.0.len()
    }

    #[inline]
    pub(super) fn new(bytes: &'de [u8], limits: &Limits, context: Option<&'c mut Context>) -> Self {
        let mut budget = Budget::new(limits, bytes);
        budget.depth = budget.depth.below_root();
        Self { input: Input(bytes), context, budget }
    }

    #[inline]
    pub(super) fn run<T>(mut self, decode: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, &'de [u8])> {
        match decode(&mut self) {
            Ok(value) => Ok((value, self.input.0)),
            Err(error) => Err(error.at(self.input.0)),
        }
    }

    /// Reads a flag byte; `what` is the kind of flag.
    #[inline]
    pub(super) fn flag(&mut self, what: &'static str) -> Result<bool> {
        match self.input.0 {
            [PRESENT, remaining @ ..] => {
                self.input.0 = remaining;
                Ok(true)
            }
            [NULL, remaining @ ..] => {
                self.input.0 = remaining;
                Ok(false)
            }
            remaining => Err(bad_flag(what, remaining)),
        }
    }

    /// Reads a pointer's flag.
    #[inline]
    pub(super) fn is_present(&mut self) -> Result<bool> {
        self.flag("pointer flag")
    }

    /// Reads the elements of a list one by one.
    #[inline]
    pub(super) fn elements<T>(
        &mut self,
        count: usize,
        wire_size: WireSize,
        mut read: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        // Only a count that cannot fit is refused here, since a later error can name the element that is cut.
        if count.saturating_mul(wire_size.min.min(1)) > self.remaining() {
            return Err(too_many(count, wire_size, self.input.0));
        }
        if wire_size.size() == Some(0) {
            self.budget.charge(count.saturating_mul(EMPTY_ELEMENT_COST))?;
        }
        self.collect(count, |reader| {
            let before = reader.remaining();
            let element = read(reader);
            if wire_size.min == 0 && !wire_size.fixed && element.is_ok() && reader.remaining() == before {
                reader.budget.charge(EMPTY_ELEMENT_COST)?;
            }
            element
        })
    }
}

impl HasBudget for Reader<'_, '_> {
    #[inline]
    fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }
}

impl<'de> Positioned<'de> for Reader<'de, '_> {
    #[inline]
    fn here(&self) -> &'de [u8] {
        self.input.0
    }
}

#[cold]
fn bad_flag(what: &str, input: &[u8]) -> Error {
    match input.first() {
        Some(flag) => error!(Malformed, "{what} is {flag:02x}, not 00 or ff").at(input),
        None => cut_short(what, 1, input),
    }
}

#[cold]
fn too_many(count: usize, wire_size: WireSize, input: &[u8]) -> Error {
    let (elements, needed) = (Count(count, "element"), Count(wire_size.times(count).min, "byte"));
    error!(UnexpectedEnd, "list of {elements} needs at least {needed}, {} left", input.len()).at(input)
}
