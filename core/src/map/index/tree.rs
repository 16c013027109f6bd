//! A tree of names, with the methods of the hashed index.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;

#[derive(Clone)]
pub struct Index(BTreeMap<Box<[u8]>, usize>);

impl Index {
    #[cfg_attr(feature = "std", expect(dead_code, reason = "with `std` the tree is only tested"))]
    pub fn entry_cost(name: &[u8]) -> usize {
        name.len() + 96
    }

    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    pub fn find<K, V>(&self, _: &[(K, V)], name: &[u8]) -> Option<usize> {
        self.0.get(name).copied()
    }

    pub fn find_or_push<K, V>(&mut self, entries: &[(K, V)], name: &[u8]) -> Option<usize> {
        self.find(entries, name).or_else(|| self.0.insert(name.into(), entries.len()))
    }

    pub fn remove<K: AsRef<[u8]>, V>(&mut self, entries: &[(K, V)], position: usize) {
        self.0.remove(entries[position].0.as_ref());
        if position + 1 < entries.len() {
            self.0.values_mut().for_each(|other| *other -= usize::from(*other > position));
        }
    }
}
