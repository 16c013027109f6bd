//! Numbers as bytes, in either byte order.

use byteorder::ByteOrder;

/// A number of `N` bytes.
pub(crate) trait Scalar<const N: usize>: Copy {
    fn from_bytes<O: ByteOrder>(bytes: &[u8; N]) -> Self;
    fn to_bytes<O: ByteOrder>(self) -> [u8; N];
}

macro_rules! scalars {
    ($($type:ty: $read:expr, $write:expr;)*) => {$(
        impl Scalar<{ size_of::<$type>() }> for $type {
            #[inline]
            fn from_bytes<O: ByteOrder>(bytes: &[u8; size_of::<$type>()]) -> Self {
                $read(bytes)
            }

            #[inline]
            fn to_bytes<O: ByteOrder>(self) -> [u8; size_of::<$type>()] {
                let mut bytes = [0; size_of::<$type>()];
                $write(&mut bytes, self);
                bytes
            }
        }
    )*};
}

scalars! {
    u8: |&[byte]: &[u8; 1]| byte, |bytes: &mut [u8; 1], value| bytes[0] = value;
    i8: |&[byte]: &[u8; 1]| byte as i8, |bytes: &mut [u8; 1], value| bytes[0] = value as u8;
    u16: O::read_u16, O::write_u16;
    i16: O::read_i16, O::write_i16;
    u32: O::read_u32, O::write_u32;
    i32: O::read_i32, O::write_i32;
    u64: O::read_u64, O::write_u64;
    i64: O::read_i64, O::write_i64;
    u128: O::read_u128, O::write_u128;
    i128: O::read_i128, O::write_i128;
    f32: O::read_f32, O::write_f32;
    f64: O::read_f64, O::write_f64;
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
