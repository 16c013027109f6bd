//! What the attribute `with` needs in all four formats.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Deref;

use super::via::{Direct, Each, InArray, InMap};
use crate::Result;
use crate::limits::depth::{Nesting, Recursion};

/// Calls a `with` module, and counts the call against the depth limit, since a type can recurse through it.
#[inline]
pub(crate) fn in_module<C: Nesting, T>(cursor: &mut C, call: impl FnOnce(&mut C) -> Result<T>) -> Result<T> {
    cursor.recurse(Recursion::Module, call)
}

/// Stands for a module that decodes an `E`.
///
/// The traits that check a module are implemented for this type. So the compiler learns `E` from the module first, and
/// from the field only if the module is generic.
pub struct ModuleFor<E>(pub PhantomData<E>);

/// A module for a field of the type `T`.
#[diagnostic::on_unimplemented(
    message = "this module does not decode the field's type, `{T}`",
    label = "a module for another type",
    note = "to apply it to the content of an `Option` or the elements of a list, write `each(with = \"..\")`"
)]
pub trait FitsField<T> {
    /// `T`. Where the trait fails it is unknown, so that no further error follows.
    type Decoded;

    /// Passes on the value that the module is to encode.
    fn to_encode(self, value: &T) -> &Self::Decoded;
    /// Passes on what the module has decoded.
    fn decoded(self, result: Result<Self::Decoded>) -> Result<T>;
}

#[diagnostic::do_not_recommend]
impl<T> FitsField<T> for ModuleFor<T> {
    type Decoded = T;

    #[inline]
    fn to_encode(self, value: &T) -> &T {
        value
    }

    #[inline]
    fn decoded(self, result: Result<T>) -> Result<T> {
        result
    }
}

// If a trait has only one impl, rustc prints that with its error.
#[diagnostic::do_not_recommend]
impl FitsField<Infallible> for ModuleFor<Direct> {
    type Decoded = Infallible;

    fn to_encode(self, value: &Infallible) -> &Infallible {
        value
    }

    fn decoded(self, result: Result<Infallible>) -> Result<Infallible> {
        result
    }
}

/// The route through an `Option` that an `each` stands for. Through [`Inside`](super::via::Inside) it only passes.
pub struct InOption<Route>(Route);

/// The route through a pointer.
pub struct InPointer<Route>(Route);

/// A route that may follow a pointer. An `Option` may not, since its field could not tell that it is absent.
pub trait AfterPointer {}

impl AfterPointer for Direct {}
impl<Route> AfterPointer for Each<Route> {}
impl<Route> AfterPointer for InArray<Route> {}
impl<Route> AfterPointer for InMap<Route> {}

/// Tells whether a `with` field is absent, without any trait on its type. `Presence<Option<T>>` has the methods itself;
/// for other types the compiler finds those of `Required` through `Deref`.
pub struct Presence<T>(pub PhantomData<T>);

/// See [`Presence`].
pub struct Required;

impl<T> Presence<Option<T>> {
    /// Whether the field is left out.
    pub fn is_absent(&self, value: &Option<T>) -> bool {
        value.is_none()
    }

    /// The value of a field that was left out.
    pub fn missing(&self) -> Option<Option<T>> {
        Some(None)
    }
}

impl<T> Deref for Presence<T> {
    type Target = Required;

    fn deref(&self) -> &Required {
        &Required
    }
}

impl Required {
    /// Whether the field is left out.
    pub fn is_absent<T>(&self, _: &T) -> bool {
        false
    }

    /// The value of a field that was left out.
    pub fn missing<T>(&self) -> Option<T> {
        None
    }
}
