//! Notes what kinds of byte have passed, many bytes at a time. The compiler does not vectorise this reliably.

#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

/// What text has besides ASCII without NUL, which every format takes as it is.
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

    /// Whether it has nothing besides.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.plain
    }

    /// A byte from `f0` on, as starts a character above U+FFFF.
    #[inline(always)]
    pub fn has_four_byte_form(self) -> bool {
        self.four_byte_form
    }
}

/// Takes `N` bytes at a time. The methods are unsafe since the processor must have the type's instructions.
pub(crate) trait Lanes<const N: usize> {
    unsafe fn new() -> Self;
    unsafe fn with(self, bytes: [u8; N]) -> Self;
    unsafe fn contents(self) -> Contents;
}

/// Those that every processor of the target has.
#[cfg(target_arch = "x86_64")]
pub(crate) type Narrow = Sse2;
#[cfg(not(target_arch = "x86_64"))]
pub(crate) type Narrow = Words;

/// The portable kind. Each finding is in the top bits of a word's bytes.
#[cfg(any(test, not(target_arch = "x86_64")))]
pub(crate) struct Words([u64; 3]);

#[cfg(any(test, not(target_arch = "x86_64")))]
impl Lanes<16> for Words {
    #[inline(always)]
    unsafe fn new() -> Self {
        Self([0; 3])
    }

    #[inline(always)]
    unsafe fn with(self, bytes: [u8; 16]) -> Self {
        bytes.as_chunks().0.iter().fold(self, |Self([nul, non_ascii, four_byte_form]), &word| {
            let word = u64::from_ne_bytes(word);
            // A zero byte borrows when 1 is taken from it.
            Self([
                nul | word.wrapping_sub(u64::from_ne_bytes([1; 8])) & !word,
                non_ascii | word,
                four_byte_form | word & word << 1 & word << 2 & word << 3,
            ])
        })
    }

    #[inline(always)]
    unsafe fn contents(self) -> Contents {
        let [nul, non_ascii, four_byte_form] = self.0.map(|bits| bits & u64::from_ne_bytes([0x80; 8]) != 0);
        Contents { plain: !(nul | non_ascii), nul, non_ascii, four_byte_form }
    }
}

/// Defines vectors of each lane's least and greatest byte.
macro_rules! vector {
    ($(#[$only:meta])* $name:ident($vector:ident, $len:literal): $splat:ident, $min:ident, $max:ident, $equal:ident, $top_bits:ident) => {
        $(#[$only])*
        pub(crate) struct $name($vector, $vector);

        $(#[$only])*
        impl Lanes<$len> for $name {
            #[inline(always)]
            unsafe fn new() -> Self {
                // SAFETY: the caller's promise.
                unsafe { Self($splat(-1), $splat(0)) }
            }

            #[inline(always)]
            unsafe fn with(self, bytes: [u8; $len]) -> Self {
                // SAFETY: the caller's promise, and any bytes are a vector.
                unsafe {
                    let bytes = core::mem::transmute::<[u8; $len], $vector>(bytes);
                    Self($min(self.0, bytes), $max(self.1, bytes))
                }
            }

            #[inline(always)]
            unsafe fn contents(self) -> Contents {
                // SAFETY: the caller's promise.
                unsafe {
                    let (nuls, greatest) = ($equal(self.0, $splat(0)), self.1);
                    Contents {
                        plain: $top_bits($max(nuls, greatest)) == 0,
                        nul: $top_bits(nuls) != 0,
                        non_ascii: $top_bits(greatest) != 0,
                        four_byte_form: $top_bits($equal($max(greatest, $splat(0xf0_u8 as i8)), greatest)) != 0,
                    }
                }
            }
        }
    };
}

vector!(#[cfg(target_arch = "x86_64")] Sse2(__m128i, 16): _mm_set1_epi8, _mm_min_epu8, _mm_max_epu8, _mm_cmpeq_epi8, _mm_movemask_epi8);
vector!(
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2(__m256i, 32): _mm256_set1_epi8, _mm256_min_epu8, _mm256_max_epu8, _mm256_cmpeq_epi8, _mm256_movemask_epi8
);
