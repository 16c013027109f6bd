//! The public traits. Their hidden methods let a type encode the list or `Option` around it, which is faster.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use super::explain::trace::{Content, Trace};
use super::layout::describe::{HandWrittenShape, HasShape, Steps, bounds_of, described};
use super::wire::{Estimate, EstimateDepth, WireSize};
use super::{Reader, Writer};
use crate::Result;
use crate::limits::budget::HasBudget;
use crate::types::list;

/// A value that can be written as LWMsg. See [`Member`] for a hand-written example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded as LWMsg",
    note = "derive `LwMsg` for it, without `decode_only`",
    note = "a list or a union is encoded only as a field, where it has its length or discriminator"
)]
pub trait Encode {
    /// Writes the value.
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()>;

    #[doc(hidden)]
    #[inline]
    fn encode_nullable(value: Option<&Self>, writer: &mut Writer<'_>) -> Result<()> {
        writer.nullable(value, Self::encode)
    }

    #[doc(hidden)]
    #[inline]
    fn encode_all(items: &[Self], writer: &mut Writer<'_>) -> Result<()>
    where
        Self: Sized,
    {
        list::each(items, |item| item.encode(writer))
    }

    #[doc(hidden)]
    #[inline]
    fn lwmsg_estimate(&self, _: EstimateDepth) -> Estimate {
        Estimate::UNKNOWN
    }
}

/// A value that can be read from LWMsg input, which lives for `'de`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded from LWMsg",
    note = "derive `LwMsg` for it, without `encode_only`",
    note = "a list or a union is decoded only as a field, where it has its length or discriminator"
)]
pub trait Decode<'de>: Sized {
    /// Reads the value.
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self>;

    #[doc(hidden)]
    #[inline(always)]
    fn decode_nullable(reader: &mut Reader<'de, '_>) -> Result<Option<Self>> {
        if reader.is_present()? { Self::decode(reader).map(Some) } else { Ok(None) }
    }

    #[doc(hidden)]
    #[inline]
    fn decode_boxed(reader: &mut Reader<'de, '_>) -> Result<Box<Self>> {
        reader.boxed(Self::decode)
    }

    #[doc(hidden)]
    #[inline]
    fn decode_array<const N: usize>(reader: &mut Reader<'de, '_>) -> Result<[Self; N]> {
        list::array(|| Self::decode(reader))
    }

    #[doc(hidden)]
    #[inline]
    fn decode_vec(count: usize, reader: &mut Reader<'de, '_>) -> Result<Vec<Self>>
    where
        Self: Member,
    {
        reader.elements(count, Self::WIRE_SIZE, Self::decode)
    }

    #[doc(hidden)]
    #[inline]
    fn decode_cow<'a>(count: usize, reader: &mut Reader<'de, '_>) -> Result<Cow<'a, [Self]>>
    where
        'de: 'a,
        Self: Member + Clone,
    {
        Self::decode_vec(count, reader).map(Cow::Owned)
    }

    #[doc(hidden)]
    const LWMSG_CONTENT: Content = Content::Usual;

    #[doc(hidden)]
    fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.opaque(reader, Self::decode)
    }
}

/// A type that may be a field, or an element of an array or list.
///
/// Unions and structs that end in a flexible member are not; that is how the compiler catches them
/// in the wrong place. A hand-written type implements it beside [`Encode`] and [`Decode`], and may
/// leave the impl empty.
///
/// ```
/// use marshalry::lwmsg::{self, Decode, Encode, Member, Reader, Writer};
///
/// #[derive(Debug, PartialEq)]
/// struct Address(std::net::Ipv4Addr);
///
/// impl Member for Address {
///     const SIZE: Option<usize> = Some(4);
/// }
///
/// impl Encode for Address {
///     fn encode(&self, writer: &mut Writer<'_>) -> marshalry::Result<()> {
///         writer.write(&self.0.octets())
///     }
/// }
///
/// impl<'de> Decode<'de> for Address {
///     fn decode(reader: &mut Reader<'de, '_>) -> marshalry::Result<Self> {
///         Ok(Self(reader.read::<[u8; 4]>()?.into()))
///     }
/// }
///
/// assert_eq!(lwmsg::to_vec(&Some(Address([192, 0, 2, 1].into())))?, [0xff, 192, 0, 2, 1]);
/// # Ok::<(), marshalry::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "LWMsg cannot carry a field of type `{Self}`",
    label = "not an LWMsg type",
    note = "for a type of your own, derive `LwMsg`, or implement `lwmsg::Member` beside `Encode` and `Decode`",
    note = "for another crate's, say `as_text` if it has `Display` and `FromStr`, `via = \"u32\"` if it converts to that, or else `with = \"module\"`",
    note = "for the elements of a list, put any of those inside `each(..)`"
)]
pub trait Member {
    /// The size on the wire, if every value has the same.
    ///
    /// It is `None` unless a hand-written impl states it.
    const SIZE: Option<usize> = if Self::HAS_SHAPE { fixed_size::<Self>() } else { None };

    /// No value takes fewer bytes. In a hand-written impl it defaults to `SIZE`, or else 0.
    const MIN_SIZE: usize = if Self::HAS_SHAPE { bounds_of::<Self, true>().min } else { Self::WIRE_SIZE.min };

    /// No value takes more bytes, so `[0; T::MAX_SIZE.unwrap()]` is a buffer that always suffices.
    ///
    /// It is `None` for what is unbounded or recursive. In a hand-written impl it defaults to `SIZE`.
    const MAX_SIZE: Option<usize> = if Self::HAS_SHAPE { bounds_of::<Self, true>().max } else { Self::SIZE };

    /// Whether C would take this value for the end of a zero-terminated list.
    fn is_zero(&self) -> bool {
        false
    }

    #[doc(hidden)]
    const WIRE_SIZE: WireSize = WireSize::of(Self::SIZE);

    #[doc(hidden)]
    const SCALAR: usize = 0;

    /// The names of a struct's fields that say `skip`.
    #[doc(hidden)]
    const SKIPPED: &'static [&'static str] = &[];

    /// Whether `lwmsg_shape` is the type's own, so that the sizes follow from it and not the other way round.
    #[doc(hidden)]
    const HAS_SHAPE: bool = false;

    #[doc(hidden)]
    fn lwmsg_shape<D: Steps>() -> impl HasShape {
        described::<HandWrittenShape<Self, D>>()
    }
}

/// `WIRE_SIZE` does not look into unions, while the shape does. That asks no hand-written type here, since the `SIZE`
/// of one may be this very one.
const fn fixed_size<T: Member + ?Sized>() -> Option<usize> {
    if T::WIRE_SIZE.fixed { T::WIRE_SIZE.size() } else { bounds_of::<T, false>().fixed() }
}
