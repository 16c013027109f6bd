//! Lists and arrays, for the formats that have them. A mode passes through to the elements.

/// Implements the traits `Encode` and `Decode` of the invoking module, through their hidden `encode_list` and
/// `decode_list`. The blocks hold any further items for the impls, as in `impl_std_values!`.
macro_rules! impl_std_lists {
    ($Writer:ty, slice: $slice:tt, list: [$encoding:tt { $($decoding:tt)* }],) => { const _: () = {
        use $crate::Result;
        use $crate::limits::budget::HasBudget;
        use $crate::named::values::WriteValue;
        use $crate::named::values::lists::{decode_list, encode_list, encode_slice};
        use $crate::types::sequence::{FromElements, Sequence, for_each_list};

        encode_slice!($Writer, $slice, [T]);
        encode_slice!($Writer, $slice, &[T]);
        encode_list!($Writer, $encoding, [T, const N: usize] [T; N]);
        encode_list!($Writer, $encoding, [T: Clone] alloc::borrow::Cow<'_, [T]>);
        for_each_list!(encode_list, $Writer, $encoding);
        for_each_list!(decode_list, $Writer, { $($decoding)* });

        impl<'de, Mode, T: Decode<'de, Mode> + Clone> Decode<'de, Mode> for alloc::borrow::Cow<'_, [T]> {
            $($decoding)*

            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                T::decode_list(reader).map(Self::Owned)
            }

            fn missing() -> Option<Self> {
                <$Writer>::DROPS_EMPTY.then(Self::default)
            }
        }

        impl<'de, Mode, T: Decode<'de, Mode>, const N: usize> Decode<'de, Mode> for [T; N] {
            $($decoding)*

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
    };};
}

/// A slice is a list, except that one of bytes is a blob.
macro_rules! encode_slice {
    ($Writer:ty, { $($encoding:tt)* }, $slice:ty) => {
        impl<Mode, T: Encode<Mode>> Encode<Mode> for $slice {
            $($encoding)*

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

            #[inline]
            fn writes_one_value(&self) -> bool {
                true
            }
        }
    };
}

macro_rules! encode_list {
    ($Writer:ty, { $($encoding:tt)* }, [$($generics:tt)*] $list:ty) => {
        impl<Mode, $($generics)*> Encode<Mode> for $list where T: Encode<Mode> {
            $($encoding)*

            #[inline]
            fn writes_one_value(&self) -> bool {
                true
            }

            #[inline]
            fn encode(&self, writer: &mut $Writer) -> Result<()> {
                match self.contiguous() {
                    Some(elements) => T::encode_list(elements, writer),
                    None if Self::IS_SET => writer.set(|writer| writer.elements::<Mode, T>(self.elements())),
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
    ($Writer:ty, { $($decoding:tt)* }, [$($generics:tt)*] $list:ty) => {
        impl<'de, Mode, $($generics)*> Decode<'de, Mode> for $list
        where
            T: Decode<'de, Mode>,
            Self: FromElements<Element = T>,
        {
            $($decoding)*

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
pub(crate) use impl_std_lists;
