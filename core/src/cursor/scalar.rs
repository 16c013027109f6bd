//! Numbers as bytes, in either byte order.

use byteorder::ByteOrder;

/// A number of `N` bytes.
pub(crate) trait Scalar<const N: usize>: Copy {
    fn from_bytes<O: ByteOrder>(bytes: &[u8; N]) -> Self;
    fn to_bytes<O: ByteOrder>(self) -> [u8; N];
}

macro_rules! scalars {
    ($($type:ty),*) => {$(
        impl Scalar<{ size_of::<$type>() }> for $type {
            #[inline]
            fn from_bytes<O: ByteOrder>(bytes: &[u8; size_of::<$type>()]) -> Self {
                if is_big_endian::<O>() { Self::from_be_bytes(*bytes) } else { Self::from_le_bytes(*bytes) }
            }

            #[inline]
            fn to_bytes<O: ByteOrder>(self) -> [u8; size_of::<$type>()] {
                if is_big_endian::<O>() { self.to_be_bytes() } else { self.to_le_bytes() }
            }
        }
    )*};
}
scalars!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128, f32, f64);

#[inline(always)]
fn is_big_endian<O: ByteOrder>() -> bool {
    O::read_u16(&[0, 1]) == 1
}

/// Any byte but 0 is true, as in C and Java.
impl Scalar<1> for bool {
    #[inline]
    fn from_bytes<O: ByteOrder>(&[byte]: &[u8; 1]) -> Self {
        byte != 0
    }

    #[inline]
    fn to_bytes<O: ByteOrder>(self) -> [u8; 1] {
        [self.into()]
    }
}

/// Joins two byte arrays, so that they are written with one bounds check.
#[inline]
pub(crate) fn join<const A: usize, const B: usize, const SUM: usize>(first: [u8; A], second: [u8; B]) -> [u8; SUM] {
    const { assert!(A + B == SUM) };
    let mut both = [0; SUM];
    both[..A].copy_from_slice(&first);
    both[A..].copy_from_slice(&second);
    both
}
