//! The impls for `Option`, `PhantomData` and pointers, which pass a mode on to their content. `impl_std_values!` invokes these.

macro_rules! option {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }]) => {
        impl<Mode, T: $Encode<Mode>> $Encode<Mode> for Option<T> {
            $($encoding)*

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                match self {
                    Some(value) => {
                        writer.begin_some();
                        value.encode_checked(writer)
                    }
                    None => writer.none(),
                }
            }

            #[inline]
            fn is_absent(&self) -> bool {
                self.as_ref().is_none_or(|value| <$Writer>::DROPS_EMPTY && value.is_absent())
            }

            #[inline]
            fn writes_one_value(&self) -> bool {
                true
            }
        }

        impl<'de, Mode, T: $Decode<'de, Mode>> $Decode<'de, Mode> for Option<T> {
            $($decoding)*

            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                if reader.is_none() { Ok(None) } else { T::$decode(reader).map(Some) }
            }

            #[inline]
            fn decode_fast(field: &mut <$Reader as ReadValue<'de>>::FastField<'_>) -> Option<Self> {
                T::decode_fast(field).map(Some)
            }

            #[inline]
            fn missing() -> Option<Self> {
                Some(None)
            }
        }
    };
}

macro_rules! phantom_data {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }]) => {
        impl<T: ?Sized> $Encode for core::marker::PhantomData<T> {
            $($encoding)*

            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.none()
            }

            fn is_absent(&self) -> bool {
                true
            }
        }

        impl<'de, T: ?Sized> $Decode<'de> for core::marker::PhantomData<T> {
            $($decoding)*

            fn $decode(reader: &mut $Reader) -> Result<Self> {
                reader.nothing().map(|()| Self)
            }

            fn missing() -> Option<Self> {
                Some(Self)
            }
        }
    };
}

macro_rules! encode_pointer {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }], $pointer:ty) => {
        impl<Mode, T: $Encode<Mode>> $Encode<Mode> for $pointer {
            $($encoding)*

            #[inline]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.recurse(Recursion::Pointer, |writer| T::$encode(self, writer))
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }

            #[inline]
            fn writes_one_value(&self) -> bool {
                T::writes_one_value(self)
            }
        }
    };
}

macro_rules! decode_pointer {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }], $pointer:ty) => {
        impl<'de, Mode, T: $Decode<'de, Mode>> $Decode<'de, Mode> for $pointer {
            $($decoding)*

            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                Self::from_box(reader.recurse(Recursion::Pointer, T::decode_boxed)?, reader.budget())
            }

            fn missing() -> Option<Self> {
                T::missing().map(Self::new)
            }

            fn decode_missing(reader: &mut $Reader) -> Result<Option<Self>> {
                let content = reader.recurse(Recursion::Pointer, T::decode_missing)?;
                content.map(|content| Self::charge(reader.budget()).map(|()| Self::new(content))).transpose()
            }
        }
    };
}

pub(crate) use decode_pointer;
pub(crate) use encode_pointer;
pub(crate) use option;
pub(crate) use phantom_data;
