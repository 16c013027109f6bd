//! Unions: enums whose arm is chosen by a discriminator outside them.

use super::length::{Known, Stated};
use super::{Adapter, DecodeAs, EncodeAs, Leaf, Scope, Sibling, WireSize};
use crate::diagnostics::const_error::Tag;
use crate::error::error;
use crate::lwmsg::explain::trace::Trace;
use crate::lwmsg::layout::describe::{HasShape, Steps, UnionShape};
use crate::lwmsg::layout::shape::Source;
use crate::lwmsg::{Reader, Writer};
use crate::{Error, Result};

/// An enum with tagged variants.
pub trait Union {
    /// Whether an arm needs a length from outside: [`NeedsLen`] or [`NoLen`].
    type Outer;
    /// Every arm.
    const ARMS: &'static [Tag];

    /// The position in `ARMS` of the active arm.
    fn arm(&self) -> usize;
    /// Whether every field of the active arm is zero.
    fn arm_is_zero(&self) -> bool;
    /// Returns the type that stands for its shape.
    fn arms_shape<D: Steps>() -> impl HasShape;
}

/// A union that can be encoded.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a union that can be encoded as LWMsg")]
pub trait EncodeArm: Union {
    /// Writes the active arm.
    fn encode_arm(&self, outer_len: Sibling, writer: &mut Writer<'_>) -> Result<()>;
}

/// A union that can be decoded.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a union that can be decoded from LWMsg")]
pub trait DecodeArm<'de>: Union + Sized {
    /// Reads the arm at this position in `ARMS`.
    fn decode_arm(arm: usize, outer_len: Sibling, reader: &mut Reader<'de, '_>) -> Result<Self>;
    /// Explains that arm.
    fn explain_arm(
        arm: usize,
        outer_len: Sibling,
        reader: &mut Reader<'de, '_>,
        trace: &mut Trace<'_, '_>,
    ) -> Result<()>;
}

/// The spec and adapter of a union with the discriminator `D`. `L` is [`Given`] or [`NoLen`].
pub struct Tagged<D, L>(D, L);

/// The `len` of a union's field.
pub struct Given<L>(L);

impl<L: Known> Known for Given<L> {
    const SOURCE: Source = L::SOURCE;

    #[inline]
    fn get(scope: &Scope<'_>) -> Sibling {
        L::get(scope)
    }
}

impl Known for NoLen {
    const SOURCE: Source = Source::None;

    #[inline]
    fn get(_: &Scope<'_>) -> Sibling {
        Sibling::NONE
    }
}

impl<U: Union, D: Known, L: Known> Adapter<U> for Tagged<D, L> {
    type Shape<At: Steps> = UnionShape<U, D, L, At>;
    const WIRE_SIZE: WireSize = WireSize::UNKNOWN;
    const LEAF: Leaf = Leaf::Union(U::ARMS);

    #[inline]
    fn is_zero(union: &U) -> bool {
        union.arm_is_zero()
    }

    #[inline]
    fn prefix(union: &U) -> i128 {
        U::ARMS[union.arm()].1
    }
}

impl<U: EncodeArm, D: Known, L: Known> EncodeAs<U> for Tagged<D, L> {
    #[inline]
    fn write(union: &U, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        let (discriminator, arm) = (D::get(scope), U::ARMS[union.arm()]);
        if discriminator.value != arm.1 {
            return Err(wrong_arm(discriminator, arm));
        }
        union.encode_arm(L::get(scope), writer)
    }
}

impl<'de, U: DecodeArm<'de>, D: Known, L: Known> DecodeAs<'de, U> for Tagged<D, L> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<U> {
        read_arm(D::get(scope), L::get(scope), reader)
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        let arm = selected::<U>(D::get(scope))?;
        trace.field(U::ARMS[arm].0, |trace| U::explain_arm(arm, L::get(scope), reader, trace));
        trace.outcome()
    }
}

#[inline]
pub(in crate::lwmsg) fn read_arm<'de, U: DecodeArm<'de>>(
    discriminator: Sibling,
    outer_len: Sibling,
    reader: &mut Reader<'de, '_>,
) -> Result<U> {
    U::decode_arm(selected::<U>(discriminator)?, outer_len, reader)
}

#[inline]
fn selected<U: Union>(discriminator: Sibling) -> Result<usize> {
    U::ARMS.iter().position(|&(_, tag)| tag == discriminator.value).ok_or_else(|| no_arm(discriminator))
}

#[cold]
fn wrong_arm(Sibling { name, value }: Sibling, (arm, tag): Tag) -> Error {
    error!(Inconsistent, "holds `{arm}`, whose tag is {tag}, but `{name}` is {value}")
}

#[cold]
fn no_arm(Sibling { name, value }: Sibling) -> Error {
    error!(UnknownVariant, "`{name}` is {value}, and no arm has that tag")
}

/// Says of a union that an arm has `outer_len`.
pub struct NeedsLen;

/// Says of a union that no arm has `outer_len`, or of its field that it has no `len`.
pub struct NoLen;

/// Says of a union that a mistake in it has been reported, so that it takes any `len`.
pub struct AnyLen;

/// The `len` of a union's field, or its lack, where the union `U` needs one.
#[diagnostic::on_unimplemented(
    message = "an arm of `{U}` says `outer_len`, but this field gives it no length",
    note = "add `len = \"..\"` beside the discriminator, naming the field that holds the count"
)]
pub trait GivesLen<U> {}

/// The `len` of a union's field, or its lack, where the union `U` needs none.
#[diagnostic::on_unimplemented(
    message = "no arm of the union `{U}` takes a length",
    note = "remove `len`, or mark the list that it counts with `#[lwmsg(outer_len)]`"
)]
pub trait GivesNoLen<U> {}

#[diagnostic::do_not_recommend]
impl<U, L: Stated> GivesLen<U> for Given<L> {}
#[diagnostic::do_not_recommend]
impl<U> GivesNoLen<U> for NoLen {}

/// Matches what the union `U` needs with what its field gives.
pub trait SuppliedBy<L, U> {}

impl<U, L: GivesLen<U>> SuppliedBy<L, U> for NeedsLen {}
impl<U, L: GivesNoLen<U>> SuppliedBy<L, U> for NoLen {}
impl<U, L> SuppliedBy<L, U> for AnyLen {}
