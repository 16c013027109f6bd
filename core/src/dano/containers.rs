//! `Option`, pointers, lists and arrays. A mode passes through them.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::derived::{Packed, Shape};
use super::{Decode, Encode, Reader, Writer};
use crate::Result;
use crate::named::{AsBytes, Shortcut};
use crate::types::list;

impl<T: ?Sized> Encode for PhantomData<T> {
    const SHAPE: Shape = Shape::Optional;

    fn encode(&self, _: &mut Writer<'_, '_>) -> Result<()> {
        Ok(())
    }

    fn is_absent(&self) -> bool {
        true
    }
}

impl<'de, T: ?Sized> Decode<'de> for PhantomData<T> {
    const SHAPE: Shape = Shape::Optional;

    fn decode(_: &mut Reader<'de>) -> Result<Self> {
        Ok(Self)
    }

    fn missing() -> Option<Self> {
        Some(Self)
    }
}

impl<Mode, T: Encode<Mode>> Encode<Mode> for Option<T> {
    const SHAPE: Shape = T::SHAPE.in_option();

    #[inline]
    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        self.as_ref().map_or(Ok(()), |value| value.encode(writer))
    }

    #[inline]
    fn is_absent(&self) -> bool {
        self.as_ref().is_none_or(T::is_absent)
    }
}

impl<'de, Mode, T: Decode<'de, Mode>> Decode<'de, Mode> for Option<T> {
    const SHAPE: Shape = T::SHAPE.in_option();

    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        T::decode(reader).map(Some)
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
        impl<Mode, T: Encode<Mode>> Encode<Mode> for $pointer {
            const SHAPE: Shape = T::SHAPE;

            #[inline]
            fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
                T::encode(self, writer)
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }

            #[inline]
            fn fixed_size(&self) -> Option<usize> {
                T::fixed_size(self)
            }
        }
    )*};
}
pointers!(&T, Box<T>);

impl<'de, Mode, T: Decode<'de, Mode>> Decode<'de, Mode> for Box<T> {
    const SHAPE: Shape = T::SHAPE;

    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        T::decode_boxed(reader)
    }

    fn missing() -> Option<Self> {
        T::missing().map(Box::new)
    }
}

/// A slice is a list, except that one of bytes is a blob.
macro_rules! slices {
    ($($slice:ty),*) => {$(
        impl<T: Encode> Encode for $slice {
            const SHAPE: Shape = T::SLICE_SHAPE;

            #[inline]
            fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
                match T::slice_as_blob(self) {
                    Some(bytes) => writer.write_item(super::Code::RAWT, bytes),
                    None => T::encode_list(self, writer),
                }
            }

            #[inline]
            fn is_absent(&self) -> bool {
                self.is_empty()
            }

            #[inline]
            fn fixed_size(&self) -> Option<usize> {
                T::slice_as_blob(self).map(<[u8]>::len)
            }
        }
    )*};
}
slices!([T], &[T]);

/// Implements both traits for lists of `$element` in one mode. A generic mode would overlap with the blobs.
macro_rules! lists {
    ([$($generics:tt)*] $mode:ty, $element:ty) => {
        lists!(@encode [$($generics)*] $mode, $element, Vec<$element>, []);
        lists!(@encode [$($generics)*] $mode, $element, Box<[$element]>, []);
        lists!(@encode [$($generics)*] $mode, $element, Cow<'_, [$element]>, [+ Clone]);
        lists!(@encode [$($generics)* const N: usize] $mode, $element, [$element; N], []);
        lists!(@decode [$($generics)*] $mode, $element, Vec<$element>, []);
        lists!(@decode [$($generics)*] $mode, $element, Box<[$element]>, []);
        lists!(@decode [$($generics)*] $mode, $element, Cow<'_, [$element]>, [+ Clone]);

        impl<'de, $($generics)* const N: usize> Decode<'de, $mode> for [$element; N] where $element: Decode<'de, $mode> {
            const SHAPE: Shape = <$element>::SHAPE.in_list();

            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                reader.array(<$element>::decode)
            }

            fn missing() -> Option<Self> {
                list::empty_array()
            }

            fn decode_boxed(reader: &mut Reader<'de>) -> Result<Box<Self>> {
                reader.expect_count(N)?;
                list::boxed_array(<$element>::decode_list(reader)?)
            }
        }
    };
    (@encode [$($generics:tt)*] $mode:ty, $element:ty, $list:ty, [$($bounds:tt)*]) => {
        impl<$($generics)*> Encode<$mode> for $list where $element: Encode<$mode> $($bounds)* {
            const SHAPE: Shape = <$element>::SHAPE.in_list();

            #[inline]
            fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
                <$element>::encode_list(self, writer)
            }

            #[inline]
            fn is_absent(&self) -> bool {
                self.is_empty()
            }
        }
    };
    (@decode [$($generics:tt)*] $mode:ty, $element:ty, $list:ty, [$($bounds:tt)*]) => {
        impl<'de, $($generics)*> Decode<'de, $mode> for $list where $element: Decode<'de, $mode> $($bounds)* {
            const SHAPE: Shape = <$element>::SHAPE.in_list();

            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                <$element>::decode_list(reader).map(Into::into)
            }

            #[inline]
            fn missing() -> Option<Self> {
                Some(Self::default())
            }
        }
    };
}
lists!([T,](), T);
lists!([T,] AsBytes, T);
lists!([T, const LEN: usize,] Packed, [T; LEN]);
