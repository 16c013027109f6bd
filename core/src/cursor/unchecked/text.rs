//! One pass over text that tells what is in it, and can copy it too.
//!
//! Lengths vary from value to value, and a branch on one is often guessed wrong. So there are few: a fixed
//! number of moves, which may overlap, covers a whole range of lengths.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
use core::sync::atomic::AtomicBool;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
use core::sync::atomic::Ordering::Relaxed;

#[cfg(all(feature = "std", target_arch = "x86_64"))]
use super::lanes::Avx2;
use super::lanes::{Contents, Lanes, Narrow};

impl Contents {
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        // SAFETY: nothing is copied.
        if is_short(bytes) { unsafe { scan_short::<false>(bytes, core::ptr::null_mut()) } } else { scan_other(bytes) }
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
            (scan_other(bytes), bytes)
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
/// The text must be short. If it `COPIES`, `to` must be writable for as many bytes, and apart from them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn scan_short<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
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

/// For text that is not short.
#[inline(always)]
fn scan_other(bytes: &[u8]) -> Contents {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if suits_avx2(bytes) {
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2(bytes: &[u8]) -> Contents {
            // SAFETY: as below, and nothing is copied.
            unsafe { scan_wide::<false>(bytes, core::ptr::null_mut()) }
        }
        // SAFETY: just checked.
        return unsafe { with_avx2(bytes) };
    }
    // SAFETY: nothing is copied.
    unsafe { scan_narrowly::<false>(bytes, core::ptr::null_mut()) }
}

/// Set by the first long text. Asking `std` each time may call, for which every caller would save its registers.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
static HAS_AVX2: AtomicBool = AtomicBool::new(false);

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[inline(always)]
pub(crate) fn suits_avx2(bytes: &[u8]) -> bool {
    bytes.len() >= 64 && HAS_AVX2.load(Relaxed)
}

/// It sees all of the text only if that is not short.
///
/// # Safety
/// `to` must be as for `scan_short`.
#[inline(never)]
pub(crate) unsafe fn scan_narrowly<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: each arm has the length that its moves need, and text that is not short has 0 to 3 bytes or over 64.
    unsafe {
        match bytes.len() {
            64.. => {
                #[cfg(all(feature = "std", target_arch = "x86_64"))]
                if std::is_x86_feature_detected!("avx2") {
                    HAS_AVX2.store(true, Relaxed);
                }
                scan_long::<Narrow, 16, 4, COPIES>(bytes, to)
            }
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
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn with_all<L: Lanes<N>, const N: usize, const COUNT: usize>(mut lanes: L, parts: [[u8; N]; COUNT]) -> L {
    for part in parts {
        // SAFETY: the caller's promise.
        lanes = unsafe { lanes.with(part) };
    }
    lanes
}

/// # Safety
/// The text must suit AVX2, and `to` be as for `scan_short`.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn scan_wide<const COPIES: bool>(bytes: &[u8], to: *mut u8) -> Contents {
    // SAFETY: the caller's promise, and each arm has the length that its moves need.
    unsafe {
        match bytes.len() {
            len @ ..=128 => {
                with_all(Avx2::new(), moves::<32, 4, COPIES>(bytes, [0, 32, len - 64, len - 32], to)).contents()
            }
            _ => scan_long::<Avx2, 32, 4, COPIES>(bytes, to),
        }
    }
}

/// Takes `COUNT` runs of `N` bytes in a step. The last step is held back to end with the text.
///
/// # Safety
/// `to` must be as for `scan_short`, the processor must have `L`, and there must be bytes for one step.
#[cfg_attr(not(debug_assertions), inline(always))]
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
/// `to` must be as for `scan_short`, and there must be `N` bytes at least.
#[inline(always)]
unsafe fn ends<const N: usize, const COPIES: bool>(bytes: &[u8], to: *mut u8) -> [[u8; N]; 2] {
    // SAFETY: the caller's promise.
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
