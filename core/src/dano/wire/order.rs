//! The one place where the two byte orders differ.

use byteorder::{BigEndian, LittleEndian};

use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked::Output;

/// The byte order of a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ByteOrder {
    /// As on x86, and in nearly every real message.
    #[default]
    Little,
    /// As on PowerPC. Real R5 messages have it; for Dano it is inferred, and Haiku has none.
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

    #[inline]
    pub(crate) fn put_all<T: Scalar<N>, const N: usize>(self, items: &[T], output: &mut Output<'_>) {
        match self {
            Self::Little => output.put_each(items, |item| item.to_bytes::<LittleEndian>()),
            Self::Big => output.put_each(items, |item| item.to_bytes::<BigEndian>()),
        }
    }

    /// Reads `bytes` as an array of `u32`.
    #[inline]
    pub(crate) fn words<const N: usize, const WORDS: usize>(self, bytes: &[u8; N]) -> [u32; WORDS] {
        const { assert!(N == 4 * WORDS) };
        let chunks = bytes.as_chunks().0;
        match self {
            Self::Little => core::array::from_fn(|index| u32::from_bytes::<LittleEndian>(&chunks[index])),
            Self::Big => core::array::from_fn(|index| u32::from_bytes::<BigEndian>(&chunks[index])),
        }
    }

    /// Writes an array of `u32` as bytes.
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
