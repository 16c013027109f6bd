//! Finds the field that a name is for, in constant time, when it is not the one that was expected.

use crate::named::Name;

/// A hash table of a record's names, which is built at compile time. `SLOTS` is a power of two, and more than
/// there are names. The input cannot make it slow, as it adds none.
pub struct Lookup<const SLOTS: usize>([u64; SLOTS]);

/// A slot holds a name's hash, with its position plus one in these bits. A vacant one is 0.
const POSITION: u64 = 0xffff;

/// The position of no name.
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

    /// The position of the one name that the first `len` of `bytes` can be. The caller compares the two. Else `NOWHERE`.
    #[inline(always)]
    pub(crate) fn find(&self, bytes: &[u8], len: usize) -> usize {
        #[inline(never)]
        fn slow(slots: &[u64], bytes: &[u8], len: usize) -> usize {
            bytes.get(..len).map_or(NOWHERE, |name| probe(slots, hash(name)))
        }
        match bytes.first_chunk() {
            // As more bytes follow, a short name is read with no branch on its length.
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

/// Blocks are padded with zeros, so only the length tells a name from one with a NUL more.
#[inline(always)]
const fn seal(hash: u64, len: usize) -> u64 {
    hash & !POSITION ^ (len as u64) << 16
}

/// The mask of so many bytes.
const FIRST_BYTES: [u128; 17] = {
    let (mut masks, mut len) = ([0; 17], 1);
    while len <= 16 {
        masks[len] = masks[len - 1] << 8 | 0xff;
        len += 1;
    }
    masks
};
