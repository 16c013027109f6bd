//! A quick way to read a number or text that stands in its format's usual form.
//!
//! A shortcut knows the type that it expects, so it compares a field's head with constants. It has
//! no errors: whatever it does not recognise is left to the full reader. That keeps it small enough
//! to inline at every field, while the full reader is compiled once for each type.

use core::mem::needs_drop;

use crate::cursor::unchecked;
use crate::limits::budget::Budget;
use crate::types::text::FromText;

/// The next field of a record, whose name has matched.
pub struct FastField<'a, 'de> {
    /// The bytes from the field on. A shortcut that gives a value leaves those after the field.
    pub(crate) remaining: &'de [u8],
    pub(crate) name_len: usize,
    pub(crate) budget: &'a mut Budget,
}

impl<'a, 'de> FastField<'a, 'de> {
    #[inline]
    pub(crate) fn new(remaining: &'de [u8], name_len: usize, budget: &'a mut Budget) -> Self {
        Self { remaining, name_len, budget }
    }

    /// Passes a field of `len` bytes.
    #[inline]
    pub(crate) fn pass(&mut self, len: usize) -> Option<&'de [u8]> {
        self.remaining.split_off(..len)
    }

    /// The text, if every format takes it as it is.
    #[inline]
    pub(crate) fn text<T: FromText<'de>>(&mut self, bytes: &'de [u8]) -> Option<T> {
        #[inline(never)]
        fn check(bytes: &[u8]) -> Option<&str> {
            unchecked::valid_str::<false>(bytes)
        }
        /// With this inside it, a format's shortcut would be too long to inline.
        #[inline(never)]
        fn copy<'de, T: FromText<'de>>(bytes: &'de [u8], budget: &mut Budget) -> Option<T> {
            T::borrowed(check(bytes)?, budget).ok()
        }
        if needs_drop::<T>() { copy(bytes, self.budget) } else { T::borrowed(check(bytes)?, self.budget).ok() }
    }
}
