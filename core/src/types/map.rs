//! The types that hold values by key.

use crate::Result;
use crate::limits::budget::Budget;

/// Calls `$apply!` with each map from `K` to `V`, after the generics with which it can be filled.
macro_rules! for_each_map {
    ($apply:path) => {
        $apply!([K: Ord, V] alloc::collections::BTreeMap<K, V>);
        #[cfg(feature = "std")]
        $apply!([K: Eq + core::hash::Hash, V, H: core::hash::BuildHasher + Default] std::collections::HashMap<K, V, H>);
    };
}
pub(crate) use for_each_map;

/// What a tree or hash table of so many `T`s allocates at most.
pub(crate) fn node_cost<T>(count: usize) -> usize {
    // A tree starts with a node of eleven entries, and stays at least about half full.
    let slots = if count == 0 { 0 } else { count.saturating_mul(3).saturating_add(8) };
    slots.saturating_mul(size_of::<(T, usize)>())
}

/// A map that a decoder can fill.
pub trait Map: Default {
    /// The type of its keys.
    type Key;
    /// The type of its values.
    type Value;

    /// The entries in its own order.
    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
    /// Inserts within the limits, and tells whether the key is new.
    fn put(&mut self, key: Self::Key, value: Self::Value, budget: &mut Budget) -> Result<bool>;
}

macro_rules! map {
    ([$($generics:tt)*] $map:ty) => {
        impl<$($generics)*> Map for $map {
            type Key = K;
            type Value = V;

            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }

            fn put(&mut self, key: K, value: V, budget: &mut Budget) -> Result<bool> {
                budget.charge(node_cost::<(K, V)>(self.len() + 1) - node_cost::<(K, V)>(self.len()))?;
                Ok(self.insert(key, value).is_none())
            }
        }
    };
}
for_each_map!(map);
