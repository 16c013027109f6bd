//! The format of BeOS up to R5, `'FOB1'`: a header, fields one after another with no index, and a zero byte.

pub(crate) mod read;
pub(crate) mod write;

use super::code::Code;

const MAGIC: Code = Code::new(b"FOB1");

/// The offset of the flags, which follow magic, checksum, size and `what`.
const FLAGS_AT: usize = 16;

/// The flag that a valid message and a valid field have.
const VALID: u8 = 1;

const HAS_TARGET: u8 = 2;
const HAS_REPLY: u8 = 4;
pub(super) const HAS_SPECIFIERS: u8 = 8;
pub(super) const WITH_SPECIFIERS: [u8; 1] = [VALID | HAS_SPECIFIERS];

/// The flag of a field whose count and size have one byte each. With four each, it is called "maxi".
const MINI: u8 = 2;
const FIXED: u8 = 4;
/// The flag of a field that has one item, and states no count.
const ONE_ITEM: u8 = 8;

const MAX_MINI: usize = u8::MAX as usize;

/// How many bytes the flags and what they announce take.
#[inline]
fn delivery_len(flags: u8) -> usize {
    1 + if flags & HAS_TARGET != 0 { 4 } else { 0 } + if flags & HAS_REPLY != 0 { 16 } else { 0 }
}

/// Whether these are a header's flags, followed by just what they announce.
pub(crate) fn is_delivery(words: &[u8]) -> bool {
    words.first().is_some_and(|&flags| words.len() == delivery_len(flags))
}
