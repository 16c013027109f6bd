//! Which attributes suit which types. Each trait here is one compile error.

use alloc::ffi::CString;
use core::ffi::CStr;

use crate::diagnostics::stub::Supported;
use crate::lwmsg::types::array::Array;
use crate::lwmsg::types::handle::LocalFor;
use crate::lwmsg::types::pointer::{Indirect, Nullable};
use crate::lwmsg::wire::length::{Length, Prefixed, Stated, Unstated};
use crate::lwmsg::wire::list::List;
use crate::lwmsg::wire::text::{Narrow, NarrowText, WideText};
use crate::lwmsg::wire::{Adapter, Int, Integer, Plain, Tagged};
use crate::lwmsg::{Handle, Member};
use crate::types::pointer::for_each_pointer;
use crate::types::sequence::for_each_list;
use crate::types::text::for_each_text;

/// A field's attributes, spelled as a type such as `Seq<FromField<0>, Plain>`, that suit a `T`.
#[diagnostic::on_unimplemented(
    message = "`wide` applies to a string, not to a list of `{T}`",
    note = "for a list of wide strings write `each(wide)`"
)]
pub trait FieldSpec<T> {
    /// The adapter that encodes and decodes the field.
    type Adapter: Adapter<T>;
}

/// The requirement that the spec `R` suits a `T`.
pub struct SpecFits<R, T>(R, T);

impl<R: FieldSpec<T>, T> Supported for SpecFits<R, T> {}

/// The spec of a list or string: the length rule `L`, and for the elements a spec or [`Wide`].
pub struct Seq<L, E>(L, E);

/// The attribute `wide`.
pub struct Wide;

/// The attribute `flexible`, around the spec `R` of the other attributes.
pub struct Flexible<R>(R);

impl<T: Member> FieldSpec<T> for Plain {
    type Adapter = Self;
}

impl<T: IntegerField<Self>, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> FieldSpec<T>
    for Int<WIDTH, MIN, MAX, MASK>
{
    type Adapter = T::Adapter;
}

impl<T: SeqField<Self>, L, E> FieldSpec<T> for Seq<L, E> {
    type Adapter = T::Adapter;
}

impl<T: UnionField<Self>, D, L> FieldSpec<T> for Tagged<D, L> {
    type Adapter = T::Adapter;
}

impl<T: HandleField<Self>, const SENDER: bool> FieldSpec<T> for LocalFor<SENDER> {
    type Adapter = T::Adapter;
}

impl<T, P: Integer, R: FieldSpec<T>> FieldSpec<T> for Prefixed<P, R> {
    type Adapter = Prefixed<P, R::Adapter>;
}

impl<T: NeverNull, R: FieldSpec<T>> FieldSpec<T> for Flexible<R> {
    type Adapter = R::Adapter;
}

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

/// A type that takes a discriminator.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a union, so it takes no discriminator",
    label = "not a union",
    note = "a union is an enum that derives `LwMsg` and has `#[lwmsg(tag = ..)]` on each variant",
    note = "for a list of unions write `each(discrim = \"..\")`"
)]
pub trait UnionField<Spec>: Sized {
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

/// Lets the attributes of these traits reach through `Option` and pointers.
macro_rules! forward_to_content {
    ($Field:ident, $pointer:ty) => {
        impl<Spec, T: $Field<Spec>> $Field<Spec> for $pointer {
            type Adapter = Indirect<T::Adapter>;
        }
    };
    ([$($Field:ident),*]) => {$(
        impl<Spec, T: $Field<Spec>> $Field<Spec> for Option<T> {
            type Adapter = Nullable<T::Adapter>;
        }

        for_each_pointer!(forward_to_content, $Field);
    )*};
}
forward_to_content!([IntegerField, SeqField, UnionField, HandleField]);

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

impl<T, const N: usize, L: LeftToTheType, E: FieldSpec<T>> SeqField<Seq<L, E>> for [T; N] {
    type Adapter = Array<E::Adapter>;
}

/// A type that can be a flexible array member.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a flexible array member",
    note = "a flexible member lies inside its struct and is never null: make it a list or a string, with no `Option` or `Box` around"
)]
pub trait NeverNull {}

macro_rules! list {
    ($element:ty, [$($generics:tt)*] $list:ty) => {
        impl<L: Stated, E: FieldSpec<$element>, $($generics)*> SeqField<Seq<L, E>> for $list
        where
            List<L, E::Adapter>: Adapter<Self>,
        {
            type Adapter = List<L, E::Adapter>;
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

impl<S: Narrow, L: Length> Units<S, L> for Plain {
    type Adapter = NarrowText<L>;
}

impl<S: AsRef<str>, L: Length> Units<S, L> for Wide {
    type Adapter = WideText<L>;
}

macro_rules! string {
    ($string:ty) => {
        impl<'a, L, E: Units<Self, L>> SeqField<Seq<L, E>> for $string {
            type Adapter = E::Adapter;
        }

        #[diagnostic::do_not_recommend]
        impl<'a> NeverNull for $string {}
    };
}
for_each_text!(string);
string!(CString);
string!(&CStr);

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
