//! `Option`, `PhantomData` and pointers. A mode passes through them.

macro_rules! optional {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt]) => {
        impl<Mode, T: $Encode<Mode>> $Encode<Mode> for Option<T> {
            $crate::named::values::hidden::known_shape!($has_shape, T::SHAPE.in_option());

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                match self {
                    Some(value) if value.writes_one_value() => value.$encode(writer),
                    Some(value) => writer.one_value(false, |writer| value.$encode(writer)),
                    None => writer.none(),
                }
            }

            #[inline]
            fn is_absent(&self) -> bool {
                self.as_ref().is_none_or(|value| <$Writer>::DROPS_EMPTY && value.is_absent())
            }

            #[inline]
            fn is_none_inside(&self) -> bool {
                self.as_ref().is_none_or(T::is_none_inside)
            }
        }

        impl<'de, Mode, T: $Decode<'de, Mode>> $Decode<'de, Mode> for Option<T> {
            const SHAPE: Shape = T::SHAPE.in_option();

            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                if reader.is_none() { Ok(None) } else { T::$decode(reader).map(Some) }
            }

            #[inline]
            fn decode_fast(field: &mut FastField<'_, 'de>) -> Option<Self> {
                T::decode_fast(field).map(Some)
            }

            #[inline]
            fn missing() -> Option<Self> {
                Some(None)
            }
        }

        impl<T: ?Sized> $Encode for core::marker::PhantomData<T> {
            $crate::named::values::hidden::known_shape!($has_shape, Shape::Optional);

            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.none()
            }

            fn is_absent(&self) -> bool {
                true
            }
        }

        impl<'de, T: ?Sized> $Decode<'de> for core::marker::PhantomData<T> {
            const SHAPE: Shape = Shape::Optional;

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
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt], $pointer:ty) => {
        impl<Mode, T: $Encode<Mode>> $Encode<Mode> for $pointer {
            #[cfg($has_shape)]
            const SHAPE: Shape = T::SHAPE;

            #[inline]
            fn writes_one_value(&self) -> bool {
                T::writes_one_value(self)
            }

            #[inline]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.recurse(Recursion::Pointer, |writer| T::$encode(self, writer))
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }

            #[inline]
            fn is_none_inside(&self) -> bool {
                T::is_none_inside(self)
            }

            #[cfg($has_fixed_size)]
            #[inline]
            fn fixed_size(&self) -> Option<usize> {
                T::fixed_size(self)
            }
        }
    };
}

macro_rules! decode_pointer {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt], $pointer:ty) => {
        impl<'de, Mode, T: $Decode<'de, Mode>> $Decode<'de, Mode> for $pointer {
            const SHAPE: Shape = T::SHAPE;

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
pub(crate) use optional;
