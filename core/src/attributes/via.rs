//! What the attributes `via`, `as_text` and `each(..)` call, in all four formats.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::type_name;
use core::convert::Infallible;
use core::fmt::{Display, Write};
use core::ops::Deref;
use core::str::FromStr;
#[cfg(feature = "std")]
use std::collections::HashMap;

use crate::diagnostics::stub::broken;
use crate::error::error;
use crate::error::path::Quoted;
use crate::limits::budget::HasBudget;
use crate::types::map::node_cost;
use crate::types::sequence::{FromElements, REPEATED};
use crate::{Error, Result};

/// A field type that is converted to `W` for the wire. `How` stands for the attribute: [`Direct`], [`AsText`] or
/// [`Each`]. The compiler infers `Route`, the path through any `Option` and `Box` to the type that converts.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot travel as `{W}`",
    label = "no checked conversion both ways",
    note = "`via` needs `Clone`, and `From` or `TryFrom` in each direction; `as_text` needs `Display` and `FromStr`",
    note = "both reach into an `Option`, a `Box` and a `pattern` map without `each`; for a list's elements or another map's values write `each(via = \"..\")` or `each(as_text)`",
    note = "inside any other type, convert a newtype; for any other conversion use `with`"
)]
pub trait Via<W, How, Route>: Sized {
    /// `W`, inside the same `Option` or `Box` as the field has.
    type Wire;
    /// Why a value cannot be written.
    type Unwritable;
    /// Why a value cannot be read.
    type Unreadable;

    /// Converts for encoding.
    fn to_wire(&self) -> Result<Self::Wire, ConversionError<Self::Unwritable>>;
    /// Converts what was decoded.
    fn from_wire(wire: Self::Wire) -> Result<Self, ConversionError<Self::Unreadable>>;

    /// What `from_wire` will allocate for lists.
    #[inline]
    fn cost(_: &Self::Wire) -> usize {
        0
    }
}

/// Stands for the attribute `via`, and for the route of a type that converts directly.
pub struct Direct;

/// The route through an `Option` or a `Box`.
pub struct Inside<Route>(Route);

#[diagnostic::do_not_recommend]
impl<T: Clone + TryFrom<W>, W: TryFrom<T>> Via<W, Direct, Direct> for T {
    type Wire = W;
    type Unwritable = W::Error;
    type Unreadable = T::Error;

    #[inline]
    fn to_wire(&self) -> Result<W, ConversionError<W::Error>> {
        W::try_from(self.clone()).map_err(ConversionError::converting::<T, W>)
    }

    #[inline]
    fn from_wire(wire: W) -> Result<T, ConversionError<T::Error>> {
        T::try_from(wire).map_err(ConversionError::converting::<W, T>)
    }
}

/// Nothing implements this; it only gives a trait a second impl. With two to choose from, rustc reports an unsupported
/// type once, with that trait's message, and not once for each bound of the only impl.
pub trait Never {}

#[diagnostic::do_not_recommend]
impl<T: Never, W, How> Via<W, How, Infallible> for T {
    type Wire = W;
    type Unwritable = Infallible;
    type Unreadable = Infallible;

    fn to_wire(&self) -> Result<W, ConversionError<Infallible>> {
        broken()
    }

