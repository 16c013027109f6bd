//! The types that hold text or bytes from the input, borrowed where they can be.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::string::String;
use alloc::vec::Vec;

use crate::cursor::raw;
use crate::error::error;
use crate::limits::budget::Budget;
use crate::types::list;
use crate::{Error, Result};

/// Checks bytes from the input as UTF-8.
#[inline(always)]
pub(crate) fn utf8(bytes: &[u8]) -> Result<&str> {
    raw::short_plain_str(bytes).map_or_else(|| any_utf8(bytes), Ok)
}

/// Checks bytes from the input as UTF-8 without NUL.
#[inline(always)]
pub(crate) fn utf8_without_nul(bytes: &[u8]) -> Result<&str> {
    raw::short_plain_str(bytes).map_or_else(|| any_utf8_without_nul(bytes), Ok)
}

fn any_utf8_without_nul(bytes: &[u8]) -> Result<&str> {
    raw::plain_str(bytes).map_or_else(|| refuse_nul(bytes).and_then(|()| any_utf8(bytes)), Ok)
}

fn any_utf8(bytes: &[u8]) -> Result<&str> {
    core::str::from_utf8(bytes)
        .map_err(|fault| error!(InvalidText, "text is not UTF-8").at(&bytes[fault.valid_up_to()..]))
}

pub(crate) fn refuse_nul(bytes: &[u8]) -> Result<()> {
    if !bytes.contains(&0) {
        return Ok(());
    }
    let index = bytes.iter().take_while(|&&byte| byte != 0).count();
    Err(nul_inside(index).at(&bytes[index..]))
}

#[cold]
pub(crate) fn nul_inside(index: usize) -> Error {
    error!(InvalidText, "zero-terminated text has a NUL inside, at index {index}")
}

/// A type that holds decoded text.
pub trait FromText<'de>: Sized {
    /// From text that stands in the input as it is.
    fn borrowed(text: &'de str, budget: &mut Budget) -> Result<Self>;
    /// From text that had to be converted. The caller has charged for it.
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
    ($($type:ty),*) => {$(
        impl<'de> FromText<'de> for $type {
            #[inline]
            fn borrowed(text: &'de str, budget: &mut Budget) -> Result<Self> {
                budget.charge(text.len())?;
                Ok(text.into())
            }

            fn converted(text: String) -> Result<Self> {
                Ok(text.into())
            }
        }
    )*};
}
owned_text!(String, Box<str>);

/// A type that holds decoded bytes.
pub trait FromBytes<'de>: Sized {
    /// From bytes of the input.
    fn from_input(bytes: &'de [u8], budget: &mut Budget) -> Result<Self>;
}

macro_rules! from_bytes {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $type:ty: |$bytes:ident| $allocates:expr, $value:expr;)*) => {$(
        $(#[$attribute])*
        impl<'de: 'a, 'a, $($generics)*> FromBytes<'de> for $type {
            #[inline]
            fn from_input($bytes: &'de [u8], budget: &mut Budget) -> Result<Self> {
                budget.charge($allocates)?;
                Ok($value)
            }
        }
    )*};
}

from_bytes! {
    [] &'a [u8]: |bytes| 0, bytes;
    [] Cow<'a, [u8]>: |bytes| 0, Cow::Borrowed(bytes);
    [] Vec<u8>: |bytes| bytes.len(), bytes.to_vec();
    [] Box<[u8]>: |bytes| bytes.len(), bytes.into();
    [] CString: |bytes| bytes.len() + 1, CString::new(bytes).map_err(|nul| nul_inside(nul.nul_position()).at(&bytes[nul.nul_position()..]))?;
    [const N: usize] [u8; N]: |bytes| 0, *exactly(bytes)?;
    [const N: usize] Box<[u8; N]>: |bytes| N, list::boxed_array(exactly::<N>(bytes)?.to_vec())?;
    #[cfg(feature = "bytes")]
    [] bytes::Bytes: |bytes| bytes.len(), bytes::Bytes::copy_from_slice(bytes);
}

#[inline]
fn exactly<const N: usize>(bytes: &[u8]) -> Result<&[u8; N]> {
    bytes.try_into().map_err(|_| list::wrong_count(N, bytes.len(), "byte").at(bytes))
}

/// Calls `$apply!` with each type that holds text.
macro_rules! for_each_text {
    ($apply:ident) => {
        $apply!(&'a str);
        $apply!(alloc::borrow::Cow<'a, str>);
        $apply!(alloc::string::String);
        $apply!(alloc::boxed::Box<str>);
    };
}
pub(crate) use for_each_text;
