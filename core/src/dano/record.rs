//! A message as a record of named fields.

use alloc::borrow::Cow;

use super::wire::format::WireFormat;
use super::wire::parts::{FastItem, NextName, Walker};
use super::wire::{fob2, haiku, r5};
use super::{ByteOrder, Code, FieldsWriter, Format, Message, Reader, Writer};
use crate::named::{FastField, FieldCursor, FieldSource, NamedFormat, reader_of};
use crate::types::text::{refuse_nul, utf8_without_nul};
use crate::{Error, Result};

/// All three formats, for the named-field layer.
pub struct BMessage;

impl NamedFormat for BMessage {
    type Fields<'a, 'w: 'a> = FieldsWriter<'a, 'w>;
    type Writer<'a, 'w: 'a> = Writer<'a, 'w>;
    type Encoder<E> = fn(&E, &mut Writer<'_, '_>) -> Result<()>;
    type Value<'de> = Reader<'de>;
    type Rest = Message;
    const UNIQUE_NAMES: bool = true;

    fn call_encoder<'a, 'w: 'a, E>(encode: Self::Encoder<E>, value: &E, writer: &mut Writer<'a, 'w>) -> Result<()> {
        encode(value, writer)
    }

    /// A name with a NUL is no text, so it fits no `pattern` and is refused as any unknown field's would be.
    fn name_as_text(name: &[u8]) -> Option<Cow<'_, str>> {
        utf8_without_nul(name).ok().map(Cow::Borrowed)
    }
}

/// The `what` of the message that `source` is about to go through.
#[inline]
pub fn found_what<'de>(source: &mut impl FieldSource<'de, BMessage>) -> Code {
    reader_of(source).what
}

/// Gives the message the `what` that a flattened field holds, unless it has one.
#[inline]
pub fn offer_what(fields: &mut FieldsWriter<'_, '_>, what: Code) {
    fields.what.get_or_insert(what);
}

impl<'de> Reader<'de> {
    /// Reads a message by calling `visit` on the name and items of each field. Returns its `what`.
    pub fn read_message(&mut self, mut visit: impl FnMut(&'de [u8], &mut Self) -> Result<()>) -> Result<Code> {
        let visit = |name, reader: &mut Self| refuse_nul(name).and_then(|()| visit(name, reader));
        self.restoring_position(|reader| reader.message(|mut cursor| cursor.each(visit).map(|()| cursor.walker.what)))
    }

    #[inline]
    pub(super) fn message<T>(&mut self, read: impl FnOnce(MessageCursor<'_, 'de>) -> Result<T>) -> Result<T> {
        let message = self.read_item(Code::MSGG)?;
        let cursor = MessageCursor::within(self, message, Walker::open(message)?)?;
        let outside = cursor.outside;
        let result = read(cursor);
        self.leave(outside);
        result.map_err(|error| error.at(message))
    }

    #[inline]
    pub(super) fn leave(&mut self, outside: Outside<'_>) {
        self.budget.depth.leave_level();
        self.code_matched = outside.code_matched;
    }
}

/// What a reader must restore when it leaves a message.
#[derive(Clone, Copy)]
pub(super) struct Outside<'de> {
    pub message: &'de [u8],
    code_matched: bool,
}

/// The fields of a message.
pub struct MessageCursor<'a, 'de> {
    pub(super) reader: &'a mut Reader<'de>,
    pub(super) walker: Walker<'de>,
    /// Whether the message is little-endian Dano, whose fields have their names at a fixed offset.
    is_little_dano: bool,
    /// In the other formats, the next field's name. It is located once, and then compared with each key.
    next_name: NextName<'de>,
    pub(super) outside: Outside<'de>,
}

impl<'a, 'de> MessageCursor<'a, 'de> {
    /// Enters the `message` that `reader` holds. The caller must call `leave` afterwards.
    #[inline(always)]
    pub(super) fn within(reader: &'a mut Reader<'de>, message: &'de [u8], walker: Walker<'de>) -> Result<Self> {
        let outside = Outside { message, code_matched: reader.code_matched };
        reader.budget.depth = reader.budget.depth.deeper().map_err(|error| error.at(message))?;
        (reader.what, reader.code_matched) = (walker.what, false);
        let next_name = if walker.wire.format == Format::Haiku { next_name_in(&walker) } else { NextName::NONE };
        Ok(Self { reader, walker, is_little_dano: walker.wire == WireFormat::LITTLE_DANO, next_name, outside })
    }

    /// Moves to the next field. The common cases call nothing, which keeps this function free of register spills.
    #[inline(never)]
    fn seek_field(&mut self) -> Result<bool> {
        if self.is_little_dano && fob2::read::is_at_end_fast(self.walker.remaining) {
            return Ok(false);
        }
        if self.walker.wire.format == Format::Haiku {
            self.next_name = next_name_in(&self.walker);
            return Ok(!self.walker.remaining.is_empty());
        }
        self.seek_field_slow()
    }

