//! What the attributes `via`, `verify` and `with` call, in all four formats.

use alloc::boxed::Box;
use core::any::{Any, type_name};
use core::convert::Infallible;
use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::Deref;

use crate::error::error;
use crate::limits::depth::{Detour, Nesting};
use crate::support::gate::broken;
use crate::{Error, Result};

/// A field type that travels as `W`. `Route` is inferred: it leads through `Option` and `Box`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot travel as `{W}`",
    label = "no checked conversion both ways",
    note = "`via` needs `Clone`, and `From` or `TryFrom` in each direction; otherwise use `with`"
)]
pub trait Via<W, Route>: Sized {
    /// `W`, within the field's own `Option` or `Box`.
    type Wire;
    /// Why a value cannot be written.
    type Unwritable;
    /// Why a value cannot be read.
    type Unreadable;

    /// Converts for encoding.
    fn to_wire(&self) -> Result<Self::Wire, Reason<Self::Unwritable>>;
    /// Converts what was decoded.
    fn from_wire(wire: Self::Wire) -> Result<Self, Reason<Self::Unreadable>>;
}

/// The route of a type that converts by itself.
pub struct Direct;

/// The route through an `Option` or a `Box`.
pub struct Inside<Route>(Route);

#[diagnostic::do_not_recommend]
impl<T: Clone + TryFrom<W>, W: TryFrom<T>> Via<W, Direct> for T {
    type Wire = W;
    type Unwritable = W::Error;
    type Unreadable = T::Error;

    #[inline]
    fn to_wire(&self) -> Result<W, Reason<W::Error>> {
        W::try_from(self.clone()).map_err(Reason::converting::<T, W>)
    }

    #[inline]
    fn from_wire(wire: W) -> Result<T, Reason<T::Error>> {
        T::try_from(wire).map_err(Reason::converting::<W, T>)
    }
}

/// Never holds. With two impls to choose from, an unfit type fails as a whole, with the message of
/// [`Via`], and not once for each bound of the only one.
pub trait Never {}

#[diagnostic::do_not_recommend]
impl<T: Never, W> Via<W, Infallible> for T {
    type Wire = W;
    type Unwritable = Infallible;
    type Unreadable = Infallible;

    fn to_wire(&self) -> Result<W, Reason<Infallible>> {
        broken()
    }

    fn from_wire(_: W) -> Result<T, Reason<Infallible>> {
        broken()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Via<W, Route>, W, Route> Via<W, Inside<Route>> for Option<T> {
    type Wire = Option<T::Wire>;
    type Unwritable = T::Unwritable;
    type Unreadable = T::Unreadable;

    fn to_wire(&self) -> Result<Self::Wire, Reason<T::Unwritable>> {
        self.as_ref().map(T::to_wire).transpose()
    }

    fn from_wire(wire: Self::Wire) -> Result<Self, Reason<T::Unreadable>> {
        wire.map(T::from_wire).transpose()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Via<W, Route>, W, Route> Via<W, Inside<Route>> for Box<T> {
    type Wire = Box<T::Wire>;
    type Unwritable = T::Unwritable;
    type Unreadable = T::Unreadable;

    fn to_wire(&self) -> Result<Self::Wire, Reason<T::Unwritable>> {
        T::to_wire(self).map(Box::new)
    }

    fn from_wire(wire: Self::Wire) -> Result<Self, Reason<T::Unreadable>> {
        T::from_wire(*wire).map(Box::new)
    }
}

/// A failed conversion. `explain` quotes the cause if it can be printed, and else finds
/// [`Conversion::explain`] through `Deref`.
pub struct Reason<E>(E, Conversion);

/// The two types of a failed conversion.
pub struct Conversion {
    from: &'static str,
    to: &'static str,
}

impl<E> Reason<E> {
    fn converting<From, To>(cause: E) -> Self {
        Self(cause, Conversion { from: type_name::<From>(), to: type_name::<To>() })
    }
}

impl<E: Display> Reason<E> {
    /// The error to report.
    #[cold]
    pub fn explain(&self) -> Error {
        error!(InvalidValue, "{}: {}", self.1.explain(), self.0)
    }
}

impl<E> Deref for Reason<E> {
    type Target = Conversion;

    fn deref(&self) -> &Conversion {
        &self.1
    }
}

impl Conversion {
    /// The error to report.
    #[cold]
    pub fn explain(&self) -> Error {
        error!(InvalidValue, "this `{}` does not convert to `{}`", self.from, self.to)
    }
}

/// What a `verify` function may return.
#[diagnostic::on_unimplemented(
    message = "a `verify` function returns `Result<(), impl Display>` or `bool`, not `{Self}`"
)]
pub trait Verdict {
    /// The verdict as a result.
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

/// Treats `None` as absent in a `with` field, whose type need implement no trait. For any type
/// but an `Option`, its methods are found on `Required` through `Deref`.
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

/// A reader that can say where its next value starts, for the errors of hooks.
pub trait Positioned<'de> {
    /// The input from the start of that value.
    fn here(&self) -> &'de [u8];
}

/// Runs a field's decoder and hooks, and blames the field's first byte if they name none.
#[inline]
pub fn located<'de, R: Positioned<'de>, T>(reader: &mut R, read: impl FnOnce(&mut R) -> Result<T>) -> Result<T> {
    let start = reader.here();
    read(reader).map_err(|error| error.at(start))
}

/// Calls a `with` module on a reader or writer. A type can recurse through that.
#[inline]
pub fn in_module<C: Nesting, T>(cursor: &mut C, call: impl FnOnce(&mut C) -> Result<T>) -> Result<T> {
    cursor.detour(Detour::Module, call)
}

/// Gives `T::default()` where the code around it knows that there is one. A generic encoder need not.
/// For any other type, `get` is found on `NoDefault` through `Deref`.
pub struct DefaultOf<T>(pub PhantomData<T>);

/// See [`DefaultOf`].
pub struct NoDefault;

impl<T: Default> DefaultOf<T> {
    /// The default.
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
    /// None.
    pub fn get<T>(&self) -> Option<T> {
        None
    }
}
