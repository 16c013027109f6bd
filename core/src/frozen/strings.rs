//! Text and blobs, which are both STRING.

use alloc::boxed::Box;

use super::element::Kind;
use super::numbers::number_as_text;
use super::{Decode, Encode, Reader, Writer, shortcut};
use crate::Result;
use crate::error::error;
use crate::named::{AsBytes, Shortcut, for_each_blob};
use crate::types::borrow::{self, FromBytes, FromText, for_each_text};

impl Encode for str {
    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.string(self.as_bytes())
    }
}

macro_rules! text {
    ($type:ty) => {
        impl<'a> Encode for $type {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                writer.string(self.as_bytes())
            }
        }

        impl<'de: 'a, 'a> Decode<'de> for $type {
            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                let element = reader.element;
                if element.header.is(Kind::String) {
                    Self::borrowed(borrow::utf8(element.body())?, &mut reader.budget)
                } else {
                    number_as_text(reader).and_then(Self::converted)
                }
            }

            #[inline]
            fn decode_shortcut(field: &mut Shortcut<'_, 'de>) -> Option<Self> {
                shortcut::text(field)
            }
        }
    };
}
for_each_text!(text);

impl Encode for char {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.string(self.encode_utf8(&mut [0; 4]).as_bytes())
    }
}

impl<'de> Decode<'de> for char {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let text = reader.read::<alloc::borrow::Cow<'_, str>>()?;
        text.parse().map_err(|_| error!(InvalidValue, "text is not one character").at(reader.element.bytes))
    }
}

#[inline]
fn read_blob<'de, T: FromBytes<'de>>(reader: &mut Reader<'de>) -> Result<T> {
    T::from_input(reader.element.string()?, &mut reader.budget)
}

macro_rules! blob {
    ($mode:ty, $type:ty) => {
        impl<'a> Encode<$mode> for $type {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                writer.string(self)
            }
        }

        impl<'de: 'a, 'a> Decode<'de, $mode> for $type {
            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                read_blob(reader)
            }
        }
    };
}
for_each_blob!(blob);

impl<'de: 'a, 'a> Decode<'de> for &'a [u8] {
    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        read_blob(reader)
    }
}

impl<const N: usize> Encode<AsBytes> for [u8; N] {
    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.string(self)
    }
}

impl<'de, const N: usize> Decode<'de, AsBytes> for [u8; N] {
    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        read_blob(reader)
    }

    fn decode_boxed(reader: &mut Reader<'de>) -> Result<Box<Self>> {
        read_blob(reader)
    }
}
