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
    used: usize,
    keys: RandomState,
}

impl Index {
    /// The most memory that an entry takes, with its share of the tables that were outgrown.
    pub fn entry_len(_name: &[u8]) -> usize {
        6 * size_of::<Bucket>()
    }

    pub fn new() -> Self {
        Self { buckets: alloc::vec![VACANT; 64], used: 0, keys: RandomState::new() }
    }

    /// `has_name` tells whether the entry at a position has this name.
    pub fn find(&self, name: &[u8], has_name: impl Fn(usize) -> bool) -> Option<usize> {
        self.buckets[self.probe(self.hash(name), has_name)].position()
    }

    /// Like `find`, but a new name is noted as that of the entry at `position`.
    pub fn find_or_add(&mut self, name: &[u8], position: usize, has_name: impl Fn(usize) -> bool) -> Option<usize> {
        if self.used >= self.buckets.len() / 4 * 3 {
            let larger = alloc::vec![VACANT; 2 * self.buckets.len()];
            let old = core::mem::replace(&mut self.buckets, larger);
            old.into_iter().filter(|bucket| bucket.position().is_some()).for_each(|bucket| self.place(bucket));
        }
        let hash = self.hash(name);
        let at = self.probe(hash, has_name);
        let found = self.buckets[at].position();
        if found.is_none() {
            assert!(position < VACANT.position as usize, "a map cannot hold 2^32 entries");
            self.buckets[at] = Bucket { hash, position: position as u32 };
            self.used += 1;
        }
        found
    }

    /// Forgets the entry at `position`, which has this name.
    pub fn remove(&mut self, name: &[u8], position: usize) {
        let mut at = self.probe(self.hash(name), |found| found == position);
        self.buckets[at] = VACANT;
        self.used -= 1;
        // A search for those behind it would stop at the vacancy.
        loop {
            at = (at + 1) & (self.buckets.len() - 1);
            match core::mem::replace(&mut self.buckets[at], VACANT) {
                bucket if bucket.position().is_some() => self.place(bucket),
                _ => return,
            }
        }
    }

    fn hash(&self, name: &[u8]) -> u32 {
        let mut hasher = self.keys.build_hasher();
        hasher.write(name);
        hasher.finish() as u32
    }

    /// The bucket that has the name or would get it.
    fn probe(&self, hash: u32, has_name: impl Fn(usize) -> bool) -> usize {
        let mask = self.buckets.len() - 1;
        let mut at = hash as usize & mask;
        while self.buckets[at].position().is_some_and(|position| self.buckets[at].hash != hash || !has_name(position)) {
            at = (at + 1) & mask;
        }
        at
    }

    fn place(&mut self, bucket: Bucket) {
        let at = self.probe(bucket.hash, |_| false);
        self.buckets[at] = bucket;
    }
}
