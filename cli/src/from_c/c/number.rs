//! C's integers, with `int` of 32 bits and `long` of 64.

#[derive(Clone, Copy, PartialEq)]
pub struct IntegerType {
    pub bytes: u32,
    pub is_unsigned: bool,
}

#[derive(Clone, Copy)]
pub struct Number {
    pub value: i128,
    ty: IntegerType,
}

pub const INT: IntegerType = IntegerType { bytes: 4, is_unsigned: false };
/// The types that arithmetic is done in, from the narrowest.
pub const PROMOTED: [IntegerType; 4] = [
    INT,
    IntegerType { bytes: 4, is_unsigned: true },
    IntegerType { bytes: 8, is_unsigned: false },
    IntegerType { bytes: 8, is_unsigned: true },
];

impl IntegerType {
    /// The type that these words name, if C itself or `stdint.h` fixes its size.
    pub fn named(words: &[&str]) -> Option<Self> {
        let has = |word: &str| words.contains(&word);
        if let [name] = words
            && let Some(bits) = name.trim_start_matches('u').strip_prefix("int").and_then(|it| it.strip_suffix("_t"))
        {
            let bytes = ["8", "16", "32", "64"].iter().position(|known| *known == bits).map(|power| 1 << power)?;
            return Some(Self { bytes, is_unsigned: name.starts_with('u') });
        }
        let is_keyword = |word: &&str| matches!(*word, "signed" | "unsigned" | "char" | "short" | "int" | "long");
        let bytes = [("char", 1), ("short", 2), ("long", 8)].into_iter().find(|(word, _)| has(word));
        (!words.is_empty() && words.iter().all(is_keyword))
            .then(|| Self { bytes: bytes.map_or(4, |(_, bytes)| bytes), is_unsigned: has("unsigned") })
    }

    /// Converts as C does: it keeps the low bytes, and a result narrower than `int` becomes one.
    pub fn convert(self, value: i128) -> Number {
        let unused = 128 - 8 * self.bytes;
        let value =
            if self.is_unsigned { ((value as u128) << unused >> unused) as i128 } else { value << unused >> unused };
        Number { value, ty: if self.bytes < 4 { INT } else { self } }
    }
}

impl Number {
    /// The first of C's types that holds the value.
    pub fn of(value: i128) -> Option<Self> {
        Self::fitting(value, |_| true)
    }

    pub fn truth(holds: bool) -> Self {
        INT.convert(holds.into())
    }

    fn fitting(value: i128, is_allowed: impl Fn(IntegerType) -> bool) -> Option<Self> {
        PROMOTED
            .into_iter()
            .filter(|&ty| is_allowed(ty))
            .map(|ty| ty.convert(value))
            .find(|number| number.value == value)
    }

    pub fn literal(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        let (digits, suffix) = text.split_at(text.trim_end_matches(['u', 'l']).len());
        let (radix, digits) = match digits.as_bytes() {
            [b'0', b'x', ..] => (16, &digits[2..]),
            [b'0', b'b', ..] => (2, &digits[2..]),
            [b'0', ..] => (8, digits),
            _ => (10, digits),
        };
        let is_allowed = |ty: IntegerType| match (suffix.contains('u'), ty.is_unsigned) {
            _ if suffix.contains('l') && ty.bytes < 8 => false,
            (false, true) => radix != 10 || ty.bytes == 8,
            (wanted, is_unsigned) => wanted == is_unsigned,
        };
        Self::fitting(u64::from_str_radix(digits, radix).ok()?.into(), is_allowed)
    }

    /// The value of a literal such as `'a'` or `'\n'`.
    pub fn character(text: &str) -> Option<Self> {
        let byte = match text.strip_prefix('\'')?.strip_suffix('\'')?.as_bytes() {
            [plain] | [b'\\', plain @ (b'\\' | b'\'' | b'"')] => *plain,
            br"\n" => b'\n',
            br"\r" => b'\r',
            br"\t" => b'\t',
            [b'\\', b'x', digits @ ..] => u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?,
            [b'\\', digits @ ..] => u8::from_str_radix(str::from_utf8(digits).ok()?, 8).ok()?,
            _ => return None,
        };
        // Beyond ASCII, the sign of `char` would decide.
        byte.is_ascii().then(|| INT.convert(byte.into()))
    }

    /// The same number in 64 bits, as all are in an `#if`.
    pub fn widened(self, is_unsigned: bool) -> Self {
        IntegerType { bytes: 8, is_unsigned: is_unsigned || self.value > i64::MAX.into() }.convert(self.value)
    }

    pub fn unary(self, operator: &str) -> Option<Self> {
        Some(match operator {
            "+" => self,
            "-" => self.ty.convert(-self.value),
            "~" => self.ty.convert(!self.value),
            "!" => Self::truth(self.value == 0),
            _ => return None,
        })
    }

    /// It gives `None` for a division by zero, and for a shift by more than the type has.
    pub fn binary(self, operator: &str, other: Self) -> Option<Self> {
        let ty = std::cmp::max_by_key(self.ty, other.ty, |ty| (ty.bytes, ty.is_unsigned));
        let (left, right) = (ty.convert(self.value).value, ty.convert(other.value).value);
        let shift = || u32::try_from(other.value).ok().filter(|&shift| shift < 8 * self.ty.bytes);
        Some(match operator {
            "<<" => self.ty.convert(self.value << shift()?),
            ">>" => self.ty.convert(self.value >> shift()?),
            "*" => ty.convert(left.wrapping_mul(right)),
            "/" => ty.convert(left.checked_div(right)?),
            "%" => ty.convert(left.checked_rem(right)?),
            "+" => ty.convert(left + right),
            "-" => ty.convert(left - right),
            "&" => ty.convert(left & right),
            "^" => ty.convert(left ^ right),
            "|" => ty.convert(left | right),
            "<" => Self::truth(left < right),
            ">" => Self::truth(left > right),
            "<=" => Self::truth(left <= right),
            ">=" => Self::truth(left >= right),
            "==" => Self::truth(left == right),
            "!=" => Self::truth(left != right),
            _ => return None,
        })
    }
}
