//! Items of a fixed size: numbers, `bool` and the BeOS value types. Lists of them move in bulk.

use alloc::boxed::Box;
use alloc::vec::Vec;

use byteorder::{BigEndian, LittleEndian};

use super::structs::{Color, Point, Rect, Size};
use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked;
use crate::dano::types::shape::Shape;
use crate::dano::wire::fob2;
use crate::dano::wire::parts::FastItem;
use crate::dano::{ByteOrder, Code, Decode, Encode, Reader, Writer};
use crate::types::list;

/// The mode of a field that says `packed`.
pub struct Packed;

#[inline]
fn read_all<T: Scalar<N>, const N: usize>(bytes: &[u8], reader: &mut Reader<'_>) -> Result<Vec<T>> {
    let chunks = bytes.as_chunks().0;
    reader.budget.charge_for::<T>(chunks.len())?;
    Ok(match reader.byte_order() {
        ByteOrder::Little => unchecked::map_to_vec(chunks, T::from_bytes::<LittleEndian>),
        ByteOrder::Big => unchecked::map_to_vec(chunks, T::from_bytes::<BigEndian>),
    })
}

/// The code to expect: the field's own if the type reads it, and else the type's first.
#[inline]
fn expected(reader: &Reader<'_>, codes: &[Code]) -> Code {
    if codes[1..].contains(&reader.code()) { reader.code() } else { codes[0] }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_fast<T: Scalar<N>, const N: usize>(item: &mut FastItem<'_, '_>, expected: Code) -> Option<T> {
    let bytes = match item.code {
        None => fob2::read::fixed_field_fast(&mut item.field, expected)?,
        Some(code) => item.field.remaining.try_into().ok().filter(|_| code == expected)?,
    };
    Some(T::from_bytes::<LittleEndian>(bytes))
}

macro_rules! fixed {
    ($($type:ty: $code:ident $(or $also:ident)? $({ $($more:item)* })?),*) => {$(
        impl Encode for $type {
            const SHAPE: Shape = Shape::Item;
            $($($more)*)?

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
                writer.scalar(Code::$code, *self)
            }

            #[inline]
            fn fixed_size(&self) -> Option<usize> {
                Some(size_of::<Self>())
            }

            #[inline]
            fn encode_list(items: &[Self], writer: &mut Writer<'_, '_>) -> Result<()> {
                if writer.is_variable {
                    return writer.elements::<(), Self>(items.iter());
                }
                writer.scalars(Code::$code, items)
            }
        }

        impl<'de> Decode<'de> for $type {
            const SHAPE: Shape = Shape::Item;

            #[inline]
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                let item = reader.sized_item(expected(reader, &[Code::$code $(, Code::$also)?]), size_of::<Self>())?;
                Ok(reader.byte_order().read(&item.as_chunks().0[0]))
            }

            #[inline]
            fn decode_fast(field: &mut FastItem<'_, 'de>) -> Option<Self> {
                read_fast(field, Code::$code)
            }

            #[inline]
            fn decode_list(reader: &mut Reader<'de>) -> Result<Vec<Self>> {
                reader.unpack();
                reader.expect(expected(reader, &[Code::$code $(, Code::$also)?]))?;
                match reader.items.all_have_size(size_of::<Self>()) {
                    true => read_all(reader.items.data, reader),
                    false => reader.list(Self::decode),
                }
            }
        }

        impl<const N: usize> Encode<Packed> for [$type; N] {
            fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
                writer.item(Code::$code, size_of::<Self>(), &mut |output, order| order.put_all(self, output))
            }

            fn is_absent(&self) -> bool {
                N == 0
            }

            fn fixed_size(&self) -> Option<usize> {
                Some(size_of::<Self>())
            }
        }

        impl<'de, const N: usize> Decode<'de, Packed> for [$type; N] {
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                let chunks = reader.sized_item(expected(reader, &[Code::$code $(, Code::$also)?]), size_of::<Self>())?.as_chunks().0;
                Ok(core::array::from_fn(|index| reader.byte_order().read(&chunks[index])))
            }

            fn missing() -> Option<Self> {
                list::empty_array()
            }

            fn decode_boxed(reader: &mut Reader<'de>) -> Result<Box<Self>> {
                list::boxed_array(read_all(reader.sized_item(expected(reader, &[Code::$code $(, Code::$also)?]), size_of::<Self>())?, reader)?)
            }
        }
    )*};
}

fixed! {
    bool: BOOL, i8: BYTE, i16: SHRT, u16: USHT, i32: LONG, u32: ULNG, i64: LLNG, u64: ULLG,
    f32: FLOT, f64: DBLE, Point: BPNT, Rect: RECT, Size: SIZE, Color: RGBC or RGBB,
    u8: UBYT {
        const IS_BYTE: bool = true;

        #[inline]
        fn slice_as_blob(bytes: &[u8]) -> Option<&[u8]> {
            Some(bytes)
        }
    }
}
