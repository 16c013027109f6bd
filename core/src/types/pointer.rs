//! The types that own or share one value on the heap. On the wire each is its content.

use alloc::boxed::Box;
use core::ops::Deref;

use crate::Result;
use crate::limits::budget::Budget;

/// Calls `$apply!` with its own arguments and each pointer to a `T`.
macro_rules! for_each_pointer {
    ($apply:path $(, $arguments:tt)*) => {
        $apply!($($arguments,)* alloc::boxed::Box<T>);
        $apply!($($arguments,)* alloc::rc::Rc<T>);
        #[cfg(target_has_atomic = "ptr")]
        $apply!($($arguments,)* alloc::sync::Arc<T>);
    };
}
pub(crate) use for_each_pointer;

/// A pointer that a decoder can make. It starts from a `Box`, so that a large value stays off the stack.
pub trait Pointer: Deref + From<Box<Self::Target>> {
    /// How many bytes it allocates besides the value.
    const OVERHEAD: usize;

    /// Charges the budget for a pointer that will be made by its own `new`.
    #[inline]
    fn charge(budget: &mut Budget) -> Result<()>
    where
        Self::Target: Sized,
    {
        budget.charge(size_of::<Self::Target>() + Self::OVERHEAD)
    }

    /// Converts a box that has been charged for.
    #[inline]
    fn from_box(content: Box<Self::Target>, budget: &mut Budget) -> Result<Self> {
        budget.charge(Self::OVERHEAD).map(|()| content.into())
    }
}

impl<T: ?Sized> Pointer for Box<T> {
    const OVERHEAD: usize = 0;
}

/// The size of the two reference counts before a shared value.
pub(crate) const COUNTS: usize = 2 * size_of::<usize>();

impl<T: ?Sized> Pointer for alloc::rc::Rc<T> {
    const OVERHEAD: usize = COUNTS;
}

#[cfg(target_has_atomic = "ptr")]
impl<T: ?Sized> Pointer for alloc::sync::Arc<T> {
    const OVERHEAD: usize = COUNTS;
}
