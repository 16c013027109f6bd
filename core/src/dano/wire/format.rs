//! The three formats, and what each can hold.

use core::fmt::{self, Display};

use super::code::Code;
use super::order::ByteOrder;
use crate::error::error;
use crate::types::text::refuse_nul;
use crate::{Error, Result};

/// How a message is flattened. All three hold the same fields and items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `'FOB2'`, of BeOS Dano and Zeta. 64-bit Haiku cannot read it.
    Dano,
    /// `'FOB1'`, of BeOS up to R5. Haiku reads it too.
    R5,
    /// `'1FMH'`, of Haiku. It is always little-endian.
    Haiku,
}

impl Format {
    /// The format whose magic `bytes` start with. It looks at nothing else.
    ///
    /// ```
    /// use marshalry::dano::Format;
    ///
    /// assert_eq!(Format::of(b"HMF1 and the rest"), Some(Format::Haiku));
    /// assert_eq!(Format::of(b"IMSG"), None);
    /// ```
    #[inline]
    pub fn of(bytes: &[u8]) -> Option<Self> {
        WireFormat::of(bytes.first_chunk()?).map(|wire| wire.format)
    }

    /// Whether items of this type are laid out as if their sizes differed, even where they do not.
    #[inline]
    pub(crate) fn varies(self, code: Code) -> bool {
        matches!(code, Code::CSTR | Code::MSGG | Code::MIMS | Code::RREF)
            || self != Self::Dano && matches!(code, Code::NREF | Code::AMTX | Code::STRL)
    }

    /// The size of the length that stands before each item, where their sizes may differ.
    #[inline]
    pub(crate) fn prefix_len(self) -> usize {
        if self == Self::Dano { 0 } else { 4 }
    }

    /// Where the next item of varying size starts, if one ends at `end`.
    #[inline]
    pub(crate) fn aligned(self, end: usize) -> usize {
        if self == Self::Haiku { end } else { up8(end) }
    }

    #[inline]
    pub(crate) fn check_name(self, name: &[u8]) -> Result<()> {
        #[cold]
        fn too_long(len: usize, max: usize, format: Format) -> Error {
            error!(TooLarge, "name of {len} bytes is over the {max} that a field's may have in {format}")
        }
        let max = if self == Self::Haiku { usize::from(u16::MAX) - 1 } else { u8::MAX.into() };
        if name.len() > max {
            return Err(too_long(name.len(), max, self));
        }
        refuse_nul(name)
    }
}

impl Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dano => "Dano",
            Self::R5 => "R5",
            Self::Haiku => "Haiku",
        })
    }
}

/// A format in a byte order: all that a magic tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(2))]
pub(crate) struct WireFormat {
    pub format: Format,
    pub order: ByteOrder,
}

impl WireFormat {
    /// The default, which readers also try first.
    pub const LITTLE_DANO: Self = Self { format: Format::Dano, order: ByteOrder::Little };
    pub const LITTLE_R5: Self = Self { format: Format::R5, order: ByteOrder::Little };

    /// Recognises a magic. It compares words, since the compiler would match byte patterns one byte at a time.
    #[inline(always)]
    pub fn of(magic: &[u8; 4]) -> Option<Self> {
        let (format, order) = match Code::new(magic) {
            code if code == Code::new(b"HMF1") => (Format::Haiku, ByteOrder::Little),
            code if code == Code::new(b"1BOF") => (Format::R5, ByteOrder::Little),
            code if code == Code::new(b"2BOF") => (Format::Dano, ByteOrder::Little),
            code if code == Code::new(b"FOB1") => (Format::R5, ByteOrder::Big),
            code if code == Code::new(b"FOB2") => (Format::Dano, ByteOrder::Big),
            code if code == Code::new(b"1FMH") => (Format::Haiku, ByteOrder::Big),
            _ => return None,
        };
        Some(Self { format, order })
    }
}

#[inline]
pub(crate) const fn up8(len: usize) -> usize {
    len.saturating_add(7) & !7
}
