//! `Option`, pointers, text, blobs and lists.

use super::shape::{Shape, shapes};
use super::strings::{read_text, read_text_fast};
use crate::Result;
use crate::dano::wire::parts::FastItem;
use crate::dano::{Code, Decode, Encode, Reader, Writer};
use crate::diagnostics::advice::{for_each_unsupported, for_each_unsupported_map};
use crate::named::values::lists::impl_std_lists;
use crate::named::values::{ReadValue, impl_std_values, unsupported};
use crate::types::text::FromText;

impl_std_values! {
    [Encode::encode(Writer<'_, '_>), Decode::decode(Reader<'de>)],
    option: [{
        shapes!(T::SHAPE_IN_OPTION.in_option(), in_option: Shape::Optional, in_list: Shape::Optional);

        #[inline]
        fn is_none_inside(&self) -> bool {
            self.as_ref().is_none_or(T::is_none_inside)
        }
    } {
        shapes!(T::SHAPE_IN_OPTION.in_option(), in_option: Shape::Optional, in_list: Shape::Optional);
    }],
    phantom_data: [{ const SHAPE: Shape = Shape::Optional; } { const SHAPE: Shape = Shape::Optional; }],
    pointer: [{
        shapes!(T::SHAPE, in_option: T::SHAPE_IN_OPTION, in_list: T::SHAPE_IN_LIST);

        #[inline]
        fn is_none_inside(&self) -> bool {
            T::is_none_inside(self)
        }

        #[inline]
        fn fixed_size(&self) -> Option<usize> {
            T::fixed_size(self)
        }
    } {
        shapes!(T::SHAPE, in_option: T::SHAPE_IN_OPTION, in_list: T::SHAPE_IN_LIST);
    }],
    text: [{ const SHAPE: Shape = Shape::Item; } { const SHAPE: Shape = Shape::Item; }],
    blob: [{
        #[inline]
        fn fixed_size(&self) -> Option<usize> {
            Some(self.len())
        }
    } {}],
    nonzero(u8, u16, u32, u64, i8, i16, i32, i64): [{
        const SHAPE: Shape = Shape::Item;

        #[inline]
        fn fixed_size(&self) -> Option<usize> {
            Some(size_of::<Self>())
        }
    } { const SHAPE: Shape = Shape::Item; }],
}

impl_std_lists! {
    Writer<'_, '_>,
    slice: {
        shapes!(
            if T::IS_BYTE { Shape::Unknown } else { T::SHAPE_IN_LIST.in_list() },
            in_option: <Self as Encode<Mode>>::SHAPE,
            in_list: if T::IS_BYTE { Shape::Unknown } else { Shape::List }
        );

        fn fixed_size(&self) -> Option<usize> {
            T::slice_as_blob(self).map(<[u8]>::len)
        }
    },
    list: [{
        shapes!(T::SHAPE_IN_LIST.in_list(), in_option: T::SHAPE_IN_LIST.in_list(), in_list: Shape::List);
    } {
        shapes!(T::SHAPE_IN_LIST.in_list(), in_option: T::SHAPE_IN_LIST.in_list(), in_list: Shape::List);
    }],
}

for_each_unsupported! {
    unsupported,
    [Encode::encode(Writer<'_, '_>), Decode::decode(Reader<'de>)],
    KnownWidth: [u128, i128, usize, isize],
    NoText: [char],
}
for_each_unsupported_map!(unsupported, [Encode::encode(Writer<'_, '_>), Decode::decode(Reader<'de>)], NoPattern);

impl<'de> ReadValue<'de> for Reader<'de> {
    type FastField<'a> = FastItem<'a, 'de>;

    fn nothing(&self) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn text<T: FromText<'de>>(&mut self) -> Result<T> {
        read_text(self.read_item(Code::CSTR)?, self)
    }

    #[inline]
    fn text_fast<T: FromText<'de>>(field: &mut FastItem<'_, 'de>) -> Option<T> {
        read_text_fast(field)
    }

    #[inline]
    fn blob(&self) -> Result<&'de [u8]> {
        self.read_item(Code::RAWT)
    }
}
