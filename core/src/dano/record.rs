//! A message as a record of named fields.

use super::wire::check::{self, Repeats};
use super::wire::format::Wire;
use super::wire::parts::{Glance, Walker};
use super::wire::{fob2, haiku, r5};
use super::{Code, FieldsWriter, Format, Reader};
use crate::Result;
use crate::limits::depth::Nesting;
use crate::named::{Entries, Feed, NamedFormat, Shortcut, reader_of};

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
        let message = self.read_item(Code::MSGG)?;
        let walker = Walker::open(message)?;
        self.what = walker.what;
        let code_matched = core::mem::take(&mut self.code_matched);
        let result = self.nested(|reader| read(FieldEntries { reader, walker, next: Glance::NO_FIELD, unclaimed: 0 }));
        self.code_matched = code_matched;
        result.map_err(|error| error.at(message))
    }
}

/// The fields of a message.
pub struct FieldEntries<'a, 'de> {
    pub(super) reader: &'a mut Reader<'de>,
    pub(super) walker: Walker<'de>,
    /// The formats differ only in how this is found, so one piece of generated code serves them all.
    next: Glance<'de>,
    /// The walker's own, once the next field has been passed by a shortcut.
    unclaimed: usize,
}

impl FieldEntries<'_, '_> {
    #[inline(always)]
    fn glance(&mut self) {
        if self.walker.wire != Wire::USUAL {
            return self.glance_in_any_format();
        }
        match fob2::shortcut::usual_field(self.walker.rest) {
            Some(next) => self.next = next,
            None => self.next = fob2::shortcut::other_field(&self.walker).unwrap_or(Glance::NO_FIELD),
        }
    }

    #[inline(always)]
    fn glance_in_any_format(&mut self) {
        #[inline(never)]
        fn in_haiku(entries: &mut FieldEntries<'_, '_>) {
            entries.next = haiku::read::glance(&entries.walker, &mut entries.unclaimed).unwrap_or(Glance::NO_FIELD);
        }
        #[inline(never)]
        fn in_r5(entries: &mut FieldEntries<'_, '_>) {
            entries.next = r5::read::glance(&entries.walker).unwrap_or(Glance::NO_FIELD);
        }
        match self.walker.wire.format {
            Format::Haiku => in_haiku(self),
            Format::R5 => in_r5(self),
            Format::Dano => self.next = fob2::shortcut::other_field(&self.walker).unwrap_or(Glance::NO_FIELD),
        }
    }

    #[inline(never)]
    fn pass_usual_field(&mut self) {
        (self.walker.rest, self.walker.unclaimed) = (self.next.after, self.unclaimed);
        self.glance();
    }

    #[inline(never)]
    fn seek_field(&mut self) -> Result<bool> {
        if self.walker.wire == Wire::USUAL && fob2::shortcut::is_at_usual_end(self.walker.rest) {
            return Ok(false);
        }
        let found = self.walker.seek_field()?;
        if found {
            self.glance();
        }
        Ok(found)
    }
}

impl<'de> Entries<'de, Dano> for FieldEntries<'_, 'de> {
    #[inline]
    fn rest(&self) -> &'de [u8] {
        self.walker.rest
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        if self.next.name_len != Glance::NO_FIELD.name_len { Ok(true) } else { self.seek_field() }
    }

    #[inline]
    fn next_is(&self, key: &[u8]) -> bool {
        self.next.name_len == key.len() && self.next.named.starts_with(key)
    }

    #[inline]
    fn next_name(&self) -> Option<(&'de [u8], usize)> {
        Some((self.next.named, self.next.name_len))
    }

    #[inline]
    fn shortcut(&mut self, name_len: usize) -> Option<Shortcut<'_, 'de>> {
        Some(Shortcut { rest: self.next.item, name_len, code: self.next.code.0, budget: &mut self.reader.budget })
    }

    #[inline]
    fn resume(&mut self, _: &'de [u8]) {
        self.pass_usual_field();
    }

    #[inline]
    fn enter(&mut self, _: usize) -> Result<()> {
        self.enter_any().map(drop).map_err(crate::Error::without_path)
    }

    #[inline(never)]
    fn enter_any(&mut self) -> Result<&'de [u8]> {
        let name = self.walker.any_field(&mut self.reader.items)?;
        self.glance();
        Ok(name)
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
