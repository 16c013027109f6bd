//! Notes what kinds of byte have passed, many bytes at a time. The compiler does not vectorise this reliably.

#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

/// What text has besides ASCII without NUL, which every format takes as it is.
///
/// If it has a NUL, the other two findings may be true without cause.
#[derive(Clone, Copy)]
pub(crate) struct Contents {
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

    /// A byte from `f0` on, as starts a character above U+FFFF.
    #[inline(always)]
    pub fn has_four_byte_form(self) -> bool {
        self.four_byte_form
    }
}

/// Takes `N` bytes at a time. The methods are unsafe since the processor must have the type's instructions.
pub(super) trait Lanes<const N: usize> {
    unsafe fn new() -> Self;
    unsafe fn with(self, bytes: [u8; N]) -> Self;
    unsafe fn contents(self) -> Contents;
}

/// Those that every processor of the target has.
#[cfg(target_arch = "x86_64")]
pub(super) type Narrow = Sse2;
#[cfg(not(target_arch = "x86_64"))]
pub(super) type Narrow = Words;

/// The portable kind. Each finding is in the top bits of a word's bytes.
pub(super) struct Words([u64; 3]);

const ONES: u64 = u64::from_ne_bytes([1; 8]);

impl Words {
    #[inline(always)]
    pub fn with_word(self, word: u64) -> Self {
        let Self([nul, non_ascii, four_byte_form]) = self;
        // A zero byte borrows when 1 is taken from it.
        Self([
            nul | word.wrapping_sub(ONES) & !word,
            non_ascii | word,
            four_byte_form | word & word << 1 & word << 2 & word << 3,
        ])
    }
}

impl Lanes<16> for Words {
    #[inline(always)]
    unsafe fn new() -> Self {
        Self([0; 3])
    }

    #[inline(always)]
    unsafe fn with(self, bytes: [u8; 16]) -> Self {
        let both = u128::from_ne_bytes(bytes);
        self.with_word(both as u64).with_word((both >> 64) as u64)
    }

    #[inline(always)]
    unsafe fn contents(self) -> Contents {
        let [nul, non_ascii, four_byte_form] = self.0.map(|bits| bits & ONES << 7 != 0);
        Contents { nul, non_ascii, four_byte_form }
    }
}

/// Defines a vector of each lane's greatest byte less one, which makes NUL the greatest of all.
macro_rules! vector {
    ($(#[$only:meta])* $name:ident($vector:ident, $len:literal): $splat:ident, $add:ident, $max:ident, $equal:ident, $top_bits:ident) => {
        $(#[$only])*
        pub(super) struct $name($vector);

        $(#[$only])*
        impl Lanes<$len> for $name {
            #[inline(always)]
            unsafe fn new() -> Self {
                // SAFETY: the caller's promise.
                Self(unsafe { $splat(0) })
            }

            #[inline(always)]
            unsafe fn with(self, bytes: [u8; $len]) -> Self {
                // SAFETY: the caller's promise, and any bytes are a vector.
                Self(unsafe { $max(self.0, $add(core::mem::transmute::<[u8; $len], $vector>(bytes), $splat(-1))) })
            }

            #[inline(always)]
            unsafe fn contents(self) -> Contents {
                // SAFETY: the caller's promise.
                unsafe {
                    let nul = $top_bits($equal(self.0, $splat(-1))) != 0;
                    let non_ascii = $top_bits($equal($max(self.0, $splat(0x7f)), self.0)) != 0;
                    let four_byte_form = $top_bits($equal($max(self.0, $splat(0xef_u8 as i8)), self.0)) != 0;
                    Contents { nul, non_ascii, four_byte_form }
                }
            }
        }
    };
}

vector!(#[cfg(target_arch = "x86_64")] Sse2(__m128i, 16): _mm_set1_epi8, _mm_add_epi8, _mm_max_epu8, _mm_cmpeq_epi8, _mm_movemask_epi8);
vector!(
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2(__m256i, 32): _mm256_set1_epi8, _mm256_add_epi8, _mm256_max_epu8, _mm256_cmpeq_epi8, _mm256_movemask_epi8
);
