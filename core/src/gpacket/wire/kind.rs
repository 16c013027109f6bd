//! The nine property types.

use core::fmt::{self, Display};

use byteorder::BigEndian;

use crate::cursor::scalar::Scalar;

/// The type of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `bool`.
    Boolean = 1,
    /// `i8`.
    Byte = 2,
    /// `i16`.
    Short = 3,
    /// `i32`.
    Integer = 4,
    /// `i64`.
    Long = 5,
    /// `f32`.
    Float = 6,
    /// `f64`.
    Double = 7,
    /// Text.
    String = 8,
    /// A serialized Java object.
    Object = 9,
}

impl Kind {
    #[inline]
    pub(crate) fn code(self) -> [u8; 2] {
        (self as u16).to_bytes::<BigEndian>()
    }

    /// The type with this code, and the size of its values; 0 where a length stands before each.
    #[inline]
    pub(crate) fn from_code(code: u16) -> Option<(Self, u8)> {
        use Kind::*;
        let index = usize::from(code).wrapping_sub(1);
        let kind = *[Boolean, Byte, Short, Integer, Long, Float, Double, String, Object].get(index)?;
        Some((kind, [1, 1, 2, 4, 8, 4, 8, 0, 0][index]))
    }
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            ["BOOLEAN", "BYTE", "SHORT", "INTEGER", "LONG", "FLOAT", "DOUBLE", "STRING", "OBJECT"][*self as usize - 1],
        )
    }
}
