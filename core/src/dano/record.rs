//! A message as a record of named fields.

use super::wire::check::{self, Repeats};
use super::wire::format::WireFormat;
use super::wire::items::Items;
use super::wire::parts::{NextName, Walker};
use super::wire::{fob2, haiku, r5};
use super::{ByteOrder, Code, FieldsWriter, Format, Reader};
use crate::named::{FastField, FieldCursor, FieldSource, NamedFormat, reader_of};
use crate::{Error, Result};

/// All three formats, for the named-field layer.
pub struct Dano;

impl NamedFormat for Dano {
    type Fields<'a, 'w: 'a> = FieldsWriter<'a, 'w>;
    type Value<'de> = Reader<'de>;
    const UNIQUE_NAMES: bool = true;
}

/// The `what` of the message that `source` is about to go through.
#[inline]
pub fn found_what<'de>(source: &mut impl FieldSource<'de, Dano>) -> Code {
    reader_of(source).what
}

/// Gives the message the `what` that a flattened field holds, unless it has one.
#[inline]
pub fn offer_what(fields: &mut FieldsWriter<'_, '_>, what: Code) {
    fields.what.get_or_insert(what);
}

impl<'de> Reader<'de> {
    /// Reads a message by calling `visit` on the name and items of each field. Returns its `what`.
    pub fn read_message(&mut self, visit: impl FnMut(&'de [u8], &mut Self) -> Result<()>) -> Result<Code> {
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

/// What a reader had before it went into a message.
#[derive(Clone, Copy)]
pub(super) struct Outside<'de> {
    pub message: &'de [u8],
    code_matched: bool,
}

/// The fields of a message.
pub struct MessageCursor<'a, 'de> {
    pub(super) reader: &'a mut Reader<'de>,
    pub(super) walker: Walker<'de>,
    /// Whether it is little-endian Dano, which has its names at a fixed place.
    is_little_dano: bool,
    /// In any other wire a name is found once, for all the keys to match.
    next_name: NextName<'de>,
    pub(super) outside: Outside<'de>,
}

impl<'a, 'de> MessageCursor<'a, 'de> {
    /// Goes into the `message` that `reader` holds, which must `leave` it afterwards.
    #[inline(always)]
    pub(super) fn within(reader: &'a mut Reader<'de>, message: &'de [u8], walker: Walker<'de>) -> Result<Self> {
        let outside = Outside { message, code_matched: reader.code_matched };
        reader.budget.depth = reader.budget.depth.deeper().map_err(|error| error.at(message))?;
        (reader.what, reader.code_matched) = (walker.what, false);
        let next_name = if walker.wire.format == Format::Haiku { next_name_in(&walker) } else { NextName::NONE };
        Ok(Self { reader, walker, is_little_dano: walker.wire == WireFormat::LITTLE_DANO, next_name, outside })
    }

    /// It calls nothing at the usual start or end of a message, and so saves no registers.
    #[inline(never)]
    fn seek_field(&mut self) -> Result<bool> {
        if self.is_little_dano && fob2::shortcut::is_at_usual_end(self.walker.remaining) {
            return Ok(false);
        }
        if self.walker.wire.format == Format::Haiku {
            self.next_name = next_name_in(&self.walker);
            return Ok(!self.walker.remaining.is_empty());
        }
        self.seek_any_field()
    }

    #[inline(never)]
    fn seek_any_field(&mut self) -> Result<bool> {
        if !self.walker.seek_field()? {
            return Ok(false);
        }
        self.next_name = match self.walker.wire.format {
            Format::Dano => fob2::read::next_name(self.walker.remaining).unwrap_or(NextName::NONE),
            Format::R5 | Format::Haiku => next_name_in(&self.walker),
        };
        Ok(true)
    }

    /// Each of the two formats gets a copy of this, in which `format` is a constant.
    #[inline(always)]
    fn take_usual<T>(
        &mut self,
        format: Format,
        shortcut: impl FnOnce(&mut FastField<'_, 'de>) -> Option<T>,
    ) -> Option<T> {
        let mut walker = Walker { wire: WireFormat { format, order: ByteOrder::Little }, ..self.walker };
        let (code, item) = usual_field_in(&mut walker, self.next_name)?;
        let value =
            shortcut(&mut FastField { found: Some(code.0), ..FastField::new(item, 0, &mut self.reader.budget) })?;
        (self.walker.remaining, self.walker.unclaimed) = (walker.remaining, walker.unclaimed);
        self.next_name = next_name_in(&Walker { area: self.walker.area, ..walker });
        Some(value)
    }

    /// Moves to a field of one item, and finds the name after it.
    #[inline(always)]
    fn enter_usual(&mut self) -> Option<()> {
        let (code, item) = usual_field_in(&mut self.walker, self.next_name)?;
        self.reader.items = Items::single(code, self.walker.wire, item);
        self.next_name = next_name_in(&self.walker);
        Some(())
    }
}

/// Passes a field of one item in an R5 or Haiku message, and returns its type and that item.
#[inline(always)]
fn usual_field_in<'de>(walker: &mut Walker<'de>, name: NextName<'de>) -> Option<(Code, &'de [u8])> {
    match walker.wire.format {
        Format::Haiku => haiku::read::usual_field(walker, name),
        Format::R5 => r5::read::usual_field(walker, name),
        Format::Dano => None,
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

impl<'de> FieldCursor<'de, Dano> for MessageCursor<'_, 'de> {
    #[inline]
    fn remaining(&self) -> &'de [u8] {
        self.walker.remaining
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        let is_known = if self.is_little_dano {
            fob2::shortcut::is_at_one_item(self.walker.remaining)
        } else {
            self.next_name.len != NextName::NONE.len
        };
        if is_known { Ok(true) } else { self.seek_field() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_is(&self, remaining: &[u8], key: &[u8]) -> bool {
        if self.is_little_dano {
            return fob2::shortcut::has_key(remaining, key);
        }
        self.next_name.len == key.len() - 2 && self.next_name.bytes.starts_with(&key[1..key.len() - 1])
    }

    #[inline]
    fn next_name(&self) -> Option<(&'de [u8], usize)> {
        let name = if self.is_little_dano { fob2::read::next_name(self.walker.remaining)? } else { self.next_name };
        Some((name.bytes, name.len))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shortcut(&mut self, remaining: &'de [u8], name_len: usize) -> Option<FastField<'_, 'de>> {
        self.is_little_dano.then_some(FastField::new(remaining, name_len, &mut self.reader.budget))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resume(&mut self, remaining: &'de [u8]) {
        self.walker.remaining = remaining;
    }

    #[inline(always)]
    fn take_in_other_wire<T>(
        &mut self,
        shortcut: impl Copy + FnOnce(&mut FastField<'_, 'de>) -> Option<T>,
    ) -> Option<T> {
        match self.walker.wire {
            WireFormat { format: Format::Haiku, .. } => self.take_usual(Format::Haiku, shortcut),
            WireFormat::LITTLE_R5 => self.take_usual(Format::R5, shortcut),
            _ => None,
        }
    }

    #[inline(never)]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        if !self.is_little_dano {
            return if self.enter_usual().is_some() {
                Ok(true)
            } else {
                self.enter_any().map(|_| true).map_err(Error::without_path)
            };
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
        let Reader { items, budget, .. } = self.reader;
        items.wire.format.check_name(name).and_then(|()| check::items(items, *budget, Repeats::Allowed))
    }
}
