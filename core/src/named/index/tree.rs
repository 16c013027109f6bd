//! A tree of names, with the methods of the hashed index.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;

#[derive(Clone)]
pub struct Index(BTreeMap<Box<[u8]>, usize>);

impl Index {
    #[cfg_attr(feature = "std", expect(dead_code, reason = "with `std` the tree is only tested"))]
    pub fn entry_len(name: &[u8]) -> usize {
        name.len() + 96
    }

    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    pub fn find<K, V>(&self, _: &[(K, V)], name: &[u8]) -> Option<usize> {
        self.0.get(name).copied()
    }

    pub fn find_or_add<K, V>(&mut self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        self.find(entries, name).or_else(|| self.0.insert(name.into(), entries.len()))
    }

    pub fn remove(&mut self, position: usize) {
        self.0.retain(|_, kept| *kept != position);
        self.0.values_mut().for_each(|kept| *kept -= usize::from(*kept > position));
    }
}
