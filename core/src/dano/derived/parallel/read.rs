//! Reads a `parallel` list: it sets the element's fields aside, and then decodes each element from one item of each.

use alloc::vec::Vec;

use super::{Label, Parallel};
use crate::attributes::hooks::Positioned;
use crate::dano::Reader;
use crate::dano::record::BMessage;
use crate::dano::wire::items::{ItemIter, Items};
use crate::dano::wire::parts::FastItem;
use crate::error::path::Quoted;
use crate::error::{Count, error};
use crate::limits::budget::HasBudget;
use crate::named::{
    ActiveVariants, DecodeFields, DecodeFlattened, FieldCursor, FieldSource, Record, RecordError, RootSource,
    reader_of, repeated,
};
use crate::types::sequence::FromElements;
use crate::{Error, ErrorKind, Result};

/// One field of the message, and how far its items have been read.
struct Column<'de> {
    name: &'de [u8],
    items: Items<'de>,
    unread: ItemIter<'de>,
}

impl<'de, N: Label, L: FromElements<Element: DecodeFields<'de, BMessage>>> DecodeFlattened<'de, BMessage, L>
    for Parallel<N>
{
    const FIRST_LIST: Option<&'static str> = <L::Element as DecodeFields<'de, BMessage>>::FIRST_LIST;

    fn read(mut source: impl FieldSource<'de, BMessage>) -> Result<L, RecordError> {
        let names = <L::Element as Record<BMessage>>::NAMES;
        let (message, mut columns) = (reader_of(&mut source).here(), Vec::<Column<'de>>::new());
        let set_aside = |name, reader: &mut Reader<'de>, _: &ActiveVariants<'_>| {
            if names.lookup(name).is_none() || reader.items.count == 0 {
                return Ok(false);
            }
            if columns.iter().any(|column| column.name == name) {
                return Err(repeated());
            }
            columns.push(Column { name, items: reader.items, unread: reader.items.iter() });
            Ok(true)
        };
        source.decode_with(|_| Ok(()), set_aside, &ActiveVariants::Nothing)?;

        let reader = reader_of(&mut source);
        let elements = common_length(&columns).and_then(|count| {
            reader.collect(count, |reader| {
                let mut row =
                    RootSource::new(Row { reader, columns: &mut columns, next: 0, message, is_read: false }, names);
                row.run(|row| L::Element::decode_fields(row)).map_err(|error| row.cursor.explain(error))
            })
        });
        let list = elements.and_then(|elements| L::from_elements(elements, reader.budget()));
        Ok(list.map_err(|error| error.in_field(N::LABEL))?)
    }
}

fn common_length(columns: &[Column<'_>]) -> Result<usize> {
    let Some(first) = columns.first() else { return Ok(0) };
    let Some(other) = columns.iter().find(|other| other.items.count != first.items.count) else {
        return Ok(first.items.count);
    };
    let (name, count) = (Quoted(first.name), Count(first.items.count, "item"));
    let error =
        error!(Inconsistent, "{name} has {count}, but {} beside it has {}", Quoted(other.name), other.items.count);
    Err(error.at(other.items.data))
}

/// A cursor over the next item of each column, as if they were the fields of a message.
struct Row<'a, 'de> {
    reader: &'a mut Reader<'de>,
    columns: &'a mut [Column<'de>],
    next: usize,
    /// The bytes of the whole message.
    message: &'de [u8],
    /// Whether every item of the row has been read.
    is_read: bool,
}

impl Row<'_, '_> {
    /// A field that is missing is shorter than the others too, so its error names one of those.
    #[cold]
    fn explain(&self, error: Error) -> Error {
        match self.columns.first() {
            Some(Column { name, items, .. }) if self.is_read && error.kind() == ErrorKind::MissingField => error
                .saying(format_args!(
                    "field is missing, but {} beside it has {}",
                    Quoted(name),
                    Count(items.count, "item")
                )),
            _ => error,
        }
    }
}

impl<'de> FieldCursor<'de, BMessage> for Row<'_, 'de> {
    /// A row has no bytes of its own. Callers need only a place for errors, and a length that shrinks with each field.
    fn remaining(&self) -> &'de [u8] {
        &self.message[..self.columns.len() - self.next]
    }

    fn has_next(&mut self) -> Result<bool> {
        self.is_read = self.next == self.columns.len();
        Ok(!self.is_read)
    }

    /// The `key` has the name between its length and a NUL.
    fn next_is(&self, _: &[u8], key: &[u8]) -> bool {
        self.next_name().is_some_and(|(name, _)| *name == key[1..key.len() - 1])
    }

    fn next_name(&self) -> Option<(&'de [u8], usize)> {
        self.columns.get(self.next).map(|column| (column.name, column.name.len()))
    }

    fn read_fast<T>(
        &mut self,
        _: &'de [u8],
        _: usize,
        _: &mut Option<T>,
        _: impl Copy + FnOnce(&mut FastItem<'_, 'de>) -> Option<T>,
    ) -> Option<&'de [u8]> {
        None
    }

    fn enter(&mut self, _: usize) -> Result<bool> {
        self.enter_any().map(|_| true)
    }

    fn enter_any(&mut self) -> Result<&'de [u8]> {
        let Column { name, items, unread } = &mut self.columns[self.next];
        self.reader.items = Items::single(items.code, items.wire, unread.try_next()?);
        self.next += 1;
        Ok(name)
    }

    fn value(&mut self) -> &mut Reader<'de> {
        self.reader
    }

    fn skip(&mut self, name: &[u8]) -> Result<()> {
        self.reader.skip_field(name)
    }
}
