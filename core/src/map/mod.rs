//! The ordered map inside every untyped value.

mod builder;
mod index;
pub(crate) mod methods;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub(crate) use self::builder::MapBuilder;
use self::index::Index;

/// Up to this many entries, a linear search is faster than an index.
const MAX_UNINDEXED: usize = 32;

/// Bytes that stay inline while they are few, as those of most names and numbers are. It is as large as a `Vec`.
pub(crate) type SmallBytes = smallvec::SmallVec<[u8; 2 * size_of::<usize>()]>;

/// Entries with unique names, in the order of their first insertion.
#[derive(Clone)]
pub(crate) struct NameMap<K, V> {
    entries: Vec<(K, V)>,
    /// The index is boxed, since most maps have none and every untyped value is as large as a map.
    index: Option<Box<Index>>,
}

impl<K: AsRef<[u8]>, V> NameMap<K, V> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), index: None }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn iter(&self) -> core::slice::Iter<'_, (K, V)> {
        self.entries.iter()
    }

    pub fn into_entries(self) -> Vec<(K, V)> {
        self.entries
    }

    pub fn get(&self, name: &[u8]) -> Option<&(K, V)> {
        Some(&self.entries[self.position(name)?])
    }

    pub fn get_mut(&mut self, name: &[u8]) -> Option<&mut V> {
        let position = self.position(name)?;
        Some(&mut self.entries[position].1)
    }

    /// Returns the value that the name had; the new one takes its place.
    pub fn insert(&mut self, name: K, value: V) -> Option<V> {
        self.index_if_large();
        let found = match &mut self.index {
            Some(index) => index.find_or_push(&self.entries, name.as_ref()),
            None => self.position(name.as_ref()),
        };
        let Some(position) = found else {
            self.entries.push((name, value));
            return None;
        };
        Some(core::mem::replace(&mut self.entries[position].1, value))
    }

    /// Takes linear time, except for the last entry.
    pub fn remove(&mut self, name: &[u8]) -> Option<V> {
        let position = self.position(name)?;
        if let Some(index) = &mut self.index {
            index.remove(&self.entries, position);
        }
        Some(self.entries.remove(position).1)
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        // The index goes first, so that a panic in `keep` cannot leave a wrong one.
        self.index = None;
        self.entries.retain_mut(|(name, value)| keep(name, value));
        self.index_if_large();
    }

    fn position(&self, name: &[u8]) -> Option<usize> {
        match &self.index {
            Some(index) => index.find(&self.entries, name),
            None => self.entries.iter().position(|(key, _)| key.as_ref() == name),
        }
    }

    fn needs_index(&self) -> bool {
        self.entries.len() >= MAX_UNINDEXED && self.index.is_none()
    }

    fn index_if_large(&mut self) {
        if self.needs_index() {
            let index = self.index.insert(Box::new(Index::new()));
            for (position, (name, _)) in self.entries.iter().enumerate() {
                index.find_or_push(&self.entries[..position], name.as_ref());
            }
        }
    }
}

/// Maps are equal if they have the same entries, in any order.
impl<K: AsRef<[u8]>, V: PartialEq> PartialEq for NameMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        let in_other = |(name, value): &(K, V)| other.get(name.as_ref()).is_some_and(|entry| entry.1 == *value);
        self.len() == other.len() && self.iter().all(in_other)
    }
}
