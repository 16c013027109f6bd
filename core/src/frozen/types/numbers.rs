//! Integers, floats and booleans. Lists of numbers move in bulk.

use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::Display;
use core::str::FromStr;

use byteorder::LittleEndian;

use crate::cursor::scalar::{Scalar, join};
use crate::cursor::unchecked;
use crate::error::error;
use crate::error::path::Quoted;
use crate::frozen::wire::element::{Element, Header, Kind};
use crate::frozen::{Decode, Encode, Reader, Writer};
use crate::limits::depth::Nesting;
use crate::named::FastField;
use crate::{Error, Result};

/// A Rust number, and the eight bytes that stand for it.
trait Number: Copy + Display {
    const HEADER: Header;
    fn to_body(self) -> Option<[u8; 8]>;
    fn from_body(body: &[u8; 8]) -> Option<Self>;
    /// Converts an element of another kind, or explains why that is impossible.
    fn convert(reader: &Reader<'_>) -> Result<Self>;
}

#[inline]
fn element<T: Number>(body: [u8; 8]) -> [u8; 12] {
    join(T::HEADER.0.to_bytes::<LittleEndian>(), body)
}

#[inline]
fn write<T: Number>(number: T, writer: &mut Writer<'_>) -> Result<()> {
    let body = number.to_body().ok_or_else(|| out_of_range(number, "a signed 64-bit INTEGER"))?;
    writer.element(&element::<T>(body))
}

#[inline]
fn read<T: Number>(reader: &Reader<'_>) -> Result<T> {
    reader.element.number(T::HEADER).and_then(T::from_body).map_or_else(|| T::convert(reader), Ok)
}

/// The fast path: the header of the value after the key, and the first `N` bytes of its body.
#[inline]
fn fixed_fast<'de, const N: usize>(field: &mut FastField<'_, 'de>) -> Option<(Header, &'de [u8; N])> {
    let (keyed, body) = field.pass(Header::key_size(field.name_len) + 4 + N)?.split_last_chunk()?;
    Some((Header(u32::from_bytes::<LittleEndian>(keyed.last_chunk()?)), body))
}

fn write_list<T: Number + Encode>(numbers: &[T], writer: &mut Writer<'_>) -> Result<()> {
    if !numbers.iter().fold(true, |all, number| all & number.to_body().is_some()) {
        return writer.elements::<(), T>(numbers.iter());
    }
    writer.container(Kind::Array, |writer| {
        writer.expect_room(numbers.len().saturating_mul(12))?;
        writer.count = numbers.len();
        writer.output.put_each(numbers, |number| element::<T>(number.to_body().unwrap_or_default()));
        Ok(())
    })
}

fn read_list<T: Number + Default>(reader: &mut Reader<'_>) -> Result<Vec<T>> {
    let exact = |bytes: &[u8; 12]| {
        let header = Header(u32::from_bytes::<LittleEndian>(bytes.first_chunk()?));
        T::from_body(bytes.last_chunk()?).filter(|_| header == T::HEADER)
    };
    let children = reader.element.children(Kind::Array)?;
    match children.input.0.as_chunks() {
        (chunks, []) if chunks.len() == children.left && chunks.iter().all(|chunk| exact(chunk).is_some()) => {
            reader.budget.charge_for::<T>(chunks.len())?;
            reader.nested(|_| Ok(unchecked::map_to_vec(chunks, |chunk| exact(chunk).unwrap_or_default())))
        }
        _ => reader.list(|reader| read(reader)),
    }
}

#[cold]
fn out_of_range(number: impl Display, target: &str) -> Error {
    error!(InvalidValue, "{number} does not fit in {target}")
}

fn integer(element: Element<'_>) -> Option<i64> {
    element.number(Header::INTEGER).map(i64::from_bytes::<LittleEndian>)
}

fn double(element: Element<'_>) -> Option<f64> {
    element.number(Header::DOUBLE).map(f64::from_bytes::<LittleEndian>)
}

/// Parses a number from a STRING, which only `coerce` allows.
fn parse<T: FromStr>(reader: &Reader<'_>, expected: &str) -> Result<T> {
    parse_as(reader, expected, type_name::<T>())
}

/// Like `parse`, for a number that stands for the type `target`.
fn parse_as<T: FromStr>(reader: &Reader<'_>, expected: &str, target: &str) -> Result<T> {
    let element = reader.element;
    if !(reader.coerce && element.header.is(Kind::String)) {
        return Err(element.mismatch(expected));
    }
    let number = core::str::from_utf8(element.body()).ok().and_then(|text| text.parse().ok());
    number.ok_or_else(|| error!(InvalidValue, "{} is not a valid {target}", Quoted(element.body())).at(element.bytes))
}

