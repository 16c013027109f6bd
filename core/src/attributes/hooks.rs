//! What the attributes `verify` and `skip_default` call, in all four formats.

use core::any::Any;
use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::Deref;

use super::via::{Direct, Never};
use crate::diagnostics::stub::broken;
use crate::error::error;
use crate::{Error, Result};

/// A `verify` function for a `T`.
#[diagnostic::on_unimplemented(
    message = "a `verify` function takes one argument, a reference to the field",
    label = "must take a reference",
    note = "for a field of type `u8` write `fn check(value: &u8) -> bool`"
)]
pub trait Verifier<'a, T: ?Sized, V, Route> {
    /// Calls the function.
    fn call(self, value: &'a T) -> V;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized + 'a, V, F: FnOnce(&'a T) -> V> Verifier<'a, T, V, Direct> for F {
    #[inline]
    fn call(self, value: &'a T) -> V {
        self(value)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized, V, F: Never> Verifier<'a, T, V, ()> for F {
    fn call(self, _: &'a T) -> V {
        broken()
    }
}

/// Calls a `verify` function. `T` is what the function takes, to which the field's reference coerces.
#[inline]
pub fn verify<'a, T: ?Sized, V, Route>(function: impl Verifier<'a, T, V, Route>, value: &'a T) -> V {
    function.call(value)
}

/// What a `verify` function may return.
#[diagnostic::on_unimplemented(
    message = "a `verify` function returns `Result<(), impl Display>` or `bool`, not `{Self}`"
)]
pub trait Verdict {
    /// Converts it to a `Result`.
    fn into_result(self) -> Result<()>;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    #[inline]
    fn into_result(self) -> Result<()> {
        if self { Ok(()) } else { Err(Error::custom("value was refused by its `verify` function")) }
    }
}

#[diagnostic::do_not_recommend]
impl<E: Display + 'static> Verdict for Result<(), E> {
    #[inline]
    fn into_result(self) -> Result<()> {
        self.map_err(|cause| {
            let mut cause = Some(cause);
            let own = (&mut cause as &mut dyn Any).downcast_mut().and_then(Option::<Error>::take);
            own.or(cause.map(Error::custom)).expect("the cause is either ours or still there")
        })
    }
}

/// A reader that knows where its next value starts, so that an error from `verify` or `via` gets an offset.
pub trait Positioned<'de> {
    /// The input from the start of the next value on.
    fn here(&self) -> &'de [u8];
}

/// Runs `decode`, and gives any error without an offset that of the value's first byte.
#[inline]
pub fn located<'de, R: Positioned<'de>, T>(reader: &mut R, read: impl FnOnce(&mut R) -> Result<T>) -> Result<T> {
    let start = reader.here();
    read(reader).map_err(|error| error.at(start))
}

/// Gives `Some(T::default())` where `T: Default` is known, which a generic encoder need not require. For other types
/// the compiler finds `NoDefault::get` through `Deref`.
pub struct DefaultOf<T>(pub PhantomData<T>);

/// See [`DefaultOf`].
pub struct NoDefault;

impl<T: Default> DefaultOf<T> {
    /// Returns the default.
    pub fn get(&self) -> Option<T> {
        Some(T::default())
    }
}

impl<T> Deref for DefaultOf<T> {
    type Target = NoDefault;

    fn deref(&self) -> &NoDefault {
        &NoDefault
    }
}

impl NoDefault {
    /// Returns `None`.
    pub fn get<T>(&self) -> Option<T> {
        None
    }
}

/// The type of a field that says `skip_default`.
#[diagnostic::on_unimplemented(
    message = "`skip_default` compares the field with its default, so `{Self}` needs `PartialEq`",
    label = "cannot be compared"
)]
pub trait Comparable {
    /// Whether the value equals the default, and is therefore left out.
    fn is(&self, default: &Self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> Comparable for T {
    #[inline]
    fn is(&self, default: &Self) -> bool {
        self == default
    }
}

/// The error for a field with `skip_default` that the format can only leave out, though it is not the default.
#[cold]
pub fn absent_is_not_default() -> Error {
    error!(InvalidValue, "the format can only leave this value out, so it would read back as the field's default")
}
