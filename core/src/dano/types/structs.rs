//! The BeOS value types of a fixed size.

use byteorder::ByteOrder as Order;

use crate::cursor::scalar::Scalar;

/// A `BPoint`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// To the right.
    pub x: f32,
    /// Downwards.
    pub y: f32,
}

/// A `BRect`. All four edges belong to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The least x.
    pub left: f32,
    /// The least y.
    pub top: f32,
    /// The greatest x.
    pub right: f32,
    /// The greatest y.
    pub bottom: f32,
}

/// A `BSize`, of Haiku.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// Along x.
    pub width: f32,
    /// Along y.
    pub height: f32,
}

/// An `rgb_color`. It reads RGBC and RGBB, and writes RGBC, as real files have it.
///
/// Haiku's own `FindColor` takes only RGBB, so for that say `type_code = "RGBB"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color {
    /// The red channel.
    pub red: u8,
    /// The green channel.
    pub green: u8,
    /// The blue channel.
    pub blue: u8,
    /// The opacity; 255 is opaque.
    pub alpha: u8,
}

/// Makes a scalar of a struct whose fields are all of one type.
macro_rules! compound {
    ($($type:ident: $part:ty, $($field:ident)+;)*) => {$(
        impl Scalar<{ size_of::<$type>() }> for $type {
            #[inline]
            fn from_bytes<O: Order>(bytes: &[u8; size_of::<$type>()]) -> Self {
                let [$($field),+] = core::array::from_fn(|index| <$part>::from_bytes::<O>(&bytes.as_chunks().0[index]));
                Self { $($field),+ }
            }

            #[inline]
            fn to_bytes<O: Order>(self) -> [u8; size_of::<$type>()] {
                let mut bytes = [0; size_of::<$type>()];
                bytes.copy_from_slice([$(self.$field.to_bytes::<O>()),+].as_flattened());
                bytes
            }
        }
    )*};
}

compound! {
    Point: f32, x y;
    Rect: f32, left top right bottom;
    Size: f32, width height;
    Color: u8, red green blue alpha;
}
