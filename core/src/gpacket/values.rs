//! The Rust types of properties.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use byteorder::BigEndian;

use super::reader::read_text;
use super::{DecodeValue, EncodeValue, Kind, Text, ValueReader, ValueWriter, mutf8, shortcut};
use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::error::error;
use crate::named::{AsBytes, Shortcut, for_each_blob};
use crate::types::borrow::{FromBytes, for_each_text};

/// An OBJECT: a serialized Java object, kept as opaque bytes and never interpreted.
///
/// `B` is any type that a [`Packet`](super::Packet)'s payload can be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Object<B = Vec<u8>>(pub B);

/// Implements both traits. `[..]` holds the generics, and `where` clauses for encoding and decoding.
macro_rules! value {
    ([$($generics:tt)*] $mode:ty, $type:ty, [$($encodes:tt)*] [$($decodes:tt)*]: |$value:pat_param, $writer:ident| $write:expr, |$reader:ident| $read:expr $(, $extra:item)?) => {
        impl<'a, $($generics)*> EncodeValue<$mode> for $type where $($encodes)* {
            #[inline]
            fn encode_value(&self, $writer: &mut ValueWriter<'_>) -> Result<()> {
                let $value = self;
                $write
            }
        }

        impl<'de: 'a, 'a, $($generics)*> DecodeValue<'de, $mode> for $type where $($decodes)* {
            #[inline]
            fn decode_value($reader: &mut ValueReader<'de>) -> Result<Self> {
                $read
            }

            $($extra)?
        }
    };
    ($mode:ty, $type:ty: $($rest:tt)*) => {
        value!([] $mode, $type, [] []: $($rest)*);
    };
}

macro_rules! numbers {
    ($($type:ty: $kind:ident $(or $nan:expr)?),*) => {$(
        value!((), $type:
            |&number, writer| writer.fixed(Kind::$kind, ($(if number.is_nan() { $nan } else)? { number }).to_bytes::<BigEndian>()),
            |reader| reader.fixed(Kind::$kind).map(Self::from_bytes::<BigEndian>),
            #[inline]
            fn decode_shortcut(field: &mut Shortcut<'_, 'de>) -> Option<Self> {
                shortcut::fixed(field, Kind::$kind).map(Self::from_bytes::<BigEndian>)
            }
        );
    )*};
}

// Java writes every NaN in one form.
numbers! {
    i8: Byte, i16: Short, i32: Integer, i64: Long,
    f32: Float or f32::from_bits(0x7fc0_0000),
    f64: Double or f64::from_bits(0x7ff8_0000_0000_0000)
}

value!((), bool:
    |&flag, writer| writer.fixed(Kind::Boolean, [flag.into()]),
    |reader| reader.fixed(Kind::Boolean).map(|&[byte]| byte != 0),
    #[inline]
    fn decode_shortcut(field: &mut Shortcut<'_, 'de>) -> Option<Self> {
        shortcut::fixed(field, Kind::Boolean).map(|&[byte]| byte != 0)
    }
);

macro_rules! text {
    ($type:ty) => {
        value!((), $type:
            |text, writer| writer.string(text.as_bytes()),
            |reader| read_text(reader.expect(Kind::String)?, &mut reader.budget),
            #[inline]
            fn decode_shortcut(field: &mut Shortcut<'_, 'de>) -> Option<Self> {
                shortcut::text(field)
            }
        );
    };
}
for_each_text!(text);

impl EncodeValue for str {
    #[inline]
    fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
        writer.string(self.as_bytes())
    }
}

value!((), Text:
    |text, writer| writer.string(&text.0),
    |reader| {
        let wire = reader.expect(Kind::String)?;
        reader.budget.charge(wire.len())?;
        mutf8::decode(wire).map(Self)
    }
);

#[inline]
fn read_object<'de, B: FromBytes<'de>>(reader: &mut ValueReader<'de>) -> Result<B> {
    B::from_input(reader.expect(Kind::Object)?, &mut reader.budget)
}

value!([B] (), Object<B>, [B: AsRef<[u8]>] [B: FromBytes<'de>]:
    |object, writer| writer.object(object.0.as_ref()),
    |reader| read_object(reader).map(Self)
);

macro_rules! blob {
    ($mode:ty, $type:ty) => {
        value!($mode, $type: |bytes, writer| writer.object(bytes), |reader| read_object(reader));
    };
}
for_each_blob!(blob);
blob!((), &'a [u8]);

value!([const N: usize] AsBytes, [u8; N], [] []:
    |bytes, writer| writer.object(bytes),
    |reader| read_object(reader),
    fn decode_boxed(reader: &mut ValueReader<'de>) -> Result<Box<Self>> {
        read_object(reader)
    }
);

/// Never implemented; it says why an unsigned integer is no property.
#[diagnostic::on_unimplemented(
    message = "Java has no unsigned integers, so a GPacket property cannot be a `{Self}`",
    label = "unsigned",
    note = "name the signed type that the peer uses, as in `#[gpacket(via = \"i32\")]`; the value is checked both ways"
)]
pub trait Signed: Copy + Default {}

macro_rules! unsigned {
    ($($type:ty),*) => {$(
        #[doc(hidden)]
        impl EncodeValue for $type where for<'never> Self: Signed {
            fn encode_value(&self, _: &mut ValueWriter<'_>) -> Result<()> {
                unreachable!("the bound never holds")
            }
        }

        #[doc(hidden)]
        impl<'de> DecodeValue<'de> for $type where for<'never> Self: Signed {
            fn decode_value(_: &mut ValueReader<'de>) -> Result<Self> {
                unreachable!("the bound never holds")
            }
        }
    )*};
}
unsigned!(u8, u16, u32, u64, u128, usize);

#[cold]
fn no_null() -> crate::Error {
    error!(InvalidValue, "GPacket has no null; an absent property must be left out")
}

impl<Mode, T: EncodeValue<Mode>> EncodeValue<Mode> for Option<T> {
    #[inline]
    fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
        self.as_ref().ok_or_else(no_null)?.encode_value(writer)
    }

    #[inline]
    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

impl<'de, Mode, T: DecodeValue<'de, Mode>> DecodeValue<'de, Mode> for Option<T> {
    #[inline]
    fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
        T::decode_value(reader).map(Some)
    }

    #[inline]
    fn decode_shortcut(field: &mut Shortcut<'_, 'de>) -> Option<Self> {
        T::decode_shortcut(field).map(Some)
    }

    #[inline]
    fn missing() -> Option<Self> {
        Some(None)
    }
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<Mode, T: EncodeValue<Mode>> EncodeValue<Mode> for $pointer {
            #[inline]
            fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
                T::encode_value(self, writer)
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }
        }
    )*};
}
pointers!(&T, Box<T>);

impl<'de, Mode, T: DecodeValue<'de, Mode>> DecodeValue<'de, Mode> for Box<T> {
    fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
        T::decode_boxed(reader)
    }

    fn missing() -> Option<Self> {
        T::missing().map(Box::new)
    }
}

impl<T: ?Sized> EncodeValue for PhantomData<T> {
    fn encode_value(&self, _: &mut ValueWriter<'_>) -> Result<()> {
        Err(no_null())
    }

    fn is_absent(&self) -> bool {
        true
    }
}

impl<'de, T: ?Sized> DecodeValue<'de> for PhantomData<T> {
    fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
        reader.validate().map(|()| Self)
    }

    fn missing() -> Option<Self> {
        Some(Self)
    }
}
