//! One pass over text that tells what is in it, and can copy it too.
//!
//! Lengths vary from value to value, and each branch on one is often guessed wrong. So there are few: a fixed
//! number of moves covers a whole range of lengths, since the last ones are held back to end with the text.

use core::mem::MaybeUninit;

use super::lanes::{Contents, Lanes, Narrow, Words};

impl Contents {
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        // SAFETY: nothing is copied.
        unsafe { scan::<false>(bytes, core::ptr::null_mut()) }
    }

    /// Also initialises the first of `slots` with the bytes.
    #[inline(always)]
    pub(super) fn of_copied(bytes: &[u8], slots: &mut [MaybeUninit<u8>]) -> Self {
        // SAFETY: there is a slot for each byte.
        unsafe { scan::<true>(bytes, slots[..bytes.len()].as_mut_ptr().cast()) }
    }
}

/// The text, if it is UTF-8, and has no NUL or may have one.
#[inline(always)]
pub(crate) fn valid_str<const ALLOWS_NUL: bool>(bytes: &[u8]) -> Option<&str> {
    let contents = Contents::of(bytes);
    let is_valid = (ALLOWS_NUL || !contents.has_nul()) && (!contents.has_non_ascii() || is_utf8(bytes));
    // SAFETY: it is ASCII, or has been checked.
    is_valid.then(|| unsafe { str::from_utf8_unchecked(bytes) })
}

#[inline(never)]
fn is_utf8(bytes: &[u8]) -> bool {
    // simdutf8 would leave anything shorter to a loop that branches at every character.
    const BLOCK: usize = 64;
    if !(4..BLOCK).contains(&bytes.len()) {
        return simdutf8::basic::from_utf8(bytes).is_ok();
    }
    let mut padded = [0; BLOCK];
    // SAFETY: the block is longer than the text.
    unsafe { scan::<true>(bytes, padded.as_mut_ptr()) };
    simdutf8::basic::from_utf8(&padded).is_ok()
}

/// # Safety
/// If it `COPIES`, `to` must be writable for as many bytes, and apart from them.
#[inline(always)]
unsafe fn scan<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: each arm has the length that its moves need.
    unsafe {
        match bytes.len() {
            16..=64 => four_moves::<16, COPIES>(bytes, 0, to)
                .into_iter()
                .fold(Narrow::new(), |lanes, part| lanes.with(part))
                .contents(),
            4..=15 => {
                let [a, b, c, d] =
                    four_moves::<4, COPIES>(bytes, 0, to).map(|part| u64::from(u32::from_ne_bytes(part)));
                Words::new().with_word(a | b << 32).with_word(c | d << 32).contents()
            }
            _ => scan_other::<COPIES>(bytes, to),
        }
    }
}

/// # Safety
/// As for `scan`.
#[inline(never)]
unsafe fn scan_other<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: each arm has the length that its moves need, and AVX2 is used only where it was found.
    unsafe {
        match bytes.len() {
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            32.. if std::is_x86_feature_detected!("avx2") => scan_with_avx2::<COPIES>(bytes, to),
            16.. => scan_long::<Narrow, 16, COPIES>(bytes, to),
            1.. => {
                let word = u64::from(u32::from_ne_bytes(four_moves::<1, COPIES>(bytes, 0, to).map(|[byte]| byte)));
                Words::new().with_word(word | word << 32).contents()
            }
            0 => Words::new().contents(),
        }
    }
}

/// # Safety
/// As for `scan_long`.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx2")]
unsafe fn scan_with_avx2<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: the caller's promise.
    unsafe { scan_long::<super::lanes::Avx2, 32, COPIES>(bytes, to) }
}

/// # Safety
/// As for `scan` and for `L`, and there must be `N` bytes at least.
#[inline(always)]
unsafe fn scan_long<L: Lanes<N>, const N: usize, const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: the caller's promise.
    unsafe {
        let (mut lanes, mut start) = (L::new(), 0);
        while start < bytes.len() {
            let [a, b, c, d] = four_moves::<N, COPIES>(bytes, start, to);
            let [e, f, g, h] = four_moves::<N, COPIES>(bytes, start + 4 * N, to);
            lanes = lanes.with(a).with(b).with(c).with(d).with(e).with(f).with(g).with(h);
            start += 8 * N;
        }
        lanes.contents()
    }
}

/// Reads four runs of `N` bytes from `start` on, of which none goes past the end.
///
/// # Safety
/// As for `scan`, and there must be `N` bytes at least.
#[inline(always)]
unsafe fn four_moves<const N: usize, const COPIES: bool>(bytes: &[u8], start: usize, to: *mut u8) -> [[u8; N]; 4] {
    let last = bytes.len() - N;
    let mut parts = [[0; N]; 4];
    for (index, part) in parts.iter_mut().enumerate() {
        let at = last.min(start + index * N);
        // SAFETY: `at + N` is at most the length.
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

    use super::*;

    #[test]
    fn every_byte_is_seen_and_copied_at_every_length() {
        for len in (1..140).chain([255, 256, 257, 300]) {
            for at in 0..len {
                for byte in [0, 1, 0x7f, 0x80, 0xef, 0xf0, 0xff] {
                    let (mut text, mut slots) = (vec![b'a'; len], vec![MaybeUninit::new(b'?'); len + 1]);
                    text[at] = byte;
                    let mut found = vec![Contents::of(&text), Contents::of_copied(&text, &mut slots)];
                    // SAFETY: it is long enough, and nothing is copied.
                    found.extend(
                        (len >= 16).then(|| unsafe { scan_long::<Words, 16, false>(&text, core::ptr::null_mut()) }),
                    );
                    for contents in found {
                        assert_eq!(contents.has_nul(), byte == 0);
                        assert!(
                            byte == 0
                                || (contents.has_non_ascii(), contents.has_four_byte_form())
                                    == (byte >= 0x80, byte >= 0xf0)
                        );
                    }
                    // SAFETY: the slots started out initialised.
                    assert_eq!(unsafe { slots.assume_init_ref() }, [&text[..], b"?"].concat());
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
