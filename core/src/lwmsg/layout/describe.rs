//! Builds a type's [`Shape`] while it compiles, even if the type is recursive.
//!
//! A constant may not depend on itself, as that of `struct Node(Option<Box<Node>>)` would. So each shape is a constant
//! of a type that also counts the steps taken so far: the shape of `Node` at `D` needs that of `Node` at
//! `Deeper<..Deeper<D>>`, which is another constant. After [`MAX_STEPS`] the description ends in [`Shape::TooDeep`].
//!
//! The compiler evaluates these constants only for a program that uses them.

use core::marker::PhantomData;

use super::bounds::Bounds;
use super::shape::{Derived, Field, Len, Shape, Source};
use crate::lwmsg::Member;
use crate::lwmsg::types::pointer::Pointee;
use crate::lwmsg::wire::length::{Known, Length};
use crate::lwmsg::wire::{Adapter, IntSpec, Union, WireInteger};

/// A step is one constant nested in another, of which the compiler allows 128 by default.
const MAX_STEPS: usize = 100;

/// How far a description has gone into a type.
pub trait Steps {
    /// It is one constant, so that each step evaluates all of it and no long chain is left for the end.
    const STATE: State;
}

/// See [`Steps`].
pub struct State {
    steps: usize,
    /// Whether the constants of hand-written types may be read. `SIZE` does not read them, since a hand-written `SIZE` may
    /// itself be computed from that of a derived type around it.
    asks_hand_written: bool,
}

/// The start of a description.
pub struct Start<const ASKS_HAND_WRITTEN: bool>;

impl<const ASKS_HAND_WRITTEN: bool> Steps for Start<ASKS_HAND_WRITTEN> {
    const STATE: State = State { steps: 0, asks_hand_written: ASKS_HAND_WRITTEN };
}

/// One step further than `D`. All paths of one length thus have one type, and share their constants; otherwise a type
/// that holds itself in two ways would need exponentially many.
pub struct Deeper<D>(D);

impl<D: Steps> Steps for Deeper<D> {
    const STATE: State = State { steps: D::STATE.steps + 1, ..D::STATE };
}

/// The steps into a derived type: its shape, its `DERIVED`, and the list of fields in that.
type IntoFields<D> = Deeper<Deeper<Deeper<D>>>;

/// A type that stands for a shape.
pub trait HasShape {
    /// The shape.
    const SHAPE: &'static Shape;
}

/// The body of `Member::lwmsg_shape` and its kin. They are functions because only a function can have a default for its
/// type, and they are never called.
pub fn described<S: HasShape>() -> S {
    unreachable!("only the type that this returns is used")
}

/// The shape whose type `function` returns. It is not called.
const fn returned_by<S: HasShape>(_function: fn() -> S) -> &'static Shape {
    S::SHAPE
}

/// What the derive says of a struct or union.
pub trait Describe<D: Steps> {
    /// Its fields.
    const DERIVED: Derived;
}

