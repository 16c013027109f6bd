//! The traits of an adapter, and the adapter of a field without attributes.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Estimate, EstimateDepth, Leaf, WireSize};
use crate::Result;
use crate::diagnostics::stub::{Stub, broken};
use crate::limits::budget::HasBudget;
use crate::lwmsg::explain::trace::{Content, Trace};
use crate::lwmsg::layout::describe::{BrokenShape, HasShape, MemberShape, Steps};
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};
use crate::types::list;

/// An earlier field that serves as a length or discriminator.
#[derive(Clone, Copy)]
pub struct Sibling {
    /// Its name.
    pub name: &'static str,
    /// Its value.
    pub value: i128,
}

impl Sibling {
    /// Stands in where a union is given no length.
    pub const NONE: Self = Self { name: "", value: 0 };
}

/// What an adapter knows beyond its own value.
pub struct Scope<'a> {
    pub(crate) siblings: &'a [Sibling],
    /// The value of the nearest `len_prefix` or `discrim_prefix`.
    pub(crate) prefix: i128,
}

impl<'a> Scope<'a> {
    /// The scope of a field that names no other.
    pub const NONE: &'static Scope<'static> = &Scope::new(&[]);

    /// The scope of a field whose spec refers to these by position.
    #[inline]
    pub const fn new(siblings: &'a [Sibling]) -> Self {
        Self { siblings, prefix: 0 }
    }
}

/// A type that stands for one way to put a `T` on the wire.
///
/// The constants are separate, since a recursive type may mention only those that do not recurse.
pub trait Adapter<T> {
    /// How many bytes a value takes.
    const WIRE_SIZE: WireSize;
    /// The size of an integer or an array of them, else 0. A run of these shares one bounds check.
    const SCALAR: usize = 0;
    /// See `Leaf`.
    const LEAF: Leaf = Leaf::Other;
    /// The description of its layout.
    type Shape<D: Steps>: HasShape;

    /// See [`Member::is_zero`].
    #[inline]
    fn is_zero(_: &T) -> bool {
        false
    }

    /// The count or tag that a prefix would state.
    #[inline]
    fn prefix(_: &T) -> i128 {
        0
    }
}

/// An adapter that can encode. The provided methods mirror those of [`Encode`].
#[diagnostic::on_unimplemented(message = "`{T}` cannot be encoded as LWMsg with these attributes")]
#[allow(missing_docs)]
pub trait EncodeAs<T>: Adapter<T> {
    fn write(value: &T, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()>;

    #[inline]
    fn write_nullable(value: Option<&T>, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        writer.nullable(value, |value, writer| Self::write(value, scope, writer))
    }

    #[inline]
    fn write_all(items: &[T], scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        list::each(items, |item| Self::write(item, scope, writer))
    }

    #[inline]
    fn estimate(_: &T, _: EstimateDepth) -> Estimate {
        Estimate::of(Self::WIRE_SIZE)
    }
}

/// An adapter that can decode. The provided methods mirror those of [`Decode`].
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be decoded from LWMsg with these attributes",
    note = "only bytes and narrow text can be borrowed from the input; use an owned type or `Cow`, or say `encode_only`"
)]
#[allow(missing_docs)]
pub trait DecodeAs<'de, T>: Adapter<T> {
    const CONTENT: Content = Content::Usual;

    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<T>;
    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()>;

    #[inline]
    fn read_nullable(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Option<T>> {
        if reader.is_present()? { Self::read(scope, reader).map(Some) } else { Ok(None) }
    }

    #[inline]
    fn read_boxed(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Box<T>> {
        reader.boxed(|reader| Self::read(scope, reader))
    }

    #[inline]
    fn read_array<const N: usize>(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<[T; N]> {
        list::array(|| Self::read(scope, reader))
    }

    #[inline]
    fn read_vec(count: usize, scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Vec<T>> {
        reader.elements(count, Self::WIRE_SIZE, |reader| Self::read(scope, reader))
    }

    #[inline]
    fn read_cow<'a>(count: usize, scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Cow<'a, [T]>>
    where
        'de: 'a,
        T: Clone,
    {
        Self::read_vec(count, scope, reader).map(Cow::Owned)
    }
}

/// The spec and adapter of a field without attributes. It calls the public traits.
pub struct Plain;

impl<T: Member> Adapter<T> for Plain {
    type Shape<D: Steps> = MemberShape<T, D>;
    const WIRE_SIZE: WireSize = T::WIRE_SIZE;
    const SCALAR: usize = T::SCALAR;

    #[inline]
    fn is_zero(value: &T) -> bool {
        value.is_zero()
    }
}

impl<T: Encode + Member> EncodeAs<T> for Plain {
    #[inline(always)]
    fn write(value: &T, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        value.encode(writer)
    }

    #[inline]
    fn write_nullable(value: Option<&T>, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        T::encode_nullable(value, writer)
    }

    #[inline]
    fn write_all(items: &[T], _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        T::encode_all(items, writer)
    }

    #[inline]
    fn estimate(value: &T, depth: EstimateDepth) -> Estimate {
        if T::WIRE_SIZE.fixed { Estimate::of(T::WIRE_SIZE) } else { value.lwmsg_estimate(depth) }
    }
}

impl<'de, T: Decode<'de> + Member> DecodeAs<'de, T> for Plain {
    const CONTENT: Content = T::LWMSG_CONTENT;

    #[inline(always)]
    fn read(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<T> {
        T::decode(reader)
    }

    #[inline]
    fn read_nullable(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Option<T>> {
        T::decode_nullable(reader)
    }

    #[inline]
    fn read_boxed(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Box<T>> {
        T::decode_boxed(reader)
    }

    #[inline]
    fn read_array<const N: usize>(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<[T; N]> {
        T::decode_array(reader)
    }

    #[inline]
    fn read_vec(count: usize, _: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Vec<T>> {
        T::decode_vec(count, reader)
    }

    #[inline]
    fn read_cow<'a>(count: usize, _: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Cow<'a, [T]>>
    where
        'de: 'a,
        T: Clone,
    {
        T::decode_cow(count, reader)
    }

    fn explain(_: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        T::lwmsg_explain(reader, trace)
    }
}

impl<T> Adapter<T> for Stub {
    type Shape<D: Steps> = BrokenShape;
    const WIRE_SIZE: WireSize = WireSize::UNKNOWN;
}

impl<T> EncodeAs<T> for Stub {
    fn write(_: &T, _: &Scope<'_>, _: &mut Writer<'_>) -> Result<()> {
        broken()
    }
}

impl<'de, T> DecodeAs<'de, T> for Stub {
    fn read(_: &Scope<'_>, _: &mut Reader<'de, '_>) -> Result<T> {
        broken()
    }

    fn explain(_: &Scope<'_>, _: &mut Reader<'de, '_>, _: &mut Trace<'_, '_>) -> Result<()> {
        broken()
    }
}
