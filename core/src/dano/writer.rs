//! What an encoder writes to: the section of one field, or a message that stands alone.

use super::fields_writer::FieldsWriter;
use super::sections::{FIELD_HEAD_LEN, SINGLE, up8};
use super::{ByteOrder, Code, Encode};
use crate::budget::Depth;
use crate::error::error;
use crate::raw::Output;
use crate::{Error, Result};

/// What nested messages inherit.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub order: ByteOrder,
    /// Whether a `Message` is converted to `order` rather than keeping its own.
    pub order_is_forced: bool,
    pub depth: Depth,
}

impl Style {
    #[inline]
    pub fn new(order: Option<ByteOrder>, depth: Depth) -> Self {
        Self { order: order.unwrap_or_default(), order_is_forced: order.is_some(), depth }
    }
}

/// Where [`Encode`] writes the item or items of one field, or a whole message.
///
/// Sizes are cut to 32 bits unchecked: all lie within a message, whose own size is checked.
pub struct Writer<'a, 'w> {
    pub(super) output: &'a mut Output<'w>,
    pub(super) style: Style,
    /// A `type_code`, which replaces that of the items.
    pub(super) code: Option<Code>,
    pub(super) place: Place<'a>,
}

pub(super) enum Place<'a> {
    /// Outside any message, where only a message can stand.
    Alone,
    /// A field with no section yet. `name` has its length byte, NUL and padding.
    Field {
        name: &'a [u8],
        written: Written<'a>,
    },
    /// One item of a list, which is to report its type and length. A message's length is 0 there.
    InArray {
        padded: bool,
        item: &'a mut Option<(Code, usize)>,
    },
    Filled,
}

/// Tells the message that a field did get a section.
pub(super) struct Written<'a> {
    pub count: &'a mut usize,
    pub position: Option<&'a mut u32>,
}

/// An item that has been begun.
struct Begun {
    /// Where the head of a single item's section is, to be given its sizes.
    section: Option<usize>,
    padded: bool,
}

