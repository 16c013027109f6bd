//! The keys of maps, which are STRINGs on the wire.

use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::{self, Display, Write};
use core::num::NonZero;
use core::str::FromStr;

use crate::Result;
use crate::error::error;
use crate::error::path::Quoted;
use crate::limits::budget::Budget;
use crate::types::blob::FromBytes;
use crate::types::text;
use crate::types::text::{FromText, for_each_text, parse_exactly};

/// Takes the bytes of a key.
pub trait KeySink: FnOnce(&[u8]) -> Result<()> {}

impl<F: FnOnce(&[u8]) -> Result<()>> KeySink for F {}

/// A map's key.
#[diagnostic::on_unimplemented(
    message = "a HASH has STRING keys, so `{Self}` cannot be one",
    note = "use text, `Vec<u8>` or an integer; or a newtype of one, or an enum without data, that derives `Frozen`"
)]
pub trait EncodeKey {
    /// Calls `write` on its bytes.
    fn write_key(&self, write: impl KeySink) -> Result<()>;
}

/// A map's key that can be decoded.
#[diagnostic::on_unimplemented(message = "the key of a HASH cannot be decoded as `{Self}`")]
pub trait DecodeKey<'de>: Sized {
    /// Decodes the key's bytes.
    fn from_key(key: &'de [u8], budget: &mut Budget) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl EncodeKey for [u8] {
    fn write_key(&self, write: impl KeySink) -> Result<()> {
        write(self)
    }
}

macro_rules! text {
    ($type:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'a> EncodeKey for $type {
            fn write_key(&self, write: impl KeySink) -> Result<()> {
                write(self.as_bytes())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'de: 'a, 'a> DecodeKey<'de> for $type {
            #[inline]
            fn from_key(key: &'de [u8], budget: &mut Budget) -> Result<Self> {
                Self::borrowed(text::utf8(key)?, budget)
            }
        }
    };
}
for_each_text!(text);

macro_rules! bytes {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> EncodeKey for $type {
            fn write_key(&self, write: impl KeySink) -> Result<()> {
                write(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'de: 'a, 'a> DecodeKey<'de> for $type {
            #[inline]
            fn from_key(key: &'de [u8], budget: &mut Budget) -> Result<Self> {
                Self::from_input(key, budget)
            }
        }
    )*};
}
bytes!(Vec<u8>, &'a [u8]);

macro_rules! decimal {
    ($type:ty) => {
        #[diagnostic::do_not_recommend]
        impl EncodeKey for $type {
            fn write_key(&self, write: impl KeySink) -> Result<()> {
                write_decimal(self, write)
            }
        }

        #[diagnostic::do_not_recommend]
        impl DecodeKey<'_> for $type {
            #[inline]
            fn from_key(key: &[u8], _: &mut Budget) -> Result<Self> {
                read_decimal(key)
            }
        }
    };
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        decimal!($type);
        decimal!(NonZero<$type>);
    )*};
}
integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

/// A buffer for the digits of any integer, so that writing a key allocates nothing.
struct Digits {
    bytes: [u8; 40],
    len: usize,
}

impl Write for Digits {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.bytes.get_mut(self.len..self.len + piece.len()).ok_or(fmt::Error)?.copy_from_slice(piece.as_bytes());
        self.len += piece.len();
        Ok(())
    }
}

fn write_decimal(number: impl Display, write: impl KeySink) -> Result<()> {
    let mut digits = Digits { bytes: [0; 40], len: 0 };
    write!(digits, "{number}").expect("an integer has at most 39 digits and a sign");
    write(&digits.bytes[..digits.len])
}

/// Parses a key only in its canonical form, since "1" and "01" are two keys to the peer.
fn read_decimal<T: Display + FromStr>(key: &[u8]) -> Result<T> {
    let number = str::from_utf8(key).ok().and_then(parse_exactly);
    number.ok_or_else(|| error!(InvalidValue, "key {} is not a plain decimal `{}`", Quoted(key), type_name::<T>()))
}
