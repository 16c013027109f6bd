//! Reads a HASH's value in its usual form: an element of the expected type, which needs no converting.

use super::element::{Element, Header, Kind};
use crate::named::Shortcut;
use crate::types::borrow::FromText;

/// The header of the element after the key, and the first `N` bytes of its body.
#[inline]
pub(super) fn fixed<'de, const N: usize>(field: &mut Shortcut<'_, 'de>) -> Option<(Header, &'de [u8; N])> {
    let (keyed, body) = field.pass(Header::key_size(field.name_len) + 4 + N)?.split_last_chunk()?;
    Some((Header(u32::from_le_bytes(*keyed.last_chunk()?)), body))
}

#[inline]
pub(super) fn text<'de, T: FromText<'de>>(field: &mut Shortcut<'_, 'de>) -> Option<T> {
    let element;
    (element, field.rest) = Element::first(field.rest.get(Header::key_size(field.name_len)..)?)?;
    if element.header.is(Kind::String) { field.text(element.body()) } else { None }
}
