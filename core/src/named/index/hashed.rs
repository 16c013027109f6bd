//! A table of positions. Unlike a `HashMap` it keeps no copy of the names, and hashes each only once.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hasher};
use std::hash::RandomState;

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: u32,
}

const VACANT: Slot = Slot { hash: 0, position: u32::MAX };

impl Slot {
    fn position(self) -> Option<usize> {
        (self.position != VACANT.position).then_some(self.position as usize)
    }
}

#[derive(Clone)]
pub struct Index {
    /// A power of two of them, of which at least a quarter are vacant.
    slots: Vec<Slot>,
    keys: RandomState,
}

impl Index {
    /// The most memory that an entry takes, with its share of the tables that were outgrown.
    pub fn entry_len(_name: &[u8]) -> usize {
        6 * size_of::<Slot>()
    }

    pub fn new() -> Self {
        Self { slots: alloc::vec![VACANT; 64], keys: RandomState::new() }
    }

    pub fn find<K: AsRef<[u8]>, V>(&self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        self.slots[self.search(entries, name).0].position()
    }

    /// Like `find`, but a new name is noted as that of the entry that is to follow `entries`.
    pub fn find_or_add<K: AsRef<[u8]>, V>(&mut self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        if entries.len() >= self.slots.len() / 4 * 3 {
            self.rebuild(2 * self.slots.len(), Some);
        }
        let (at, hash) = self.search(entries, name);
        let found = self.slots[at].position();
        if found.is_none() {
            assert!(entries.len() < VACANT.position as usize, "a map cannot hold 2^32 entries");
            self.slots[at] = Slot { hash, position: entries.len() as u32 };
        }
        found
    }

    /// Forgets the entry at `position`, and moves the later ones up.
    pub fn remove(&mut self, position: usize) {
        let gone = position as u32;
        self.rebuild(self.slots.len(), |kept| (kept != gone).then(|| kept - u32::from(kept > gone)));
    }

    /// The slot that has this name or would get it, and the name's hash.
    fn search<K: AsRef<[u8]>, V>(&self, entries: &[(K, V)], name: &[u8]) -> (usize, u32) {
        let mut hasher = self.keys.build_hasher();
        hasher.write(name);
        let hash = hasher.finish() as u32;
        (self.probe(hash, |position| entries[position].0.as_ref() == name), hash)
    }

    fn probe(&self, hash: u32, has_name: impl Fn(usize) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].position().is_some_and(|position| self.slots[at].hash != hash || !has_name(position)) {
            at = (at + 1) & mask;
        }
        at
    }

    fn rebuild(&mut self, len: usize, moved: impl Fn(u32) -> Option<u32>) {
        let old = core::mem::replace(&mut self.slots, alloc::vec![VACANT; len]);
        for slot in old.into_iter().filter(|slot| slot.position().is_some()) {
            if let Some(position) = moved(slot.position) {
                let at = self.probe(slot.hash, |_| false);
                self.slots[at] = Slot { position, ..slot };
            }
        }
    }
}
