//! Which attributes suit which types. Each trait here is one compile error.

use alloc::ffi::CString;
use core::ffi::CStr;

use crate::diagnostics::stub::Supported;
use crate::lwmsg::types::array::Array;
use crate::lwmsg::types::handle::LocalFor;
use crate::lwmsg::types::pointer::{Indirect, Nullable};
use crate::lwmsg::wire::length::{Length, Prefixed, Stated, Unstated};
use crate::lwmsg::wire::list::List;
use crate::lwmsg::wire::padded::{PaddedNarrow, PaddedWide};
use crate::lwmsg::wire::text::{Narrow, NarrowText, WideText};
use crate::lwmsg::wire::{Adapter, IntSpec, Plain, SuppliedBy, Tagged, WireInteger};
use crate::lwmsg::{Handle, Member};
use crate::types::pointer::for_each_pointer;
use crate::types::sequence::for_each_list;
use crate::types::text::for_each_text;

/// A type that suits a field's attributes, which are spelled as a `Spec` such as `Seq<FromField<0>, Plain>`.
///
/// All impls are blanket ones, so that rustc lists none of them in an error.
#[diagnostic::on_unimplemented(
    message = "`wide` applies to a string, not to a list of `{Self}`",
    note = "for a list of wide strings write `each(wide)`"
)]
pub trait TakesSpec<Spec>: Sized {
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<Self>;
}

/// The requirement that a `T` suits the `Spec`.
pub struct SpecFits<Spec, T>(Spec, T);

impl<Spec, T: TakesSpec<Spec>> Supported for SpecFits<Spec, T> {}

/// The spec of a list or string: the length rule `L`, and for the elements a spec or [`Wide`].
pub struct Seq<L, E>(L, E);

/// The attribute `wide`.
pub struct Wide;

/// The attribute `flexible`, around the spec `R` of the other attributes.
pub struct Flexible<R>(R);

/// The spec of `padded` with `len = N`. `Units` is `Plain` or [`Wide`].
pub struct Padded<const N: usize, Units>(Units);

impl<T: Member> TakesSpec<Plain> for T {
    type Adapter = Plain;
}

impl<T, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128>
    TakesSpec<IntSpec<WIDTH, MIN, MAX, MASK>> for T
where
    T: IntegerField<IntSpec<WIDTH, MIN, MAX, MASK>>,
{
    type Adapter = <T as IntegerField<IntSpec<WIDTH, MIN, MAX, MASK>>>::Adapter;
}

impl<T: SeqField<Seq<L, E>, Adapter = A>, A: Adapter<T>, L, E> TakesSpec<Seq<L, E>> for T {
    type Adapter = A;
}

impl<T: PaddedField<Padded<N, U>>, const N: usize, U> TakesSpec<Padded<N, U>> for T {
    type Adapter = <T as PaddedField<Padded<N, U>>>::Adapter;
}

impl<T: UnionField<Tagged<D, L>, Outer: SuppliedBy<L, T::Union>>, D, L> TakesSpec<Tagged<D, L>> for T {
    type Adapter = <T as UnionField<Tagged<D, L>>>::Adapter;
}

impl<T: HandleField<LocalFor<SENDER>>, const SENDER: bool> TakesSpec<LocalFor<SENDER>> for T {
    type Adapter = <T as HandleField<LocalFor<SENDER>>>::Adapter;
}

/// Implements a spec that wraps another. One impl for every inner spec would send rustc's diagnostics into a loop.
macro_rules! around {
    ([$($generics:tt)*] $outer:ty, $inner:ty $(, $Bound:ident)? => $adapter:ty) => {
        impl<T: TakesSpec<$inner, Adapter = A> $(+ $Bound)?, A: Adapter<T>, $($generics)*> TakesSpec<$outer> for T {
            type Adapter = $adapter;
        }
    };
}
around!([P: WireInteger, L, E] Prefixed<P, Seq<L, E>>, Seq<L, E> => Prefixed<P, A>);
around!([P: WireInteger, D, L] Prefixed<P, Tagged<D, L>>, Tagged<D, L> => Prefixed<P, A>);
around!([] Flexible<Plain>, Plain, NeverNull => A);
around!([L, E] Flexible<Seq<L, E>>, Seq<L, E>, NeverNull => A);
around!([P, S] Flexible<Prefixed<P, S>>, Prefixed<P, S>, NeverNull => A);

