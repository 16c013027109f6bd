//! `Option`, pointers, text, blobs and lists.

use super::strings::read_text;
use crate::dano::wire::fob2::shortcut;
use crate::dano::{Code, Decode, Encode, Reader, Writer};
use crate::diagnostics::advice::for_each_unsupported_map;
use crate::named::values::lists::std_lists;
use crate::named::values::std_values;
use crate::types::text::FromText;

std_values!(
    [Encode::encode(Writer<'_, '_>), Decode::decode(Reader<'de>), true, true], u8, u16, u32, u64, i8, i16, i32, i64;
    KnownWidth: u128, i128, usize, isize;
    NoText: char
);
for_each_unsupported_map!(unsupported, [Encode::encode(Writer<'_, '_>), Decode::decode(Reader<'de>), true, true], NoPattern);
std_lists!(Writer<'_, '_>, true);

impl<'de> ReadValue<'de> for Reader<'de> {
    fn decode_nothing<T>(&mut self, decode: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        self.read_nothing(decode)
    }

    fn nothing(&self) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn text<T: FromText<'de>>(&mut self) -> Result<T> {
        read_text(self.read_item(Code::CSTR)?, self)
    }

    #[inline]
    fn text_fast<T: FromText<'de>>(field: &mut FastField<'_, 'de>) -> Option<T> {
        shortcut::text(field)
    }

    #[inline]
    fn blob(&self) -> Result<&'de [u8]> {
        self.read_item(Code::RAWT)
    }
}
