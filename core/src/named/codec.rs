//! How generated code reaches a format's value traits.

/// The mode of a field that says `bytes`. That of a plain field is `()`.
pub struct AsBytes;

/// The codec of a field in this mode.
pub struct InMode<Mode>(Mode);

/// Defines `Writes` and `Reads`, which put a format's value traits on a codec, so that a
/// [gate](crate::support::gate) can replace it.
macro_rules! codecs {
    ($Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)) => {
        /// Encodes a `T` in this mode.
        #[allow(missing_docs)]
        pub trait Writes<T> {
            fn is_absent(value: &T) -> bool;
            fn write(value: &T, writer: &mut $Writer) -> $crate::Result<()>;
        }

        /// Decodes a `T` in this mode.
        #[allow(missing_docs)]
        pub trait Reads<'de, T> {
            fn missing() -> Option<T>;
            fn shortcut(field: &mut $crate::named::Shortcut<'_, 'de>) -> Option<T>;
            fn read(reader: &mut $Reader) -> $crate::Result<T>;
        }

        impl<Mode, T: $Encode<Mode>> Writes<T> for $crate::named::InMode<Mode> {
            #[inline]
            fn is_absent(value: &T) -> bool {
                value.is_absent()
            }

            #[inline]
            fn write(value: &T, writer: &mut $Writer) -> $crate::Result<()> {
                value.$encode(writer)
            }
        }

        impl<'de, Mode, T: $Decode<'de, Mode>> Reads<'de, T> for $crate::named::InMode<Mode> {
            #[inline]
            fn missing() -> Option<T> {
                T::missing()
            }

            #[inline]
            fn shortcut(field: &mut $crate::named::Shortcut<'_, 'de>) -> Option<T> {
                T::decode_shortcut(field)
            }

            #[inline]
            fn read(reader: &mut $Reader) -> $crate::Result<T> {
                T::$decode(reader)
            }
        }

        /// The claim that the codec `C` can encode a `T`.
        pub struct Carries<C, T>(C, T);

        impl<C: Writes<T>, T> $crate::support::gate::Holds for Carries<C, T> {}

        impl<'de, T> Reads<'de, T> for $crate::support::gate::Stub {
            fn missing() -> Option<T> {
                $crate::support::gate::broken()
            }

            fn shortcut(_: &mut $crate::named::Shortcut<'_, 'de>) -> Option<T> {
                None
            }

            fn read(_: &mut $Reader) -> $crate::Result<T> {
                $crate::support::gate::broken()
            }
        }
    };
}
pub(crate) use codecs;

/// Calls `$apply!` with each type and mode that make one blob. An array is left to the format,
/// which must keep a boxed one off the stack.
macro_rules! for_each_blob {
    ($apply:ident) => {
        $apply!($crate::named::AsBytes, alloc::vec::Vec<u8>);
        $apply!($crate::named::AsBytes, alloc::boxed::Box<[u8]>);
        $apply!($crate::named::AsBytes, alloc::borrow::Cow<'a, [u8]>);
        $apply!($crate::named::AsBytes, &'a [u8]);
        #[cfg(feature = "bytes")]
        $apply!($crate::named::AsBytes, bytes::Bytes);
        #[cfg(feature = "bytes")]
        $apply!((), bytes::Bytes);
    };
}
pub(crate) use for_each_blob;
