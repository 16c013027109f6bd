//! How generated code encodes a field, and how it decodes one: through an adapter, which a [`Stub`] can replace.

use super::values::ReadValue;
use super::{NamedFormat, PatternMap};
use crate::Result;
use crate::diagnostics::stub::{Stub, Supported, broken};

/// The mode of a field that says neither `bytes` nor `packed`.
pub type DefaultMode = ();

/// The mode of a field that says `bytes`.
pub struct AsBytes;

/// The adapter that calls the format's own decoding trait, in this mode.
pub struct InMode<Mode>(Mode);

/// What the fast paths of the format `F` read.
pub type FastFieldOf<'a, 'de, F> = <<F as NamedFormat>::Value<'de> as ReadValue<'de>>::FastField<'a>;

/// A mode in which the format `F` can encode a `T`. Its only impls are blanket ones over the formats' own traits, so
/// that rustc lists no impls beside the advice for an unsupported type.
///
/// The lifetime means nothing. A bound that has one is not evaluated where a newtype is declared, which for newtypes that
/// hold each other would never end.
#[allow(missing_docs)]
pub trait EncodeField<'lazy, F: NamedFormat, T> {
    fn write<'a, 'w: 'a>(value: &T, writer: &mut F::Writer<'a, 'w>) -> Result<()>;
    fn is_absent(value: &T) -> bool;
}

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

impl<F: NamedFormat, Mode: EncodeField<'static, F, T>, T> Supported for CanEncode<F, Mode, T> {}
impl<F: NamedFormat, Mode: EncodeField<'static, F, M::Content>, M: PatternMap> Supported
    for CanEncodeValuesOf<F, Mode, M>
{
}

/// Connects the types above with the value traits of `$Format`.
macro_rules! impl_adapters {
    ($Format:ty, $Encode:ident, $Decode:ident::$decode:ident($Reader:ty)) => {
        const _: () = {
            use $crate::named::{DecodeField, EncodeField, FastFieldOf, InMode, NamedFormat};

            impl<Mode, T: $Encode<Mode>> EncodeField<'_, $Format, T> for Mode {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn write<'a, 'w: 'a>(
                    value: &T,
                    writer: &mut <$Format as NamedFormat>::Writer<'a, 'w>,
                ) -> $crate::Result<()> {
                    value.encode_checked(writer)
                }

                #[inline]
                fn is_absent(value: &T) -> bool {
                    value.is_absent()
                }
            }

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
