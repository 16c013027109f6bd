//! The Rust types of properties.

use alloc::vec::Vec;
use core::num::NonZero;

use byteorder::BigEndian;

use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::diagnostics::advice::for_each_unsupported;
use crate::gpacket::reader::read_text;
use crate::gpacket::wire::mutf8;
use crate::gpacket::{DecodeValue, EncodeValue, Kind, Text, ValueReader, ValueWriter};
use crate::named::FastField;
use crate::named::values::{ReadValue, WriteValue, impl_std_values, unsupported};
use crate::types::blob::FromBytes;
use crate::types::text::FromText;

impl_std_values! {
    [EncodeValue::encode_value(ValueWriter<'_>), DecodeValue::decode_value(ValueReader<'de>)],
    option: [{} {}],
    phantom_data: [{} {}],
    pointer: [{} {}],
    text: [{} {}],
    blob: [{} {}],
    nonzero(i8, i16, i32, i64): [{} {}],
}

for_each_unsupported! {
    unsupported,
    [EncodeValue::encode_value(ValueWriter<'_>), DecodeValue::decode_value(ValueReader<'de>)],
    NoUnsigned: [u8 => i16, u16 => i32, u32 => i64, u64 => i64, u128 => i64, usize => i64],
    NoUnsignedNonZero: [NonZero<u8> => i16, NonZero<u16> => i32, NonZero<u32> => i64, NonZero<u64> => i64],
    KnownWidth: [i128, isize],
    NoText: [char],
}

impl EncodeValue for &[u8] {
    fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
        writer.blob(self)
    }
}

impl<'de> ReadValue<'de> for ValueReader<'de> {
    type FastField<'a> = FastField<'a, 'de>;

    fn nothing(&self) -> Result<()> {
        self.validate()
    }

    #[inline]
    fn text<T: FromText<'de>>(&mut self) -> Result<T> {
        read_text(self.expect(Kind::String)?, &mut self.budget)
    }

    #[inline]
    fn text_fast<T: FromText<'de>>(field: &mut FastField<'_, 'de>) -> Option<T> {
        let len = u16::from_bytes::<BigEndian>(fixed_fast(field, Kind::String)?);
        let text = field.pass(len.into())?;
        field.text(text)
    }

    #[inline]
    fn blob(&self) -> Result<&'de [u8]> {
        self.expect(Kind::Object)
    }
}

/// The fast path for a value of `N` bytes with a known type code.
#[inline]
fn fixed_fast<'de, const N: usize>(field: &mut FastField<'_, 'de>, kind: Kind) -> Option<&'de [u8; N]> {
    let (named, bytes) = field.pass(2 + field.name_len + 2 + N)?.split_last_chunk()?;
    named.ends_with(&kind.code()).then_some(bytes)
}

macro_rules! scalars {
    ($($type:ty: $kind:ident $(, NaN = $nan:literal)?;)*) => {$(
        impl EncodeValue for $type {
            #[inline]
            fn writes_one_value(&self) -> bool {
                true
            }

            #[inline]
            fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
                let value = $(if self.is_nan() { Self::from_bits($nan) } else)? { *self };
                writer.fixed(Kind::$kind, &value.to_bytes::<BigEndian>())
            }
        }

        impl<'de> DecodeValue<'de> for $type {
            #[inline]
            fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
                reader.fixed(Kind::$kind).map(Self::from_bytes::<BigEndian>)
            }

            #[inline]
            fn decode_fast(field: &mut FastField<'_, 'de>) -> Option<Self> {
                fixed_fast(field, Kind::$kind).map(Self::from_bytes::<BigEndian>)
            }
        }
    )*};
}

// Java writes every NaN in one form.
scalars! {
    bool: Boolean; i8: Byte; i16: Short; i32: Integer; i64: Long;
    f32: Float, NaN = 0x7fc0_0000;
    f64: Double, NaN = 0x7ff8_0000_0000_0000;
}

impl EncodeValue for Text {
    fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
        writer.text(&self.0)
    }
}

impl<'de> DecodeValue<'de> for Text {
    fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
        let wire = reader.expect(Kind::String)?;
        reader.budget.charge(wire.len())?;
        mutf8::decode(wire).map(Self)
    }
}

/// An OBJECT: a serialized Java object, kept as opaque bytes and never interpreted.
///
/// Open MQ can read no property of a packet if one OBJECT is anything else. For plain bytes use
/// [`ByteArray`](crate::gpacket::ByteArray).
///
/// `B` is any type that a [`Packet`](crate::gpacket::Packet)'s payload can be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Object<B = Vec<u8>>(pub B);

impl<B: AsRef<[u8]>> EncodeValue for Object<B> {
    fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
        writer.blob(self.0.as_ref())
    }
}

impl<'de, B: FromBytes<'de>> DecodeValue<'de> for Object<B> {
    fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
        B::from_input(reader.blob()?, &mut reader.budget).map(Self)
    }
}
