//! Finds the field that a name is for, in constant time, when it is not the one that was expected.

use super::Name;

/// A hash table of a record's names, which is built at compile time. `SLOTS` is a power of two, and more than
/// there are names. The input cannot make it slow, as it adds none.
pub struct Lookup<const SLOTS: usize>([u64; SLOTS]);

/// A slot holds a name's hash, with its position plus one in these bits. A vacant one is 0.
const POSITION: u64 = 0xffff;

impl<const SLOTS: usize> Lookup<SLOTS> {
    /// The table of `names`.
    pub const fn of(names: &[Name]) -> Self {
        let (mut slots, mut position) = ([0; SLOTS], 0);
        while position < names.len() {
            let hash = hash(names[position].wire, names[position].wire.len());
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

    /// Its slots.
    pub const fn slots(&self) -> &[u64] {
        &self.0
    }
}

/// The position of the one name that the first `len` of `bytes` can be. The caller compares the two.
#[inline(always)]
pub(crate) fn find(slots: &[u64], bytes: &[u8], len: usize) -> Option<usize> {
    let hash = hash(bytes, len);
    let mut at = home(hash);
    loop {
        match *slots.get(at & slots.len().wrapping_sub(1))? {
            slot if slot & !POSITION == hash => return ((slot & POSITION) as usize).checked_sub(1),
            0 => return None,
            _ => at += 1,
        }
    }
}

#[inline(always)]
const fn home(hash: u64) -> usize {
    (hash >> 40) as usize
}

/// Of the first `len` bytes. More may follow, which lets a name of up to 16 be read with no branch on its length.
#[inline(always)]
const fn hash(mut bytes: &[u8], mut len: usize) -> u64 {
    let mut hash = len as u64;
    loop {
        let block = match bytes.first_chunk() {
            Some(block) => u128::from_le_bytes(*block),
            None => last_block(bytes),
        };
        let block = block & FIRST_BYTES[if len < 16 { len } else { 16 }];
        hash = mix(mix(hash ^ block as u64) ^ (block >> 64) as u64);
        (bytes, len) = match bytes.split_at_checked(16) {
            Some((_, rest)) if len > 16 => (rest, len - 16),
            _ => return hash & !POSITION,
        };
    }
}

#[inline(always)]
const fn mix(word: u64) -> u64 {
    let product = (word ^ 0x243f_6a88_85a3_08d3) as u128 * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

const fn last_block(bytes: &[u8]) -> u128 {
    let mut block = [0; 16];
    block.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    u128::from_le_bytes(block)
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
