//! The nine property types.

use core::fmt::{self, Display};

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
    pub(super) fn from_code(code: u16) -> Option<Self> {
        Some(match code {
            1 => Self::Boolean,
            2 => Self::Byte,
            3 => Self::Short,
            4 => Self::Integer,
            5 => Self::Long,
            6 => Self::Float,
            7 => Self::Double,
            8 => Self::String,
            9 => Self::Object,
            _ => return None,
        })
    }

    /// The size of a value that is not preceded by its length.
    #[inline]
    pub(super) fn fixed_len(self) -> Option<usize> {
        [1, 1, 2, 4, 8, 4, 8].get(self as usize - 1).copied()
    }
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            ["BOOLEAN", "BYTE", "SHORT", "INTEGER", "LONG", "FLOAT", "DOUBLE", "STRING", "OBJECT"][*self as usize - 1],
        )
    }
}
