//! A field in its usual form: a little-endian section of one item, with no bytes to spare.

use super::{END, FIELD_HEAD_LEN, INDEX, SINGLE, body_offset, read};
use crate::cursor::input::length;
use crate::dano::wire::code::Code;
use crate::dano::wire::format::up8;
use crate::dano::wire::order::ByteOrder;
use crate::dano::wire::parts::{Glance, Walker};

/// What stands before the name.
#[inline]
pub(crate) fn head(name_len: usize, code: Code, item_size: usize) -> [u8; FIELD_HEAD_LEN] {
    ByteOrder::Little.of_words([SINGLE.0, (body_offset(name_len) + item_size) as u32, code.0, item_size as u32])
}

/// In a little-endian message.
#[inline(always)]
pub(crate) fn usual_field(rest: &[u8]) -> Option<Glance<'_>> {
    let (&[ref head @ .., name_len], named) = rest.split_first_chunk::<{ FIELD_HEAD_LEN + 1 }>()?;
    let ([kind, size, code, item_size], name_len) = (ByteOrder::Little.words(head), usize::from(name_len));
    let (section, after) = rest.split_at_checked(length((u64::from(size) + 7) & !7))?;
    let item = section.get(body_offset(name_len)..length(size))?;
    (Code(kind) == SINGLE && item.len() == length(item_size) && named.get(name_len) == Some(&0)).then_some(Glance {
        named,
        name_len,
        code: Code(code),
        item,
        after,
    })
}

pub(crate) fn other_field<'a>(walker: &Walker<'a>) -> Option<Glance<'a>> {
    let (&name_len, named) = walker.rest.get(FIELD_HEAD_LEN..).filter(|_| read::is_at_field(walker))?.split_first()?;
    Some(Glance::at_name(named, name_len.into()))
}

/// Whether only the index and the end are left of a little-endian message.
#[inline]
pub(crate) fn is_at_usual_end(rest: &[u8]) -> bool {
    let (Some(first), Some(last)) = (rest.first_chunk::<8>(), rest.last_chunk::<8>()) else { return false };
    let [code, size] = ByteOrder::Little.words(first);
    Code(code) == INDEX
        && size >= 8
        && up8(length(size)) == rest.len() - 8
        && ByteOrder::Little.words(last) == [END.0, 8]
}
