//! Builds a map from decoded entries, within the limits.

use super::index::Index;
use super::{MAX_UNINDEXED, NameMap};
use crate::Result;
use crate::limits::budget::Budget;

/// A map under construction. While it has no index, a Bloom filter lets most new names skip the linear search.
pub(crate) struct MapBuilder<K, V> {
    map: NameMap<K, V>,
    /// The filter: one bit for each fingerprint seen so far.
    seen: [u64; 4],
}

impl<K: AsRef<[u8]>, V> MapBuilder<K, V> {
    pub fn new() -> Self {
        Self { map: NameMap::new(), seen: [0; 4] }
    }

    /// Tells whether the name is new; if not, the value takes the old one's place. It charges for the name, the map's
    /// growth and its index.
    #[inline]
    pub fn insert(&mut self, budget: &mut Budget, name: K, value: V) -> Result<bool> {
        let (bytes, len) = (name.as_ref(), self.map.entries.len());
        if len == self.map.entries.capacity() || len >= MAX_UNINDEXED {
            self.grow(budget, bytes)?;
        }
        budget.charge(bytes.len())?;
        let fingerprint = fingerprint(bytes);
        let (word, bit) = (&mut self.seen[usize::from(fingerprint / 64)], 1 << (fingerprint % 64));
        if *word & bit != 0 || len >= MAX_UNINDEXED {
            return Ok(self.map.insert(name, value).is_none());
        }
        *word |= bit;
        self.map.entries.push((name, value));
        Ok(true)
    }

    pub fn finish(self) -> NameMap<K, V> {
        self.map
    }

    #[inline(never)]
    fn grow(&mut self, budget: &mut Budget, name: &[u8]) -> Result<()> {
        let (map, len) = (&self.map, self.map.entries.len());
        if map.needs_index() {
            budget.charge(map.iter().map(|(name, _)| Index::entry_cost(name.as_ref())).sum())?;
        }
        if len >= MAX_UNINDEXED {
            budget.charge(Index::entry_cost(name))?;
        }
        budget.grow_if_full(&mut self.map.entries)
    }
}

/// A cheap hash of the length and four bytes. A collision only costs a search.
#[inline]
fn fingerprint(name: &[u8]) -> u8 {
    let Some(last) = name.len().checked_sub(1) else { return 0 };
    let sample = u32::from_le_bytes([name[0], name[last / 2], name[last.saturating_sub(1)], name[last]]);
    (sample.rotate_left(last as u32).wrapping_mul(0x9e37_79b9) >> 24) as u8
}
