//! The one place where the two byte orders differ.

use byteorder::{BigEndian, LittleEndian};

use super::code::Code;
use crate::Error;
use crate::cursor::scalar::Scalar;
use crate::error::error;

/// The byte order of a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ByteOrder {
    /// As on x86, and in every real sample.
    #[default]
    Little,
    /// As on PowerPC. Inferred: no real sample is known.
    Big,
}

impl ByteOrder {
    #[inline]
    pub(crate) fn read<T: Scalar<N>, const N: usize>(self, bytes: &[u8; N]) -> T {
        if self == Self::Little { T::from_bytes::<LittleEndian>(bytes) } else { T::from_bytes::<BigEndian>(bytes) }
    }

    #[inline]
    pub(crate) fn bytes<T: Scalar<N>, const N: usize>(self, value: T) -> [u8; N] {
        if self == Self::Little { value.to_bytes::<LittleEndian>() } else { value.to_bytes::<BigEndian>() }
    }

    /// Reads the structural words that fill `bytes`.
    #[inline]
    pub(crate) fn words<const N: usize, const WORDS: usize>(self, bytes: &[u8; N]) -> [u32; WORDS] {
        const { assert!(N == 4 * WORDS) };
        let chunks = bytes.as_chunks().0;
        match self {
            Self::Little => core::array::from_fn(|index| u32::from_le_bytes(chunks[index])),
            Self::Big => core::array::from_fn(|index| u32::from_be_bytes(chunks[index])),
        }
    }

    /// Lays out structural words.
    #[inline]
    pub(crate) fn of_words<const WORDS: usize, const N: usize>(self, words: [u32; WORDS]) -> [u8; N] {
        const { assert!(N == 4 * WORDS) };
        let mut bytes = [0; N];
        for (chunk, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
            *chunk = self.bytes(word);
        }
        bytes
    }
}

pub(crate) fn unknown_layout(code: Code) -> Error {
    error!(
        InvalidValue,
        "the numbers in this {code} are not known, so it can be written only in the byte order that it came in"
    )
}
