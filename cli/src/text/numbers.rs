//! Numbers as JSON that survives a tool which holds every number as a double.

use crate::json::{Json, Node, Result};

/// Doubles hold every integer up to this one, and tell it from its neighbours.
const MAX_SAFE: u128 = (1 << 53) - 1;

/// An integer has its width in bytes. A number of any type is passed around as its bits.
#[derive(Clone, Copy, PartialEq)]
pub enum NumberType {
    Signed(usize),
    Unsigned(usize),
    F32,
    F64,
}

impl NumberType {
    pub fn width(self) -> usize {
        match self {
            Self::Signed(width) | Self::Unsigned(width) => width,
            Self::F32 => 4,
            Self::F64 => 8,
        }
    }

    /// The number as JSON. It is a string if a double or JSON itself would lose something of it.
    pub fn write(self, bits: u64) -> String {
        let unused = 64 - 8 * self.width();
        match self {
            Self::Signed(_) => write_integer(((bits << unused) as i64 >> unused).into()),
            Self::Unsigned(_) => write_integer(bits.into()),
            Self::F32 | Self::F64 => self.write_float(bits),
        }
    }

    fn write_float(self, bits: u64) -> String {
        let single = f32::from_bits(bits as u32);
        let value = if self == Self::F32 { single.into() } else { f64::from_bits(bits) };
        match value {
            _ if bits == self.usual_nan() => "\"NaN\"".into(),
            _ if value.is_nan() => format!("\"NaN({bits:#x})\""),
            f64::INFINITY => "\"Infinity\"".into(),
            f64::NEG_INFINITY => "\"-Infinity\"".into(),
            0.0 if value.is_sign_negative() => "\"-0.0\"".into(),
            // The shortest digits of a float can round to its neighbour on their way through a double.
            _ => Some(format!("{single:?}"))
                .filter(|short| self == Self::F32 && short.parse::<f64>().is_ok_and(|wide| wide as f32 == single))
                .unwrap_or_else(|| format!("{value:?}")),
        }
    }

    /// Reads a number, or a string with one.
    pub fn read(self, node: Node<'_>) -> Result<u64> {
        let bits = match node.json() {
            Json::Number(digits) => self.parse(digits),
            Json::Text(text) => self.parse(text.trim()),
            _ => None,
        };
        bits.ok_or_else(|| match (self, self.range()) {
            (Self::F32, _) => node.expected("a number that a 32-bit float can hold"),
            (Self::F64, _) => node.expected("a number that a double can hold"),
            (_, (least, most)) => node.expected(format_args!("an integer from {least} to {most}")),
        })
    }

    fn parse(self, text: &str) -> Option<u64> {
        if matches!(self, Self::F32 | Self::F64) {
            return self.parse_float(text);
        }
        // Hexadecimal gives the bits, as is usual for a colour or flags in a signed field.
        let (integer, (least, most)) = match text.strip_prefix("0x") {
            Some(digits) => (u64::from_str_radix(digits, 16).ok()?.into(), Self::Unsigned(self.width()).range()),
            None => (parse_integer(text)?, self.range()),
        };
        (least..=most).contains(&integer).then_some(integer as u64)
    }

    fn parse_float(self, text: &str) -> Option<u64> {
        if let Some(digits) = text.strip_prefix("NaN(0x").and_then(|rest| rest.strip_suffix(')')) {
            let bits = u64::from_str_radix(digits, 16).ok()?;
            let is_nan = match self {
                Self::F32 => f32::from_bits(bits.try_into().ok()?).is_nan(),
                _ => f64::from_bits(bits).is_nan(),
            };
            return is_nan.then_some(bits);
        }
        let (value, bits) = match self {
            Self::F32 => text.parse::<f32>().map(|value| (value.into(), value.to_bits().into())).ok()?,
            _ => text.parse::<f64>().map(|value| (value, value.to_bits())).ok()?,
        };
        let overflows = value.is_infinite() && text.contains(|character: char| character.is_ascii_digit());
        (!overflows).then_some(if value.is_nan() { self.usual_nan() } else { bits })
    }

    fn usual_nan(self) -> u64 {
        if self == Self::F32 { 0x7fc0_0000 } else { 0x7ff8_0000_0000_0000 }
    }

    fn range(self) -> (i128, i128) {
        let count = 1_i128 << (8 * self.width());
        if matches!(self, Self::Signed(_)) { (-count / 2, count / 2 - 1) } else { (0, count - 1) }
    }
}

fn write_integer(integer: i128) -> String {
    if integer.unsigned_abs() <= MAX_SAFE { integer.to_string() } else { format!("\"{integer}\"") }
}

/// Also takes `5.0` and `1e3`, as some tools write integers, but not where they may have been rounded.
fn parse_integer(text: &str) -> Option<i128> {
    let exact = |value: f64| (value.fract() == 0.0 && value.abs() <= MAX_SAFE as f64).then_some(value as i128);
    text.parse().ok().or_else(|| exact(text.parse().ok()?))
}
