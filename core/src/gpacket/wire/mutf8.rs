//! Java's modified UTF-8, to and from UTF-8 that may also hold lone surrogates.
//!
//! It differs in two ways: NUL is `c0 80`, and a character above U+FFFF is two surrogates of three
//! bytes each. The crates for it refuse either lone surrogates or the standard forms.

use crate::Result;
use crate::cursor::unchecked::{Contents, valid_str};
use crate::error::error;
use crate::map::SmallBytes;

const NUL: [u8; 2] = [0xc0, 0x80];

/// Splits off the first code point, in standard or modified form. Any other overlong form gives `None`.
fn split_point(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (len, min, bits) = match *bytes.first()? {
        byte @ 0x00..=0x7f => (1, 0, byte),
        _ if bytes.starts_with(&NUL) => (2, 0, 0),
        byte @ 0xc0..=0xdf => (2, 0x80, byte & 0x1f),
        byte @ 0xe0..=0xef => (3, 0x800, byte & 0x0f),
        byte @ 0xf0..=0xf7 => (4, 0x1_0000, byte & 0x07),
        _ => return None,
    };
    let (sequence, remaining) = bytes.split_at_checked(len)?;
    let continued = |point: u32, byte: &u8| (byte & 0xc0 == 0x80).then(|| point << 6 | u32::from(byte & 0x3f));
    let point = sequence[1..].iter().try_fold(bits.into(), continued)?;
    (min..=0x10_ffff).contains(&point).then_some((point, remaining))
}

/// Calls `visit` on each code point, with surrogate pairs joined.
fn each_point(mut bytes: &[u8], mut visit: impl FnMut(u32)) -> Result<()> {
    while !bytes.is_empty() {
        let (mut point, mut remaining) =
            split_point(bytes).ok_or_else(|| error!(InvalidText, "text is not modified UTF-8").at(bytes))?;
        if let (0xd800..=0xdbff, Some((low @ 0xdc00..=0xdfff, after))) = (point, split_point(remaining)) {
            (point, remaining) = (0x1_0000 + ((point - 0xd800) << 10) + (low - 0xdc00), after);
        }
        visit(point);
        bytes = remaining;
    }
    Ok(())
}

/// Gives `put` the UTF-8 of a code point, which may be a surrogate.
pub(crate) fn put_point(point: u32, put: impl FnOnce(&[u8])) {
    match char::from_u32(point) {
        Some(character) => put(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => put(&[0xed, 0x80 | (point >> 6 & 0x3f) as u8, 0x80 | (point & 0x3f) as u8]),
    }
}

pub(crate) fn validate(wire: &[u8]) -> Result<()> {
    if valid_str::<true>(wire).is_some() { Ok(()) } else { each_point(wire, drop) }
}

/// Converts to UTF-8, which is never longer than `wire`.
#[inline]
pub(crate) fn decode(wire: &[u8]) -> Result<SmallBytes> {
    fn convert(wire: &[u8]) -> Result<SmallBytes> {
        let mut text = SmallBytes::with_capacity(wire.len());
        each_point(wire, |point| put_point(point, |bytes| text.extend_from_slice(bytes))).map(|()| text)
    }
    if valid_str::<true>(wire).is_some() { Ok(SmallBytes::from_slice(wire)) } else { convert(wire) }
}

/// Calls `visit` on each UTF-16 unit.
pub(crate) fn each_unit(text: &[u8], mut visit: impl FnMut(u16)) -> Result<()> {
    each_point(text, |point| match char::from_u32(point) {
        Some(character) => character.encode_utf16(&mut [0; 2]).iter().copied().for_each(&mut visit),
        None => visit(point as u16),
    })
}

/// Whether UTF-8 with these contents is the same in modified form.
#[inline(always)]
pub(crate) fn is_unchanged(text: Contents) -> bool {
    !(text.has_nul() | text.has_four_byte_form())
}

/// Gives `put` the modified form, piece by piece.
pub(crate) fn encode(text: &[u8], mut put: impl FnMut(&[u8])) -> Result<()> {
    if is_unchanged(Contents::of(text)) {
        put(text);
        return Ok(());
    }
    each_unit(text, |unit| if unit == 0 { put(&NUL) } else { put_point(unit.into(), &mut put) })
}
