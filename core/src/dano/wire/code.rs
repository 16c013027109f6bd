//! Four-character codes.

use core::fmt::{self, Debug};

use crate::types::print::display_as_debug;

/// A four-character code, such as a message's `what` or a field's type.
///
/// It prints as `'PREF'`, or in hexadecimal if it is not four printable characters.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(pub u32);

impl Code {
    /// The type code of `bool`.
    pub const BOOL: Self = Self::new(b"BOOL");
    /// The type code of `i8`.
    pub const BYTE: Self = Self::new(b"BYTE");
    /// The type code of `u8`.
    pub const UBYT: Self = Self::new(b"UBYT");
    /// The type code of `i16`.
    pub const SHRT: Self = Self::new(b"SHRT");
    /// The type code of `u16`.
    pub const USHT: Self = Self::new(b"USHT");
    /// The type code of `i32`.
    pub const LONG: Self = Self::new(b"LONG");
    /// The type code of `u32`.
    pub const ULNG: Self = Self::new(b"ULNG");
    /// The type code of `i64`.
    pub const LLNG: Self = Self::new(b"LLNG");
    /// The type code of `u64`.
    pub const ULLG: Self = Self::new(b"ULLG");
    /// The type code of `f32`.
    pub const FLOT: Self = Self::new(b"FLOT");
    /// The type code of `f64`.
    pub const DBLE: Self = Self::new(b"DBLE");
    /// The type code of text.
    pub const CSTR: Self = Self::new(b"CSTR");
    /// The type code of a MIME type, laid out like text.
    pub const MIMS: Self = Self::new(b"MIMS");
    /// The type code of any bytes.
    pub const RAWT: Self = Self::new(b"RAWT");
    /// The type code of a nested message.
    pub const MSGG: Self = Self::new(b"MSGG");
    /// The type code of [`Point`](crate::dano::Point).
    pub const BPNT: Self = Self::new(b"BPNT");
    /// The type code of [`Rect`](crate::dano::Rect).
    pub const RECT: Self = Self::new(b"RECT");
    /// The type code of [`Color`](crate::dano::Color).
    pub const RGBC: Self = Self::new(b"RGBC");
    /// The type code of [`EntryRef`](crate::dano::EntryRef).
    pub const RREF: Self = Self::new(b"RREF");

    /// The type code of [`Size`](crate::dano::Size).
    pub const SIZE: Self = Self::new(b"SIZE");
    /// The type code that Haiku's own calls give a [`Color`](crate::dano::Color).
    pub const RGBB: Self = Self::new(b"RGBB");

    // Haiku's types that are printed and converted, but have no Rust type.
    pub(crate) const ALGN: Self = Self::new(b"ALGN");
    pub(crate) const AMTX: Self = Self::new(b"AMTX");
    pub(crate) const CHAR: Self = Self::new(b"CHAR");
    pub(crate) const MSNG: Self = Self::new(b"MSNG");
    pub(crate) const NREF: Self = Self::new(b"NREF");
    pub(crate) const OFFT: Self = Self::new(b"OFFT");
    pub(crate) const PNTR: Self = Self::new(b"PNTR");
    pub(crate) const SIZT: Self = Self::new(b"SIZT");
    pub(crate) const SSZT: Self = Self::new(b"SSZT");
    pub(crate) const STRL: Self = Self::new(b"STRL");
    pub(crate) const TIME: Self = Self::new(b"TIME");
    pub(crate) const VICN: Self = Self::new(b"VICN");

    /// The code that C++ writes as `'PREF'`: the first character is the most significant byte.
    pub const fn new(characters: &[u8; 4]) -> Self {
        Self(u32::from_be_bytes(*characters))
    }

    /// The type of the numbers in a matrix or an alignment. Any other type is its own.
    pub(crate) const fn of_numbers(self) -> Self {
        match self {
            Self::AMTX => Self::DBLE,
            Self::ALGN => Self::LONG,
            other => other,
        }
    }
}

impl From<u32> for Code {
    fn from(number: u32) -> Self {
        Self(number)
    }
}

impl From<&[u8; 4]> for Code {
    fn from(characters: &[u8; 4]) -> Self {
        Self::new(characters)
    }
}

impl From<[u8; 4]> for Code {
    fn from(characters: [u8; 4]) -> Self {
        Self::new(&characters)
    }
}

impl From<Code> for u32 {
    fn from(code: Code) -> Self {
        code.0
    }
}

impl PartialEq<u32> for Code {
    fn eq(&self, number: &u32) -> bool {
        self.0 == *number
    }
}

impl Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let characters = self.0.to_be_bytes();
        if characters.iter().all(|character| matches!(character, b' '..=b'~')) {
            write!(f, "'{}'", characters.escape_ascii())
        } else {
            write!(f, "{:#x}", self.0)
        }
    }
}

display_as_debug!(Code);
