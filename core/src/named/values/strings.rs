//! Text and blobs.

macro_rules! encode_text {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt], $text:ty) => {
        impl<'a> $Encode for $text {
            $crate::named::values::hidden::known_shape!($has_shape, Shape::Item);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.text(self.as_bytes())
            }
        }
    };
}

macro_rules! decode_text {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt], $text:ty) => {
        impl<'de: 'a, 'a> $Decode<'de> for $text {
            const SHAPE: Shape = Shape::Item;

            #[inline]
            fn $decode(reader: &mut $Reader) -> Result<Self> {
                reader.text()
            }

            #[inline]
            fn decode_fast(field: &mut FastField<'_, 'de>) -> Option<Self> {
                <$Reader>::text_fast(field)
            }
        }
    };
}

/// Calls `$apply!` with its own argument, and each mode, generics and type that make one blob.
macro_rules! for_each_blob {
    ($apply:path, $format:tt) => {
        $apply!($format, AsBytes, [] alloc::vec::Vec<u8>);
        $apply!($format, AsBytes, [] alloc::boxed::Box<[u8]>);
        $apply!($format, AsBytes, [] alloc::rc::Rc<[u8]>);
        #[cfg(target_has_atomic = "ptr")]
        $apply!($format, AsBytes, [] alloc::sync::Arc<[u8]>);
        $apply!($format, AsBytes, [] alloc::collections::VecDeque<u8>);
        $apply!($format, AsBytes, [] alloc::collections::BTreeSet<u8>);
        #[cfg(feature = "std")]
        $apply!($format, AsBytes, [H: core::hash::BuildHasher + Default] std::collections::HashSet<u8, H>);
        $apply!($format, AsBytes, [] alloc::borrow::Cow<'a, [u8]>);
        $apply!($format, AsBytes, [] &'a [u8]);
        $apply!($format, AsBytes, [const N: usize] [u8; N]);
        #[cfg(feature = "bytes")]
        $apply!($format, AsBytes, [] bytes::Bytes);
        #[cfg(feature = "bytes")]
        $apply!($format, (), [] bytes::Bytes);
    };
}

macro_rules! encode_blob {
    (
        [$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt],
        $mode:ty, [$($generics:tt)*] $blob:ty
    ) => {
        impl<'a, $($generics)*> $Encode<$mode> for $blob {
            #[inline]
            fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                writer.blob(&self.gathered())
            }

            #[inline]
            fn is_absent(&self) -> bool {
                <$Writer>::DROPS_EMPTY && self.is_empty()
            }

            #[cfg($has_fixed_size)]
            #[inline]
            fn fixed_size(&self) -> Option<usize> {
                Some(self.len())
            }
        }
    };
}

macro_rules! decode_blob {
    (
        [$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $has_shape:tt, $has_fixed_size:tt],
        $mode:ty, [$($generics:tt)*] $blob:ty
    ) => {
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

pub(crate) use decode_blob;
pub(crate) use decode_text;
pub(crate) use encode_blob;
pub(crate) use encode_text;
pub(crate) use for_each_blob;