#[cold]
fn convert_integer<T: TryFrom<i128> + FromStr>(reader: &Reader<'_>) -> Result<T> {
    let too_large = |number: &dyn Display| out_of_range(number, type_name::<T>()).at(reader.element.bytes);
    match (integer(reader.element), double(reader.element)) {
        (Some(integer), _) => Err(too_large(&integer)),
        (_, Some(double)) if reader.coerce => {
            // The cast saturates, so the result is converted back to see that it was exact. `i128::MAX` never is.
            let whole = Some(double as i128).filter(|&whole| whole as f64 == double && whole != i128::MAX);
            whole.and_then(|whole| whole.try_into().ok()).ok_or_else(|| too_large(&double))
        }
        _ => parse(reader, "INTEGER"),
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Number for $type {
            const HEADER: Header = Header::INTEGER;

            #[inline]
            fn to_body(self) -> Option<[u8; 8]> {
                Some(i64::try_from(self).ok()?.to_bytes::<LittleEndian>())
            }

            #[inline]
            fn from_body(body: &[u8; 8]) -> Option<Self> {
                Self::try_from(i64::from_bytes::<LittleEndian>(body)).ok()
            }

            #[inline]
            fn convert(reader: &Reader<'_>) -> Result<Self> {
                convert_integer(reader)
            }
        }
    )*};
}
integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! floats {
    ($($type:ty),*) => {$(
        impl Number for $type {
            const HEADER: Header = Header::DOUBLE;

            #[inline]
            fn to_body(self) -> Option<[u8; 8]> {
                Some(f64::from(self).to_bytes::<LittleEndian>())
            }

            #[inline]
            fn from_body(body: &[u8; 8]) -> Option<Self> {
                let double = f64::from_bytes::<LittleEndian>(body);
                Some(double as Self).filter(|rounded| rounded.is_finite() == double.is_finite())
            }

            #[cold]
            fn convert(reader: &Reader<'_>) -> Result<Self> {
                let too_large = |number: &dyn Display| out_of_range(number, stringify!($type)).at(reader.element.bytes);
                match (integer(reader.element), double(reader.element)) {
                    (Some(integer), _) if integer as Self as i128 == i128::from(integer) => Ok(integer as Self),
                    (Some(integer), _) => Err(too_large(&integer)),
                    (_, Some(double)) => Err(too_large(&format_args!("{double:e}"))),
                    _ => match parse::<Self>(reader, "DOUBLE")? {
                        // Digits that overflow parse as infinity. That is refused, while the word "inf" is taken.
                        number if number.is_infinite() && reader.element.body().iter().any(u8::is_ascii_digit) => {
                            Err(too_large(&Quoted(reader.element.body())))
                        }
                        number => Ok(number),
                    },
                }
            }
        }
    )*};
}
floats!(f32, f64);

macro_rules! numbers {
    ($($type:ty $({ $extra:item })?),*) => {$(
        impl Encode for $type {
            #[inline]
            fn writes_one_value(&self) -> bool {
                true
            }

            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                write(*self, writer)
            }

            #[inline]
            fn encode_list(items: &[Self], writer: &mut Writer<'_>) -> Result<()> {
                write_list(items, writer)
            }

            $($extra)?
        }

        impl<'de> Decode<'de> for $type {
            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                read(reader)
            }

            #[inline]
            fn decode_fast(field: &mut FastField<'_, 'de>) -> Option<Self> {
                let (header, body) = fixed_fast(field)?;
                Self::from_body(body).filter(|_| header == Self::HEADER)
            }

            #[inline]
            fn decode_list(reader: &mut Reader<'de>) -> Result<Vec<Self>> {
                read_list(reader)
            }
        }
    )*};
}

numbers! {
    u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64,
    u8 {
        #[inline]
        fn slice_as_blob(bytes: &[u8]) -> Option<&[u8]> {
            Some(bytes)
        }
    }
}

impl Encode for bool {
    #[inline]
    fn writes_one_value(&self) -> bool {
        true
    }

    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.element(&if *self { Header::TRUE } else { Header::FALSE }.0.to_bytes::<LittleEndian>())
    }
}

impl<'de> Decode<'de> for bool {
    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.element.header.truth().map_or_else(|| bool_from_number(reader), Ok)
    }

    #[inline]
    fn decode_fast(field: &mut FastField<'_, 'de>) -> Option<Self> {
        let (header, []) = fixed_fast(field)?;
        header.truth()
    }
}

/// Perl has no booleans, so its flags come as 0 and 1, or as strings with "" for false.
#[cold]
fn bool_from_number(reader: &Reader<'_>) -> Result<bool> {
    let element = reader.element;
    if reader.coerce && element.header == Header::new(Kind::String, 0) {
        return Ok(false);
    }
    match integer(element).map_or_else(|| parse_as(reader, "TRUE or FALSE", "bool; only 0, 1 and \"\" are"), Ok)? {
        number @ (0 | 1) => Ok(number == 1),
        number => Err(out_of_range(number, "bool").at(element.bytes)),
    }
}

/// Under `coerce`, the text of a number.
#[cold]
pub(crate) fn number_as_text(reader: &mut Reader<'_>) -> Result<alloc::string::String> {
    use alloc::string::ToString;
    let text = match (integer(reader.element), double(reader.element)) {
        (Some(integer), _) if reader.coerce => integer.to_string(),
        (_, Some(double)) if reader.coerce => double.to_string(),
        _ => return Err(reader.element.mismatch("STRING")),
    };
    reader.budget.charge(text.len()).map(|()| text)
}
