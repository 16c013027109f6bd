//! Numbers as arrays of bytes, in either byte order. byteorder does the conversion; arrays spare it a bounds check.

use byteorder::ByteOrder;

/// A number of `N` bytes.
pub(crate) trait Scalar<const N: usize>: Copy {
    fn from_bytes<O: ByteOrder>(bytes: &[u8; N]) -> Self;
    fn to_bytes<O: ByteOrder>(self) -> [u8; N];
}

macro_rules! scalars {
    ($($type:ty: $read:ident, $write:ident;)*) => {$(
        impl Scalar<{ size_of::<$type>() }> for $type {
            #[inline]
            fn from_bytes<O: ByteOrder>(bytes: &[u8; size_of::<$type>()]) -> Self {
                O::$read(bytes)
            }

            #[inline]
            fn to_bytes<O: ByteOrder>(self) -> [u8; size_of::<$type>()] {
                let mut bytes = [0; size_of::<$type>()];
                O::$write(&mut bytes, self);
                bytes
            }
        }
    )*};
}

scalars! {
    u16: read_u16, write_u16;
    u32: read_u32, write_u32;
    u64: read_u64, write_u64;
    u128: read_u128, write_u128;
    i16: read_i16, write_i16;
    i32: read_i32, write_i32;
    i64: read_i64, write_i64;
    i128: read_i128, write_i128;
    f32: read_f32, write_f32;
    f64: read_f64, write_f64;
}

macro_rules! one_byte {
    ($($type:ty),*) => {$(
        impl Scalar<1> for $type {
            #[inline]
            fn from_bytes<O: ByteOrder>(&[byte]: &[u8; 1]) -> Self {
                byte as Self
            }

            #[inline]
            fn to_bytes<O: ByteOrder>(self) -> [u8; 1] {
                [self as u8]
            }
        }
    )*};
}
one_byte!(u8, i8);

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
