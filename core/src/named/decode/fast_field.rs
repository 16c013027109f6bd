//! The fast path for a number or text that is laid out in the commonest way.
//!
//! A fast path knows the type that it expects, so it compares the field's header with constants. It reports no errors:
//! whatever it does not recognise goes to the slow path. That keeps it small enough to inline at every field, while the
//! slow path is compiled once for each type.

use core::mem::needs_drop;

use crate::cursor::unchecked;
use crate::limits::budget::Budget;
use crate::types::text::FromText;

/// The next field of a record, whose name has matched.
pub struct FastField<'a, 'de> {
    /// The bytes from the field on. After a fast path has returned a value, they are those after the field.
    pub(crate) remaining: &'de [u8],
    pub(crate) name_len: usize,
    pub(crate) budget: &'a mut Budget,
}

impl<'a, 'de> FastField<'a, 'de> {
    #[inline]
    pub(crate) fn new(remaining: &'de [u8], name_len: usize, budget: &'a mut Budget) -> Self {
        Self { remaining, name_len, budget }
    }

    /// Consumes a field of `len` bytes.
    #[inline]
    pub(crate) fn pass(&mut self, len: usize) -> Option<&'de [u8]> {
        self.remaining.split_off(..len)
    }

    /// Returns the bytes as text if they are UTF-8 without NUL, which every format takes as it is.
    #[inline]
    pub(crate) fn text<T: FromText<'de>>(&mut self, bytes: &'de [u8]) -> Option<T> {
        #[inline(never)]
        fn check(bytes: &[u8]) -> Option<&str> {
            unchecked::valid_str::<false>(bytes)
        }
        /// This stays out of line, since a fast path that contained it would be too long to inline.
        #[inline(never)]
        fn copy<'de, T: FromText<'de>>(bytes: &'de [u8], budget: &mut Budget) -> Option<T> {
            T::borrowed(check(bytes)?, budget).ok()
        }
        if needs_drop::<T>() { copy(bytes, self.budget) } else { T::borrowed(check(bytes)?, self.budget).ok() }
    }
}
