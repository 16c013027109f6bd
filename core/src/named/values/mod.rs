//! Rust's own types as the values of named fields, written once.
//!
//! A format says in [`ValueSink`] and [`ValueSource`] how it carries text, blobs and `None`, and invokes
//! [`std_values!`]. That has to be a macro, since each format has public traits of its own.

pub(crate) mod hidden;
pub(crate) mod lists;
pub(crate) mod strings;
pub(crate) mod wrappers;

use super::shortcut::Shortcut;
use crate::Result;
use crate::limits::budget::{Nesting, Spending};
use crate::types::text::FromText;

/// The writer of one value.
pub(crate) trait ValueSink: Nesting {
    /// Whether an empty list or blob is left out, as `None` is.
    const DROPS_EMPTY: bool = false;

    /// Writes a `None` that could not be left out.
    fn none(&mut self) -> Result<()>;
    /// Writes UTF-8.
    fn text(&mut self, text: &[u8]) -> Result<()>;
    fn blob(&mut self, bytes: &[u8]) -> Result<()>;
}

/// The reader of one value.
pub(crate) trait ValueSource<'de>: Spending {
    /// Whether the value stands for `None`.
    #[inline]
    fn is_none(&self) -> bool {
        false
    }

    /// Checks the value of a type that has no data.
    fn nothing(&self) -> Result<()>;
    fn text<T: FromText<'de>>(&mut self) -> Result<T>;
    fn text_shortcut<T: FromText<'de>>(field: &mut Shortcut<'_, 'de>) -> Option<T>;
    fn blob(&self) -> Result<&'de [u8]>;
}

/// Implements a format's value traits for `Option`, pointers, text and blobs.
///
/// `$format` is `[Encode::encode(Writer), Decode::decode(Reader), has_fixed_size]`. The last says
/// whether the encoding trait has the method `fixed_size`.
macro_rules! std_values {
    ($format:tt) => {
        use $crate::Result;
        use $crate::limits::budget::{Detour, Nesting, Spending};
        use $crate::named::values::{ValueSink, ValueSource, strings, wrappers};
        use $crate::named::{AsBytes, Shape, Shortcut};
        use $crate::types::blob::FromBytes;
        use $crate::types::pointer::Pointer;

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
