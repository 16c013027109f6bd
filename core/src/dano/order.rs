//! The one place where the two byte orders differ.

use crate::cursor::scalar::Scalar;

/// The byte order of a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ByteOrder {
    /// As on x86, and in every real sample.
    #[default]
    Little,
    /// As on PowerPC. Inferred: no real sample is known.
    Big,
}

/// Evaluates `$body` with `$Order` as the `byteorder` type of `$order`.
macro_rules! with_order {
    ($order:expr, $Order:ident => $body:expr) => {
        match $order {
            $crate::dano::ByteOrder::Little => {
                type $Order = byteorder::LittleEndian;
                $body
            }
            $crate::dano::ByteOrder::Big => {
                type $Order = byteorder::BigEndian;
                $body
            }
        }
    };
}
pub(super) use with_order;

impl ByteOrder {
    #[inline]
    pub(super) fn read<T: Scalar<N>, const N: usize>(self, bytes: &[u8; N]) -> T {
        with_order!(self, Order => T::from_bytes::<Order>(bytes))
    }

    #[inline]
    pub(super) fn bytes<T: Scalar<N>, const N: usize>(self, value: T) -> [u8; N] {
        with_order!(self, Order => value.to_bytes::<Order>())
    }

    /// Reads the structural words that fill `bytes`.
    #[inline]
    pub(super) fn words<const N: usize, const WORDS: usize>(self, bytes: &[u8; N]) -> [u32; WORDS] {
        const { assert!(N == 4 * WORDS) };
        let chunks = bytes.as_chunks().0;
        with_order!(self, Order => core::array::from_fn(|index| u32::from_bytes::<Order>(&chunks[index])))
    }

    /// Lays out structural words.
    #[inline]
    pub(super) fn of_words<const WORDS: usize, const N: usize>(self, words: [u32; WORDS]) -> [u8; N] {
        const { assert!(N == 4 * WORDS) };
        let mut bytes = [0; N];
        for (chunk, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
            *chunk = self.bytes(word);
        }
        bytes
    }
}
