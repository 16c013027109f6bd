//! One pass over text that tells what is in it, and can copy it too.
//!
//! Lengths vary from value to value, and a branch on one is often guessed wrong. So there are few: a fixed
//! number of moves, which may overlap, covers a whole range of lengths.

use core::convert::identity;
use core::mem::MaybeUninit;

#[cfg(all(feature = "std", target_arch = "x86_64"))]
use super::lanes::Avx2;
use super::lanes::{Contents, Lanes, Narrow};

impl Contents {
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        // SAFETY: nothing is copied.
        unsafe { scan::<false, _>(bytes, core::ptr::null_mut(), identity) }
    }

    /// Also initialises the first of `slots` with the bytes. Only what `ask` needs is looked for.
    #[inline(always)]
    pub(super) fn of_copied<R>(bytes: &[u8], slots: &mut [MaybeUninit<u8>], ask: impl FnOnce(Self) -> R) -> R {
        // SAFETY: there is a slot for each byte.
        unsafe { scan::<true, _>(bytes, slots[..bytes.len()].as_mut_ptr().cast(), ask) }
    }
}

/// Whether a scan of this text calls nothing. A function that leaves other text to a last call saves no registers.
#[inline(always)]
pub(crate) fn is_short(bytes: &[u8]) -> bool {
    (4..=64).contains(&bytes.len())
}

/// The text, if it is UTF-8, and has no NUL or may have one.
#[inline(always)]
pub(crate) fn valid_str<const ALLOWS_NUL: bool>(bytes: &[u8]) -> Option<&str> {
    #[inline(never)]
    fn of_any<const ALLOWS_NUL: bool>(bytes: &[u8]) -> Option<&str> {
        // simdutf8 would leave less than a block to a loop that branches at every character.
        let mut block = [0; 64];
        let (contents, blocks) = if is_short(bytes) {
            // SAFETY: short text fits the block.
            (unsafe { scan_short::<true>(bytes, block.as_mut_ptr()) }, &block[..])
        } else {
            // SAFETY: nothing is copied.
            (unsafe { scan_other::<false, _>(bytes, core::ptr::null_mut(), identity) }, bytes)
        };
        let is_valid = (ALLOWS_NUL || !contents.has_nul())
            && (!contents.has_non_ascii() || simdutf8::basic::from_utf8(blocks).is_ok());
        // SAFETY: it is ASCII, or has been checked.
        is_valid.then(|| unsafe { str::from_utf8_unchecked(bytes) })
    }
    if is_short(bytes) && Contents::of(bytes).is_plain() {
        // SAFETY: it is ASCII.
        return Some(unsafe { str::from_utf8_unchecked(bytes) });
    }
    of_any::<ALLOWS_NUL>(bytes)
}

/// # Safety
/// If it `COPIES`, `to` must be writable for as many bytes, and apart from them.
#[inline(always)]
unsafe fn scan<const COPIES: bool, R>(bytes: &[u8], to: *mut u8, ask: impl FnOnce(Contents) -> R) -> R {
    // SAFETY: the caller's promise.
    unsafe {
        if is_short(bytes) { ask(scan_short::<COPIES>(bytes, to)) } else { scan_other::<COPIES, R>(bytes, to, ask) }
    }
}

/// # Safety
/// As for `scan`, and the text must be short.
#[inline(always)]
unsafe fn scan_short<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: each arm has the length that its moves need.
    unsafe {
        match bytes.len() {
            8..=16 => Narrow::new().with(joined(ends::<8, COPIES>(bytes, to).as_flattened())).contents(),
            17..=32 => with_all(Narrow::new(), ends::<16, COPIES>(bytes, to)).contents(),
            len @ 33.. => {
                with_all(Narrow::new(), moves::<16, 4, COPIES>(bytes, [0, 16, len - 32, len - 16], to)).contents()
            }
            _ => Narrow::new().with(joined(ends::<4, COPIES>(bytes, to).as_flattened())).contents(),
        }
    }
}

/// # Safety
/// As for `scan`, and the text must not be short.
#[inline(always)]
unsafe fn scan_other<const COPIES: bool, R>(bytes: &[u8], to: *mut u8, ask: impl FnOnce(Contents) -> R) -> R {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if bytes.len() >= 64 && std::is_x86_feature_detected!("avx2") {
        // SAFETY: the caller's promise, and the length and AVX2 have been checked.
        return unsafe { scan_with_avx2::<COPIES, R>(bytes, to, ask) };
    }
    // SAFETY: the caller's promise.
    ask(unsafe { scan_narrowly::<COPIES>(bytes, to) })
}

