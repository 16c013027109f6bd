//! The format of BeOS up to R5, `'FOB1'`: a header, fields one after another with no index, and a zero byte.

pub(crate) mod read;
pub(crate) mod write;

use super::code::Code;

const MAGIC: Code = Code::new(b"FOB1");

/// Magic, checksum, size and `what`, which the flags follow.
const FLAGS_AT: usize = 16;

/// Of both a message and a field.
const VALID: u8 = 1;

const HAS_TARGET: u8 = 2;
const HAS_REPLY: u8 = 4;

/// A field's count and size have one byte each, and not four.
const MINI: u8 = 2;
const FIXED: u8 = 4;
/// A field has one item, and states no count.
const ONE_ITEM: u8 = 8;

const MAX_MINI: usize = u8::MAX as usize;

/// How many bytes the flags and what they announce take.
#[inline]
fn delivery_len(flags: u8) -> usize {
    1 + if flags & HAS_TARGET != 0 { 4 } else { 0 } + if flags & HAS_REPLY != 0 { 16 } else { 0 }
}
