//! Finds a field by its name in constant time, for records whose fields do not come in declared order.

use crate::named::Name;

/// A hash table of a record's names, built at compile time. `SLOTS` is a power of two above the number of names.
/// Hostile input cannot make it slow, since nothing is inserted at run time.
pub struct Lookup<const SLOTS: usize>([u64; SLOTS]);

/// These bits of a slot hold a name's position plus one, and the others its hash. A vacant slot is 0.
const POSITION: u64 = 0xffff;

/// The position that `find` returns for an unknown name.
pub const NOWHERE: usize = usize::MAX;

impl<const SLOTS: usize> Lookup<SLOTS> {
    /// The table of `names`.
    pub const fn of(names: &[Name]) -> Self {
        let (mut slots, mut position) = ([0; SLOTS], 0);
        while position < names.len() {
            let hash = hash(names[position].wire);
            let mut at = home(hash) % SLOTS;
            while slots[at] != 0 {
                assert!(slots[at] & !POSITION != hash, "two names of this type have the same hash; `rename` one");
                at = (at + 1) % SLOTS;
            }
            position += 1;
            slots[at] = hash | position as u64;
        }
        Self(slots)
    }

    /// The position of the only name that `bytes[..len]` can be, or `NOWHERE`. The caller must compare the names.
    #[inline(always)]
    pub(crate) fn find(&self, bytes: &[u8], len: usize) -> usize {
        #[inline(never)]
        fn slow(slots: &[u64], bytes: &[u8], len: usize) -> usize {
            bytes.get(..len).map_or(NOWHERE, |name| probe(slots, hash(name)))
        }
        match bytes.first_chunk() {
            // With 16 bytes available, a short name is loaded at once and masked, with no branch on its length.
            Some(block) if len <= 16 => {
                probe(&self.0, seal(mix(0, u128::from_le_bytes(*block) & FIRST_BYTES[len]), len))
            }
            _ => slow(&self.0, bytes, len),
        }
    }
}

#[inline(always)]
fn probe(slots: &[u64], hash: u64) -> usize {
    let mut at = home(hash);
    loop {
        match slots.get(at & slots.len().wrapping_sub(1)) {
            Some(slot) if slot ^ hash <= POSITION => return ((slot ^ hash) as usize).wrapping_sub(1),
            Some(0) | None => return NOWHERE,
            _ => at += 1,
        }
    }
}

#[inline(always)]
const fn home(hash: u64) -> usize {
    (hash >> 40) as usize
}

const fn hash(name: &[u8]) -> u64 {
    let (mut hash, mut remaining) = (0, name);
    while let Some((block, after @ [_, ..])) = remaining.split_first_chunk() {
        (hash, remaining) = (mix(hash, u128::from_le_bytes(*block)), after);
    }
    let mut block = 0;
    while let [before @ .., byte] = remaining {
        (block, remaining) = (block << 8 | *byte as u128, before);
    }
    seal(mix(hash, block), name.len())
}

#[inline(always)]
const fn mix(hash: u64, block: u128) -> u64 {
    let (low, high) = (block as u64 ^ hash ^ 0x243f_6a88_85a3_08d3, (block >> 64) as u64 ^ 0x9e37_79b9_7f4a_7c15);
    let product = low as u128 * high as u128;
    product as u64 ^ (product >> 64) as u64
}

/// Mixes the length into the hash, since zero padding makes "a" and "a\0" look the same.
#[inline(always)]
const fn seal(hash: u64, len: usize) -> u64 {
    hash & !POSITION ^ (len as u64) << 16
}

/// `FIRST_BYTES[n]` masks the first `n` bytes of a block.
const FIRST_BYTES: [u128; 17] = {
    let (mut masks, mut len) = ([0; 17], 1);
    while len <= 16 {
        masks[len] = masks[len - 1] << 8 | 0xff;
        len += 1;
    }
    masks
};