    fn from_wire(_: W) -> Result<T, ConversionError<Infallible>> {
        broken()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Via<W, How, Route>, W, How, Route> Via<W, How, Inside<Route>> for Option<T> {
    type Wire = Option<T::Wire>;
    type Unwritable = T::Unwritable;
    type Unreadable = T::Unreadable;

    fn to_wire(&self) -> Result<Self::Wire, ConversionError<T::Unwritable>> {
        self.as_ref().map(T::to_wire).transpose()
    }

    fn from_wire(wire: Self::Wire) -> Result<Self, ConversionError<T::Unreadable>> {
        wire.map(T::from_wire).transpose()
    }

    fn cost(wire: &Self::Wire) -> usize {
        wire.as_ref().map_or(0, T::cost)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Via<W, How, Route>, W, How, Route> Via<W, How, Inside<Route>> for Box<T> {
    type Wire = Box<T::Wire>;
    type Unwritable = T::Unwritable;
    type Unreadable = T::Unreadable;

    fn to_wire(&self) -> Result<Self::Wire, ConversionError<T::Unwritable>> {
        T::to_wire(self).map(Box::new)
    }

    fn from_wire(wire: Self::Wire) -> Result<Self, ConversionError<T::Unreadable>> {
        T::from_wire(*wire).map(Box::new)
    }

    fn cost(wire: &Self::Wire) -> usize {
        T::cost(wire)
    }
}

/// Stands for the attribute `as_text`, and for its route.
pub struct AsText;

#[diagnostic::do_not_recommend]
impl<T: Display + FromStr> Via<String, AsText, AsText> for T {
    type Wire = String;
    type Unwritable = T::Err;
    type Unreadable = T::Err;

    fn to_wire(&self) -> Result<String, ConversionError<T::Err>> {
        let mut text = String::new();
        write!(text, "{self}")
            .map_err(|_| ConversionError::new(None, format!("this `{}` has no text", type_name::<T>())))?;
        // The text is parsed, since a value that would not read back must be refused.
        parse::<T>(&text).map(|_| text)
    }

    fn from_wire(text: String) -> Result<T, ConversionError<T::Err>> {
        parse(&text)
    }
}

fn parse<T: FromStr>(text: &str) -> Result<T, ConversionError<T::Err>> {
    let refusal = || format!("{} is not a valid `{}`", Quoted(text.as_bytes()), type_name::<T>());
    text.parse().map_err(|cause| ConversionError::new(Some(cause), refusal()))
}

/// Stands for `each(How)`, and for the route to a list's elements.
pub struct Each<Inner>(Inner);

/// The route to an array's elements.
pub struct InArray<Route>(Route);

#[diagnostic::do_not_recommend]
impl<T: Via<W, How, Route>, L: FromElements<Element = T>, W, How, Route> Via<Vec<W>, Each<How>, Each<Route>> for L {
    type Wire = Vec<T::Wire>;
    type Unwritable = T::Unwritable;
    type Unreadable = T::Unreadable;

    fn to_wire(&self) -> Result<Self::Wire, ConversionError<T::Unwritable>> {
        convert_each(self.elements(), T::to_wire)
    }

    fn from_wire(wire: Self::Wire) -> Result<Self, ConversionError<T::Unreadable>> {
        let elements = convert_each(wire.into_iter(), T::from_wire)?;
        Self::from_vec(elements).map_err(|index| ConversionError::new(None, REPEATED.into()).in_item(index))
    }

    fn cost(wire: &Self::Wire) -> usize {
        let own = size_of::<T>().saturating_mul(wire.len()).saturating_add(Self::overhead(wire.len()));
        wire.iter().map(T::cost).fold(own, usize::saturating_add)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Via<W, How, Route>, W, How, Route, const N: usize> Via<Vec<W>, Each<How>, InArray<Route>> for [T; N] {
    type Wire = [T::Wire; N];
    type Unwritable = T::Unwritable;
    type Unreadable = T::Unreadable;

    fn to_wire(&self) -> Result<Self::Wire, ConversionError<T::Unwritable>> {
        convert_each(self.iter(), T::to_wire).map(into_array)
    }

    fn from_wire(wire: Self::Wire) -> Result<Self, ConversionError<T::Unreadable>> {
        convert_each(wire.into_iter(), T::from_wire).map(into_array)
    }

    fn cost(wire: &Self::Wire) -> usize {
        wire.iter().map(T::cost).fold(0, usize::saturating_add)
    }
}

/// The route to a map's values.
pub struct InMap<Route>(Route);

macro_rules! map {
    ([$($generics:tt)*] $map:ty => $wire:ty) => {
        #[diagnostic::do_not_recommend]
        impl<T: Via<W, How, Route>, W, How, Route, $($generics)*> Via<Vec<W>, Each<How>, InMap<Route>> for $map {
            type Wire = $wire;
            type Unwritable = T::Unwritable;
            type Unreadable = T::Unreadable;

            fn to_wire(&self) -> Result<Self::Wire, ConversionError<T::Unwritable>> {
                self.iter().map(|(key, value)| Ok((key.clone(), value.to_wire()?))).collect()
            }

            fn from_wire(wire: Self::Wire) -> Result<Self, ConversionError<T::Unreadable>> {
                wire.into_iter().map(|(key, value)| Ok((key, T::from_wire(value)?))).collect()
            }

            fn cost(wire: &Self::Wire) -> usize {
                wire.values().map(T::cost).fold(node_cost::<(K, T)>(wire.len()), usize::saturating_add)
            }
        }
    };
}
map!([K: Ord + Clone] BTreeMap<K, T> => BTreeMap<K, T::Wire>);
#[cfg(feature = "std")]
map!([K: Eq + core::hash::Hash + Clone, H: core::hash::BuildHasher + Default] HashMap<K, T, H> => HashMap<K, T::Wire, H>);

fn convert_each<A, B, E>(
    elements: impl ExactSizeIterator<Item = A>,
    convert: impl Fn(A) -> Result<B, ConversionError<E>>,
) -> Result<Vec<B>, ConversionError<E>> {
    let mut converted = Vec::with_capacity(elements.len());
    for element in elements {
        converted.push(convert(element).map_err(|reason| reason.in_item(converted.len()))?);
    }
    Ok(converted)
}

fn into_array<T, const N: usize>(elements: Vec<T>) -> [T; N] {
    elements.try_into().ok().expect("they came from an array as long")
}

/// Charges the budget for what converting a decoded value will allocate.
#[inline]
pub fn charge_conversion<W>(wire: Result<W>, cost: impl FnOnce(&W) -> usize, reader: &mut impl HasBudget) -> Result<W> {
    wire.and_then(|wire| reader.budget().charge(cost(&wire)).map(|()| wire))
}

/// A failed conversion. `explain` quotes the cause if that has `Display`; otherwise the compiler finds
/// [`ConversionContext::explain`] through `Deref`.
pub struct ConversionError<E>(Option<E>, Box<ConversionContext>);

/// What failed, and where in a list.
pub struct ConversionContext {
    message: String,
    /// The positions in nested lists, the innermost first.
    indexes: Vec<usize>,
}

impl<E> ConversionError<E> {
    #[cold]
    fn new(cause: Option<E>, message: String) -> Self {
        Self(cause, Box::new(ConversionContext { message, indexes: Vec::new() }))
    }

    #[cold]
    fn converting<From, To>(cause: E) -> Self {
        Self::new(Some(cause), format!("this `{}` does not convert to `{}`", type_name::<From>(), type_name::<To>()))
    }

    fn in_item(mut self, index: usize) -> Self {
        self.1.indexes.push(index);
        self
    }
}

impl<E: Display> ConversionError<E> {
    /// The error to report.
    #[cold]
    pub fn explain(&self) -> Error {
        match &self.0 {
            Some(cause) => self.1.place(error!(InvalidValue, "{}: {cause}", self.1.message)),
            None => self.1.explain(),
        }
    }
}

impl<E> Deref for ConversionError<E> {
    type Target = ConversionContext;

    fn deref(&self) -> &ConversionContext {
        &self.1
    }
}

impl ConversionContext {
    /// The error to report.
    #[cold]
    pub fn explain(&self) -> Error {
        self.place(error!(InvalidValue, "{}", self.message))
    }

    fn place(&self, error: Error) -> Error {
        self.indexes.iter().fold(error, |error, &index| error.in_item(index))
    }
}
