//! The traits for Rust's own types, except numbers, tuples and maps.

use alloc::borrow::Cow;

use super::numbers::number_as_text;
use crate::Result;
use crate::diagnostics::advice::for_each_unsupported;
use crate::error::error;
use crate::frozen::wire::element::{Element, Header, Kind};
use crate::frozen::{Decode, Encode, Reader, Writer};
use crate::named::FastField;
use crate::named::values::lists::impl_std_lists;
use crate::named::values::{ReadValue, WriteValue, impl_std_values, unsupported};
use crate::types::text;
use crate::types::text::FromText;

impl_std_values! {
    [Encode::encode(Writer<'_>), Decode::decode(Reader<'de>)],
    option: [{} {}],
    phantom_data: [{} {}],
    pointer: [{
        const IS_FRAME: bool = T::IS_FRAME;

        fn encode_details(&self, message: &str, writer: &mut Writer<'_>) -> Result<()> {
            writer.recurse(Recursion::Pointer, |writer| T::encode_details(self, message, writer))
        }
    } {
        const IS_FRAME: bool = T::IS_FRAME;

        fn decode_details(message: &str, reader: &mut Reader<'de>) -> Result<Self> {
            let content = reader.recurse(Recursion::Pointer, |reader| T::decode_details(message, reader))?;
            Self::charge(reader.budget()).map(|()| Self::new(content))
        }
    }],
    text: [{} {}],
    blob: [{} {}],
    nonzero(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize): [{} {}],
}
impl_std_lists!(Writer<'_>, slice: {}, list: [{} {}],);
for_each_unsupported!(unsupported, [Encode::encode(Writer<'_>), Decode::decode(Reader<'de>)]);

impl<'de> ReadValue<'de> for Reader<'de> {
    type FastField<'a> = FastField<'a, 'de>;

    #[inline]
    fn is_none(&self) -> bool {
        self.element.header == Header::UNDEF
    }

    #[inline]
    fn nothing(&self) -> Result<()> {
        if self.is_none() { Ok(()) } else { Err(self.element.mismatch("UNDEF")) }
    }

    #[inline]
    fn text<T: FromText<'de>>(&mut self) -> Result<T> {
        if self.element.header.is(Kind::String) {
            T::borrowed(text::utf8(self.element.body())?, &mut self.budget)
        } else {
            number_as_text(self).and_then(T::converted)
        }
    }

    #[inline]
    fn text_fast<T: FromText<'de>>(field: &mut FastField<'_, 'de>) -> Option<T> {
        let element;
        (element, field.remaining) = Element::first(field.remaining.get(Header::key_size(field.name_len)..)?)?;
        if element.header.is(Kind::String) { field.text(element.body()) } else { None }
    }

    #[inline]
    fn blob(&self) -> Result<&'de [u8]> {
        self.element.string()
    }
}

impl Encode for () {
    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.none()
    }
}

impl<'de> Decode<'de> for () {
    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.nothing()
    }
}

impl Encode for char {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.text(self.encode_utf8(&mut [0; 4]).as_bytes())
    }
}

impl<'de> Decode<'de> for char {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let text: Cow<'_, str> = reader.text()?;
        text.parse().map_err(|_| error!(InvalidValue, "text is not one character").at(reader.element.bytes))
    }
}
