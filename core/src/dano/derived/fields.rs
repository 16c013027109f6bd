//! One field of a derived type.

use crate::dano::record::BMessage;
use crate::dano::types::shape::{Shape, shapes};
use crate::dano::wire::parts::FieldKey;
use crate::dano::{Decode, Encode, FieldsWriter, Reader, Writer};
use crate::diagnostics::const_error::ConstError;
use crate::diagnostics::stub::Stub;
use crate::error::error;
use crate::named::{InMode, impl_adapters};
use crate::{Error, Result};

impl_adapters!(BMessage, Encode, Decode::decode(Reader<'de>));

/// The compile error for a field of this shape, if a message cannot hold one.
pub const fn impossible(shape: Shape) -> ConstError {
    match shape {
        Shape::ListOfOptionals => ConstError::new(
            "a Dano list has no null item; remove the inner `Option`, or make each element a struct with a named field, such as `struct Slot { value: Option<i32> }`, that derives `DanoMessage`",
        ),
        Shape::ListOfLists => ConstError::new(
            "a Dano field is one flat list, so it cannot be a list of lists; say `bytes` for blobs, `packed` for arrays of numbers, or put the inner list into a named field of a struct, such as `struct Row { cells: Vec<i32> }`, that derives `DanoMessage`",
        ),
        _ => ConstError::NONE,
    }
}

/// The items of [`Encode`] that generated code reaches through an adapter.
#[allow(missing_docs)]
pub trait EncodeItems<T> {
    const SHAPE: Shape;
    const SHAPE_IN_OPTION: Shape;
    const SHAPE_IN_LIST: Shape;
    fn fixed_size(value: &T) -> Option<usize>;
    fn is_none_inside(value: &T) -> bool;
}

impl<Mode, T: Encode<Mode>> EncodeItems<T> for InMode<Mode> {
    shapes!(T::SHAPE, in_option: T::SHAPE_IN_OPTION, in_list: T::SHAPE_IN_LIST);

    #[inline]
    fn fixed_size(value: &T) -> Option<usize> {
        value.fixed_size()
    }

    #[inline]
    fn is_none_inside(value: &T) -> bool {
        value.is_none_inside()
    }
}

impl<T> EncodeItems<T> for Stub {
    shapes!(Shape::Item, in_option: Shape::Item, in_list: Shape::Item);

    fn fixed_size(_: &T) -> Option<usize> {
        None
    }

    fn is_none_inside(_: &T) -> bool {
        false
    }
}

/// The items of [`Decode`] that only this format's adapters have.
#[allow(missing_docs)]
pub trait DecodeItems<'de, T> {
    const SHAPE: Shape;
    const SHAPE_IN_OPTION: Shape;
    const SHAPE_IN_LIST: Shape;
}

impl<'de, Mode, T: Decode<'de, Mode>> DecodeItems<'de, T> for InMode<Mode> {
    shapes!(T::SHAPE, in_option: T::SHAPE_IN_OPTION, in_list: T::SHAPE_IN_LIST);
}

impl<T> DecodeItems<'_, T> for Stub {
    shapes!(Shape::Item, in_option: Shape::Item, in_list: Shape::Item);
}

/// Begins a field whose name was encoded at compile time; `rank` is its place among the sorted names.
#[inline]
pub fn begin_field<'a, 'w>(fields: &'a mut FieldsWriter<'_, 'w>, key: &'a FieldKey<'a>, rank: usize) -> Writer<'a, 'w> {
    fields.begin(key, rank)
}

/// Has the field flagged as of variable size.
#[inline]
pub fn with_variable_size<'b, 'a, 'w>(writer: &'b mut Writer<'a, 'w>) -> &'b mut Writer<'a, 'w> {
    writer.is_variable = true;
    writer
}

/// How many fields the message has so far.
#[inline]
pub fn field_count(fields: &FieldsWriter<'_, '_>) -> usize {
    fields.message.count
}

/// Checks a field that was left out as empty: its default, which `write` writes, must be empty too.
#[inline(never)]
pub fn expect_empty_default(
    fields: &FieldsWriter<'_, '_>,
    write: impl FnOnce(&mut FieldsWriter<'_, '_>) -> Result<()>,
) -> Result<()> {
    if fields.would_write_nothing(write) {
        return Ok(());
    }
    Err(error!(
        InvalidValue,
        "a message leaves an empty list or blob out, so this would read back as its `default`, which is not empty; \
         make the default empty, or make the list a named field of a struct of its own"
    ))
}

/// Returns what `decode` makes of a field without items, if that is no error.
pub fn read_nothing<'de, T>(reader: &mut Reader<'de>, decode: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Option<T> {
    reader.read_nothing(decode)
}

/// Writes a field whose name is known only at run time.
pub fn write_entry(
    fields: &mut FieldsWriter<'_, '_>,
    name: &[u8],
    write: impl FnOnce(&mut Writer<'_, '_>) -> Result<()>,
) -> Result<()> {
    let count = field_count(fields);
    fields.named(name, write)?;
    if field_count(fields) == count { Err(entry_is_absent(name)) } else { Ok(()) }
}

/// The error for a map entry that would not be written.
#[cold]
pub fn entry_is_absent(name: &[u8]) -> Error {
    error!(InvalidValue, "a message leaves `None` and empty lists out, so this entry would be lost").in_key(name)
}
