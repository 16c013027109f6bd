//! Rust's own types as the values of named fields, written once.
//!
//! A format says in [`WriteValue`] and [`ReadValue`] how it carries text, blobs and `None`, and invokes
//! [`std_values!`]. That has to be a macro, since each format has public traits of its own.

pub(crate) mod hidden;
pub(crate) mod lists;
pub(crate) mod nonzero;
pub(crate) mod strings;
pub(crate) mod unsupported;
pub(crate) mod wrappers;

use super::FastField;
use crate::error::error;
use crate::limits::budget::HasBudget;
use crate::limits::depth::{Nesting, Recursion};
use crate::types::text::FromText;
use crate::{Error, Result};

/// The writer of one value.
pub trait WriteValue: Nesting {
    /// Whether an empty list or blob is left out, as `None` is.
    const DROPS_EMPTY: bool = false;

    /// What is needed to go back.
    type Checkpoint: Copy;

    /// Where it stands.
    fn checkpoint(&self) -> Self::Checkpoint;
    /// Checks that what follows `checkpoint` is one value.
    fn expect_one_value(&self, checkpoint: Self::Checkpoint) -> Result<()>;
    /// Takes back what follows `checkpoint`, which `error` has cut short.
    fn roll_back(&mut self, checkpoint: Self::Checkpoint, error: Error) -> Error;

    /// Writes a value, and checks that it is exactly one unless that `is_known`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one_value(&mut self, is_known: bool, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if is_known {
            return write(self);
        }
        let checkpoint = self.checkpoint();
        write(self).and_then(|()| self.expect_one_value(checkpoint))
    }

    /// Runs a public method: it is a detour, and leaves nothing behind if it fails.
    #[inline]
    fn with_rollback(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let checkpoint = self.checkpoint();
        self.recurse(Recursion::Call, write).map_err(|error| self.roll_back(checkpoint, error))
    }

    /// Writes a `None` that could not be left out.
    fn none(&mut self) -> Result<()>;
    /// Writes UTF-8.
    fn text(&mut self, text: &[u8]) -> Result<()>;
    /// Writes any bytes.
    fn blob(&mut self, bytes: &[u8]) -> Result<()>;
}

/// Calls the encoder of a `with` module.
#[inline]
pub fn write_with<W: WriteValue>(writer: &mut W, encode: impl FnOnce(&mut W) -> Result<()>) -> Result<()> {
    writer.one_value(false, |writer| writer.recurse(Recursion::Module, encode))
}

/// The check of a format that counts its values.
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
    /// Whether the value stands for `None`.
    #[inline]
    fn is_none(&self) -> bool {
        false
    }

    /// What `decode` makes of a field that is missing, in a format that leaves empty lists out.
    #[inline]
    fn decode_nothing<T>(&mut self, _decode: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        None
    }

    /// Checks the value of a type that has no data.
    fn nothing(&self) -> Result<()>;
    /// Reads text.
    fn text<T: FromText<'de>>(&mut self) -> Result<T>;
    /// Reads text in its usual form.
    fn text_fast<T: FromText<'de>>(field: &mut FastField<'_, 'de>) -> Option<T>;
    /// Reads any bytes.
    fn blob(&self) -> Result<&'de [u8]>;
}

/// Implements a format's value traits for `Option`, pointers, text, blobs, and `NonZero` of the integers listed.
///
/// `$format` is `[Encode::encode(Writer), Decode::decode(Reader), has_shape, has_fixed_size]`. The two flags say
/// whether the encoding trait has `SHAPE` and `fixed_size`. Last come the types that only this format cannot carry,
/// by their advice.
macro_rules! std_values {
    ($format:tt, $($integer:ty),* $(; $advice:ident: $($unsupported:ty),*)*) => {
        use $crate::Result;
        use $crate::limits::budget::HasBudget;
        use $crate::limits::depth::{Recursion, Nesting};
        use $crate::named::values::unsupported::unsupported;
        use $crate::named::values::{WriteValue, ReadValue, strings, wrappers};
        use $crate::named::{AsBytes, Shape, FastField};
        use $crate::types::blob::FromBytes;
        use $crate::types::pointer::Pointer;
        use $crate::types::sequence::Sequence;

        $($crate::named::values::nonzero::nonzero!($format, $integer);)*

        $crate::diagnostics::advice::for_each_unsupported!(unsupported, $format);
        $(unsupported!($format, $advice, [] $($unsupported),*);)*

        wrappers::optional!($format);
        wrappers::encode_pointer!($format, &T);
        $crate::types::pointer::for_each_pointer!(wrappers::encode_pointer, $format);
        $crate::types::pointer::for_each_pointer!(wrappers::decode_pointer, $format);

        strings::encode_text!($format, str);
        $crate::types::text::for_each_text!(strings::encode_text, $format);
        $crate::types::text::for_each_text!(strings::decode_text, $format);

        strings::for_each_blob!(strings::encode_blob, $format);
        strings::for_each_blob!(strings::decode_blob, $format);
        strings::decode_blob!($format, (), [] &'a [u8]);
    };
}
pub(crate) use std_values;
