//! `NonZero` integers, which travel as the integer.

use crate::Error;
use crate::error::error;

#[cold]
pub(crate) fn zero() -> Error {
    error!(InvalidValue, "0 is not a valid `NonZero` integer")
}

macro_rules! nonzero {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt], $integer:ty) => {
        impl $Encode for core::num::NonZero<$integer> {
            $crate::named::values::hidden::known_shape!($has_shape, Shape::Item);

            #[inline]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                self.get().$encode(writer)
            }

            #[cfg($has_fixed_size)]
            #[inline]
            fn fixed_size(&self) -> Option<usize> {
                self.get().fixed_size()
            }
        }

        impl<'de> $Decode<'de> for core::num::NonZero<$integer> {
            const SHAPE: Shape = Shape::Item;

            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                $crate::attributes::hooks::located(reader, |reader| {
                    Self::new(<$integer>::$decode(reader)?).ok_or_else($crate::named::values::nonzero::zero)
                })
            }

            #[inline]
            fn decode_fast(field: &mut FastField<'_, 'de>) -> Option<Self> {
                Self::new(<$integer>::decode_fast(field)?)
            }
        }
    };
}
pub(crate) use nonzero;
