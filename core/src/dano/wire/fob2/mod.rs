//! The format of Dano and Zeta, `'FOB2'`: a header, then sections that each start on a multiple of 8.

pub(crate) mod index;
pub(crate) mod read;
pub(crate) mod write;

use super::code::Code;
use super::order::ByteOrder;

const MAGIC: Code = Code::new(b"FOB2");
pub(crate) const OFFSET_TABLE: Code = Code::new(b"STof");
const SINGLE: Code = Code::new(b"SGDa");
const FIXED_ARRAY: Code = Code::new(b"FADa");
const VARIABLE_ARRAY: Code = Code::new(b"VADa");
pub(crate) const INDEX: Code = Code::new(b"DXIn");
const END: Code = Code::new(b"DDEn");

const HEADER_LEN: usize = 16;
const OFFSET_TABLE_LEN: usize = 24;
/// A field's section code, size, type and item size, which its name follows.
const FIELD_HEAD_LEN: usize = 16;

/// Whether the format gives a section with this code a meaning.
pub(crate) fn is_own_section(code: Code) -> bool {
    matches!(code, OFFSET_TABLE | SINGLE | FIXED_ARRAY | VARIABLE_ARRAY | INDEX | END)
}

/// Where a field's items start: after its head, and its name with a length byte, a NUL and padding.
#[inline]
const fn body_offset(name_len: usize) -> usize {
    (FIELD_HEAD_LEN + name_len + 9) & !7
}

/// What stands before the name in a little-endian field of one item. Both fast paths, reading and writing, use it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn one_item_head(name_len: usize, code: Code, item_size: usize) -> [u8; FIELD_HEAD_LEN] {
    ByteOrder::Little.of_words([SINGLE.0, (body_offset(name_len) + item_size) as u32, code.0, item_size as u32])
}
