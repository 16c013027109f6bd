//! One pass over short text that checks it and can copy it too.
//!
//! Text is *plain* if it is ASCII without NUL: then every format takes it as it is.

use core::mem::MaybeUninit;

#[inline]
pub(crate) fn is_plain(bytes: &[u8]) -> bool {
    scan(bytes, |_, _| {})
}

#[inline]
pub(crate) fn plain_str(bytes: &[u8]) -> Option<&str> {
    // SAFETY: ASCII is UTF-8.
    is_plain(bytes).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// Initialises the first `bytes.len()` slots, and tells whether the text is plain.
#[inline(always)]
pub(super) fn copy(bytes: &[u8], slots: &mut [MaybeUninit<u8>]) -> bool {
    let slots = &mut slots[..bytes.len()];
    scan(bytes, |at, piece| {
        slots[at..][..piece.len()].write_copy_of_slice(piece);
    })
}

/// Shows `visit` pieces that cover `bytes`. Two that overlap are quicker than a loop or a call.
#[inline(always)]
fn scan(bytes: &[u8], mut visit: impl FnMut(usize, &[u8])) -> bool {
    match bytes.len() {
        8..=16 => ends::<8>(bytes, visit),
        17..=32 => ends::<16>(bytes, visit),
        33..=64 => ends::<32>(bytes, visit),
        4..=7 => ends::<4>(bytes, visit),
        2..=3 => ends::<2>(bytes, visit),
        _ => {
            visit(0, bytes);
            all_plain(bytes)
        }
    }
}

#[inline(always)]
fn ends<const N: usize>(bytes: &[u8], mut visit: impl FnMut(usize, &[u8])) -> bool {
    let (Some(&first), Some(&last)) = (bytes.first_chunk::<N>(), bytes.last_chunk::<N>()) else {
        unreachable!("`scan` chose a size that fits")
    };
    visit(0, &first);
    visit(bytes.len() - N, &last);
    (odd_bits(&first) | odd_bits(&last)) & 0x8080_8080_8080_8080 == 0
}

/// Sets the top bit of some byte if `piece` holds a zero, which borrows, or a byte above 127.
#[inline(always)]
fn odd_bits<const N: usize>(piece: &[u8; N]) -> u64 {
    const ONES: [u8; 8] = [1; 8];
    let mut bits = 0;
    for chunk in piece.chunks_exact(N.min(8)) {
        let mut word = ONES;
        word[..chunk.len()].copy_from_slice(chunk);
        let word = u64::from_ne_bytes(word);
        bits |= word | word.wrapping_sub(u64::from_ne_bytes(ONES));
    }
    bits
}

fn all_plain(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |bits, &byte| bits | byte | byte.wrapping_sub(1)) < 0x80
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_seen_and_copied_at_every_length() {
        for len in 1..80 {
            for at in 0..len {
                for (byte, plain) in [(0, false), (1, true), (0x7f, true), (0x80, false), (0xff, false)] {
                    let mut text = alloc::vec![b'a'; len];
                    text[at] = byte;
                    let mut slots = alloc::vec![MaybeUninit::new(b'?'); len];
                    assert_eq!(is_plain(&text), plain);
                    assert_eq!(copy(&text, &mut slots), plain);
                    // SAFETY: the slots started out initialised.
                    assert_eq!(unsafe { slots.assume_init_ref() }, text);
                }
            }
        }
    }
}
