//! The types that hold bytes from the input, borrowed where they can be.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::vec::Vec;

use super::list;
use super::sequence::FromElements;
use super::text::nul_inside;
use crate::Result;
use crate::limits::budget::{Budget, HasBudget};

/// A type that holds decoded bytes.
pub trait FromBytes<'de>: Sized {
    /// Borrows or copies bytes of the input.
    fn from_input(bytes: &'de [u8], budget: &mut Budget) -> Result<Self>;

    /// Like `from_input`, into a `Box`. An array overrides this, to stay off the stack.
    fn boxed_from_input(bytes: &'de [u8], budget: &mut Budget) -> Result<Box<Self>> {
        budget.boxed(|budget| Self::from_input(bytes, budget))
    }

    /// The empty value, if the type has one.
    #[inline]
    fn empty() -> Option<Self> {
        Self::from_input(&[], &mut Budget::new(&crate::Limits::new(), &[])).ok()
    }
}

impl<'de: 'a, 'a> FromBytes<'de> for &'a [u8] {
    #[inline]
    fn from_input(bytes: &'de [u8], _: &mut Budget) -> Result<Self> {
        Ok(bytes)
    }
}

impl<'de: 'a, 'a> FromBytes<'de> for Cow<'a, [u8]> {
    #[inline]
    fn from_input(bytes: &'de [u8], _: &mut Budget) -> Result<Self> {
        Ok(Cow::Borrowed(bytes))
    }
}

impl<L: FromElements<Element = u8>> FromBytes<'_> for L {
    #[inline]
    fn from_input(bytes: &[u8], budget: &mut Budget) -> Result<Self> {
        budget.charge(bytes.len())?;
        Self::from_elements(bytes.to_vec(), budget)
    }
}

impl FromBytes<'_> for CString {
    fn from_input(bytes: &[u8], budget: &mut Budget) -> Result<Self> {
        budget.charge(bytes.len() + 1)?;
        Self::new(bytes).map_err(|nul| nul_inside(nul.nul_position()).at(&bytes[nul.nul_position()..]))
    }
}

impl<const N: usize> FromBytes<'_> for [u8; N] {
    #[inline]
    fn from_input(bytes: &[u8], _: &mut Budget) -> Result<Self> {
        exactly(bytes).copied()
    }

    fn boxed_from_input(bytes: &[u8], budget: &mut Budget) -> Result<Box<Self>> {
        list::boxed_array(Vec::from_input(exactly::<N>(bytes)?, budget)?)
    }
}

impl<const N: usize> FromBytes<'_> for Box<[u8; N]> {
    fn from_input(bytes: &[u8], budget: &mut Budget) -> Result<Self> {
        <[u8; N]>::boxed_from_input(bytes, budget)
    }
}

#[inline]
fn exactly<const N: usize>(bytes: &[u8]) -> Result<&[u8; N]> {
    bytes.try_into().map_err(|_| list::wrong_count(N, bytes.len(), "byte").at(bytes))
}
