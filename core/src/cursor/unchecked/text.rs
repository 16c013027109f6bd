//! One pass over a text that classifies its bytes, and can copy it too.
//!
//! Lengths vary from value to value, so the processor often mispredicts a branch on one. To need few branches, a fixed
//! number of loads that may overlap covers a whole range of lengths: 8 to 16 bytes are the first 8 and the last 8.

use core::ptr::null_mut;

use super::lanes::{Contents, Lanes, Native};

impl Contents {
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        #[inline(never)]
        fn of_other(bytes: &[u8]) -> Contents {
            // SAFETY: nothing is copied, so `to` is not used.
            unsafe { scan_other::<false>(bytes, null_mut()) }
        }
        // SAFETY: the text is short, and nothing is copied, so `to` is not used.
        if is_short(bytes) { unsafe { scan_short::<false>(bytes, null_mut()) } } else { of_other(bytes) }
    }
}

/// Text of 4 to 64 bytes is scanned inline. Other lengths go to a call, which keeps this path free of register spills.
#[inline(always)]
pub(crate) fn is_short(bytes: &[u8]) -> bool {
    (4..=64).contains(&bytes.len())
}

/// Returns the bytes as a `str` if they are UTF-8. A NUL is accepted only if the parameter allows it.
#[inline(always)]
pub(crate) fn valid_str<const ALLOWS_NUL: bool>(bytes: &[u8]) -> Option<&str> {
    #[inline(never)]
    fn slow<const ALLOWS_NUL: bool>(bytes: &[u8]) -> Option<&str> {
        // simdutf8 checks less than 64 bytes with a loop that branches at every character, so the text is padded.
        let mut block = [0; 64];
        let (contents, blocks) = if is_short(bytes) {
            // SAFETY: short text has at most 64 bytes, so `block` is writable for all of it.
            (unsafe { scan_short::<true>(bytes, block.as_mut_ptr()) }, &block[..])
        } else {
            (Contents::of(bytes), bytes)
        };
        let is_valid = (ALLOWS_NUL || !contents.has_nul())
            && (!contents.has_non_ascii() || simdutf8::basic::from_utf8(blocks).is_ok());
        // SAFETY: the bytes are ASCII, or simdutf8 has accepted them; padding with NULs does not change validity.
        is_valid.then(|| unsafe { str::from_utf8_unchecked(bytes) })
    }
    if is_short(bytes) && Contents::of(bytes).is_plain() {
        // SAFETY: the scan has found only ASCII, which is valid UTF-8.
        return Some(unsafe { str::from_utf8_unchecked(bytes) });
    }
    slow::<ALLOWS_NUL>(bytes)
}

/// # Safety
/// The text must be short. If it `COPIES`, `to` must be writable for as many bytes, and apart from them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn scan_short<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: the `match` gives each arm the length that its reads need, and the caller vouches for `to`.
    unsafe {
        match bytes.len() {
            8..=16 => Native::new().with(joined(ends::<8, COPIES>(bytes, to).as_flattened())).contents(),
            17..=32 => with_all(Native::new(), ends::<16, COPIES>(bytes, to)).contents(),
            len @ 33.. => {
                with_all(Native::new(), moves::<16, 4, COPIES>(bytes, [0, 16, len - 32, len - 16], to)).contents()
            }
            _ => Native::new().with(joined(ends::<4, COPIES>(bytes, to).as_flattened())).contents(),
        }
    }
}

/// Scans text that is not short: 0 to 3 bytes, or over 64. Of short text it would miss some bytes.
///
/// # Safety
/// If it `COPIES`, `to` must be writable for as many bytes as the text has, and must not overlap it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn scan_other<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: `scan_long` gets 64 bytes or more, the single bytes lie below `len`, and the caller vouches for `to`.
    unsafe {
        match bytes.len() {
            64.. => scan_long::<Native, COPIES>(bytes, to),
            len @ 1.. => {
                let parts = moves::<1, 4, COPIES>(bytes, [0, 0, len / 2, len - 1], to);
                Native::new().with(joined(parts.as_flattened())).contents()
            }
            0 => Native::new().contents(),
        }
    }
}

