//! The ordered map inside every untyped value.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::index::Index;
use crate::Result;
use crate::limits::budget::Budget;

/// Up to this many entries, searching them beats keeping an index.
const SEARCHED: usize = 32;

/// Entries with unique names, in the order of their first insertion.
#[derive(Clone)]
pub(crate) struct NameMap<K, V> {
    entries: Vec<(K, V)>,
    /// Boxed, since most maps have none and every untyped value is as big as a map.
    index: Option<Box<Index>>,
}

impl<K: AsRef<[u8]>, V> NameMap<K, V> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), index: None }
    }

    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    pub fn into_entries(self) -> Vec<(K, V)> {
        self.entries
    }

    fn position(&self, name: &[u8]) -> Option<usize> {
        match &self.index {
            Some(index) => index.find(&self.entries, name),
            None => self.entries.iter().position(|(key, _)| key.as_ref() == name),
        }
    }

    pub fn get(&self, name: &[u8]) -> Option<&(K, V)> {
        Some(&self.entries[self.position(name)?])
    }

    pub fn get_mut(&mut self, name: &[u8]) -> Option<&mut V> {
        let position = self.position(name)?;
        Some(&mut self.entries[position].1)
    }

    fn is_due_an_index(&self) -> bool {
        self.entries.len() == SEARCHED && self.index.is_none()
    }

    /// Returns the value that the name had; the new one takes its place.
    pub fn insert(&mut self, name: K, value: V) -> Option<V> {
        if self.is_due_an_index() {
            let index = self.index.insert(Box::new(Index::new()));
            for (position, (name, _)) in self.entries.iter().enumerate() {
                index.find_or_add(&self.entries[..position], name.as_ref());
            }
        }
        let found = match &mut self.index {
            Some(index) => index.find_or_add(&self.entries, name.as_ref()),
            None => self.position(name.as_ref()),
        };
        let Some(position) = found else {
            self.entries.push((name, value));
            return None;
        };
        Some(core::mem::replace(&mut self.entries[position].1, value))
    }

    /// Inserts a decoded entry, and charges for the name, the map's growth and its index.
    pub fn insert_within(&mut self, budget: &mut Budget, name: K, value: V) -> Result<Option<V>> {
        if self.entries.len() == self.entries.capacity() {
            let more = self.entries.len().max(2);
            budget.charge_for::<(K, V)>(more)?;
            self.entries.reserve_exact(more);
        }
        budget.charge(name.as_ref().len())?;
        if self.is_due_an_index() {
            budget.charge(self.entries.iter().map(|(name, _)| Index::entry_len(name.as_ref())).sum())?;
        }
        if self.entries.len() >= SEARCHED {
            budget.charge(Index::entry_len(name.as_ref()))?;
        }
        Ok(self.insert(name, value))
    }

    pub fn remove(&mut self, name: &[u8]) -> Option<V> {
        let position = self.position(name)?;
        if let Some(index) = &mut self.index {
            index.remove(position);
        }
        let (_, value) = self.entries.remove(position);
        self.index.take_if(|_| self.entries.len() <= SEARCHED);
        Some(value)
    }
}

/// Order makes no difference.
impl<K: AsRef<[u8]>, V: PartialEq> PartialEq for NameMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        let in_other = |(name, value): &(K, V)| other.get(name.as_ref()).is_some_and(|entry| entry.1 == *value);
        self.entries.len() == other.entries.len() && self.entries.iter().all(in_other)
    }
}

/// Gives `struct $Map(NameMap<$Key, $Value>)` its public methods. Keys are shown as `$KeyRef`.
macro_rules! ordered_map {
    ($Map:ident, $Key:ty, $KeyRef:ty, $Value:ty) => {
        impl $Map {
            /// An empty map.
            pub const fn new() -> Self {
                Self($crate::named::NameMap::new())
            }

            /// How many entries it has.
            pub fn len(&self) -> usize {
                self.0.entries().len()
            }

            /// Whether it has no entry.
            pub fn is_empty(&self) -> bool {
                self.0.entries().is_empty()
            }

            /// The value with this name.
            pub fn get(&self, name: impl AsRef<[u8]>) -> Option<&$Value> {
                self.0.get(name.as_ref()).map(|(_, value)| value)
            }

            /// The value with this name, to change.
            pub fn get_mut(&mut self, name: impl AsRef<[u8]>) -> Option<&mut $Value> {
                self.0.get_mut(name.as_ref())
            }

            /// Adds an entry at the end, or replaces a value in its place and returns the old one.
            pub fn insert(&mut self, name: impl Into<$Key>, value: impl Into<$Value>) -> Option<$Value> {
                self.0.insert(name.into(), value.into())
            }

            /// Takes an entry out, and keeps the order of the others.
            pub fn remove(&mut self, name: impl AsRef<[u8]>) -> Option<$Value> {
                self.0.remove(name.as_ref())
            }

            /// The entries, in order.
            pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&$KeyRef, &$Value)> + ExactSizeIterator {
                self.into_iter()
            }
        }

        impl Default for $Map {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<K: Into<$Key>, V: Into<$Value>> FromIterator<(K, V)> for $Map {
            fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
                let mut map = Self::new();
                map.extend(entries);
                map
            }
        }

        impl<K: Into<$Key>, V: Into<$Value>> Extend<(K, V)> for $Map {
            fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
                entries.into_iter().for_each(|(name, value)| _ = self.insert(name, value));
            }
        }

        impl<K: Into<$Key>, V: Into<$Value>, const N: usize> From<[(K, V); N]> for $Map {
            fn from(entries: [(K, V); N]) -> Self {
                Self::from_iter(entries)
            }
        }

        impl<'a> IntoIterator for &'a $Map {
            type Item = (&'a $KeyRef, &'a $Value);
            type IntoIter =
                core::iter::Map<core::slice::Iter<'a, ($Key, $Value)>, fn(&'a ($Key, $Value)) -> Self::Item>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.entries().iter().map(|(name, value)| (core::borrow::Borrow::borrow(name), value))
            }
        }

        impl IntoIterator for $Map {
            type Item = ($Key, $Value);
            type IntoIter = alloc::vec::IntoIter<Self::Item>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.into_entries().into_iter()
            }
        }

        /// Prints `{"name": value, ..}`; `{:#?}` gives each entry a line.
        impl core::fmt::Debug for $Map {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let entries = self.0.entries().iter();
                f.debug_map()
                    .entries(entries.map(|(name, value)| ($crate::types::print::QuotedInFull(name.as_ref()), value)))
                    .finish()
            }
        }

        $crate::types::print::display_as_debug!($Map);
    };
}
pub(crate) use ordered_map;
