//! Reads a field in its usual form: a little-endian section of one item, with no bytes to spare.

use crate::cursor::input::length;
use crate::cursor::scalar::Scalar;
use crate::dano::wire::fob2::sections::{FIELD_HEAD_LEN, SINGLE, body_offset};
use crate::dano::wire::items::up8;
use crate::dano::{ByteOrder, Code};
use crate::named::Shortcut;
use crate::types::text::FromText;

#[inline]
pub(crate) fn fixed<T: Scalar<N>, const N: usize>(field: &mut Shortcut<'_, '_>, code: Code) -> Option<T> {
    let size = body_offset(field.name_len) + N;
    let section = field.pass(up8(size))?;
    let head: [u8; FIELD_HEAD_LEN] = ByteOrder::Little.of_words([SINGLE.0, size as u32, code.0, N as u32]);
    let item = section[..size].last_chunk().filter(|_| section.first_chunk() == Some(&head))?;
    Some(ByteOrder::Little.read(item))
}

#[inline]
pub(crate) fn text<'de, T: FromText<'de>>(field: &mut Shortcut<'_, 'de>) -> Option<T> {
    let [kind, size, code, item_size] = ByteOrder::Little.words(field.rest.first_chunk::<FIELD_HEAD_LEN>()?);
    let (body, size) = (body_offset(field.name_len), length(size));
    match field.pass(up8(size))?.get(body..size)? {
        item @ [text @ .., 0] if (Code(kind), Code(code), length(item_size)) == (SINGLE, Code::CSTR, item.len()) => {
            field.text(text)
        }
        _ => None,
    }
}
