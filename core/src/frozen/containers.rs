//! `Option`, pointers, lists, arrays and tuples. A mode passes through all but tuples.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::derived::{read_tuple, write_tuple};
use super::element::Header;
use super::{Decode, Encode, Reader, Writer};
use crate::Result;
use crate::named::{AsBytes, Shortcut};
use crate::types::list;

impl Encode for () {
    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.header(Header::UNDEF);
        Ok(())
    }
}

impl<'de> Decode<'de> for () {
    #[inline]
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        if reader.element.header == Header::UNDEF { Ok(()) } else { Err(reader.element.mismatch("UNDEF")) }
    }
}

impl<T: ?Sized> Encode for PhantomData<T> {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.write(&())
    }

    fn is_absent(&self) -> bool {
        true
    }
}

impl<'de, T: ?Sized> Decode<'de> for PhantomData<T> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        reader.read().map(|()| Self)
    }

    fn missing() -> Option<Self> {
        Some(Self)
    }
}

/// Implements the traits of containers for one mode. A generic mode would overlap with the blobs.
macro_rules! containers {
    ($mode:ty) => {
        impl<T: Encode<$mode>> Encode<$mode> for Option<T> {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                match self {
                    Some(value) => value.encode(writer),
                    None => writer.write(&()),
                }
            }

            #[inline]
            fn is_absent(&self) -> bool {
                self.is_none()
            }
        }

        impl<'de, T: Decode<'de, $mode>> Decode<'de, $mode> for Option<T> {
            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                if reader.element.header == Header::UNDEF { Ok(None) } else { T::decode(reader).map(Some) }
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

        containers!(@pointer $mode, &T);
        containers!(@pointer $mode, Box<T>);

        impl<'de, T: Decode<'de, $mode>> Decode<'de, $mode> for Box<T> {
            const FRAMED: bool = T::FRAMED;

            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                let outside = reader.boxes;
                reader.boxes = outside.deeper()?;
                let result = T::decode_boxed(reader);
                reader.boxes = outside;
                result
            }

            fn missing() -> Option<Self> {
                T::missing().map(Box::new)
            }
        }

        containers!(@list $mode, [T: Encode<$mode>] Vec<T>, encode_list);
        containers!(@list $mode, [T: Encode<$mode>] Box<[T]>, encode_list);
        containers!(@list $mode, [T: Encode<$mode> + Clone] Cow<'_, [T]>, encode_list);
        containers!(@list $mode, [T: Encode<$mode>, const N: usize] [T; N], encode_list);
        containers!(@list $mode, [T: Encode<$mode>] &[T], encode_borrowed_list);
        containers!(@list $mode, [T: Encode<$mode>] [T], encode_borrowed_list);
        containers!(@owned $mode, [] Vec<T>);
        containers!(@owned $mode, [] Box<[T]>);
        containers!(@owned $mode, [+ Clone] Cow<'_, [T]>);

        impl<'de, T: Decode<'de, $mode>, const N: usize> Decode<'de, $mode> for [T; N] {
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                reader.tuple(N, |reader, children| list::array(|| T::decode(reader.next(children)?)))
            }

            fn decode_boxed(reader: &mut Reader<'de>) -> Result<Box<Self>> {
                let start = reader.element.bytes;
                list::boxed_array(T::decode_list(reader)?).map_err(|error| error.at(start))
            }
        }
    };
    (@pointer $mode:ty, $pointer:ty) => {
        impl<T: Encode<$mode>> Encode<$mode> for $pointer {
            const FRAMED: bool = T::FRAMED;

            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                let outside = writer.boxes;
                writer.boxes = outside.deeper()?;
                let result = T::encode(self, writer);
                writer.boxes = outside;
                result
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }
        }
    };
    (@list $mode:ty, [$($generics:tt)*] $list:ty, $encode:ident) => {
        impl<$($generics)*> Encode<$mode> for $list {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                T::$encode(self, writer)
            }
        }
    };
    (@owned $mode:ty, [$($bounds:tt)*] $list:ty) => {
        impl<'de, T: Decode<'de, $mode> $($bounds)*> Decode<'de, $mode> for $list {
            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                T::decode_list(reader).map(Into::into)
            }
        }
    };
}
containers!(());
containers!(AsBytes);

macro_rules! tuples {
    ($($len:literal: ($($index:tt $T:ident)+);)*) => {$(
        impl<$($T: Encode),+> Encode for ($($T,)+) {
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                write_tuple(writer, $len, |writer| {
                    $(self.$index.encode(writer).map_err(|error| error.in_item($index))?;)+
                    Ok(())
                })
            }
        }

        impl<'de, $($T: Decode<'de>),+> Decode<'de> for ($($T,)+) {
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                read_tuple(reader, $len, |mut tuple| Ok(($(tuple.read($index, $T::decode)?,)+)))
            }
        }
    )*};
}

tuples! {
    1: (0 A);
    2: (0 A 1 B);
    3: (0 A 1 B 2 C);
    4: (0 A 1 B 2 C 3 D);
    5: (0 A 1 B 2 C 3 D 4 E);
    6: (0 A 1 B 2 C 3 D 4 E 5 F);
    7: (0 A 1 B 2 C 3 D 4 E 5 F 6 G);
    8: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
    9: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I);
    10: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J);
    11: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K);
    12: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
}
