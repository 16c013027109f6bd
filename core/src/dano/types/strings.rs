//! Items of any size: text and entry refs.

use alloc::ffi::CString;
use alloc::string::String;

use crate::cursor::input::Input;
use crate::dano::wire::fob2;
use crate::dano::wire::parts::FastItem;
use crate::dano::{Code, Decode, Encode, Reader, Writer};
use crate::error::error;
use crate::named::values::WriteValue;
use crate::types::blob::FromBytes;
use crate::types::text::{self, FromText};
use crate::{Error, Result};

/// An `entry_ref`: a file, by the directory that it is in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct EntryRef {
    /// The volume.
    pub device: i32,
    /// The directory's node on that volume.
    pub directory: i64,
    /// The name within the directory. It is empty for Haiku's ref of 12 bytes, which has none.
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
pub(super) fn read_text<'de, T: FromText<'de>>(item: &'de [u8], reader: &mut Reader<'de>) -> Result<T> {
    T::borrowed(text::utf8_without_nul(without_terminator(item)?)?, &mut reader.budget)
}

#[inline]
pub(super) fn read_text_fast<'de, T: FromText<'de>>(item: &mut FastItem<'_, 'de>) -> Option<T> {
    let found = match item.code {
        None => fob2::read::field_fast(&mut item.field)?,
        Some(code) => (code, item.field.remaining),
    };
    let (Code::CSTR, [text @ .., 0]) = found else { return None };
    item.field.text(text)
}

impl Encode for CString {
    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        writer.text(self.to_bytes())
    }
}

impl<'de> Decode<'de> for CString {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        Self::from_input(without_terminator(reader.read_item(Code::CSTR)?)?, &mut reader.budget)
    }
}

impl Encode for EntryRef {
    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        text::refuse_nul(self.name.as_bytes())?;
        writer.item(Code::RREF, 4 + 8 + self.name.len() + 1, &mut |output, order| {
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
        Ok(Self {
            device,
            directory,
            name: if input.0.is_empty() { String::new() } else { read_text(input.0, reader)? },
        })
    }
}
