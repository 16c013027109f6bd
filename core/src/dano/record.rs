//! A message as a record of named fields.

use super::wire::check::{self, Repeats};
use super::wire::format::Wire;
use super::wire::items::Items;
use super::wire::parts::{NextName, Walker};
use super::wire::{fob2, haiku, r5};
use super::{Code, FieldsWriter, Format, Reader};
use crate::limits::depth::{Depth, Nesting};
use crate::named::{Entries, Feed, NamedFormat, Shortcut, Source, reader_of};
use crate::{Error, Result};

/// All three formats, for the named-field layer.
pub struct Dano;

impl NamedFormat for Dano {
    type Fields<'a, 'w: 'a> = FieldsWriter<'a, 'w>;
    type Value<'de> = Reader<'de>;
    const UNIQUE_NAMES: bool = true;
}

/// The `what` of the message that `feed` is about to go through.
#[inline]
pub fn found_what<'de>(feed: &mut impl Feed<'de, Dano>) -> Code {
    reader_of(feed).what
}

/// Gives the message the `what` that a flattened field holds, unless it has one.
#[inline]
pub fn offer_what(fields: &mut FieldsWriter<'_, '_>, what: Code) {
    fields.what.get_or_insert(what);
}

impl<'de> Reader<'de> {
    /// Reads a message by calling `visit` on the name and items of each field. Returns its `what`.
    pub fn read_message(&mut self, visit: impl FnMut(&'de [u8], &mut Self) -> Result<()>) -> Result<Code> {
        self.keeping_place(|reader| reader.message(|mut entries| entries.each(visit).map(|()| entries.walker.what)))
    }

    #[inline]
    pub(super) fn message<T>(&mut self, read: impl FnOnce(FieldEntries<'_, 'de>) -> Result<T>) -> Result<T> {
        let mut entries = FieldEntries::unopened(self);
        let message = entries.open()?;
        let FieldEntries { walker, is_usual, next_name, .. } = entries;
        let code_matched = core::mem::take(&mut self.code_matched);
        let result = self.nested(|reader| read(FieldEntries { reader, walker, is_usual, next_name }));
        self.code_matched = code_matched;
        result.map_err(|error| error.at(message))
    }
}

/// The fields of a message.
pub struct FieldEntries<'a, 'de> {
    pub(super) reader: &'a mut Reader<'de>,
    pub(super) walker: Walker<'de>,
    /// Whether it is little-endian Dano, which has its names at a fixed place.
    is_usual: bool,
    /// In any other wire a name is found once, for all the keys to match.
    next_name: NextName<'de>,
}

impl Nesting for Source<FieldEntries<'_, '_>> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        self.entries.reader.depth()
    }
}

impl<'a, 'de> FieldEntries<'a, 'de> {
    #[inline]
    pub(super) fn unopened(reader: &'a mut Reader<'de>) -> Self {
        let walker = Walker { what: Code(0), wire: Wire::USUAL, rest: &[], area: &[], unclaimed: 0 };
        Self { reader, walker, is_usual: true, next_name: NextName::NONE }
    }

    /// Moves to the first field of the message that the reader holds, and returns that message.
    #[inline(always)]
    pub(super) fn open(&mut self) -> Result<&'de [u8]> {
        #[inline(never)]
        fn in_any_wire<'de>(entries: &mut FieldEntries<'_, 'de>, message: &'de [u8]) -> Result<()> {
            entries.walker = Walker::open(message)?;
            entries.is_usual = entries.walker.wire == Wire::USUAL;
            Ok(())
        }
        let message = self.reader.read_item(Code::MSGG)?;
        match fob2::shortcut::open(message) {
            Some(walker) => (self.walker.what, self.walker.rest) = (walker.what, walker.rest),
            None => in_any_wire(self, message)?,
        }
        self.reader.what = self.walker.what;
        Ok(message)
    }

    #[inline(never)]
    fn seek_field(&mut self) -> Result<bool> {
        if self.is_usual && fob2::shortcut::is_at_usual_end(self.walker.rest) || !self.walker.seek_field()? {
            return Ok(false);
        }
        let name = match self.walker.wire.format {
            Format::Dano => fob2::read::next_name(self.walker.rest),
            Format::R5 => r5::read::next_name(self.walker.rest),
            Format::Haiku => haiku::read::next_name(&self.walker),
        };
        self.next_name = name.unwrap_or(NextName::NONE);
        Ok(true)
    }

    /// Moves to a field of one item, and finds the name after it.
    #[inline(never)]
    fn enter_usual_in_haiku(&mut self) -> Option<()> {
        let (code, item) = haiku::read::usual_field(&mut self.walker, self.next_name)?;
        self.reader.items = Items::single(code, self.walker.wire, item);
        self.next_name = haiku::read::next_name(&self.walker).unwrap_or(NextName::NONE);
        Some(())
    }

    #[inline(never)]
    fn enter_usual_in_r5(&mut self) -> Option<()> {
        let (code, item) = r5::read::usual_field(&mut self.walker, self.next_name)?;
        self.reader.items = Items::single(code, self.walker.wire, item);
        self.next_name = r5::read::next_name(self.walker.rest).unwrap_or(NextName::NONE);
        Some(())
    }
}

impl<'de> Entries<'de, Dano> for FieldEntries<'_, 'de> {
    #[inline]
    fn rest(&self) -> &'de [u8] {
        self.walker.rest
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        let is_known = if self.is_usual {
            fob2::shortcut::is_at_one_item(self.walker.rest)
        } else {
            self.next_name.len != NextName::NONE.len
        };
        if is_known { Ok(true) } else { self.seek_field() }
    }

    #[inline]
    fn next_is(&self, key: &[u8]) -> bool {
        if self.is_usual {
            return fob2::shortcut::has_key(self.walker.rest, key);
        }
        self.next_name.len == key.len() - 2 && self.next_name.bytes.starts_with(&key[1..key.len() - 1])
    }

    #[inline]
    fn next_name(&self) -> Option<(&'de [u8], usize)> {
        let name = if self.is_usual { fob2::read::next_name(self.walker.rest)? } else { self.next_name };
        Some((name.bytes, name.len))
    }

    #[inline]
    fn shortcut(&mut self, name_len: usize) -> Option<Shortcut<'_, 'de>> {
        self.is_usual.then_some(Shortcut { rest: self.walker.rest, name_len, budget: &mut self.reader.budget })
    }

    #[inline]
    fn resume(&mut self, rest: &'de [u8]) {
        self.walker.rest = rest;
    }

    #[inline(always)]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        #[inline(never)]
        fn in_full(entries: &mut FieldEntries<'_, '_>, name_len: usize) -> Result<bool> {
            if !entries.is_usual {
                return entries.enter_any().map(|_| true).map_err(Error::without_path);
            }
            if !fob2::read::is_at_field(&entries.walker) {
                return Ok(false);
            }
            fob2::read::known_field(&mut entries.walker, name_len, &mut entries.reader.items).map(|()| true)
        }
        let entered = match self.walker.wire.format {
            Format::Haiku => self.enter_usual_in_haiku(),
            Format::R5 => self.enter_usual_in_r5(),
            Format::Dano => None,
        };
        if entered.is_some() { Ok(true) } else { in_full(self, name_len) }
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
