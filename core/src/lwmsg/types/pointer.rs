//! `Option` is the nullable form of its content, and `Box` a pointer to one value.

use core::ops::Deref;

use crate::Result;
use crate::limits::budget::HasBudget;
use crate::limits::depth::Nesting;
use crate::lwmsg::explain::trace::Trace;
use crate::lwmsg::layout::describe::{Deeper, HasShape, MemberShape, OptionalShape, PointerShape, Steps, described};
use crate::lwmsg::wire::{Adapter, DecodeAs, EncodeAs, Estimate, EstimateDepth, Leaf, Scope, WireSize};
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};
use crate::types::pointer::{Pointer, for_each_pointer};

/// The size of a nullable value. It ignores the content, which may be the very type that is being measured.
const NULLABLE: WireSize = WireSize::at_least(1);

#[inline]
fn with_flag(content: Option<Estimate>) -> Estimate {
    Estimate::bytes(1).and(content.unwrap_or(Estimate::bytes(0)))
}

/// The adapter of an `Option` whose content has the adapter `C`.
pub struct Nullable<C>(C);

impl<T, C: Adapter<T>> Adapter<Option<T>> for Nullable<C> {
    type Shape<D: Steps> = OptionalShape<C::Shape<Deeper<D>>>;
    const WIRE_SIZE: WireSize = NULLABLE;
    const LEAF: Leaf = C::LEAF;

    #[inline]
    fn is_zero(value: &Option<T>) -> bool {
        value.is_none()
    }

    #[inline]
    fn prefix(value: &Option<T>) -> i128 {
        value.as_ref().map_or(0, C::prefix)
    }
}

impl<T, C: EncodeAs<T>> EncodeAs<Option<T>> for Nullable<C> {
    #[inline]
    fn write(value: &Option<T>, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        C::write_nullable(value.as_ref(), scope, writer)
    }

    #[inline]
    fn estimate(value: &Option<T>, depth: EstimateDepth) -> Estimate {
        with_flag(value.as_ref().map(|value| C::estimate(value, depth)))
    }
}

impl<'de, T, C: DecodeAs<'de, T>> DecodeAs<'de, Option<T>> for Nullable<C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Option<T>> {
        C::read_nullable(scope, reader)
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.optional(C::CONTENT, reader, |reader, trace| C::explain(scope, reader, trace))
    }
}

impl<T: Member> Member for Option<T> {
    const HAS_SHAPE: bool = true;
    const WIRE_SIZE: WireSize = NULLABLE;

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_none()
    }

    fn lwmsg_shape<D: Steps>() -> impl HasShape {
        described::<OptionalShape<MemberShape<T, Deeper<D>>>>()
    }
}

impl<T: Encode> Encode for Option<T> {
    #[inline(always)]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        T::encode_nullable(self.as_ref(), writer)
    }

    #[inline]
    fn lwmsg_estimate(&self, depth: EstimateDepth) -> Estimate {
        with_flag(self.as_ref().map(|value| value.lwmsg_estimate(depth)))
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Option<T> {
    #[inline(always)]
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        T::decode_nullable(reader)
    }

    fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.optional(T::LWMSG_CONTENT, reader, T::lwmsg_explain)
    }
}

/// The adapter of a pointer whose content has the adapter `C`.
pub struct Indirect<C>(C);

impl<T, P: Deref<Target = T>, C: Adapter<T>> Adapter<P> for Indirect<C> {
    type Shape<D: Steps> = PointerShape<C::Shape<Deeper<D>>>;
    const WIRE_SIZE: WireSize = C::WIRE_SIZE;
    const LEAF: Leaf = C::LEAF;

    #[inline]
    fn prefix(value: &P) -> i128 {
        C::prefix(value)
    }
}

impl<T, P: Deref<Target = T>, C: EncodeAs<T>> EncodeAs<P> for Indirect<C> {
    #[inline]
    fn write(value: &P, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        writer.nested(|writer| C::write(value, scope, writer))
    }

    #[inline]
    fn estimate(value: &P, depth: EstimateDepth) -> Estimate {
        depth.deeper(|depth| C::estimate(value, depth))
    }
}

impl<'de, T, P: Pointer<Target = T>, C: DecodeAs<'de, T>> DecodeAs<'de, P> for Indirect<C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<P> {
        P::from_box(reader.nested(|reader| C::read_boxed(scope, reader))?, reader.budget())
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        reader.nested(|reader| C::explain(scope, reader, trace))
    }
}

/// What a `Box` may point to: any member, and a struct with a flexible one.
pub trait Pointee {
    /// How many bytes it takes.
    const POINTEE_SIZE: WireSize;
    /// The names of its fields that say `skip`.
    const POINTEE_SKIPS: &'static [&'static str];

    /// Returns the type that stands for its shape.
    fn pointee_shape<D: Steps>() -> impl HasShape;
}

impl<T: Member> Pointee for T {
    const POINTEE_SIZE: WireSize = T::WIRE_SIZE;
    const POINTEE_SKIPS: &'static [&'static str] = T::SKIPPED;

    fn pointee_shape<D: Steps>() -> impl HasShape {
        T::lwmsg_shape::<D>()
    }
}

macro_rules! encode_pointer {
    ($pointer:ty) => {
        impl<T: Pointee> Member for $pointer {
            const HAS_SHAPE: bool = true;
            const WIRE_SIZE: WireSize = T::POINTEE_SIZE;
            const SKIPPED: &'static [&'static str] = T::POINTEE_SKIPS;

            fn lwmsg_shape<D: Steps>() -> impl HasShape {
                described::<PointerShape<MemberShape<T, Deeper<D>>>>()
            }
        }

        impl<T: Encode> Encode for $pointer {
            #[inline(always)]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                writer.nested(|writer| T::encode(self, writer))
            }

            #[inline]
            fn lwmsg_estimate(&self, depth: EstimateDepth) -> Estimate {
                depth.deeper(|depth| T::lwmsg_estimate(self, depth))
            }
        }
    };
}
encode_pointer!(&T);
for_each_pointer!(encode_pointer);

macro_rules! decode_pointer {
    ($pointer:ty) => {
        impl<'de, T: Decode<'de>> Decode<'de> for $pointer {
            #[inline(always)]
            fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
                Self::from_box(reader.nested(T::decode_boxed)?, reader.budget())
            }

            fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
                reader.nested(|reader| T::lwmsg_explain(reader, trace))
            }
        }
    };
}
for_each_pointer!(decode_pointer);
