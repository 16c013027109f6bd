//! The types that hold text from the input, borrowed where they can be.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Display, Write};
use core::str::FromStr;

use super::pointer::COUNTS;
use crate::cursor::unchecked;
use crate::error::error;
use crate::limits::budget::Budget;
use crate::{Error, Result};

/// Checks bytes from the input as UTF-8.
#[inline(always)]
pub(crate) fn utf8(bytes: &[u8]) -> Result<&str> {
    unchecked::valid_str::<true>(bytes).ok_or_else(|| not_utf8(bytes))
}

/// Checks bytes from the input as UTF-8 without NUL.
#[inline(always)]
pub(crate) fn utf8_without_nul(bytes: &[u8]) -> Result<&str> {
    unchecked::valid_str::<false>(bytes).ok_or_else(|| not_terminable(bytes))
}

#[cold]
fn not_terminable(bytes: &[u8]) -> Error {
    refuse_nul(bytes).err().unwrap_or_else(|| not_utf8(bytes))
}

#[cold]
fn not_utf8(bytes: &[u8]) -> Error {
    let valid = bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
    error!(InvalidText, "text is not UTF-8").at(&bytes[valid..])
}

pub(crate) fn refuse_nul(bytes: &[u8]) -> Result<()> {
    if !unchecked::Contents::of(bytes).has_nul() {
        return Ok(());
    }
    let index = bytes.iter().take_while(|&&byte| byte != 0).count();
    Err(nul_inside(index).at(&bytes[index..]))
}

#[cold]
pub(crate) fn nul_inside(index: usize) -> Error {
    error!(InvalidText, "zero-terminated text has a NUL inside, at index {index}")
}

/// Parses `text`, if that is exactly how the value prints: "1" but not "01".
pub(crate) fn parse_exactly<T: Display + FromStr>(text: &str) -> Option<T> {
    struct Expecting<'a>(&'a str);

    impl Write for Expecting<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0.strip_prefix(piece).map(|remaining| self.0 = remaining).ok_or(fmt::Error)
        }
    }

    let (value, mut expecting) = (text.parse().ok()?, Expecting(text));
    (write!(expecting, "{value}").is_ok() && expecting.0.is_empty()).then_some(value)
}

/// A type that holds decoded text.
pub trait FromText<'de>: Sized {
    /// Borrows or copies text from the input.
    fn borrowed(text: &'de str, budget: &mut Budget) -> Result<Self>;
    /// Takes text that had to be converted. The caller has charged for it.
    fn converted(text: String) -> Result<Self>;
}

impl<'de: 'a, 'a> FromText<'de> for &'a str {
    #[inline]
    fn borrowed(text: &'de str, _: &mut Budget) -> Result<Self> {
        Ok(text)
    }

    fn converted(_: String) -> Result<Self> {
        Err(error!(InvalidText, "this text must be converted, so a `&str` cannot borrow it; use `Cow<str>`"))
    }
}

impl<'de: 'a, 'a> FromText<'de> for Cow<'a, str> {
    #[inline]
    fn borrowed(text: &'de str, _: &mut Budget) -> Result<Self> {
        Ok(Cow::Borrowed(text))
    }

    fn converted(text: String) -> Result<Self> {
        Ok(Cow::Owned(text))
    }
}

macro_rules! owned_text {
    ($overhead:expr => $($type:ty),*) => {$(
        impl<'de> FromText<'de> for $type {
            #[inline]
            fn borrowed(text: &'de str, budget: &mut Budget) -> Result<Self> {
                budget.charge(text.len() + $overhead)?;
                Ok(text.into())
            }

            fn converted(text: String) -> Result<Self> {
                Ok(text.into())
            }
        }
    )*};
}
owned_text!(0 => String, Box<str>);
owned_text!(COUNTS => alloc::rc::Rc<str>);
#[cfg(target_has_atomic = "ptr")]
owned_text!(COUNTS => alloc::sync::Arc<str>);

/// Calls `$apply!` with its own arguments and each type that holds text.
macro_rules! for_each_text {
    ($apply:path $(, $arguments:tt)*) => {
        $apply!($($arguments,)* &'a str);
        $apply!($($arguments,)* alloc::borrow::Cow<'a, str>);
        $apply!($($arguments,)* alloc::string::String);
        $apply!($($arguments,)* alloc::boxed::Box<str>);
        $apply!($($arguments,)* alloc::rc::Rc<str>);
        #[cfg(target_has_atomic = "ptr")]
        $apply!($($arguments,)* alloc::sync::Arc<str>);
    };
}
pub(crate) use for_each_text;
