//! Classifies the bytes of a text 16 at a time, by hand, since the compiler does not vectorise this reliably.

/// Which special bytes a text has. Text without any is ASCII without NUL, which every format takes as it is.
#[derive(Clone, Copy)]
pub(crate) struct Contents {
    plain: bool,
    nul: bool,
    non_ascii: bool,
    four_byte_form: bool,
}

impl Contents {
    #[inline(always)]
    pub fn has_nul(self) -> bool {
        self.nul
    }

    #[inline(always)]
    pub fn has_non_ascii(self) -> bool {
        self.non_ascii
    }

    /// Whether the text is ASCII without NUL.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.plain
    }

    /// Whether it has a byte of `0xf0` or more, which starts a character above U+FFFF.
    #[inline(always)]
    pub fn has_four_byte_form(self) -> bool {
        self.four_byte_form
    }
}

/// Gathers the [`Contents`] of text, 16 bytes at a time.
pub(super) trait Lanes {
    fn new() -> Self;
    fn with(self, bytes: [u8; 16]) -> Self;
    fn contents(self) -> Contents;
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) type Native = sse2::Sse2;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(super) type Native = Words;

/// The portable version: one word each for NUL, non-ASCII and four-byte forms. A match sets the top bit of its byte.
#[cfg_attr(target_feature = "sse2", allow(dead_code, reason = "with SSE2 it is only tested"))]
pub(super) struct Words([u64; 3]);

impl Lanes for Words {
    #[inline(always)]
    fn new() -> Self {
        Self([0; 3])
    }

    #[inline(always)]
    fn with(self, bytes: [u8; 16]) -> Self {
        bytes.as_chunks().0.iter().fold(self, |Self([nul, non_ascii, four_byte_form]), &word| {
            let word = u64::from_ne_bytes(word);
            // Subtracting 1 from a zero byte sets its top bit, which was clear before.
            Self([
                nul | word.wrapping_sub(u64::from_ne_bytes([1; 8])) & !word,
                non_ascii | word,
                four_byte_form | word & word << 1 & word << 2 & word << 3,
            ])
        })
    }

    #[inline(always)]
    fn contents(self) -> Contents {
        let [nul, non_ascii, four_byte_form] = self.0.map(|bits| bits & u64::from_ne_bytes([0x80; 8]) != 0);
        Contents { plain: !(nul | non_ascii), nul, non_ascii, four_byte_form }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::*;

    use super::{Contents, Lanes};

    /// The least and the greatest byte that each lane has seen.
    pub struct Sse2(__m128i, __m128i);

    impl Lanes for Sse2 {
        #[inline(always)]
        fn new() -> Self {
            // SAFETY: this module is compiled only for targets that have SSE2.
            unsafe { Self(_mm_set1_epi8(-1), _mm_set1_epi8(0)) }
        }

        #[inline(always)]
        fn with(self, bytes: [u8; 16]) -> Self {
            // SAFETY: the target has SSE2, and any 16 bytes are a valid vector.
            unsafe {
                let bytes = core::mem::transmute::<[u8; 16], __m128i>(bytes);
                Self(_mm_min_epu8(self.0, bytes), _mm_max_epu8(self.1, bytes))
            }
        }

        #[inline(always)]
        fn contents(self) -> Contents {
            // SAFETY: this module is compiled only for targets that have SSE2.
            unsafe {
                let (nuls, greatest) = (_mm_cmpeq_epi8(self.0, _mm_set1_epi8(0)), self.1);
                let at_least_f0 = _mm_cmpeq_epi8(_mm_max_epu8(greatest, _mm_set1_epi8(0xf0_u8 as i8)), greatest);
                Contents {
                    plain: _mm_movemask_epi8(_mm_max_epu8(nuls, greatest)) == 0,
                    nul: _mm_movemask_epi8(nuls) != 0,
                    non_ascii: _mm_movemask_epi8(greatest) != 0,
                    four_byte_form: _mm_movemask_epi8(at_least_f0) != 0,
                }
            }
        }
    }
}
