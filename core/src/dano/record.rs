//! A message as a record of named fields.

use super::wire::fob2::sections::{FIELD_HEAD_LEN, Sections, validate_field};
use super::{ByteOrder, Code, FieldsWriter, Reader};
use crate::Result;
use crate::limits::budget::Nesting;
use crate::named::{Entries, Feed, NamedFormat};

/// The format, for the named-field layer.
pub struct Dano;

impl NamedFormat for Dano {
    type Fields<'a, 'w: 'a> = FieldsWriter<'a, 'w>;
    type Value<'de> = Reader<'de>;
    const UNIQUE_NAMES: bool = true;
}

/// The `what` of the message that `feed` is about to go through.
#[inline]
pub fn found_what<'de>(feed: &mut impl Feed<'de, Dano>) -> Code {
    feed.source().entries.value().what
}

/// Gives the message the `what` that a flattened field holds, unless it has one.
#[inline]
pub fn offer_what(fields: &mut FieldsWriter<'_, '_>, what: Code) {
    fields.what.get_or_insert(what);
}

impl<'de> Reader<'de> {
    /// Reads a message by calling `visit` on the name and items of each field. Returns its `what`.
    pub fn read_message(&mut self, visit: impl FnMut(&'de [u8], &mut Self) -> Result<()>) -> Result<Code> {
        self.keeping_place(|reader| reader.message(|mut entries| entries.each(visit).map(|()| entries.sections.what)))
    }

    #[inline]
    pub(super) fn message<T>(&mut self, read: impl FnOnce(FieldEntries<'_, 'de>) -> Result<T>) -> Result<T> {
        let message = self.read_item(Code::MSGG)?;
        let sections = Sections::open(message)?;
        self.what = sections.what;
        let code_matched = core::mem::take(&mut self.code_matched);
        let result = self.nested(|reader| read(FieldEntries { reader, sections }));
        self.code_matched = code_matched;
        result.map_err(|error| error.at(message))
    }
}

/// The fields of a message.
pub struct FieldEntries<'a, 'de> {
    pub(super) reader: &'a mut Reader<'de>,
    pub(super) sections: Sections<'de>,
}

impl<'de> Entries<'de, Dano> for FieldEntries<'_, 'de> {
    #[inline]
    fn rest(&self) -> &'de [u8] {
        self.sections.rest
    }

    #[inline]
    fn has_next(&mut self) -> Result<bool> {
        self.sections.seek_field()
    }

    #[inline]
    fn next_is(&self, key: &[u8]) -> bool {
        // The length byte alone turns most other names away, which counts where fields are out of order.
        self.rest().get(FIELD_HEAD_LEN) == key.first()
            && self.rest().get(FIELD_HEAD_LEN..FIELD_HEAD_LEN + key.len()) == Some(key)
    }

    #[inline]
    fn allows_shortcut(&self) -> bool {
        self.sections.order == ByteOrder::Little
    }

    #[inline]
    fn resume(&mut self, rest: &'de [u8]) {
        self.sections.rest = rest;
    }

    #[inline]
    fn enter(&mut self, name_len: usize) -> Result<bool> {
        if !self.sections.is_at_field() {
            return Ok(false);
        }
        self.sections.known_field(name_len, &mut self.reader.items).map(|()| true)
    }

    fn enter_any(&mut self) -> Result<&'de [u8]> {
        self.sections.any_field(&mut self.reader.items)
    }

    #[inline]
    fn value(&mut self) -> &mut Reader<'de> {
        self.reader
    }

    #[inline]
    fn skip(&mut self, name: &[u8]) -> Result<()> {
        validate_field(name, &self.reader.items, self.reader.budget.depth)
    }
}
