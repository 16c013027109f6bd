//! Lists and arrays, for the formats that have them. A mode passes through to the elements.

/// Implements the traits `Encode` and `Decode` of the invoking module, by their hidden methods for lists.
/// It stands beside `std_values!`.
macro_rules! std_lists {
    ($Writer:ty, $has_fixed_size:tt) => {
        use $crate::named::values::lists::{decode_list, encode_list, encode_slice};
        use $crate::types::sequence::FromElements;

        encode_slice!($Writer, $has_fixed_size, [T], &[T]);
        encode_list!($Writer, [T, const N: usize] [T; N]);
        encode_list!($Writer, [T: Clone] alloc::borrow::Cow<'_, [T]>);
        $crate::types::sequence::for_each_list!(encode_list, $Writer);
        $crate::types::sequence::for_each_list!(decode_list, $Writer);

        impl<'de, Mode, T: Decode<'de, Mode> + Clone> Decode<'de, Mode> for alloc::borrow::Cow<'_, [T]> {
            const SHAPE: Shape = T::SHAPE.in_list();

            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                T::decode_list(reader).map(Self::Owned)
            }

            fn missing() -> Option<Self> {
                <$Writer>::DROPS_EMPTY.then(Self::default)
            }
        }

        impl<'de, Mode, T: Decode<'de, Mode>, const N: usize> Decode<'de, Mode> for [T; N] {
            const SHAPE: Shape = T::SHAPE.in_list();

            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                reader.array(T::decode)
            }

            fn missing() -> Option<Self> {
                <$Writer>::DROPS_EMPTY.then($crate::types::list::empty_array)?
            }

            fn decode_boxed(reader: &mut Reader<'de>) -> Result<alloc::boxed::Box<Self>> {
                reader.expect_count(N)?;
                $crate::types::list::boxed_array(T::decode_list(reader)?)
            }
        }
    };
}

/// A slice is a list, except that one of bytes is a blob.
macro_rules! encode_slice {
    ($Writer:ty, $has_fixed_size:tt, $($slice:ty),*) => {$(
        impl<Mode, T: Encode<Mode>> Encode<Mode> for $slice {
            const SHAPE: Shape = T::SLICE_SHAPE;

            #[inline]
            fn encode(&self, writer: &mut $Writer) -> Result<()> {
                match T::slice_as_blob(self) {
                    Some(bytes) => writer.blob(bytes),
                    None => T::encode_list(self, writer),
                }
            }

            #[inline]
            fn is_absent(&self) -> bool {
                <$Writer>::DROPS_EMPTY && self.is_empty()
            }

            #[cfg($has_fixed_size)]
            fn fixed_size(&self) -> Option<usize> {
                T::slice_as_blob(self).map(<[u8]>::len)
            }
        }
    )*};
}

macro_rules! encode_list {
    ($Writer:ty, [$($generics:tt)*] $list:ty) => {
        impl<Mode, $($generics)*> Encode<Mode> for $list where T: Encode<Mode> {
            const SHAPE: Shape = T::SHAPE.in_list();

            #[inline]
            fn encode(&self, writer: &mut $Writer) -> Result<()> {
                match self.contiguous() {
                    Some(elements) => T::encode_list(elements, writer),
                    None => writer.elements::<Mode, T>(self.elements()),
                }
            }

            #[inline]
            fn is_absent(&self) -> bool {
                <$Writer>::DROPS_EMPTY && self.is_empty()
            }
        }
    };
}

macro_rules! decode_list {
    ($Writer:ty, [$($generics:tt)*] $list:ty) => {
        impl<'de, Mode, $($generics)*> Decode<'de, Mode> for $list
        where
            T: Decode<'de, Mode>,
            Self: FromElements<Element = T>,
        {
            const SHAPE: Shape = T::SHAPE.in_list();

            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                Self::from_elements(T::decode_list(reader)?, reader.budget())
            }

            #[inline]
            fn missing() -> Option<Self> {
                <$Writer>::DROPS_EMPTY.then(Self::default)
            }
        }
    };
}

pub(crate) use decode_list;
pub(crate) use encode_list;
pub(crate) use encode_slice;
pub(crate) use std_lists;
