//! The hidden items of every format's value traits, by which a type takes over from what is around it.

/// Those of an encoding trait. With a `Writer`, also those of a format that has lists. Only such a format gets the
/// constant `SHAPE`, since a trait with a constant cannot be `dyn`, and GPacket's can.
macro_rules! hidden_encoding {
    () => {
        /// Whether the impl is known to write exactly one value, so that this need not be checked.
        #[doc(hidden)]
        #[inline]
        fn writes_one_value(&self) -> bool {
            false
        }

        /// Whether an absent value is a `None`, and not an empty list or blob.
        #[doc(hidden)]
        #[inline]
        fn is_none_inside(&self) -> bool {
            false
        }
    };
    ($Writer:ty) => {
        #[doc(hidden)]
        const SHAPE: $crate::named::Shape = $crate::named::Shape::Unknown;

        #[doc(hidden)]
        const SLICE_SHAPE: $crate::named::Shape = Self::SHAPE.in_list();

        #[doc(hidden)]
        #[inline]
        fn writes_one_value(&self) -> bool {
            const { !matches!(Self::SHAPE, $crate::named::Shape::Unknown) }
        }

        #[doc(hidden)]
        #[inline]
        fn is_none_inside(&self) -> bool {
            false
        }

        #[doc(hidden)]
        #[inline]
        fn slice_as_blob(_: &[Self]) -> Option<&[u8]>
        where
            Self: Sized,
        {
            None
        }

        #[doc(hidden)]
        #[inline]
        fn encode_list(items: &[Self], writer: &mut $Writer) -> Result<()>
        where
            Self: Sized,
        {
            writer.elements::<Mode, Self>(items.iter())
        }
    };
}

/// States in an encoding impl that it writes exactly one value: by its `$shape`, if the trait has that constant.
macro_rules! known_shape {
    ($has_shape:tt, $shape:expr) => {
        #[cfg($has_shape)]
        const SHAPE: $crate::named::Shape = $shape;

        #[cfg(not($has_shape))]
        #[inline]
        fn writes_one_value(&self) -> bool {
            true
        }
    };
}

/// Those of a decoding trait whose method is `$decode`. With `$list`, also that of a format that has lists.
macro_rules! hidden_decoding {
    ($decode:ident($Reader:ty) $(, $list:ident)?) => {
        #[doc(hidden)]
        const SHAPE: $crate::named::Shape = $crate::named::Shape::Unknown;

        #[doc(hidden)]
        #[inline]
        fn decode_fast(_: &mut $crate::named::FastField<'_, 'de>) -> Option<Self> {
            None
        }

        /// Like `missing`, within the limits.
        #[doc(hidden)]
        #[inline]
        fn decode_missing(reader: &mut $Reader) -> Result<Option<Self>> {
            Ok(match (Self::missing(), Self::SHAPE) {
                (None, $crate::named::Shape::Unknown) => $crate::named::values::ReadValue::decode_nothing(reader, Self::$decode),
                (missing, _) => missing,
            })
        }

        #[doc(hidden)]
        #[inline]
        fn decode_boxed(reader: &mut $Reader) -> Result<alloc::boxed::Box<Self>> {
            $crate::limits::budget::HasBudget::boxed(reader, Self::$decode)
        }

        $(
            #[doc(hidden)]
            #[inline]
            fn $list(reader: &mut $Reader) -> Result<alloc::vec::Vec<Self>> {
                reader.list(Self::$decode)
            }
        )?
    };
}

pub(crate) use hidden_decoding;
pub(crate) use hidden_encoding;
pub(crate) use known_shape;