    #[inline(never)]
    fn seek_field_slow(&mut self) -> Result<bool> {
        if !self.walker.seek_field()? {
            return Ok(false);
        }
        self.next_name = match self.walker.wire.format {
            Format::Dano => fob2::read::next_name(self.walker.remaining).unwrap_or(NextName::NONE),
            Format::R5 | Format::Haiku => next_name_in(&self.walker),
        };
        Ok(true)
    }

    /// Only little-endian Dano is read inline, which keeps generated code small. The other two formats cost this call.
    #[inline(never)]
    fn read_r5_or_haiku_fast<T>(
        &mut self,
        slot: &mut Option<T>,
        read: impl Copy + FnOnce(&mut FastItem<'_, 'de>) -> Option<T>,
    ) -> Option<&'de [u8]> {
        /// A real cold call marks every failed check as unlikely. Otherwise `read` counts as rare and is not inlined.
        #[cold]
        #[inline(never)]
        fn declined() -> Option<&'static [u8]> {
            core::hint::black_box(None)
        }
        let value = match self.walker.wire {
            WireFormat { format: Format::Haiku, .. } => self.read_fast_as(Format::Haiku, read),
            WireFormat::LITTLE_R5 => self.read_fast_as(Format::R5, read),
            _ => None,
        };
        if value.is_none() {
            return declined();
        }
        *slot = value;
        Some(self.walker.remaining)
    }

    /// This is inlined once for each of the two formats, so that `format` is a constant in it.
    #[inline(always)]
    fn read_fast_as<T>(&mut self, format: Format, read: impl FnOnce(&mut FastItem<'_, 'de>) -> Option<T>) -> Option<T> {
        let mut walker = Walker { wire: WireFormat { format, order: ByteOrder::Little }, ..self.walker };
        let (code, item) = match format {
            Format::Haiku => haiku::read::field_fast(&mut walker, self.next_name)?,
            _ => r5::read::field_fast(&mut walker, self.next_name)?,
        };
        let value = read(&mut FastItem { field: FastField::new(item, 0, &mut self.reader.budget), code: Some(code) })?;
        (self.walker.remaining, self.walker.unclaimed) = (walker.remaining, walker.unclaimed);
        // Loading `area` again is cheaper than keeping it in registers across `read`.
        self.next_name = next_name_in(&Walker { area: self.walker.area, ..walker });
        Some(value)
    }
}

/// The next name of an R5 or Haiku message.
#[inline(always)]
fn next_name_in<'de>(walker: &Walker<'de>) -> NextName<'de> {
    let name = if walker.wire.format == Format::Haiku {
        haiku::read::next_name(walker)
    } else {
        r5::read::next_name(walker.remaining)
    };
    name.unwrap_or_else(|| {
        crate::cursor::cold_path();
        NextName::NONE
    })
}

impl<'de> FieldCursor<'de, BMessage> for MessageCursor<'_, 'de> {
    #[inline]
    fn remaining(&self) -> &'de [u8] {
        self.walker.remaining
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        let is_known = if self.is_little_dano {
            fob2::read::is_at_field_fast(self.walker.remaining)
        } else {
            self.next_name.len != NextName::NONE.len
        };
        if is_known { Ok(true) } else { self.seek_field() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_is(&self, remaining: &[u8], key: &[u8]) -> bool {
        if self.is_little_dano {
            return fob2::read::has_key(remaining, key);
        }
        self.next_name.len == key.len() - 2 && self.next_name.bytes.starts_with(&key[1..key.len() - 1])
    }

    #[inline]
    fn next_name(&self) -> Option<(&'de [u8], usize)> {
        let name = if self.is_little_dano { fob2::read::next_name(self.walker.remaining)? } else { self.next_name };
        Some((name.bytes, name.len))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_fast<T>(
        &mut self,
        remaining: &'de [u8],
        name_len: usize,
        slot: &mut Option<T>,
        read: impl Copy + FnOnce(&mut FastItem<'_, 'de>) -> Option<T>,
    ) -> Option<&'de [u8]> {
        if !self.is_little_dano {
            return self.read_r5_or_haiku_fast(slot, read);
        }
        let mut item = FastItem { field: FastField::new(remaining, name_len, &mut self.reader.budget), code: None };
        *slot = Some(read(&mut item)?);
        self.walker.remaining = item.field.remaining;
        Some(item.field.remaining)
    }

    #[inline(never)]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        if !self.is_little_dano {
            self.walker.any_field(&mut self.reader.items).map_err(Error::without_path)?;
            let is_dano = self.walker.wire.format == Format::Dano;
            self.next_name = if is_dano { NextName::NONE } else { next_name_in(&self.walker) };
            return Ok(true);
        }
        if !fob2::read::is_at_field(&self.walker) {
            return Ok(false);
        }
        fob2::read::known_field(&mut self.walker, name_len, &mut self.reader.items).map(|()| true)
    }

    #[inline(never)]
    fn enter_any(&mut self) -> Result<&'de [u8]> {
        self.next_name = NextName::NONE;
        self.walker.any_field(&mut self.reader.items)
    }

    #[inline]
    fn value(&mut self) -> &mut Reader<'de> {
        self.reader
    }

    #[inline]
    fn skip(&mut self, name: &[u8]) -> Result<()> {
        self.reader.skip_field(name)
    }
}
