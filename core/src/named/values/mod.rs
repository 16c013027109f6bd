//! Rust's own types as the values of named fields, written once.
//!
//! A format says in [`WriteValue`] and [`ReadValue`] how it carries text, blobs and `None`, and invokes
//! [`impl_std_values!`]. That has to be a macro, since each format has public traits of its own.

pub(crate) mod hidden;
pub(crate) mod leaves;
pub(crate) mod lists;
pub(crate) mod wrappers;

use crate::cursor::unchecked::Output;
use crate::cursor::unwind::undo_on_panic;
use crate::error::error;
use crate::limits::budget::HasBudget;
use crate::limits::depth::Nesting;
use crate::types::text::FromText;
use crate::{Error, Result};

/// The writer of one value.
pub trait WriteValue: Nesting {
    /// Whether an empty list or blob is left out, as `None` is.
    const DROPS_EMPTY: bool = false;

    /// What `rewind` needs to restore the writer's state.
    type Checkpoint: Copy;

    /// Notes the writer's state.
    fn checkpoint(&self) -> Self::Checkpoint;
    /// Checks that what follows `checkpoint` is one value.
    fn expect_one_value(&self, checkpoint: Self::Checkpoint) -> Result<()>;
    /// Takes back what follows `checkpoint`.
    fn rewind(&mut self, checkpoint: Self::Checkpoint);
    /// Where the bytes go.
    fn output(&self) -> &Output<'_>;

    /// Takes back what follows `checkpoint`, and notes in `error` how far the output had come.
    #[cold]
    fn roll_back(&mut self, checkpoint: Self::Checkpoint, error: Error) -> Error {
        let error = error.in_output(self.output().position());
        self.rewind(checkpoint);
        error
    }

    /// Runs `write`, and leaves nothing written if that fails or panics.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn all_or_none<T>(&mut self, write: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (checkpoint, levels) = (self.checkpoint(), self.depth().left);
        let undo = |writer: &mut Self| {
            writer.rewind(checkpoint);
            writer.depth().left = levels;
        };
        undo_on_panic(self, undo, write).map_err(|error| self.roll_back(checkpoint, error))
    }

    /// Runs `write`, and checks that it wrote exactly one value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one_value(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let checkpoint = self.checkpoint();
        write(self).and_then(|()| self.expect_one_value(checkpoint))
    }

    /// Runs the body of a public method: it counts as a step of recursion, and leaves nothing written if it fails.
    #[inline]
    fn with_rollback(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.all_or_none(|writer| writer.call(write))
    }

    /// Runs `write` for a set, whose elements must still differ when they are read back.
    #[inline]
    fn set(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        write(self)
    }

    /// Notes that the content of a `Some` is to follow.
    #[inline]
    fn begin_some(&mut self) {}

    /// Writes a `None` that could not be left out.
    fn none(&mut self) -> Result<()>;
    /// Writes UTF-8.
    fn text(&mut self, text: &[u8]) -> Result<()>;
    /// Writes any bytes.
    fn blob(&mut self, bytes: &[u8]) -> Result<()>;
}

/// Implements `expect_one_value` for a format that counts its values.
#[inline]
pub(crate) fn expect_count_of_one(written: usize) -> Result<()> {
    #[cold]
    fn not_one(written: usize) -> Error {
        error!(Inconsistent, "encoder wrote {written} values for one; it must make exactly one call on its writer")
    }
    if written == 1 { Ok(()) } else { Err(not_one(written)) }
}

/// The reader of one value.
pub trait ReadValue<'de>: HasBudget {
    /// What this format's fast paths read.
    type FastField<'a>;

    /// Whether the value stands for `None`.
    #[inline]
    fn is_none(&self) -> bool {
        false
    }

    /// Checks the value of a type that has no data.
    fn nothing(&self) -> Result<()>;
    /// Reads text.
    fn text<T: FromText<'de>>(&mut self) -> Result<T>;
    /// The fast path of `text`.
    fn text_fast<T: FromText<'de>>(field: &mut Self::FastField<'_>) -> Option<T>;
    /// Reads any bytes.
    fn blob(&self) -> Result<&'de [u8]>;
}

/// Implements a format's value traits for `Option`, pointers, text, blobs, and `NonZero` of the integers listed.
///
/// `$format` names the traits, as in `[Encode::encode(Writer<'_>), Decode::decode(Reader<'de>)]`. Each kind of type then
/// has two blocks, with any further items for its encoding and its decoding impl.
macro_rules! impl_std_values {
    (
        $format:tt,
        option: $option:tt,
        phantom_data: $phantom_data:tt,
        pointer: $pointer:tt,
        text: $text:tt,
        blob: $blob:tt,
        nonzero($($integer:ty),*): $nonzero:tt,
    ) => {
        // The block keeps these imports out of the invoking module.
        const _: () = {
            use $crate::Result;
            use $crate::attributes::hooks::located;
            use $crate::limits::budget::HasBudget;
            use $crate::limits::depth::{Nesting, Recursion};
            use $crate::named::AsBytes;
            use $crate::named::values::{ReadValue, WriteValue, leaves, wrappers};
            use $crate::types::blob::FromBytes;
            use $crate::types::pointer::{Pointer, for_each_pointer};
            use $crate::types::sequence::Sequence;
            use $crate::types::text::for_each_text;

            wrappers::option!($format, $option);
            wrappers::phantom_data!($format, $phantom_data);
            wrappers::encode_pointer!($format, $pointer, &T);
            for_each_pointer!(wrappers::encode_pointer, $format, $pointer);
            for_each_pointer!(wrappers::decode_pointer, $format, $pointer);
            leaves::encode_text!($format, $text, str);
            for_each_text!(leaves::encode_text, $format, $text);
            for_each_text!(leaves::decode_text, $format, $text);
            leaves::for_each_blob!(leaves::encode_blob, $format, $blob);
            leaves::for_each_blob!(leaves::decode_blob, $format);
            leaves::decode_blob!($format, (), [] &'a [u8]);
            $(leaves::nonzero!($format, $nonzero, $integer);)*
        };
    };
}
pub(crate) use impl_std_values;

/// Gives a type that the format cannot carry impls that never apply, so that the compiler prints
/// [`$advice`](crate::diagnostics::advice).
macro_rules! unsupported {
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty)], $advice:ident $(<$instead:ty>)?, [$($generics:tt)*] $type:ty) => {
        #[doc(hidden)]
        impl<$($generics)*> $Encode for $type where for<'never> $crate::diagnostics::advice::Advice: $crate::diagnostics::advice::$advice<Self $(, $instead)?> {
            fn $encode(&self, _: &mut $Writer) -> $crate::Result<()> {
                $crate::diagnostics::stub::broken()
            }
        }

        #[doc(hidden)]
        impl<'de, $($generics)*> $Decode<'de> for $type where for<'never> $crate::diagnostics::advice::Advice: $crate::diagnostics::advice::$advice<Self $(, $instead)?> {
            fn $decode(_: &mut $Reader) -> $crate::Result<Self> {
                $crate::diagnostics::stub::broken()
            }
        }
    };
}
pub(crate) use unsupported;
