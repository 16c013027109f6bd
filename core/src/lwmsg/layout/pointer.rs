//! `Option` is the nullable form of its content, and `Box` a pointer to one value.

use alloc::boxed::Box;

use super::{Codec, Extent, Leaf, Pointee, Reads, Scope, Writes};
use crate::Result;
use crate::limits::budget::Nesting;
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};

/// Says nothing of the content, which may be the type that is being measured.
const NULLABLE: Extent = Extent::at_least(1);

/// The codec of an `Option` whose content has the codec `C`.
pub struct Nullable<C>(C);

impl<T, C: Codec<T>> Codec<Option<T>> for Nullable<C> {
    const EXTENT: Extent = NULLABLE;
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

impl<T, C: Writes<T>> Writes<Option<T>> for Nullable<C> {
    #[inline]
    fn write(value: &Option<T>, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        C::write_nullable(value.as_ref(), scope, writer)
    }
}

impl<'de, T, C: Reads<'de, T>> Reads<'de, Option<T>> for Nullable<C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Option<T>> {
        C::read_nullable(scope, reader)
    }
}

impl<T: Member> Member for Option<T> {
    const EXTENT: Extent = NULLABLE;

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
}

impl<'de, T: Decode<'de>> Decode<'de> for Option<T> {
    #[inline(always)]
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        T::decode_nullable(reader)
    }
}

/// The codec of a `Box` whose content has the codec `C`.
pub struct Pointer<C>(C);

impl<T, C: Codec<T>> Codec<Box<T>> for Pointer<C> {
    const EXTENT: Extent = C::EXTENT;
    const LEAF: Leaf = C::LEAF;

    #[inline]
    fn prefix(value: &Box<T>) -> i128 {
        C::prefix(value)
    }
}

impl<T, C: Writes<T>> Writes<Box<T>> for Pointer<C> {
    #[inline]
    fn write(value: &Box<T>, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        writer.nested(|writer| C::write(value, scope, writer))
    }
}

impl<'de, T, C: Reads<'de, T>> Reads<'de, Box<T>> for Pointer<C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Box<T>> {
        reader.nested(|reader| C::read_boxed(scope, reader))
    }
}

impl<T: Pointee> Member for Box<T> {
    const SIZE: Option<usize> = T::POINTEE_EXTENT.size();
    const EXTENT: Extent = T::POINTEE_EXTENT;
}

impl<T: Encode> Encode for Box<T> {
    #[inline(always)]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.nested(|writer| T::encode(self, writer))
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Box<T> {
    #[inline(always)]
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        reader.nested(T::decode_boxed)
    }
}

impl<T: Pointee> Member for &T {
    const SIZE: Option<usize> = T::POINTEE_EXTENT.size();
    const EXTENT: Extent = T::POINTEE_EXTENT;
}

impl<T: Encode> Encode for &T {
    #[inline(always)]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.nested(|writer| T::encode(self, writer))
    }
}
