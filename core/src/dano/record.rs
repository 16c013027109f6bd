//! A message as a record of named fields.

use super::wire::check::{self, Repeats};
use super::wire::format::Wire;
use super::wire::items::Items;
use super::wire::parts::Walker;
use super::wire::{fob2, haiku, r5};
use super::{Code, FieldsWriter, Format, Reader};
use crate::Result;
use crate::limits::depth::Nesting;
use crate::named::{Entries, Feed, NamedFormat, reader_of};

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
        let next_name = (walker.wire.format != Format::Dano).then(|| next_name(&walker));
        let result = self.nested(|reader| read(FieldEntries { reader, walker, next_name }));
        self.code_matched = code_matched;
        result.map_err(|error| error.at(message))
    }
}

/// The fields of a message.
pub struct FieldEntries<'a, 'de> {
    pub(super) reader: &'a mut Reader<'de>,
    pub(super) walker: Walker<'de>,
    /// In R5 and Haiku, where a name has no fixed place, it is looked up once for all the keys to match.
    next_name: Option<&'de [u8]>,
}

/// Where there is no sound field, it is a NUL, which no key has.
#[inline(never)]
fn next_name<'de>(walker: &Walker<'de>) -> &'de [u8] {
    let name =
        if walker.wire.format == Format::Haiku { haiku::read::next_name(walker) } else { r5::read::next_name(walker) };
    name.unwrap_or(&[0])
}

impl<'de> Entries<'de, Dano> for FieldEntries<'_, 'de> {
    #[inline]
    fn rest(&self) -> &'de [u8] {
        self.walker.rest
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        self.walker.seek_field()
    }

    #[inline]
    fn next_is(&self, key: &[u8]) -> bool {
        match self.next_name {
            None => fob2::read::has_key(self.rest(), key),
            Some(name) => *name == key[1..key.len() - 1],
        }
    }

    #[inline]
    fn allows_shortcut(&self) -> bool {
        self.walker.wire == Wire::USUAL
    }

    #[inline]
    fn resume(&mut self, rest: &'de [u8]) {
        self.walker.rest = rest;
    }

    #[inline]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        if self.next_name.is_some() {
            return self.enter_any().map(|_| true).map_err(crate::Error::without_path);
        }
        if !fob2::read::is_at_field(&self.walker) {
            return Ok(false);
        }
        fob2::read::known_field(&mut self.walker, name_len, &mut self.reader.items).map(|()| true)
    }

    #[inline(never)]
    fn enter_any(&mut self) -> Result<&'de [u8]> {
        let name = self.walker.any_field(&mut self.reader.items)?;
        self.next_name = self.next_name.map(|_| next_name(&self.walker));
        Ok(name)
    }

    #[inline]
    fn value(&mut self) -> &mut Reader<'de> {
        self.reader
    }

    #[inline]
    fn skip(&mut self, name: &[u8]) -> Result<()> {
        let items: &Items<'_> = &self.reader.items;
        items.wire.format.check_name(name).and_then(|()| check::items(items, self.reader.budget, Repeats::Allowed))
    }
}
