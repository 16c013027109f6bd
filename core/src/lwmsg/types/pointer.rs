//! `Option` is the nullable form of its content, and `Box` a pointer to one value.

use core::ops::Deref;

use crate::Result;
use crate::limits::budget::HasBudget;
use crate::limits::depth::Nesting;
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
}

impl<T: Member> Member for Option<T> {
    const WIRE_SIZE: WireSize = NULLABLE;

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_none()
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
}

/// The adapter of a pointer whose content has the adapter `C`.
pub struct Indirect<C>(C);

impl<T, P: Deref<Target = T>, C: Adapter<T>> Adapter<P> for Indirect<C> {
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
}

/// What a `Box` may point to: any member, and a struct with a flexible one.
pub trait Pointee {
    /// How many bytes it takes.
    const POINTEE_SIZE: WireSize;
    /// The names of its fields that say `skip`.
    const POINTEE_SKIPS: &'static [&'static str];
}

impl<T: Member> Pointee for T {
    const POINTEE_SIZE: WireSize = T::WIRE_SIZE;
    const POINTEE_SKIPS: &'static [&'static str] = T::SKIPPED;
}

macro_rules! encode_pointer {
    ($pointer:ty) => {
        impl<T: Pointee> Member for $pointer {
            const SIZE: Option<usize> = T::POINTEE_SIZE.size();
            const WIRE_SIZE: WireSize = T::POINTEE_SIZE;
            const SKIPPED: &'static [&'static str] = T::POINTEE_SKIPS;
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
        }
    };
}
for_each_pointer!(decode_pointer);
