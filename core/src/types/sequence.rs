//! The types that hold any number of elements. On the wire each is a list.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::{collections::HashSet, hash::BuildHasher, hash::Hash};

use super::map::node_cost;
use super::pointer::COUNTS;
use crate::error::error;
use crate::limits::budget::Budget;
use crate::{Error, Result};

/// Calls `$apply!` with its own arguments and each list that owns its `T`s, after its generics.
macro_rules! for_each_list {
    ($apply:path $(, $arguments:tt)*) => {
        $apply!($($arguments,)* [T] alloc::vec::Vec<T>);
        $apply!($($arguments,)* [T] alloc::boxed::Box<[T]>);
        $apply!($($arguments,)* [T] alloc::rc::Rc<[T]>);
        #[cfg(target_has_atomic = "ptr")]
        $apply!($($arguments,)* [T] alloc::sync::Arc<[T]>);
        $apply!($($arguments,)* [T] alloc::collections::VecDeque<T>);
        $apply!($($arguments,)* [T] alloc::collections::BTreeSet<T>);
        #[cfg(feature = "std")]
        $apply!($($arguments,)* [T, H] std::collections::HashSet<T, H>);
    };
}
pub(crate) use for_each_list;

/// A list that an encoder can walk.
pub trait Sequence {
    /// The type of its elements.
    type Element;

    /// Whether no element may stand twice.
    const IS_SET: bool = false;

    /// The elements in order.
    fn elements(&self) -> impl ExactSizeIterator<Item = &Self::Element> + Clone;
    /// The elements as one slice, if they are one, so that they can be written in bulk.
    fn contiguous(&self) -> Option<&[Self::Element]> {
        None
    }

    /// The elements as one slice, copied only if they are not one already.
    #[inline]
    fn gathered(&self) -> Cow<'_, [Self::Element]>
    where
        Self::Element: Copy,
    {
        self.contiguous().map_or_else(|| self.elements().copied().collect(), Cow::Borrowed)
    }
}

macro_rules! slice_like {
    ($element:ty, [$($generics:tt)*] $list:ty) => {
        impl<$($generics)*> Sequence for $list {
            type Element = $element;

            #[inline]
            fn elements(&self) -> impl ExactSizeIterator<Item = &$element> + Clone {
                self.iter()
            }

            #[inline]
            fn contiguous(&self) -> Option<&[$element]> {
                Some(&self[..])
            }
        }
    };
}
slice_like!(T, [T] & [T]);
slice_like!(T, [T, const N: usize] [T; N]);
slice_like!(T, [T: Clone] Cow<'_, [T]>);
slice_like!(T, [T] Vec<T>);
slice_like!(T, [T] Box<[T]>);
slice_like!(T, [T] alloc::rc::Rc<[T]>);
#[cfg(target_has_atomic = "ptr")]
slice_like!(T, [T] alloc::sync::Arc<[T]>);
#[cfg(feature = "bytes")]
slice_like!(u8, [] bytes::Bytes);

impl<T> Sequence for VecDeque<T> {
    type Element = T;

    fn elements(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.iter()
    }

    fn contiguous(&self) -> Option<&[T]> {
        Some(self.as_slices().0).filter(|front| front.len() == self.len())
    }
}

impl<T> Sequence for BTreeSet<T> {
    type Element = T;
    const IS_SET: bool = true;

    fn elements(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.iter()
    }
}

#[cfg(feature = "std")]
impl<T, H> Sequence for HashSet<T, H> {
    type Element = T;
    const IS_SET: bool = true;

    fn elements(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.iter()
    }
}

/// A list that a decoder can make.
pub trait FromElements: Sequence + Default {
    /// How many bytes it allocates for `count` elements beyond a `Vec` of them.
    fn overhead(count: usize) -> usize;
    /// Converts a `Vec`. A set fails with the index of the first repeated element.
    fn from_vec(elements: Vec<Self::Element>) -> Result<Self, usize>;

    /// Converts a `Vec` that has been charged for.
    #[inline]
    fn from_elements(elements: Vec<Self::Element>, budget: &mut Budget) -> Result<Self> {
        budget.charge(Self::overhead(elements.len()))?;
        Self::from_vec(elements).map_err(repeated)
    }
}

pub(crate) const REPEATED: &str = "a set cannot hold this element twice";

#[cold]
fn repeated(index: usize) -> Error {
    error!(InvalidValue, "{REPEATED}").in_item(index)
}

macro_rules! from_vec {
    ($overhead:expr, [$($generics:tt)*] $list:ty) => {
        impl<$($generics)*> FromElements for $list {
            #[inline]
            fn overhead(_: usize) -> usize {
                $overhead
            }

            #[inline]
            fn from_vec(elements: Vec<Self::Element>) -> Result<Self, usize> {
                Ok(elements.into())
            }
        }
    };
}
from_vec!(0, [T] Vec<T>);
from_vec!(0, [T] VecDeque<T>);
from_vec!(0, [T] Box<[T]>);
from_vec!(COUNTS, [T] alloc::rc::Rc<[T]>);
#[cfg(target_has_atomic = "ptr")]
from_vec!(COUNTS, [T] alloc::sync::Arc<[T]>);
#[cfg(feature = "bytes")]
from_vec!(0, [] bytes::Bytes);

macro_rules! set {
    ([$($generics:tt)*] $set:ty) => {
        impl<$($generics)*> FromElements for $set {
            fn overhead(count: usize) -> usize {
                node_cost::<T>(count)
            }

            fn from_vec(elements: Vec<T>) -> Result<Self, usize> {
                let mut set = Self::default();
                elements.into_iter().position(|element| !set.insert(element)).map_or(Ok(set), Err)
            }
        }
    };
}
set!([T: Ord] BTreeSet<T>);
#[cfg(feature = "std")]
set!([T: Eq + Hash, H: BuildHasher + Default] HashSet<T, H>);
