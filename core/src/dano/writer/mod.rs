//! What an encoder writes to: the items of one field, or a message that stands alone.

mod copy;
pub(super) mod fields;
mod list;
pub(super) mod style;

use alloc::vec::Vec;

use self::style::Style;
use super::wire::one_item::OneItemField;
use super::wire::parts::{FieldKey, OpenField, OpenList, OpenMessage};
use super::wire::write::expect_room;
use super::{ByteOrder, Code, Encode, Format};
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked::Output;
use crate::error::error;
use crate::limits::depth::{Depth, Nesting};
use crate::named::values::WriteValue;
use crate::types::text::refuse_nul;
use crate::{Error, Result, api};

/// Where [`Encode`] writes the item or items of one field, or a whole message.
pub struct Writer<'a, 'w> {
    pub(super) output: &'a mut Output<'w>,
    pub(super) style: Style,
    /// A `type_code`, which replaces that of the items.
    pub(super) code: Option<Code>,
    /// Whether the field says `variable_size`.
    pub(super) is_variable: bool,
    /// `None` outside any message, where only a message can stand.
    pub(super) field: Option<NewField<'a>>,
    pub(super) progress: Progress,
}

/// The field that a writer fills.
pub(super) struct NewField<'a> {
    pub key: &'a FieldKey<'a>,
    pub message: &'a mut OpenMessage,
    /// The open list, if the writer is to write one element of it and not the whole field.
    pub list: Option<&'a mut OpenList>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Vacant,
    /// A value has been started. If it is still so after the encoder returns, that has ignored an error.
    Begun,
    Filled,
}

/// An item that has been begun.
pub(super) struct OpenItem {
    field: OpenField,
    start: usize,
}

impl<'a, 'w> Writer<'a, 'w> {
    /// Writes a value. If it fails, nothing of it stays written, and another may take its place.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.with_rollback(|writer| value.encode_checked(writer))
    }

    /// The byte order that is being written.
    #[inline]
    pub fn byte_order(&self) -> ByteOrder {
        self.style.wire.order
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn alone(
        output: &'a mut Output<'w>,
        style: Style,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let mut writer = Self::new(output, style, None);
        write(&mut writer)?;
        if writer.progress == Progress::Filled { Ok(()) } else { Err(writer.unfilled()) }
    }

    /// The message that `write` writes, in a buffer of its own.
    pub(super) fn to_vec(style: Style, write: impl FnOnce(&mut Writer<'_, '_>) -> Result<()>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut output = Output::onto(&mut bytes);
        let result = Writer::alone(&mut output, style, write);
        api::finish(result, output).map(|_| bytes)
    }

    #[inline]
    pub(super) fn new(output: &'a mut Output<'w>, style: Style, field: Option<NewField<'a>>) -> Self {
        Self { output, style, code: None, is_variable: false, field, progress: Progress::Vacant }
    }

    /// Begins the writer's one value, and refuses a second.
    #[inline]
    pub(super) fn begin(&mut self) -> Result<()> {
        if self.progress != Progress::Vacant {
            return Err(misplaced());
        }
        self.progress = Progress::Begun;
        Ok(())
    }

    /// The type code for an item of `code`, after any `type_code`. Only a real message may get MSGG.
    #[inline]
    pub(super) fn code_for(&self, code: Code) -> Result<Code> {
        match self.code {
            Some(Code::MSGG) if code != Code::MSGG => Err(no_message(code)),
            replaced => Ok(replaced.unwrap_or(code)),
        }
    }

    /// Begins one item, whose length need not be known. A message that stands alone needs nothing around it.
    #[inline]
    pub(super) fn begin_item(&mut self, code: Code, len: Option<usize>) -> Result<Option<OpenItem>> {
        self.begin()?;
        if self.field.is_none() && code == Code::MSGG {
            return Ok(None);
        }
        let (code, wire) = (self.code_for(code)?, self.style.wire);
        let NewField { key, message, list } = self.field.as_mut().ok_or_else(not_a_message)?;
        let field = match list {
            Some(OpenList { field: Some(field), .. }) if field.head.code != code => {
                return Err(other_type(code, field.head.code));
            }
            Some(OpenList { field: Some(field), .. }) => *field,
            _ => {
                let mut items = list.as_deref().copied().unwrap_or(OpenList::of(1, len));
                if self.is_variable {
                    items.is_fixed = Some(false);
                }
                let field = OpenField::open(self.output, wire, message, key, items.head(wire.format, code));
                list.as_mut().map_or(field, |list| *list.field.insert(field))
            }
        };
        Ok(Some(OpenItem { field, start: field.begin_item(self.output, wire) }))
    }

    #[inline]
    pub(super) fn end_item(&mut self, item: &Option<OpenItem>) -> Result<()> {
        if let (&Some(OpenItem { ref field, start }), Some(NewField { message, list, .. })) = (item, &mut self.field) {
            let (wire, len) = (self.style.wire, self.output.since(start));
            self.output.expect_countable().map_err(api::incomplete_output)?;
            if len == 0 && wire.format == Format::R5 {
                return Err(error!(
                    InvalidValue,
                    "R5 cannot hold an item of no bytes; Haiku would refuse the whole message"
                ));
            }
            field.end_item(self.output, wire, list.as_ref().map_or(0, |list| list.index), start);
            match list {
                None => field.close(self.output, wire, message),
                Some(OpenList { item_size: Some(size), .. }) if *size != len && field.head.size > 0 => {
                    return Err(other_size(len, *size));
                }
                Some(_) => {}
            }
        }
        self.progress = Progress::Filled;
        Ok(())
    }

    /// Writes one item of `len` bytes, which `write` supplies.
    pub(super) fn item(
        &mut self,
        code: Code,
        len: usize,
        write: &mut dyn FnMut(&mut Output<'w>, ByteOrder),
    ) -> Result<()> {
        let item = self.begin_item(code, Some(len))?;
        expect_room(self.output, len)?;
        write(self.output, self.style.wire.order);
        self.end_item(&item)
    }

    /// Writes one number or the like.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scalar<T: Scalar<N>, const N: usize>(&mut self, code: Code, value: T) -> Result<()> {
        #[inline(never)]
        fn slow<T: Scalar<N>, const N: usize>(mut writer: Writer<'_, '_>, code: Code, value: T) -> Result<()> {
            if let Some(NewField {
                list: Some(list @ OpenList { takes_size_of_number: true, field: None, .. }), ..
            }) = &mut writer.field
            {
                list.item_size = Some(N);
            }
            writer.item(code, N, &mut |output, order| output.put(order.bytes(value)))
        }
        match self.only_item(code) {
            Some(field) => field.put_scalar(value),
            None => return self.out_of_line(|writer| slow(writer, code, value)),
        }
        self.progress = Progress::Filled;
        Ok(())
    }

    /// The field for the fast path, if one item of `code` is all of it. In generated code that folds to a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn only_item(&mut self, code: Code) -> Option<OneItemField<'_, 'w>> {
        let (Some(NewField { key, message, list: None }), Progress::Vacant) = (&mut self.field, self.progress) else {
            return None;
        };
        let (output, code) = (&mut *self.output, self.code.unwrap_or(code));
        (code != Code::MSGG && !self.is_variable).then_some(OneItemField { output, key, message, code })
    }

    /// Has `write` fill a copy of the writer, since passing a pointer to this one would keep it out of registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn out_of_line(&mut self, write: impl FnOnce(Writer<'_, 'w>) -> Result<()>) -> Result<()> {
        let progress = self.progress;
        let result = write(self.reborrow());
        if progress == Progress::Vacant {
            self.progress = if result.is_ok() { Progress::Filled } else { Progress::Begun };
        }
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reborrow(&mut self) -> Writer<'_, 'w> {
        let field = self.field.as_mut().map(|NewField { key, message, list }| NewField {
            key,
            message,
            list: list.as_deref_mut(),
        });
        Writer { output: self.output, field, ..*self }
    }

    #[cold]
    pub(super) fn unfilled(&self) -> Error {
        match (self.progress, &self.field) {
            (Progress::Begun, _) => error!(
                Inconsistent,
                "encoder went on after an error that left half a value; only `write` takes one back"
            ),
            (_, None) => not_a_message(),
            (_, Some(_)) => misplaced(),
        }
    }
}

