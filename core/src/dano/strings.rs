//! Items of any size: text, blobs and entry refs.

use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::string::String;

use super::{Code, Decode, Encode, Reader, Writer, shortcut};
use crate::cursor::input::Input;
use crate::error::error;
use crate::named::{AsBytes, Shortcut, for_each_blob};
use crate::types::borrow::{self, FromBytes, FromText, for_each_text};
use crate::types::list;
use crate::{Error, Result};

/// An `entry_ref`: a file, by the directory that it is in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct EntryRef {
    /// The volume.
    pub device: i32,
    /// The directory's node on that volume.
    pub directory: i64,
    /// The name within the directory.
    pub name: String,
}

#[inline]
fn without_terminator(item: &[u8]) -> Result<&[u8]> {
    #[cold]
    fn unterminated(item: &[u8]) -> Error {
        error!(InvalidText, "text does not end in NUL").at(item)
    }
    match item {
        [text @ .., 0] => Ok(text),
        _ => Err(unterminated(item)),
    }
}

#[inline]
fn read_text<'de, T: FromText<'de>>(item: &'de [u8], reader: &mut Reader<'de>) -> Result<T> {
    T::borrowed(borrow::utf8_without_nul(without_terminator(item)?)?, &mut reader.budget)
}

macro_rules! encode_text {
    ($type:ty, $bytes:ident) => {
        impl<'a> Encode for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
                writer.text(self.$bytes())
            }
        }
    };
}
encode_text!(str, as_bytes);
encode_text!(CString, to_bytes);

macro_rules! text {
    ($type:ty) => {
        encode_text!($type, as_bytes);

        impl<'de: 'a, 'a> Decode<'de> for $type {
            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                read_text(reader.read_item(Code::CSTR)?, reader)
            }

            #[inline]
            fn decode_shortcut(field: &mut Shortcut<'_, 'de>) -> Option<Self> {
                shortcut::text(field)
            }
        }
    };
}
for_each_text!(text);

impl<'de> Decode<'de> for CString {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        Self::from_input(without_terminator(reader.read_item(Code::CSTR)?)?, &mut reader.budget)
    }
}

impl Encode for EntryRef {
    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        borrow::refuse_nul(self.name.as_bytes())?;
        writer.item(Code::RREF, 4 + 8 + self.name.len() + 1, |output, order| {
            output.put(order.bytes(self.device));
            output.put(order.bytes(self.directory));
            output.put_padded(self.name.as_bytes(), self.name.len() + 1);
        })
    }
}

impl<'de> Decode<'de> for EntryRef {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let (mut input, order) = (Input(reader.read_item(Code::RREF)?), reader.byte_order());
        let (device, directory) = (order.read(input.array("device")?), order.read(input.array("directory")?));
        Ok(Self { device, directory, name: read_text(input.0, reader)? })
    }
}

#[inline]
fn read_blob<'de, T: FromBytes<'de>>(reader: &mut Reader<'de>) -> Result<T> {
    T::from_input(reader.read_item(Code::RAWT)?, &mut reader.budget)
}

macro_rules! blob {
    ([$($generics:tt)*] $mode:ty, $type:ty, $missing:expr $(, $extra:item)?) => {
        impl<'a, $($generics)*> Encode<$mode> for $type {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
                writer.write_item(Code::RAWT, self)
            }

            #[inline]
            fn is_absent(&self) -> bool {
                self.is_empty()
            }

            #[inline]
            fn fixed_size(&self) -> Option<usize> {
                Some(self.len())
            }
        }

        blob!(@decode [$($generics)*] $mode, $type, $missing $(, $extra)?);
    };
    (@decode [$($generics:tt)*] $mode:ty, $type:ty, $missing:expr $(, $extra:item)?) => {
        impl<'de: 'a, 'a, $($generics)*> Decode<'de, $mode> for $type {
            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                read_blob(reader)
            }

            #[inline]
            fn missing() -> Option<Self> {
                $missing
            }

            $($extra)?
        }
    };
    ($mode:ty, $type:ty) => {
        blob!([] $mode, $type, Some(Self::default()));
    };
}
for_each_blob!(blob);
blob!(@decode [] (), &'a [u8], Some(&[]));
blob!([const N: usize] AsBytes, [u8; N], list::empty_array(), fn decode_boxed(reader: &mut Reader<'de>) -> Result<Box<Self>> {
    read_blob(reader)
});
