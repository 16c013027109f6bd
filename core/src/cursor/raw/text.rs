//! One pass over short text that checks it and can copy it too.
//!
//! Text is *plain* if it is ASCII without NUL: then every format takes it as it is. Text of 4 to 64
//! bytes is *short*: its two ends cover it, which is quicker than a loop or a call.

use core::mem::MaybeUninit;

use crate::cursor::scalar::join;

/// The text, if it is short and plain.
#[inline(always)]
pub(crate) fn short_plain_str(bytes: &[u8]) -> Option<&str> {
    // SAFETY: ASCII is UTF-8.
    (scan(bytes, None) == Some(true)).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// The text, if it is plain.
pub(crate) fn plain_str(bytes: &[u8]) -> Option<&str> {
    // SAFETY: ASCII is UTF-8.
    all_plain(bytes).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// `None` unless the text is short. Then it initialises that many slots, and tells if it is plain.
#[inline(always)]
pub(super) fn scan(bytes: &[u8], slots: Option<&mut [MaybeUninit<u8>]>) -> Option<bool> {
    Some(match bytes.len() {
        8..=16 => {
            let [first, last] = ends(bytes, slots)?;
            words_are_plain(u64::from_ne_bytes(first), u64::from_ne_bytes(last))
        }
        17..=32 => all_plain(ends::<16>(bytes, slots)?.as_flattened()),
        33..=64 => all_plain(ends::<32>(bytes, slots)?.as_flattened()),
        4..=7 => {
            let [first, last] = ends::<4>(bytes, slots)?;
            let word = u64::from_ne_bytes(join(first, last));
            words_are_plain(word, word)
        }
        _ => return None,
    })
}

#[inline(always)]
fn ends<const N: usize>(bytes: &[u8], slots: Option<&mut [MaybeUninit<u8>]>) -> Option<[[u8; N]; 2]> {
    let (first, last) = (*bytes.first_chunk()?, *bytes.last_chunk()?);
    if let Some(slots) = slots {
        let slots = slots.get_mut(..bytes.len())?;
        slots.first_chunk_mut::<N>()?.write_copy_of_slice(&first);
        slots.last_chunk_mut::<N>()?.write_copy_of_slice(&last);
    }
    Some([first, last])
}

/// A zero byte borrows when 1 is taken from it, which sets its top bit.
#[inline(always)]
fn words_are_plain(first: u64, last: u64) -> bool {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    (first | first.wrapping_sub(ONES) | last | last.wrapping_sub(ONES)) & ONES << 7 == 0
}

/// Without an early exit, so that it is vectorised.
#[inline(always)]
fn all_plain(bytes: &[u8]) -> bool {
    bytes.iter().fold(true, |plain, &byte| plain & (byte as i8 > 0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_seen_and_copied_at_every_length() {
        for len in 1..80 {
            let is_short = (4..=64).contains(&len);
            for at in 0..len {
                for (byte, plain) in [(0, false), (1, true), (0x7f, true), (0x80, false), (0xff, false)] {
                    let mut text = alloc::vec![b'a'; len];
                    text[at] = byte;
                    let mut slots = alloc::vec![MaybeUninit::new(b'?'); len];
                    assert_eq!(plain_str(&text).is_some(), plain);
                    assert_eq!(short_plain_str(&text).is_some(), plain && is_short);
                    assert_eq!(scan(&text, Some(&mut slots)), is_short.then_some(plain));
                    // SAFETY: the slots started out initialised.
                    assert_eq!(unsafe { slots.assume_init_ref() } == text, is_short);
                }
            }
        }
    }
}