/// A type that takes `width`, `range` and `mask`.
#[diagnostic::on_unimplemented(
    message = "`width`, `range` and `mask` apply to an integer of a fixed width, and `{Self}` is not one",
    label = "not an integer",
    note = "for the elements of a list or array, put them inside `each(..)`",
    note = "a `usize` takes them beside `via = \"u32\"`, and a newtype on its own field"
)]
pub trait IntegerField<Spec>: Sized {
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<Self>;
}

/// A type that takes a length rule, `each` or `wide`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list or a string, so it takes no length rule, `each` or `wide`",
    label = "not a list",
    note = "remove the attribute; or, if this is a union, add its `discrim`"
)]
pub trait SeqField<Spec>: Sized {
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<Self>;
}

/// A type that takes `padded`.
#[diagnostic::on_unimplemented(
    message = "`padded` applies to text, and `{Self}` is not text with these units",
    label = "not text",
    note = "for a list of strings write `each(len = 8, padded)`, and for bytes use an array, `[u8; 8]`",
    note = "only Unicode text can be `wide`"
)]
pub trait PaddedField<Spec>: Sized {
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<Self>;
}

/// A type that takes a discriminator.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a union, so it takes no discriminator",
    label = "not a union",
    note = "a union is an enum that derives `LwMsg` and has `#[lwmsg(tag = ..)]` on each variant",
    note = "for a list of unions write `each(discrim = \"..\")`"
)]
pub trait UnionField<Spec>: Sized {
    /// The union itself, inside any `Option` or pointer.
    type Union;
    /// Its `Union::Outer`, or `AnyLen`.
    type Outer;
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<Self>;
}

/// A type that takes `local_for`.
#[diagnostic::on_unimplemented(
    message = "`local_for` applies to a `Handle`, and `{Self}` is not one",
    label = "not a handle",
    note = "for a list of handles write `each(local_for = \"..\")`"
)]
pub trait HandleField<Spec>: Sized {
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<Self>;
}

/// Lets the attributes reach through an `Option` or a pointer, whose adapter is `$Adapter`.
macro_rules! forward_to_content {
    ($Adapter:ident, $wrapper:ty) => {
        #[diagnostic::do_not_recommend]
        impl<Spec, T: IntegerField<Spec>> IntegerField<Spec> for $wrapper {
            type Adapter = $Adapter<T::Adapter>;
        }

        // This one is recommended, so that an error in the list's elements is reported as that.
        impl<Spec, T: SeqField<Spec>> SeqField<Spec> for $wrapper {
            type Adapter = $Adapter<T::Adapter>;
        }

        #[diagnostic::do_not_recommend]
        impl<Spec, T: PaddedField<Spec>> PaddedField<Spec> for $wrapper {
            type Adapter = $Adapter<T::Adapter>;
        }

        #[diagnostic::do_not_recommend]
        impl<Spec, T: UnionField<Spec>> UnionField<Spec> for $wrapper {
            type Union = T::Union;
            type Outer = T::Outer;
            type Adapter = $Adapter<T::Adapter>;
        }

        #[diagnostic::do_not_recommend]
        impl<Spec, T: HandleField<Spec>> HandleField<Spec> for $wrapper {
            type Adapter = $Adapter<T::Adapter>;
        }
    };
}
forward_to_content!(Nullable, Option<T>);
for_each_pointer!(forward_to_content, Indirect);

#[diagnostic::do_not_recommend]
impl<K: ?Sized, const SENDER: bool> HandleField<LocalFor<SENDER>> for Handle<K> {
    type Adapter = LocalFor<SENDER>;
}

