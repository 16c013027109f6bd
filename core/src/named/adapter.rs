//! How generated code decodes a field: through an adapter, which a [`Stub`] can replace.

use super::NamedFormat;
use super::values::ReadValue;
use crate::Result;
use crate::diagnostics::stub::{Stub, broken};

/// The mode of a field that says neither `bytes` nor `packed`.
pub type DefaultMode = ();

/// The mode of a field that says `bytes`.
pub struct AsBytes;

/// The adapter that calls the format's own decoding trait, in this mode.
pub struct InMode<Mode>(Mode);

/// What the fast paths of the format `F` read.
pub type FastFieldOf<'a, 'de, F> = <<F as NamedFormat>::Value<'de> as ReadValue<'de>>::FastField<'a>;

/// An adapter that decodes a `T` in the format `F`. The methods mirror those of the format's decoding trait.
#[allow(missing_docs)]
pub trait DecodeField<'de, F: NamedFormat, T> {
    fn read(reader: &mut F::Value<'de>) -> Result<T>;
    fn read_fast(field: &mut FastFieldOf<'_, 'de, F>) -> Option<T>;
    fn missing() -> Option<T>;
    fn read_missing(reader: &mut F::Value<'de>) -> Result<Option<T>>;
}

impl<'de, F: NamedFormat, T> DecodeField<'de, F, T> for Stub {
    fn read(_: &mut F::Value<'de>) -> Result<T> {
        broken()
    }

    fn read_fast(_: &mut FastFieldOf<'_, 'de, F>) -> Option<T> {
        broken()
    }

    fn missing() -> Option<T> {
        broken()
    }

    fn read_missing(_: &mut F::Value<'de>) -> Result<Option<T>> {
        broken()
    }
}

/// The requirement that the format `F` can encode a `T` in this mode.
pub struct CanEncode<F, Mode, T>(F, Mode, T);

/// The requirement that `M` is a map, and that the format `F` can encode its values in this mode.
pub struct CanEncodeValuesOf<F, Mode, M>(F, Mode, M);

/// Connects the types above with the value traits of `$Format`.
macro_rules! impl_adapters {
    ($Format:ty, $Encode:ident, $Decode:ident::$decode:ident($Reader:ty)) => {
        const _: () = {
            use $crate::diagnostics::stub::Supported;
            use $crate::named::{CanEncode, CanEncodeValuesOf, DecodeField, FastFieldOf, InMode, PatternMap};

            impl<Mode, T: $Encode<Mode>> Supported for CanEncode<$Format, Mode, T> {}
            impl<Mode, M: PatternMap<Content: $Encode<Mode>>> Supported for CanEncodeValuesOf<$Format, Mode, M> {}

            impl<'de, Mode, T: $Decode<'de, Mode>> DecodeField<'de, $Format, T> for InMode<Mode> {
                #[inline]
                fn read(reader: &mut $Reader) -> $crate::Result<T> {
                    T::$decode(reader)
                }

                #[inline]
                fn read_fast(field: &mut FastFieldOf<'_, 'de, $Format>) -> Option<T> {
                    T::decode_fast(field)
                }

                #[inline]
                fn missing() -> Option<T> {
                    T::missing()
                }

                #[inline]
                fn read_missing(reader: &mut $Reader) -> $crate::Result<Option<T>> {
                    T::decode_missing(reader)
                }
            }
        };
    };
}
pub(crate) use impl_adapters;
