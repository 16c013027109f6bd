//! Static arrays, and the types that take no bytes.

use alloc::boxed::Box;
use core::marker::PhantomData;

use crate::Result;
use crate::lwmsg::explain::trace::Trace;
use crate::lwmsg::layout::describe::{ArrayShape, Deeper, HasShape, MemberShape, NoShape, Steps, described};
use crate::lwmsg::wire::{Adapter, DecodeAs, EncodeAs, Leaf, Plain, Scope, WireSize};
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};
use crate::types::list;

/// The adapter of an array whose elements have the adapter `C`.
pub struct Array<C>(C);

impl<T, C: Adapter<T>, const N: usize> Adapter<[T; N]> for Array<C> {
    type Shape<D: Steps> = ArrayShape<C::Shape<Deeper<D>>, N>;
    const WIRE_SIZE: WireSize = C::WIRE_SIZE.times(N);
    const SCALAR: usize = C::SCALAR * N;
    const LEAF: Leaf = C::LEAF;

    #[inline]
    fn is_zero(array: &[T; N]) -> bool {
        array.iter().all(C::is_zero)
    }
}

impl<T, C: EncodeAs<T>, const N: usize> EncodeAs<[T; N]> for Array<C> {
    #[inline]
    fn write(array: &[T; N], scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        C::write_all(array, scope, writer)
    }
}

impl<'de, T, C: DecodeAs<'de, T>, const N: usize> DecodeAs<'de, [T; N]> for Array<C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<[T; N]> {
        C::read_array(scope, reader)
    }

    fn read_boxed(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Box<[T; N]>> {
        list::boxed_array(C::read_vec(N, scope, reader)?)
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.elements(N, C::CONTENT, reader, |reader, trace| C::explain(scope, reader, trace))
    }
}

impl<T: Member, const N: usize> Member for [T; N] {
    const HAS_SHAPE: bool = true;
    const WIRE_SIZE: WireSize = <Array<Plain> as Adapter<Self>>::WIRE_SIZE;
    const SCALAR: usize = <Array<Plain> as Adapter<Self>>::SCALAR;

    #[inline]
    fn is_zero(&self) -> bool {
        Array::<Plain>::is_zero(self)
    }

    fn lwmsg_shape<D: Steps>() -> impl HasShape {
        described::<ArrayShape<MemberShape<T, Deeper<D>>, N>>()
    }
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        T::encode_all(self, writer)
    }
}

impl<'de, T: Decode<'de> + Member, const N: usize> Decode<'de> for [T; N] {
    #[inline]
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        T::decode_array(reader)
    }

    fn decode_boxed(reader: &mut Reader<'de, '_>) -> Result<Box<Self>> {
        Array::<Plain>::read_boxed(Scope::NONE, reader)
    }

    fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.elements(N, T::LWMSG_CONTENT, reader, T::lwmsg_explain)
    }
}

macro_rules! nothing {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Member for $type {
            const HAS_SHAPE: bool = true;
            const SIZE: Option<usize> = Some(0);

            fn is_zero(&self) -> bool {
                true
            }

            fn lwmsg_shape<D: Steps>() -> impl HasShape {
                described::<NoShape>()
            }
        }

        impl<$($generics)*> Encode for $type {
            #[inline]
            fn encode(&self, _: &mut Writer<'_>) -> Result<()> {
                Ok(())
            }
        }

        impl<'de, $($generics)*> Decode<'de> for $type {
            #[inline]
            fn decode(_: &mut Reader<'de, '_>) -> Result<Self> {
                Ok(Self::default())
            }
        }
    };
}
nothing!([]());
nothing!([T: ?Sized] PhantomData<T>);