/// A field of the type `T` with the adapter `C`.
pub const fn field<C: Adapter<T>, T, D: Steps>(name: &'static str, siblings: &'static [&'static str]) -> Field {
    Field { name, shape: C::Shape::<D>::SHAPE, siblings, is_converted: false }
}

/// Defines a type for each way to build a shape, from `Name [generics] <their names> (those that are types) = shape;`.
macro_rules! shapes {
    ($($(#[$doc:meta])* $Name:ident [$($generics:tt)*] <$($argument:ident),*> ($($held:ty),*) = $shape:expr;)*) => {$(
        $(#[$doc])*
        pub struct $Name<$($generics)*>($(PhantomData<$held>),*);

        impl<$($generics)*> HasShape for $Name<$($argument),*> {
            // The compiler would make `&$shape` a further constant, nested in this one.
            const SHAPE: &'static Shape = {
                let shape = $shape;
                &{ shape }
            };
        }
    )*};
}

shapes! {
    /// A member, or what a pointer leads to.
    MemberShape [T: Pointee, D: Steps] <T, D> (T, D) =
        if D::STATE.steps < MAX_STEPS { *returned_by(T::pointee_shape::<Deeper<D>>) } else { Shape::TooDeep };
    /// A derived struct.
    StructShape [T: Describe<IntoFields<D>>, D: Steps] <T, D> (T, D) =
        Shape::Struct(T::DERIVED, Bounds::of_alternatives(T::DERIVED.fields, None));
    /// A derived union that stands alone.
    ArmsShape [T: Describe<IntoFields<D>>, D: Steps] <T, D> (T, D) = Shape::Union {
        derived: T::DERIVED,
        bounds: Bounds::of_alternatives(T::DERIVED.fields, None),
        discriminator: Source::None,
        len: Source::None,
    };
    /// A union with its discriminator and `len`.
    UnionShape [U: Union, Discriminator: Known, L: Known, D: Steps] <U, Discriminator, L, D> (U, Discriminator, L, D) =
        with_sources(arms::<U, D>(), Discriminator::SOURCE, L::SOURCE);
    /// A type with its own impl of `Member`.
    HandWrittenShape [T: Member + ?Sized, D: Steps] <T, D> (T, D) =
        if D::STATE.asks_hand_written { Shape::HandWritten(stated::<T>()) } else { Shape::HandWritten(Bounds::UNKNOWN) };
    /// An `Option`.
    OptionalShape [S: HasShape] <S> (S) = Shape::Optional(S::SHAPE);
    /// A `Box` or the like.
    PointerShape [S: HasShape] <S> (S) = Shape::Pointer(S::SHAPE);
    /// An array.
    ArrayShape [S: HasShape, const N: usize] <S, N> (S) = Shape::Array(N, S::SHAPE);
    /// A list.
    ListShape [L: Length, S: HasShape] <L, S> (L, S) = Shape::List(len::<L>(), S::SHAPE);
    /// A prefix, and what follows it.
    PrefixedShape [P: WireInteger, S: HasShape] <P, S> (P, S) = Shape::Prefixed(P::DOMAIN, S::SHAPE);
    /// An integer, with its attributes.
    IntegerShape [T: WireInteger, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128]
        <T, WIDTH, MIN, MAX, MASK> (T) = Shape::Integer(IntSpec::<WIDTH, MIN, MAX, MASK>::narrow(T::DOMAIN));
    /// A string.
    TextShape [L: Length, const IS_WIDE: bool] <L, IS_WIDE> (L) = Shape::Text { len: len::<L>(), is_wide: IS_WIDE };
    /// A string in a buffer.
    PaddedShape [const N: usize, const IS_WIDE: bool] <N, IS_WIDE> () = Shape::Padded { len: N, is_wide: IS_WIDE };
    /// A handle.
    HandleShape [] <> () = Shape::Handle { local_for: None };
    /// A handle with `local_for`.
    LocalHandleShape [const SENDER: bool] <SENDER> () =
        Shape::Handle { local_for: Some(if SENDER { "sender" } else { "receiver" }) };
    /// A type that takes no bytes.
    NoShape [] <> () = Shape::Nothing;
    /// A field with a mistake.
    BrokenShape [] <> () = Shape::Broken;
}

/// The shape of an integer without attributes.
pub type WholeShape<T> = IntegerShape<T, 0, { i128::MIN }, { i128::MAX }, 0>;

const fn len<L: Length>() -> Len {
    Len { source: L::SOURCE, max: if L::MAX == usize::MAX { None } else { Some(L::MAX) } }
}

const fn arms<U: Union, D: Steps>() -> &'static Shape {
    if D::STATE.steps < MAX_STEPS { returned_by(U::arms_shape::<Deeper<D>>) } else { &Shape::TooDeep }
}

const fn with_sources(union: &Shape, discriminator: Source, len: Source) -> Shape {
    match *union {
        Shape::Union { derived, bounds, .. } => Shape::Union { derived, bounds, discriminator, len },
        Shape::TooDeep => Shape::TooDeep,
        _ => Shape::Broken,
    }
}

/// This is a function so that the type's constants are evaluated only if it is called.
const fn stated<T: Member + ?Sized>() -> Bounds {
    Bounds::between(T::MIN_SIZE, T::MAX_SIZE)
}

/// A type that [`layout`](super::layout) takes: a member, a struct with a flexible member, or a union.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no LWMsg layout",
    note = "derive `LwMsg` for it; a list has a layout only as a field, where it has its length"
)]
pub trait HasLayout {
    /// Its shape.
    type Shape: HasShape;
}

#[diagnostic::do_not_recommend]
impl<T: Pointee> HasLayout for T {
    type Shape = MemberShape<T, Start<true>>;
}

/// The shape of a union that stands alone.
pub type UnionAlone<U> = ArmsShape<U, Start<true>>;

/// The shape of a `T`.
pub const fn shape_of<T: HasLayout>() -> &'static Shape {
    T::Shape::SHAPE
}

/// The bounds of a type that has its own `lwmsg_shape`.
pub(crate) const fn bounds_of<T: Member + ?Sized, const ASKS_HAND_WRITTEN: bool>() -> Bounds {
    Bounds::of(returned_by(T::lwmsg_shape::<Start<ASKS_HAND_WRITTEN>>))
}
