//! A table of positions. Unlike a `HashMap` it keeps no copy of the names, and hashes each only once.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hasher};
use std::hash::RandomState;

#[derive(Clone, Copy)]
struct Bucket {
    hash: u32,
    position: u32,
}

const VACANT: Bucket = Bucket { hash: 0, position: u32::MAX };

impl Bucket {
    fn position(self) -> Option<usize> {
        (self.position != VACANT.position).then_some(self.position as usize)
    }
}

#[derive(Clone)]
pub struct Index {
    /// A power of two of them, of which at least a quarter are vacant.
    buckets: Vec<Bucket>,
    keys: RandomState,
}

impl Index {
    /// The most memory that an entry takes, with its share of the tables that were outgrown.
    pub fn entry_len(_name: &[u8]) -> usize {
        6 * size_of::<Bucket>()
    }

    pub fn new() -> Self {
        Self { buckets: alloc::vec![VACANT; 64], keys: RandomState::new() }
    }

    pub fn find<K: AsRef<[u8]>, V>(&self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        self.buckets[self.search(entries, name).0].position()
    }

    /// Like `find`, but a new name is noted as that of the entry that is to follow `entries`.
    pub fn find_or_add<K: AsRef<[u8]>, V>(&mut self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        if entries.len() >= self.buckets.len() / 4 * 3 {
            self.rebuild(2 * self.buckets.len(), Some);
        }
        let (at, hash) = self.search(entries, name);
        let found = self.buckets[at].position();
        if found.is_none() {
            assert!(entries.len() < VACANT.position as usize, "a map cannot hold 2^32 entries");
            self.buckets[at] = Bucket { hash, position: entries.len() as u32 };
        }
        found
    }

    /// Forgets the entry at `position`, and moves the later ones up.
    pub fn remove(&mut self, position: usize) {
        let gone = position as u32;
        self.rebuild(self.buckets.len(), |kept| (kept != gone).then(|| kept - u32::from(kept > gone)));
    }

    /// The bucket that has this name or would get it, and the name's hash.
    fn search<K: AsRef<[u8]>, V>(&self, entries: &[(K, V)], name: &[u8]) -> (usize, u32) {
        let mut hasher = self.keys.build_hasher();
        hasher.write(name);
        let hash = hasher.finish() as u32;
        (self.probe(hash, |position| entries[position].0.as_ref() == name), hash)
    }

    fn probe(&self, hash: u32, has_name: impl Fn(usize) -> bool) -> usize {
        let mask = self.buckets.len() - 1;
        let mut at = hash as usize & mask;
        while self.buckets[at].position().is_some_and(|position| self.buckets[at].hash != hash || !has_name(position)) {
            at = (at + 1) & mask;
        }
        at
    }

    fn rebuild(&mut self, len: usize, moved: impl Fn(u32) -> Option<u32>) {
        let old = core::mem::replace(&mut self.buckets, alloc::vec![VACANT; len]);
        for bucket in old.into_iter().filter(|bucket| bucket.position().is_some()) {
            if let Some(position) = moved(bucket.position) {
                let at = self.probe(bucket.hash, |_| false);
                self.buckets[at] = Bucket { position, ..bucket };
            }
        }
    }
}
