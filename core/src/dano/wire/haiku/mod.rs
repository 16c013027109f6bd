//! The format of Haiku, `'1FMH'`: a header, a table of field headers, and an area with the names and items.

pub(crate) mod chains;
pub(crate) mod read;
pub(crate) mod write;

use byteorder::{ByteOrder, LittleEndian};

const MAGIC: &[u8; 4] = b"HMF1";

const HEADER_LEN: usize = 68;
/// The flags, and the six words that say how a message was delivered.
const DELIVERY: core::ops::Range<usize> = 8..36;
/// The size of the area, the number of fields and the number of buckets, which the buckets follow.
const SIZES_AT: usize = 36;
const BUCKETS_AT: usize = 48;
const BUCKETS: usize = 5;

/// The length of a field's header: flags, name length, type, count, size, offset and link.
const ENTRY_LEN: usize = 24;
const ENTRY_SIZE_AT: usize = 12;
const ENTRY_LINK_AT: usize = 20;

/// The flag that a valid message and a valid field have.
const VALID: u32 = 1;
const FIXED: u32 = 2;
/// The flag of a scripting message.
pub(super) const HAS_SPECIFIERS: u8 = 0x20;
/// The flag of a message whose fields are in shared memory.
const BY_AREA: u32 = 0x80;

/// Stands for no token, port, team or field.
const NONE: [u8; 4] = [0xff; 4];
const NOT_DELIVERED: [[u8; 4]; 7] = [VALID.to_le_bytes(), NONE, NONE, NONE, NONE, NONE, NONE];
pub(super) const WITH_SPECIFIERS: [[u8; 4]; 7] =
    [(VALID | HAS_SPECIFIERS as u32).to_le_bytes(), NONE, NONE, NONE, NONE, NONE, NONE];

/// Whether these are the flags and delivery words of a message that can be read.
pub(crate) fn is_delivery(words: &[u8]) -> bool {
    words.len() == DELIVERY.len() && word(words, 0) & VALID != 0 && !is_in_shared_memory(words)
}

#[inline]
fn is_in_shared_memory(delivery: &[u8]) -> bool {
    word(delivery, 0) & BY_AREA != 0 && word(delivery, 12) as i32 >= 0
}

/// The bucket in which Haiku looks for a name. The name's bytes count as signed, as on x86.
pub(crate) const fn bucket(mut name: &[u8]) -> u32 {
    let mut hash = 0_u32;
    while let [byte, remaining @ ..] = name {
        hash = hash << 7 ^ hash >> 24 ^ *byte as i8 as u32;
        name = remaining;
    }
    (hash ^ hash << 12) % BUCKETS as u32
}

#[inline]
fn word(bytes: &[u8], at: usize) -> u32 {
    LittleEndian::read_u32(&bytes[at..])
}