/// # Safety
/// As for `scan_other`.
#[inline(never)]
unsafe fn scan_narrowly<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: each arm has the length that its moves need, and text that is not short has 0 to 3 bytes or over 64.
    unsafe {
        match bytes.len() {
            64.. => scan_long::<Narrow, 16, 4, COPIES>(bytes, to),
            len @ 1.. => {
                let parts = moves::<1, 4, COPIES>(bytes, [0, 0, len / 2, len - 1], to);
                Narrow::new().with(joined(parts.as_flattened())).contents()
            }
            0 => Narrow::new().contents(),
        }
    }
}

/// Repeats 4, 8 or 16 bytes until they fill the narrow lanes.
#[inline(always)]
fn joined(bytes: &[u8]) -> [u8; 16] {
    let mut lanes = [0; 16];
    lanes.chunks_exact_mut(bytes.len()).for_each(|part| part.copy_from_slice(bytes));
    lanes
}

/// # Safety
/// As for `L`.
#[inline(always)]
unsafe fn with_all<L: Lanes<N>, const N: usize, const COUNT: usize>(mut lanes: L, parts: [[u8; N]; COUNT]) -> L {
    for part in parts {
        // SAFETY: the caller's promise.
        lanes = unsafe { lanes.with(part) };
    }
    lanes
}

/// # Safety
/// As for `scan`, and there must be AVX2 and 64 bytes at least.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx2")]
unsafe fn scan_with_avx2<const COPIES: bool, R>(bytes: &[u8], to: *mut u8, ask: impl FnOnce(Contents) -> R) -> R {
    // SAFETY: the caller's promise.
    ask(unsafe {
        let len = bytes.len();
        match len {
            ..=128 => with_all(Avx2::new(), moves::<32, 4, COPIES>(bytes, [0, 32, len - 64, len - 32], to)).contents(),
            _ => scan_long::<Avx2, 32, 4, COPIES>(bytes, to),
        }
    })
}

/// Takes `COUNT` runs of `N` bytes in a step. The last step is held back to end with the text.
///
/// # Safety
/// As for `scan` and for `L`, and there must be bytes for one step.
#[inline(always)]
unsafe fn scan_long<L: Lanes<N>, const N: usize, const COUNT: usize, const COPIES: bool>(
    bytes: &[u8],
    to: *mut u8,
) -> Contents {
    let (places, last) = (|start| core::array::from_fn(|index| start + index * N), bytes.len() - COUNT * N);
    // SAFETY: the caller's promise, and no step starts after `last`.
    unsafe {
        let (mut lanes, mut start) = (L::new(), 0);
        while start < last {
            lanes = with_all(lanes, moves::<N, COUNT, COPIES>(bytes, places(start), to));
            start += COUNT * N;
        }
        with_all(lanes, moves::<N, COUNT, COPIES>(bytes, places(last), to)).contents()
    }
}

/// Reads the first and the last `N` bytes.
///
/// # Safety
/// As for `scan`, and there must be `N` bytes at least.
#[inline(always)]
unsafe fn ends<const N: usize, const COPIES: bool>(bytes: &[u8], to: *mut u8) -> [[u8; N]; 2] {
    // SAFETY: the caller's promise.
    unsafe { moves::<N, 2, COPIES>(bytes, [0, bytes.len() - N], to) }
}

/// Reads a run of `N` bytes at each of `places`.
///
/// # Safety
/// As for `scan`, and no run may go past the end.
#[inline(always)]
unsafe fn moves<const N: usize, const COUNT: usize, const COPIES: bool>(
    bytes: &[u8],
    places: [usize; COUNT],
    to: *mut u8,
) -> [[u8; N]; COUNT] {
    let mut parts = [[0; N]; COUNT];
    for (index, part) in parts.iter_mut().enumerate() {
        let at = places[index];
        // SAFETY: the caller's promise.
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
    use super::*;

    #[test]
    fn every_byte_is_seen_and_copied_at_every_length() {
        for len in (1..140).chain([255, 256, 257, 300]) {
            for at in 0..len {
                for byte in [0, 1, 0x7f, 0x80, 0xef, 0xf0, 0xff] {
                    let (mut text, mut slots) = (vec![b'a'; len], vec![MaybeUninit::new(b'?'); len + 1]);
                    text[at] = byte;
                    let mut found = vec![Contents::of(&text), Contents::of_copied(&text, &mut slots, identity)];
                    // SAFETY: it is long enough, and nothing is copied.
                    found.extend(
                        (len >= 64).then(|| unsafe { scan_long::<Words, 16, 4, false>(&text, core::ptr::null_mut()) }),
                    );
                    for contents in found {
                        assert_eq!(contents.has_nul(), byte == 0);
                        assert_eq!(contents.has_non_ascii(), byte >= 0x80);
                        assert_eq!(contents.has_four_byte_form(), byte >= 0xf0);
                        assert_eq!(contents.is_plain(), (1..0x80).contains(&byte));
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