impl<'a, 'w> Writer<'a, 'w> {
    /// Writes a value.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.encode(self)
    }

    /// Writes one item. Any numbers in it must be in [`byte_order`](Self::byte_order).
    #[inline]
    pub fn write_item(&mut self, code: Code, bytes: &[u8]) -> Result<()> {
        if code == Code::MSGG || self.code == Some(Code::MSGG) {
            super::sections::validate_message(bytes, self.style.depth)?;
        }
        self.item(code, bytes.len(), |output, _| output.put_slice(bytes))
    }

    /// Writes a message with whatever fields `fields` writes.
    pub fn write_message(
        &mut self,
        what: impl Into<Code>,
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        self.message(Some(what.into()), None, fields)
    }

    /// The byte order that is being written.
    #[inline]
    pub fn byte_order(&self) -> ByteOrder {
        self.style.order
    }

    #[inline]
    pub(super) fn alone(
        output: &'a mut Output<'w>,
        style: Style,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let mut writer = Self { output, style, code: None, place: Place::Alone };
        write(&mut writer)?;
        if matches!(writer.place, Place::Filled) { Ok(()) } else { Err(not_a_message()) }
    }

    #[inline]
    pub(super) fn field(output: &'a mut Output<'w>, style: Style, name: &'a [u8], written: Written<'a>) -> Self {
        Self { output, style, code: None, place: Place::Field { name, written } }
    }

    /// Starts a field's section, of which `body_len` bytes follow the name. Returns its position.
    /// `body` may bring the first of them, which saves a check.
    #[inline(always)]
    pub(super) fn open_section(
        &mut self,
        name: &[u8],
        written: Written<'_>,
        [kind, code]: [Code; 2],
        item_size: usize,
        body_len: usize,
        body: [&[u8]; 2],
    ) -> usize {
        let section = self.output.position();
        *written.count += 1;
        if let Some(position) = written.position {
            *position = section as u32;
        }
        let size = FIELD_HEAD_LEN + name.len() + body_len;
        let head: [u8; FIELD_HEAD_LEN] = self.style.order.of_words([kind.0, size as u32, code.0, item_size as u32]);
        self.output.put_all([&head, name, body[0], body[1]]);
        section
    }

    #[inline(always)]
    fn begin_item(&mut self, code: Code, len: usize) -> Result<Begun> {
        let actual = self.code.unwrap_or(code);
        match core::mem::replace(&mut self.place, Place::Filled) {
            Place::Field { name, written } => Ok(Begun {
                section: Some(self.open_section(name, written, [SINGLE, actual], len, len, [&[]; 2])),
                padded: true,
            }),
            Place::InArray { padded, item } => {
                *item = Some((actual, len));
                Ok(Begun { section: None, padded })
            }
            Place::Alone if code == Code::MSGG => Ok(Begun { section: None, padded: false }),
            Place::Alone => Err(not_a_message()),
            Place::Filled => Err(misplaced()),
        }
    }

    /// Writes one item of `len` bytes, which `write` supplies.
    #[inline(always)]
    pub(super) fn item(
        &mut self,
        code: Code,
        len: usize,
        write: impl FnOnce(&mut Output<'w>, ByteOrder),
    ) -> Result<()> {
        let begun = self.begin_item(code, len)?;
        write(self.output, self.style.order);
        if begun.padded {
            self.output.put_slice(&[0; 8][..up8(len) - len]);
        }
        Ok(())
    }

    /// Like `item`. As the only item of a field, it is written in one go with the section's head.
    #[inline(always)]
    pub(super) fn scalar<const N: usize>(&mut self, code: Code, bytes: [u8; N]) -> Result<()> {
        match core::mem::replace(&mut self.place, Place::Filled) {
            Place::Field { name, written } => {
                let (code, padding) = (self.code.unwrap_or(code), &[0; 8][..up8(N) - N]);
                self.open_section(name, written, [SINGLE, code], N, N, [&bytes, padding]);
                Ok(())
            }
            place => {
                self.place = place;
                self.item(code, N, |output, _| output.put(bytes))
            }
        }
    }

    /// Writes one item of text with its NUL.
    #[inline(always)]
    pub(super) fn text(&mut self, text: &[u8]) -> Result<()> {
        let padded = self.begin_item(Code::CSTR, text.len() + 1)?.padded;
        put_text(text, padded, self.output)
    }

    /// Writes one message. `sorted` has a zeroed slot for each field, in the order of their names,
    /// if that order is known already.
    #[inline]
    pub(super) fn message(
        &mut self,
        what: Option<Code>,
        sorted: Option<&mut [u32]>,
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        self.message_in(self.style, what, sorted, fields)
    }

    /// Like `message`, in a style that need not be that of the section around it.
    #[inline]
    pub(super) fn message_in(
        &mut self,
        style: Style,
        what: Option<Code>,
        sorted: Option<&mut [u32]>,
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        let begun = self.begin_item(Code::MSGG, 0)?;
        let start = self.output.position();
        let mut message =
            FieldsWriter::open(self.output, Style { depth: style.depth.deeper()?, ..style }, what, sorted);
        fields(&mut message)?;
        let len = message.close()?;
        if let Some(section) = begun.section {
            self.patch(section + 4, start - section + len);
            self.patch(section + 12, len);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn patch(&mut self, position: usize, word: usize) {
        self.output.patch(position, self.style.order.bytes(word as u32));
    }
}

#[inline]
fn put_text(text: &[u8], padded: bool, output: &mut Output<'_>) -> Result<()> {
    #[inline(never)]
    fn slowly(text: &[u8], padded: bool, output: &mut Output<'_>) -> Result<()> {
        crate::borrow::refuse_nul(text)?;
        output.put_padded(text, if padded { up8(text.len() + 1) } else { text.len() + 1 });
        Ok(())
    }
    if padded && output.try_put_text::<0, 1, 8>([], text, |plain| plain) {
        Ok(())
    } else {
        slowly(text, padded, output)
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
