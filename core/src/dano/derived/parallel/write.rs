//! Writes a `parallel` list: each element as a message of its own, whose items are then dealt out to the fields.

use alloc::vec::Vec;

use super::{Label, Parallel};
use crate::cursor::unchecked::Output;
use crate::dano::record::BMessage;
use crate::dano::untyped::owned_items::OwnedItems;
use crate::dano::wire::parts::Walker;
use crate::dano::wire::write::expect_room;
use crate::dano::writer::fields::MessagePlan;
use crate::dano::writer::style::Style;
use crate::dano::{FieldsWriter, Writer};
use crate::error::error;
use crate::error::path::Quoted;
use crate::map::{NameMap, SmallBytes};
use crate::named::{EncodeFields, EncodeFlattened, Names, Record};
use crate::types::list;
use crate::types::sequence::Sequence;
use crate::{Error, Result};

type Columns = NameMap<SmallBytes, OwnedItems>;

impl<N: Label, L: Sequence<Element: EncodeFields<BMessage>>> EncodeFlattened<BMessage, L> for Parallel<N> {
    const FIRST_LIST: Option<&'static str> = <L::Element as EncodeFields<BMessage>>::FIRST_LIST;

    fn write<'a, 'w: 'a>(elements: &L, _: &'static Names, fields: &mut FieldsWriter<'a, 'w>) -> Result<()> {
        let names = <L::Element as Record<BMessage>>::NAMES;
        let (mut columns, mut row, mut size) = (Columns::new(), Vec::new(), 0);
        let result = list::each(elements.elements().enumerate(), |(index, element)| {
            write_row(&mut row, fields.style, names, &|fields| element.encode_fields(names, fields))?;
            size += deal_out(&row, index, &mut columns)?;
            expect_room(fields.output, size)
        });
        result.map_err(|error| error.in_field(N::LABEL))?;
        columns.iter().try_for_each(|(name, items)| fields.named(name, |writer| writer.copy_items(&items.as_items())))
    }
}

/// Replaces `row` with a message of the fields that `write` writes. It counts as no level, since it is none in the end.
fn write_row(
    row: &mut Vec<u8>,
    mut style: Style,
    names: &Names,
    write: &dyn Fn(&mut FieldsWriter<'_, '_>) -> Result<()>,
) -> Result<()> {
    style.depth.leave_level();
    row.clear();
    let mut output = Output::onto(row);
    let plan = MessagePlan { optional: names.own.len(), ..MessagePlan::of(None) };
    Writer::alone(&mut output, style, |writer| writer.message(style, plan, write))?;
    crate::api::finish(Ok(()), output).map(drop)
}

/// Appends each field of the `row` at `index` to its column, and returns how many bytes that added.
fn deal_out(row: &[u8], index: usize, columns: &mut Columns) -> Result<usize> {
    let mut size = 0;
    for (name, items) in Walker::open(row)?.fields() {
        if items.count != 1 {
            return Err(list::wrong_count(1, items.count, "item").in_key(name));
        }
        match columns.get_mut(name) {
            Some(column) => column.append(&OwnedItems::new(&items)).map_err(|error| error.in_key(name))?,
            None if index == 0 => _ = columns.insert(name.into(), OwnedItems::new(&items)),
            None => return Err(only_in_some(name, "has")),
        }
        size += items.data.len().max(1);
    }
    match columns.iter().find(|(_, column)| column.as_items().count <= index) {
        Some((name, _)) => Err(only_in_some(name, "lacks")),
        None if size == 0 => Err(error!(InvalidValue, "element has no field to write, so it would be lost")),
        None => Ok(size),
    }
}

#[cold]
fn only_in_some(name: &[u8], verb: &str) -> Error {
    error!(
        Inconsistent,
        "element {verb} {}, unlike the first; a field of a `parallel` list is there for all elements or for none",
        Quoted(name)
    )
}
