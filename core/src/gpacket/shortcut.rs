//! Reads a property in its usual form: of the expected type, whose text needs no converting.

use super::Kind;
use crate::named::Shortcut;
use crate::types::borrow::FromText;

/// The first `N` bytes after the type code.
#[inline]
pub(super) fn fixed<'de, const N: usize>(field: &mut Shortcut<'_, 'de>, kind: Kind) -> Option<&'de [u8; N]> {
    let (named, bytes) = field.pass(2 + field.name_len + 2 + N)?.split_last_chunk()?;
    named.ends_with(&(kind as u16).to_be_bytes()).then_some(bytes)
}

#[inline]
pub(super) fn text<'de, T: FromText<'de>>(field: &mut Shortcut<'_, 'de>) -> Option<T> {
    let len = u16::from_be_bytes(*fixed(field, Kind::String)?);
    let text = field.pass(len.into())?;
    field.text(text)
}
