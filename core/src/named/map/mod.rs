//! The ordered map inside every untyped value.

mod filling;
mod index;
pub(crate) mod methods;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub(crate) use self::filling::Filling;
use self::index::Index;

/// Up to this many entries, searching them beats keeping an index.
const SEARCHED: usize = 32;

/// Bytes that take no allocation while they are few, as those of most names and numbers are.
pub(crate) type SmallBytes = smallvec::SmallVec<[u8; 16]>;

/// Entries with unique names, in the order of their first insertion.
#[derive(Clone)]
pub(crate) struct NameMap<K, V> {
    /// Only an indexed map has gaps, where entries were removed: at most half, and none at the end.
    entries: Vec<Option<(K, V)>>,
    /// Boxed, since most maps have none and every untyped value is as big as a map.
    large: Option<Box<Large>>,
}

#[derive(Clone)]
struct Large {
    index: Index,
    gaps: usize,
    /// The position of the first entry.
    first: usize,
}

impl<K: AsRef<[u8]>, V> NameMap<K, V> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), large: None }
    }

    pub fn len(&self) -> usize {
        self.entries.len() - self.large.as_ref().map_or(0, |large| large.gaps)
    }

    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { entries: self.entries[self.large.as_ref().map_or(0, |large| large.first)..].iter(), len: self.len() }
    }

    pub fn into_entries(self) -> impl Iterator<Item = (K, V)> {
        self.entries.into_iter().flatten()
    }

    fn position(&self, name: &[u8]) -> Option<usize> {
        match &self.large {
            Some(large) => large.index.find(name, |position| has_name(&self.entries[position], name)),
            None => self.entries.iter().position(|entry| has_name(entry, name)),
        }
    }

    pub fn get(&self, name: &[u8]) -> Option<&(K, V)> {
        self.entries[self.position(name)?].as_ref()
    }

    pub fn get_mut(&mut self, name: &[u8]) -> Option<&mut V> {
        let position = self.position(name)?;
        self.entries[position].as_mut().map(|(_, value)| value)
    }

    fn is_due_an_index(&self) -> bool {
        self.entries.len() >= SEARCHED && self.large.is_none()
    }

    /// For a map without gaps.
    fn build_index(&mut self) {
        let mut index = Index::new();
        for (position, (name, _)) in self.entries.iter().flatten().enumerate() {
            index.find_or_add(name.as_ref(), position, |_| false);
        }
        self.large = Some(Box::new(Large { index, gaps: 0, first: 0 }));
    }

    /// Returns the value that the name had; the new one takes its place.
    pub fn insert(&mut self, name: K, value: V) -> Option<V> {
        if self.is_due_an_index() {
            self.build_index();
        }
        let (entries, bytes) = (&self.entries, name.as_ref());
        let found = match &mut self.large {
            Some(large) => {
                large.index.find_or_add(bytes, entries.len(), |position| has_name(&entries[position], bytes))
            }
            None => self.position(bytes),
        };
        let Some(position) = found else {
            self.entries.push(Some((name, value)));
            return None;
        };
        self.entries[position].as_mut().map(|(_, old)| core::mem::replace(old, value))
    }

    /// It takes constant time on average, since a large map closes its gaps only when they are half of it.
    pub fn remove(&mut self, name: &[u8]) -> Option<V> {
        let position = self.position(name)?;
        let Some(large) = &mut self.large else { return self.entries.remove(position).map(|(_, value)| value) };
        let (_, value) = self.entries[position].take()?;
        large.index.remove(name, position);
        large.gaps += 1;
        while self.entries.pop_if(|entry| entry.is_none()).is_some() {
            large.gaps -= 1;
        }
        while self.entries.get(large.first).is_some_and(Option::is_none) {
            large.first += 1;
        }
        if 2 * large.gaps >= self.entries.len() {
            self.entries.retain(Option::is_some);
            self.large = None;
            if self.is_due_an_index() {
                self.build_index();
            }
        }
        Some(value)
    }
}

fn has_name<K: AsRef<[u8]>, V>(entry: &Option<(K, V)>, name: &[u8]) -> bool {
    entry.as_ref().is_some_and(|(key, _)| key.as_ref() == name)
}

/// Order makes no difference.
impl<K: AsRef<[u8]>, V: PartialEq> PartialEq for NameMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        let in_other = |(name, value): &(K, V)| other.get(name.as_ref()).is_some_and(|entry| entry.1 == *value);
        self.len() == other.len() && self.iter().all(in_other)
    }
}

/// The entries of a map, in order.
#[derive(Clone, Debug)]
pub struct Iter<'a, K, V> {
    entries: core::slice::Iter<'a, Option<(K, V)>>,
    len: usize,
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = &'a (K, V);

    fn next(&mut self) -> Option<Self::Item> {
        self.entries.find_map(Option::as_ref).inspect(|_| self.len -= 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> DoubleEndedIterator for Iter<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.entries.by_ref().rev().find_map(Option::as_ref).inspect(|_| self.len -= 1)
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> core::iter::FusedIterator for Iter<'_, K, V> {}
