//! Pieces for printing untyped values.

use core::fmt::{self, Debug};

use crate::error::path::Escaped;

/// Prints bytes that are mostly text, in quotes.
pub(crate) struct QuotedInFull<'a>(pub &'a [u8]);

impl Debug for QuotedInFull<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", Escaped(self.0))
    }
}

/// Prints the length and the start of opaque bytes.
pub(crate) struct Blob<'a>(pub &'a [u8]);

impl Debug for Blob<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 24;
        write!(f, "<{}:", crate::error::Count(self.0.len(), "byte"))?;
        self.0.iter().take(SHOWN).try_for_each(|byte| write!(f, " {byte:02x}"))?;
        f.write_str(if self.0.len() > SHOWN { " ..>" } else { ">" })
    }
}

macro_rules! display_as_debug {
    ($($type:ty),*) => {$(
        /// Prints as `Debug` does; `{:#}` spreads it over lines.
        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Debug::fmt(self, f)
            }
        }
    )*};
}
pub(crate) use display_as_debug;