/// Repeats 4, 8 or 16 bytes until they fill the lanes.
#[inline(always)]
fn joined(bytes: &[u8]) -> [u8; 16] {
    let mut lanes = [0; 16];
    lanes.chunks_exact_mut(bytes.len()).for_each(|part| part.copy_from_slice(bytes));
    lanes
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn with_all<L: Lanes, const COUNT: usize>(mut lanes: L, parts: [[u8; 16]; COUNT]) -> L {
    for part in parts {
        lanes = lanes.with(part);
    }
    lanes
}

/// Takes 64 bytes from each end in a step, until the two sides meet or overlap.
///
/// # Safety
/// The text must have 64 bytes or more, and `to` must be as for `scan_other`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn scan_long<L: Lanes, const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    let (places, last) = (|start| [start, start + 16, start + 32, start + 48], bytes.len() - 64);
    let (mut lanes, mut start) = (L::new(), 0);
    while start < bytes.len().div_ceil(2) {
        // SAFETY: `start` is 0, or at least 64 and below half the length, so both runs lie within the text, and so within `to`.
        unsafe {
            lanes = with_all(lanes, moves::<16, 4, COPIES>(bytes, places(start), to));
            lanes = with_all(lanes, moves::<16, 4, COPIES>(bytes, places(last - start), to));
        }
        start += 64;
    }
    lanes.contents()
}

/// Reads the first and the last `N` bytes.
///
/// # Safety
/// `to` must be as for `scan_short`, and there must be `N` bytes at least.
#[inline(always)]
unsafe fn ends<const N: usize, const COPIES: bool>(bytes: &[u8], to: *mut u8) -> [[u8; N]; 2] {
    // SAFETY: `bytes` has at least `N` bytes, as the caller guarantees, so both runs lie within it and within `to`.
    unsafe { moves::<N, 2, COPIES>(bytes, [0, bytes.len() - N], to) }
}

/// Reads a run of `N` bytes at each of `places`.
///
/// # Safety
/// `to` must be as for `scan_short`, and no run may go past the end.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn moves<const N: usize, const COUNT: usize, const COPIES: bool>(
    bytes: &[u8],
    places: [usize; COUNT],
    to: *mut u8,
) -> [[u8; N]; COUNT] {
    let mut parts = [[0; N]; COUNT];
    for (index, part) in parts.iter_mut().enumerate() {
        let at = places[index];
        // SAFETY: the caller guarantees that each run lies within `bytes`, and that `to` is as long.
        unsafe {
            *part = bytes.as_ptr().add(at).cast::<[u8; N]>().read();
            if COPIES {
                to.add(at).cast::<[u8; N]>().write(*part);
            }
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::super::lanes::Words;
    use super::super::{Output, Scratch};
    use super::*;

    #[test]
    fn every_byte_is_seen_and_copied_at_every_length() {
        for len in (1..140).chain([255, 256, 257, 300]) {
            for at in 0..len {
                for byte in [0, 1, 0x7f, 0x80, 0xef, 0xf0, 0xff] {
                    let (mut text, mut buffer) = (vec![b'a'; len], vec![b'?'; len + 1]);
                    text[at] = byte;
                    let (mut found, scratch) = (vec![Contents::of(&text)], &mut Scratch::uninit());
                    assert!(Output::into_slice(&mut buffer, scratch).try_put_text::<0, 0, 1>([], &text, |contents| {
                        found.push(contents);
                        true
                    }));
                    // SAFETY: the text has at least 64 bytes, and `to` is not used since nothing is copied.
                    found.extend((len >= 64).then(|| unsafe { scan_long::<Words, false>(&text, null_mut()) }));
                    for contents in found {
                        assert_eq!(contents.has_nul(), byte == 0);
                        assert_eq!(contents.has_non_ascii(), byte >= 0x80);
                        assert_eq!(contents.has_four_byte_form(), byte >= 0xf0);
                        assert_eq!(contents.is_plain(), (1..0x80).contains(&byte));
                    }
                    assert_eq!(buffer, [&text[..], b"?"].concat());
                }
            }
        }
    }

    #[test]
    fn text_is_valid_where_std_says_so() {
        let pieces: [&[u8]; 9] = [
            b"\0",
            "é".as_bytes(),
            "語".as_bytes(),
            "🦀".as_bytes(),
            b"\xc3",
            b"\x80",
            b"\xc0\x80",
            b"\xed\xa0\x80",
            b"\0\xff",
        ];
        for before in 0..70 {
            for after in [0, 1, 20, 70] {
                for piece in pieces {
                    let text = [&vec![b'a'; before][..], piece, &vec![b'z'; after]].concat();
                    let expected = str::from_utf8(&text).ok();
                    assert_eq!(valid_str::<true>(&text), expected);
                    assert_eq!(valid_str::<false>(&text), expected.filter(|text| !text.contains('\0')));
                }
            }
        }
    }
}
