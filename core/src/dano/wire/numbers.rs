//! The items that hold nothing but numbers of one type, and exact conversion between those types.

use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::code::Code;
use super::order::ByteOrder;

/// The type of the numbers in an item. An integer has its width in bytes.
#[derive(Clone, Copy)]
pub(crate) enum NumberType {
    Signed(usize),
    Unsigned(usize),
    F32,
    F64,
}

/// A number of any of those types.
#[derive(Clone, Copy)]
pub(crate) enum Number {
    Integer(i128),
    Float(f64),
}

impl NumberType {
    /// The type of the numbers in an item of `len` bytes, if it is a whole number of them.
    pub fn of(code: Code, len: usize) -> Option<Self> {
        let found = match code.of_numbers() {
            Code::BYTE => Self::Signed(1),
            Code::SHRT => Self::Signed(2),
            Code::LONG => Self::Signed(4),
            Code::LLNG | Code::OFFT => Self::Signed(8),
            Code::UBYT => Self::Unsigned(1),
            Code::USHT => Self::Unsigned(2),
            Code::ULNG => Self::Unsigned(4),
            Code::ULLG => Self::Unsigned(8),
            Code::SSZT | Code::TIME if matches!(len, 4 | 8) => Self::Signed(len),
            Code::SIZT | Code::PNTR if matches!(len, 4 | 8) => Self::Unsigned(len),
            Code::FLOT => Self::F32,
            Code::DBLE => Self::F64,
            _ => return None,
        };
        len.is_multiple_of(found.width()).then_some(found)
    }

    pub fn width(self) -> usize {
        match self {
            Self::Signed(width) | Self::Unsigned(width) => width,
            Self::F32 => 4,
            Self::F64 => 8,
        }
    }

    /// Reads one number from exactly its `bytes`.
    pub fn read(self, bytes: &[u8], order: ByteOrder) -> Number {
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        self.of_bits(if order == ByteOrder::Big { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) })
    }

    /// Appends `number`, unless this type would change its value.
    pub fn put_exactly(self, number: Number, order: ByteOrder, bytes: &mut Vec<u8>) -> Option<()> {
        let bits = match self {
            Self::Signed(width) | Self::Unsigned(width) => number.as_integer()? as u64 & u64::MAX >> (64 - 8 * width),
            Self::F32 => (number.as_float()? as f32).to_bits().into(),
            Self::F64 => number.as_float()?.to_bits(),
        };
        let start = if order == ByteOrder::Big { 8 - self.width() } else { 0 };
        self.of_bits(bits).is(number).then(|| bytes.extend_from_slice(&order.bytes(bits)[start..][..self.width()]))
    }

    fn of_bits(self, bits: u64) -> Number {
        let unused = 64 - 8 * self.width();
        match self {
            Self::Signed(_) => Number::Integer(((bits << unused) as i64 >> unused).into()),
            Self::Unsigned(_) => Number::Integer(bits.into()),
            Self::F32 => Number::Float(f32::from_bits(bits as u32).into()),
            Self::F64 => Number::Float(f64::from_bits(bits)),
        }
    }
}

impl Number {
    fn as_integer(self) -> Option<i128> {
        match self {
            Self::Integer(integer) => Some(integer),
            Self::Float(float) => Some(float as i128).filter(|&integer| integer as f64 == float),
        }
    }

    fn as_float(self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(integer as f64).filter(|&float| float as i128 == integer),
            Self::Float(float) => Some(float),
        }
    }

    /// Whether the two have the same value. Any NaN is the same as another.
    fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Float(one), Self::Float(other)) => one == other || one.is_nan() && other.is_nan(),
            _ => self.as_integer() == other.as_integer(),
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => write!(f, "{integer}"),
            Self::Float(float) => write!(f, "{float:?}"),
        }
    }
}
