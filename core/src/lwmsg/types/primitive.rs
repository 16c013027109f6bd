//! The integer types, `NonZero` and `bool`. Lists of integers move in bulk.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::num::NonZero;

use byteorder::BigEndian;

use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked;
use crate::limits::budget::HasBudget;
use crate::lwmsg::derived::spec::IntegerField;
use crate::lwmsg::explain::trace::{Content, Trace};
use crate::lwmsg::layout::describe::{HasShape, Steps, WholeShape, described};
use crate::lwmsg::wire::{Adapter, DecodeAs, Domain, Estimate, EstimateDepth, Scope, Whole, WireInteger};
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};
use crate::types::blob::FromBytes;

macro_rules! integers {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl WireInteger for $type {
            const DOMAIN: Domain = Domain::primitive(stringify!($type), size_of::<Self>(), Self::MIN != 0);

            #[inline]
            fn number(&self) -> i128 {
                *self as i128
            }

            #[inline]
            fn from_number(number: i128) -> Option<Self> {
                Some(number as Self).filter(|value| value.number() == number)
            }
        }
    )*};
}
// `usize` has no width on the wire, but a `with` field of it can be a count.
integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128);

#[diagnostic::do_not_recommend]
impl WireInteger for bool {
    const DOMAIN: Domain = Domain::listing("bool", 1, false, &[("false", 0), ("true", 1)]);

    #[inline]
    fn number(&self) -> i128 {
        i128::from(*self)
    }

    #[inline]
    fn from_number(number: i128) -> Option<Self> {
        matches!(number, 0 | 1).then_some(number == 1)
    }
}

macro_rules! members {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<R: Adapter<Self>> IntegerField<R> for $type {
            type Adapter = R;
        }

        impl Member for $type {
            const HAS_SHAPE: bool = true;
            const SIZE: Option<usize> = Some(size_of::<Self>());
            const SCALAR: usize = size_of::<Self>();

            #[inline]
            fn is_zero(&self) -> bool {
                self.number() == 0
            }

            fn lwmsg_shape<D: Steps>() -> impl HasShape {
                described::<WholeShape<Self>>()
            }
        }
    )*};
}
members!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128, bool);

/// The estimate of an integer in an `Option` or behind a pointer, where `WIRE_SIZE` is not consulted.
macro_rules! estimate_by_size {
    () => {
        #[inline]
        fn lwmsg_estimate(&self, _: EstimateDepth) -> Estimate {
            Estimate::of(Self::WIRE_SIZE)
        }
    };
}

macro_rules! explain_as_integer {
    () => {
        fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
            <Whole as DecodeAs<'de, Self>>::explain(Scope::NONE, reader, trace)
        }
    };
}

macro_rules! in_bulk {
    ($($type:ty),*) => {$(
        impl Encode for $type {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                writer.output.put(self.to_bytes::<BigEndian>());
                Ok(())
            }

            #[inline]
            fn encode_all(items: &[Self], writer: &mut Writer<'_>) -> Result<()> {
                writer.output.put_each(items, |item| item.to_bytes::<BigEndian>());
                Ok(())
            }

            estimate_by_size!();
        }

        impl<'de> Decode<'de> for $type {
            #[inline]
            fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
                reader.input.big_endian("integer")
            }

            #[inline]
            fn decode_array<const N: usize>(reader: &mut Reader<'de, '_>) -> Result<[Self; N]> {
                let chunks = reader.input.chunks(N, "array")?;
                Ok(core::array::from_fn(|index| Self::from_bytes::<BigEndian>(&chunks[index])))
            }

            #[inline]
            fn decode_vec(count: usize, reader: &mut Reader<'de, '_>) -> Result<Vec<Self>> {
                let chunks = reader.input.chunks(count, "list")?;
                reader.budget().charge_for::<Self>(count)?;
                Ok(unchecked::map_to_vec(chunks, Self::from_bytes::<BigEndian>))
            }

            explain_as_integer!();
        }
    )*};
}
in_bulk!(u16, u32, u64, u128, i8, i16, i32, i64, i128);

impl Encode for u8 {
    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.output.put([*self]);
        Ok(())
    }

    #[inline]
    fn encode_all(items: &[Self], writer: &mut Writer<'_>) -> Result<()> {
        writer.write_bytes(items)
    }

    estimate_by_size!();
}

impl<'de> Decode<'de> for u8 {
    const LWMSG_CONTENT: Content = Content::Byte;

    #[inline]
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        reader.input.big_endian("integer")
    }

    #[inline]
    fn decode_array<const N: usize>(reader: &mut Reader<'de, '_>) -> Result<[Self; N]> {
        reader.input.array("array").copied()
    }

    #[inline]
    fn decode_vec(count: usize, reader: &mut Reader<'de, '_>) -> Result<Vec<Self>> {
        Vec::from_input(reader.input.take(count, "list")?, reader.budget())
    }

    #[inline]
    fn decode_cow<'a>(count: usize, reader: &mut Reader<'de, '_>) -> Result<Cow<'a, [Self]>>
    where
        'de: 'a,
    {
        reader.input.take(count, "list").map(Cow::Borrowed)
    }

    explain_as_integer!();
}

impl Encode for bool {
    #[inline]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        u8::from(*self).encode(writer)
    }

    estimate_by_size!();
}

impl<'de> Decode<'de> for bool {
    #[inline]
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        Whole::read(Scope::NONE, reader)
    }

    explain_as_integer!();
}

macro_rules! nonzero {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl WireInteger for NonZero<$type> {
            const DOMAIN: Domain = Domain { name: concat!("NonZero<", stringify!($type), ">"), ..<$type>::DOMAIN };

            #[inline]
            fn number(&self) -> i128 {
                self.get().number()
            }

            #[inline]
            fn from_number(number: i128) -> Option<Self> {
                Self::new(<$type>::from_number(number)?)
            }
        }

        members!(NonZero<$type>);

        impl Encode for NonZero<$type> {
            #[inline]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                self.get().encode(writer)
            }
        }

        impl<'de> Decode<'de> for NonZero<$type> {
            #[inline]
            fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
                Whole::read(Scope::NONE, reader)
            }

            explain_as_integer!();
        }
    )*};
}
nonzero!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128);
