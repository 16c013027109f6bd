//! The types that hold any number of elements. On the wire each is a list.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::Result;
use crate::limits::budget::Budget;

/// Calls `$apply!` with its own arguments and each list that owns its `T`s, after its generics.
macro_rules! for_each_list {
    ($apply:path $(, $arguments:tt)*) => {
        $apply!($($arguments,)* [T] alloc::vec::Vec<T>);
        $apply!($($arguments,)* [T] alloc::boxed::Box<[T]>);
    };
}
pub(crate) use for_each_list;

/// A list that a decoder can make.
pub trait FromElements: Sized {
    /// What it holds.
    type Element;

    /// From elements that have been charged for.
    fn from_elements(elements: Vec<Self::Element>, budget: &mut Budget) -> Result<Self>;
}

macro_rules! from_vec {
    ($element:ty, [$($generics:tt)*] $list:ty) => {
        impl<$($generics)*> FromElements for $list {
            type Element = $element;

            #[inline]
            fn from_elements(elements: Vec<$element>, _: &mut Budget) -> Result<Self> {
                Ok(elements.into())
            }
        }
    };
}
from_vec!(T, [T] Vec<T>);
from_vec!(T, [T] Box<[T]>);
#[cfg(feature = "bytes")]
from_vec!(u8, [] bytes::Bytes);
