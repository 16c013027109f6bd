//! The checks of enums whose variants are numbered, and of their `other` variant.

use core::fmt::Display;

use crate::diagnostics::const_error::Tag;
use crate::error::error;
use crate::{Error, Result};

/// Turns a number from the wire into a variant of the enum `owner`, by means of `find`.
#[inline]
pub fn variant_of<E>(number: i128, owner: &str, find: impl FnOnce(i128) -> Option<E>) -> Result<E> {
    #[cold]
    fn unknown(number: i128, owner: &str) -> Error {
        error!(InvalidValue, "{number} is not a valid `{owner}`")
    }
    find(number).ok_or_else(|| unknown(number, owner))
}

/// The position of the variant with this number, or else that of any `other`, which is the last.
#[inline]
pub(crate) fn position_of(number: i128, known: &[Tag], has_other: bool) -> Option<usize> {
    known.iter().position(|&(_, tag)| tag == number).or(has_other.then_some(known.len()))
}

/// Refuses an `other` variant whose number would read back as a known variant.
#[inline]
pub fn refuse_known(number: i128, known: &[Tag]) -> Result<()> {
    position_of(number, known, false).map_or(Ok(()), |position| Err(not_other(number, known[position].0)))
}

#[cold]
pub(crate) fn not_other(held: impl Display, variant: &str) -> Error {
    error!(InvalidValue, "the `other` variant holds {held}, which would read back as `{variant}`")
}

/// What the `other` variant holds in an enum that says `repr(Repr)`.
#[diagnostic::on_unimplemented(
    message = "`other` keeps the enum's number, so it must hold a `{Repr}` as the `repr` says, not a `{Self}`",
    label = "should be `{Repr}`"
)]
pub trait OtherNumber<Repr>: Sized {
    /// Returns the number. A `u128` above `i128::MAX` wraps.
    fn number(&self) -> i128;
    /// Converts a number back, if it fits.
    fn of(number: i128) -> Option<Self>;
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl OtherNumber<$type> for $type {
            #[inline]
            fn number(&self) -> i128 {
                *self as i128
            }

            #[inline]
            fn of(number: i128) -> Option<Self> {
                Some(number as Self).filter(|&value| value as i128 == number)
            }
        }
    )*};
}
numbers!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128);
