//! A hash table of positions. Unlike a `HashMap` it keeps no copy of the names, and hashes each only once.

use core::hash::{BuildHasher, Hasher};
use std::hash::RandomState;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

#[derive(Clone)]
pub struct Index {
    table: HashTable<Bucket>,
    keys: RandomState,
}

#[derive(Clone, Copy)]
struct Bucket {
    hash: u32,
    position: u32,
}

impl Index {
    /// The most memory that an entry takes, with its share of the tables that were outgrown.
    pub fn entry_cost(_name: &[u8]) -> usize {
        6 * size_of::<Bucket>()
    }

    pub fn new() -> Self {
        Self { table: HashTable::with_capacity(48), keys: RandomState::new() }
    }

    pub fn find<K: AsRef<[u8]>, V>(&self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        let bucket = self.table.find(widen(self.hash(name)), |bucket| bucket.names(entries, name));
        bucket.map(|bucket| bucket.position as usize)
    }

    /// Like `find`, but records a new name as that of the entry which is about to follow `entries`.
    pub fn find_or_push<K: AsRef<[u8]>, V>(&mut self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        let hash = self.hash(name);
        match self.table.entry(widen(hash), |bucket| bucket.names(entries, name), |bucket| widen(bucket.hash)) {
            Entry::Occupied(found) => Some(found.get().position as usize),
            Entry::Vacant(vacant) => {
                vacant
                    .insert(Bucket { hash, position: entries.len().try_into().expect("a map has under 2^32 entries") });
                None
            }
        }
    }

    /// Forgets the entry at `position`, which is about to be removed, and moves the later ones up.
    pub fn remove<K: AsRef<[u8]>, V>(&mut self, entries: &[(K, V)], position: usize) {
        let (hash, removed) = (self.hash(entries[position].0.as_ref()), position as u32);
        if let Ok(found) = self.table.find_entry(widen(hash), |bucket| bucket.position == removed) {
            found.remove();
        }
        if position + 1 < entries.len() {
            self.table.iter_mut().for_each(|bucket| bucket.position -= u32::from(bucket.position > removed));
        }
    }

    fn hash(&self, name: &[u8]) -> u32 {
        let mut hasher = self.keys.build_hasher();
        hasher.write(name);
        hasher.finish() as u32
    }
}

impl Bucket {
    fn names<K: AsRef<[u8]>, V>(self, entries: &[(K, V)], name: &[u8]) -> bool {
        entries[self.position as usize].0.as_ref() == name
    }
}

/// hashbrown uses both the lowest and the highest bits of a hash, so the 32 that are stored fill both halves.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
