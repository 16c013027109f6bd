//! Finds the type that converts inside a `pattern` map that is an alias, for the bounds of a generic type.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;

use super::via::Via;
use crate::diagnostics::stub::Supported;

/// A map, whatever its keys and values are.
pub trait MapOf {
    /// The type of its values.
    type Value;
}

impl<K, V> MapOf for BTreeMap<K, V> {
    type Value = V;
}

#[cfg(feature = "std")]
impl<K, V, H> MapOf for std::collections::HashMap<K, V, H> {
    type Value = V;
}

/// A type that is at least `COUNT` `Option`s or `Box`es around something.
pub trait Unwrap<const COUNT: usize> {
    /// What is inside them.
    type Content;
}

impl<T> Unwrap<0> for T {
    type Content = T;
}

macro_rules! wrappers {
    ($($count:literal),*) => {$(
        impl<T: Unwrap<{ $count - 1 }>> Unwrap<$count> for Option<T> {
            type Content = T::Content;
        }

        impl<T: Unwrap<{ $count - 1 }>> Unwrap<$count> for Box<T> {
            type Content = T::Content;
        }
    )*};
}
wrappers!(1, 2, 3);

/// The requirement that `T` has at least `COUNT` wrappers.
pub struct HasWrappers<T, const COUNT: usize>(T);

impl<T: Unwrap<COUNT>, const COUNT: usize> Supported for HasWrappers<T, COUNT> {}

/// The requirement that `T` converts to `W` as a whole, with any wrappers that it has.
pub struct ConvertsDirectly<T, W, How>(T, W, How);

impl<T: Via<W, How, How>, W, How> Supported for ConvertsDirectly<T, W, How> {}
