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

    pub fn find(&self, name: &[u8], _: impl Fn(usize) -> bool) -> Option<usize> {
        self.0.get(name).copied()
    }

    pub fn find_or_add(&mut self, name: &[u8], position: usize, has_name: impl Fn(usize) -> bool) -> Option<usize> {
        self.find(name, has_name).or_else(|| self.0.insert(name.into(), position))
    }

    pub fn remove(&mut self, name: &[u8], _: usize) {
        self.0.remove(name);
    }
}
