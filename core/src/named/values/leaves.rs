//! The impls for text, blobs and `NonZero` integers, which hold no other value. `impl_std_values!` invokes these.

use crate::Error;
use crate::error::error;

macro_rules! encode_text {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }], $text:ty) => {
        impl<'a> $Encode for $text {
            $($encoding)*

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.text(self.as_bytes())
            }

            #[inline]
            fn writes_one_value(&self) -> bool {
                true
            }
        }
    };
}

macro_rules! decode_text {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }], $text:ty) => {
        impl<'de: 'a, 'a> $Decode<'de> for $text {
            $($decoding)*

            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                reader.text()
            }

            #[inline]
            fn decode_fast(field: &mut <$Reader as ReadValue<'de>>::FastField<'_>) -> Option<Self> {
                <$Reader>::text_fast(field)
            }
        }
    };
}

/// Calls `$apply!` with its own arguments, and then the mode, generics and type of each blob.
macro_rules! for_each_blob {
    ($apply:path, $($arguments:tt),*) => {
        $apply!($($arguments,)* AsBytes, [] alloc::vec::Vec<u8>);
        $apply!($($arguments,)* AsBytes, [] alloc::boxed::Box<[u8]>);
        $apply!($($arguments,)* AsBytes, [] alloc::rc::Rc<[u8]>);
        #[cfg(target_has_atomic = "ptr")]
        $apply!($($arguments,)* AsBytes, [] alloc::sync::Arc<[u8]>);
        $apply!($($arguments,)* AsBytes, [] alloc::collections::VecDeque<u8>);
        $apply!($($arguments,)* AsBytes, [] alloc::collections::BTreeSet<u8>);
        #[cfg(feature = "std")]
        $apply!($($arguments,)* AsBytes, [H: core::hash::BuildHasher + Default] std::collections::HashSet<u8, H>);
        $apply!($($arguments,)* AsBytes, [] alloc::borrow::Cow<'a, [u8]>);
        $apply!($($arguments,)* AsBytes, [] &'a [u8]);
        $apply!($($arguments,)* AsBytes, [const N: usize] [u8; N]);
        #[cfg(feature = "bytes")]
        $apply!($($arguments,)* AsBytes, [] bytes::Bytes);
        #[cfg(feature = "bytes")]
        $apply!($($arguments,)* (), [] bytes::Bytes);
    };
}

macro_rules! encode_blob {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }], $mode:ty, [$($generics:tt)*] $blob:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $Encode<$mode> for $blob {
            $($encoding)*

            #[inline]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.blob(&self.gathered())
            }

            #[inline]
            fn is_absent(&self) -> bool {
                <$Writer>::DROPS_EMPTY && self.is_empty()
            }
        }
    };
}

macro_rules! decode_blob {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], $mode:ty, [$($generics:tt)*] $blob:ty) => {
        impl<'de: 'a, 'a, $($generics)*> $Decode<'de, $mode> for $blob {
            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                Self::from_input(reader.blob()?, reader.budget())
            }

            #[inline]
            fn missing() -> Option<Self> {
                <$Writer>::DROPS_EMPTY.then(Self::empty)?
            }

            fn decode_boxed(reader: &mut $Reader) -> Result<alloc::boxed::Box<Self>> {
                Self::boxed_from_input(reader.blob()?, reader.budget())
            }
        }
    };
}

macro_rules! nonzero {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], [{ $($encoding:tt)* } { $($decoding:tt)* }], $integer:ty) => {
        impl $Encode for core::num::NonZero<$integer> {
            $($encoding)*

            #[inline]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                self.get().$encode(writer)
            }

            #[inline]
            fn writes_one_value(&self) -> bool {
                true
            }
        }

        impl<'de> $Decode<'de> for core::num::NonZero<$integer> {
            $($decoding)*

            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                located(reader, |reader| Self::new(<$integer>::$decode(reader)?).ok_or_else(leaves::zero))
            }

            #[inline]
            fn decode_fast(field: &mut <$Reader as ReadValue<'de>>::FastField<'_>) -> Option<Self> {
                Self::new(<$integer>::decode_fast(field)?)
            }
        }
    };
}

#[cold]
pub(crate) fn zero() -> Error {
    error!(InvalidValue, "0 is not a valid `NonZero` integer")
}

pub(crate) use decode_blob;
pub(crate) use decode_text;
pub(crate) use encode_blob;
pub(crate) use encode_text;
pub(crate) use for_each_blob;
pub(crate) use nonzero;
