//! The hidden methods that the value traits of all three formats have. Only this crate and generated code override them.

macro_rules! hidden_encoding_methods {
    ($encode:ident($Writer:ty), $writes_one_value:expr) => {
        /// Whether the impl is known to write exactly one value. A hand-written one may write none or two.
        #[doc(hidden)]
        #[inline]
        fn writes_one_value(&self) -> bool {
            $writes_one_value
        }

        /// Encodes, and checks that exactly one value was written. Generated code calls this for each field.
        #[doc(hidden)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn encode_checked(&self, writer: &mut $Writer) -> $crate::Result<()> {
            // The first arm avoids the closure, which the compiler would not inline.
            match self.writes_one_value() {
                true => self.$encode(writer),
                false => $crate::named::values::WriteValue::one_value(writer, |writer| self.$encode(writer)),
            }
        }
    };
}

macro_rules! hidden_decoding_methods {
    ($decode:ident($Reader:ty)) => {
        /// The fast path. `None` leaves the field to the ordinary method, which also reports any error.
        #[doc(hidden)]
        #[inline]
        fn decode_fast(_: &mut <$Reader as $crate::named::values::ReadValue<'de>>::FastField<'_>) -> Option<Self> {
            None
        }

        /// Decodes into a `Box`. Arrays override this, to stay off the stack.
        #[doc(hidden)]
        #[inline]
        fn decode_boxed(reader: &mut $Reader) -> $crate::Result<alloc::boxed::Box<Self>> {
            $crate::limits::budget::HasBudget::boxed(reader, Self::$decode)
        }
    };
}

pub(crate) use hidden_decoding_methods;
pub(crate) use hidden_encoding_methods;