/// A length rule that an array accepts: none.
#[diagnostic::on_unimplemented(
    message = "an array has its length in its type, so it takes no length rule",
    note = "remove the rule, or make the field a `Vec`"
)]
pub trait LeftToTheType {}

#[diagnostic::do_not_recommend]
impl LeftToTheType for Unstated {}

impl<T: TakesSpec<E>, const N: usize, L: LeftToTheType, E> SeqField<Seq<L, E>> for [T; N] {
    type Adapter = Array<T::Adapter>;
}

/// A type that can be a flexible array member.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a flexible array member",
    note = "a flexible member lies inside its struct and is never null: make it a list or a string, with no `Option` or `Box` around"
)]
pub trait NeverNull {}

macro_rules! list {
    ($element:ty, [$($generics:tt)*] $list:ty) => {
        impl<L: Stated, E, $($generics)*> SeqField<Seq<L, E>> for $list
        where
            $element: TakesSpec<E>,
            List<L, <$element as TakesSpec<E>>::Adapter>: Adapter<Self>,
        {
            type Adapter = List<L, <$element as TakesSpec<E>>::Adapter>;
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> NeverNull for $list {}

        // This impl never applies, but makes the compiler say that the list needs a length rule.
        #[doc(hidden)]
        impl<$($generics)*> Member for $list where for<'never> Unstated: Stated {}
    };
}
for_each_list!(list, T);
list!(T, [T] & [T]);
list!(T, [T: Clone] alloc::borrow::Cow<'_, [T]>);
#[cfg(feature = "bytes")]
list!(u8, [] bytes::Bytes);

/// The spec of a string's units: `Plain` for bytes, or `Wide`.
#[diagnostic::on_unimplemented(
    message = "`{S}` cannot have these units",
    note = "a string takes no `each`, and only Unicode text can be `wide`; for other units use `Vec<u8>` or `Vec<u16>`"
)]
pub trait Units<S, L> {
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<S>;
}

#[diagnostic::do_not_recommend]
impl<S: Narrow, L: Length> Units<S, L> for Plain {
    type Adapter = NarrowText<L>;
}

#[diagnostic::do_not_recommend]
impl<S: AsRef<str>, L: Length> Units<S, L> for Wide {
    type Adapter = WideText<L>;
}

macro_rules! string {
    ($string:ty) => {
        impl<'a, L, E: Units<Self, L>> SeqField<Seq<L, E>> for $string {
            type Adapter = E::Adapter;
        }

        #[diagnostic::do_not_recommend]
        impl<'a, const N: usize> PaddedField<Padded<N, Plain>> for $string {
            type Adapter = PaddedNarrow<N>;
        }

        #[diagnostic::do_not_recommend]
        impl<'a> NeverNull for $string {}
    };
}
for_each_text!(string);
string!(CString);
string!(&CStr);

macro_rules! unicode {
    ($string:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'a, const N: usize> PaddedField<Padded<N, Wide>> for $string {
            type Adapter = PaddedWide<N>;
        }
    };
}
for_each_text!(unicode);

/// Never implemented. A union is a [`Member`] only if this holds, which says why it is not.
#[diagnostic::on_unimplemented(
    message = "the union `{U}` has no discriminator here, so a decoder could not tell its arm",
    label = "needs a discriminator",
    note = "add `#[lwmsg(discrim = \"kind\")]`, naming an earlier field, or `#[lwmsg(discrim_prefix = \"u8\")]`",
    note = "for the elements of a list write `each(discrim = \"kind\")`"
)]
pub trait HasDiscriminator<U> {}

/// Never implemented, like [`HasDiscriminator`], for a struct with a flexible member.
#[diagnostic::on_unimplemented(
    message = "`{S}` ends in a flexible array member, so it cannot lie inside a struct, array or list",
    label = "must be reached through a pointer",
    note = "write `Box<{S}>`"
)]
pub trait EndsInFixedMember<S> {}