impl WriteValue for Writer<'_, '_> {
    const DROPS_EMPTY: bool = true;

    /// The position, the progress, and how many fields the message has.
    type Checkpoint = (usize, Progress, usize);

    #[inline]
    fn checkpoint(&self) -> Self::Checkpoint {
        (self.output.position(), self.progress, self.field.as_ref().map_or(0, |field| field.message.count))
    }

    /// `begin` has refused any second value, and no value at all is an empty list, so only half a value is wrong.
    #[inline]
    fn expect_one_value(&self, _: Self::Checkpoint) -> Result<()> {
        if self.progress == Progress::Begun { Err(self.unfilled()) } else { Ok(()) }
    }

    #[cold]
    fn rewind(&mut self, (position, progress, count): Self::Checkpoint) {
        self.output.rewind(position);
        self.progress = progress;
        if let Some(NewField { message, list, .. }) = &mut self.field {
            message.count = count;
            if let (Some(OpenList { index: 0, field, .. }), Progress::Vacant) = (list, progress) {
                *field = None;
            }
        }
    }

    fn output(&self) -> &Output<'_> {
        self.output
    }

    #[inline]
    fn none(&mut self) -> Result<()> {
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&mut self, text: &[u8]) -> Result<()> {
        #[inline(never)]
        fn slow(mut writer: Writer<'_, '_>, text: &[u8]) -> Result<()> {
            refuse_nul(text)?;
            writer.item(Code::CSTR, text.len() + 1, &mut |output, _| output.put_all([text, &[0]]))
        }
        let Some(field) = self.only_item(Code::CSTR) else { return self.out_of_line(|writer| slow(writer, text)) };
        let result = field.put_text(text);
        self.progress = if result.is_ok() { Progress::Filled } else { Progress::Begun };
        result
    }

    #[inline]
    fn blob(&mut self, bytes: &[u8]) -> Result<()> {
        self.encoded_item(Code::RAWT, bytes)
    }
}

impl Nesting for Writer<'_, '_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.style.depth
    }
}

#[cold]
pub(super) fn not_a_message() -> Error {
    error!(TypeMismatch, "only a message can stand alone; other values must be fields of one")
}

#[cold]
pub(super) fn misplaced() -> Error {
    error!(InvalidValue, "a field takes one value, and each element of a list must be exactly one item")
}

#[cold]
fn no_message(code: Code) -> Error {
    error!(TypeMismatch, "a {code} cannot have the type code 'MSGG', which readers take for a message")
}

#[cold]
fn other_type(code: Code, first: Code) -> Error {
    error!(TypeMismatch, "item is {code}, but the first of its field is {first}")
}

#[cold]
fn other_size(len: usize, size: usize) -> Error {
    error!(Inconsistent, "item has {len} bytes, but its `fixed_size` is {size}")
}
