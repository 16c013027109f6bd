//! How generated code reaches a format's value traits.

/// The mode of a field that says `bytes`. That of a plain field is `()`.
pub struct AsBytes;

/// The codec of a field in this mode.
pub struct InMode<Mode>(Mode);

/// Defines `EncodeField` and `DecodeField`, which put a format's value traits on a codec, so that a
/// [gate](crate::diagnostics::stub) can replace it.
macro_rules! codecs {
    ($Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)) => {
        use $crate::diagnostics::stub::{Stub, Supported, broken};
        use $crate::named::values::WriteValue;
        use $crate::named::{FastField, InMode, Shape};

        /// Encodes a `T` in this mode.
        #[allow(missing_docs)]
        pub trait EncodeField<T> {
            fn is_absent(value: &T) -> bool;
            fn is_none_inside(value: &T) -> bool;
            fn write(value: &T, writer: &mut $Writer) -> Result<()>;
        }

        /// Decodes a `T` in this mode.
        #[allow(missing_docs)]
        pub trait DecodeField<'de, T> {
            const SHAPE: Shape;
            fn missing() -> Option<T>;
            fn read_missing(reader: &mut $Reader) -> Result<Option<T>>;
            fn shortcut(field: &mut FastField<'_, 'de>) -> Option<T>;
            fn read(reader: &mut $Reader) -> Result<T>;
        }

        impl<Mode, T: $Encode<Mode>> EncodeField<T> for InMode<Mode> {
            #[inline]
            fn is_none_inside(value: &T) -> bool {
                value.is_none_inside()
            }

            #[inline]
            fn is_absent(value: &T) -> bool {
                value.is_absent()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(value: &T, writer: &mut $Writer) -> Result<()> {
                // The usual case has no closure, which would not be inlined.
                match value.writes_one_value() {
                    true => value.$encode(writer),
                    false => writer.one_value(false, |writer| value.$encode(writer)),
                }
            }
        }

        impl<'de, Mode, T: $Decode<'de, Mode>> DecodeField<'de, T> for InMode<Mode> {
            const SHAPE: Shape = T::SHAPE;

            #[inline]
            fn missing() -> Option<T> {
                T::missing()
            }

            #[inline]
            fn read_missing(reader: &mut $Reader) -> Result<Option<T>> {
                T::decode_missing(reader)
            }

            #[inline]
            fn shortcut(field: &mut FastField<'_, 'de>) -> Option<T> {
                T::decode_fast(field)
            }

            #[inline]
            fn read(reader: &mut $Reader) -> Result<T> {
                T::$decode(reader)
            }
        }

        /// The claim that the codec `C` can encode a `T`.
        pub struct CanEncode<C, T>(C, T);

        impl<C: EncodeField<T>, T> Supported for CanEncode<C, T> {}

        /// The same of the values in `M`, which fails if that is no map.
        pub struct CanEncodeEntries<C, M>(C, M);

        impl<C: EncodeField<M::Content>, M: $crate::named::PatternMap> Supported for CanEncodeEntries<C, M> {}

        impl<'de, T> DecodeField<'de, T> for Stub {
            const SHAPE: Shape = Shape::Unknown;

            fn missing() -> Option<T> {
                broken()
            }

            fn read_missing(_: &mut $Reader) -> Result<Option<T>> {
                broken()
            }

            fn shortcut(_: &mut FastField<'_, 'de>) -> Option<T> {
                None
            }

            fn read(_: &mut $Reader) -> Result<T> {
                broken()
            }
        }
    };
}
pub(crate) use codecs;
