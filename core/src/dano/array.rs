//! Writes the section of a field that is a list.

use super::writer::{NewField, Place, misplaced, not_a_message};
use super::{ByteOrder, Code, Encode, Writer};
use crate::cursor::raw::Output;
use crate::dano::wire::fob2::sections::{FIXED_ARRAY, SINGLE, VARIABLE_ARRAY, stated_size};
use crate::dano::wire::items::up8;
use crate::error::error;
use crate::named::Shape;
use crate::types::list;
use crate::{Error, Result};

/// What is known of the sizes of a list's items before they are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sizes {
    /// All have this one, and may share a fixed-size array.
    Equal(usize),
    /// Each is a message in the writer's byte order, whose header will tell.
    Stated,
    Unknown,
}

impl<'a, 'w> Writer<'a, 'w> {
    /// Takes the field's place for several items.
    fn take_field(&mut self) -> Result<NewField<'a>> {
        match self.take_place() {
            Place::Field(field) => Ok(field),
            Place::Alone => Err(not_a_message()),
            _ => Err(misplaced()),
        }
    }

    /// Writes `count` items of `size` bytes each, which `write` supplies all at once.
    pub(super) fn fixed_array(
        &mut self,
        code: Code,
        count: usize,
        size: usize,
        write: impl FnOnce(&mut Output<'w>, ByteOrder),
    ) -> Result<()> {
        let field = self.take_field()?;
        let len = count * size;
        let head: [u8; 8] = self.style.order.of_words([count as u32, 0]);
        self.open_section(field, [FIXED_ARRAY, self.code.unwrap_or(code)], size, 8 + len);
        self.output.put(head);
        write(self.output, self.style.order);
        self.output.put_zeros(up8(len) - len);
        Ok(())
    }

    /// Writes the elements of a list.
    pub(super) fn elements<'e, Mode, T: Encode<Mode> + 'e>(
        &mut self,
        mut elements: impl ExactSizeIterator<Item = &'e T> + Clone,
    ) -> Result<()> {
        let mut sizes = elements.clone().map(T::fixed_size);
        let sizes = match sizes.next().flatten() {
            _ if T::SHAPE == Shape::Record => Sizes::Stated,
            Some(first) if sizes.all(|size| size == Some(first)) => Sizes::Equal(first),
            _ => Sizes::Unknown,
        };
        self.list(elements.len(), sizes, |_, writer| elements.next().map_or(Ok(()), |element| element.encode(writer)))
    }

    /// Writes a list item by item.
    pub(super) fn list(
        &mut self,
        count: usize,
        sizes: Sizes,
        mut write: impl FnMut(usize, &mut Writer<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        let field = self.take_field()?;
        let mut array = match count {
            0 => return Ok(()),
            _ => Array::open(self, field, count, sizes),
        };
        list::each(0..count, |index| {
            let (start, mut item) = (self.output.position(), None);
            let place = Place::InArray { padded: array.is_padded(), item: &mut item };
            write(index, &mut Writer { output: self.output, style: self.style, code: self.code, place })?;
            array.record(self, index, start, item.ok_or_else(misplaced)?)
        })?;
        array.close(self);
        Ok(())
    }
}

/// The section of a list while its items are written.
struct Array {
    section: usize,
    /// Where the endpoint table stands for now, unless it can be made afterwards. It is only moved
    /// behind the items at the end, since there is nowhere else to keep it without allocating.
    table: Option<usize>,
    data: usize,
    count: usize,
    kind: Code,
    size: Option<usize>,
    code: Option<Code>,
}

impl Array {
    fn open(writer: &mut Writer<'_, '_>, field: NewField<'_>, count: usize, sizes: Sizes) -> Self {
        let (kind, size) = match sizes {
            _ if count == 1 => (SINGLE, None),
            Sizes::Equal(size @ 1..) if !writer.code.is_some_and(Code::is_variable) => (FIXED_ARRAY, Some(size)),
            _ => (VARIABLE_ARRAY, None),
        };
        let section = writer.open_section(field, [kind, Code(0)], size.unwrap_or(0), 0);
        if kind != SINGLE {
            writer.output.put::<8>(writer.style.order.of_words([count as u32, 0]));
        }
        let table = (kind == VARIABLE_ARRAY && sizes != Sizes::Stated).then(|| put_table(writer.output, count));
        Self { section, table, data: writer.output.position(), count, kind, size, code: None }
    }

    #[inline]
    fn is_padded(&self) -> bool {
        self.kind != FIXED_ARRAY
    }

    #[inline]
    fn record(
        &mut self,
        writer: &mut Writer<'_, '_>,
        index: usize,
        start: usize,
        (code, len): (Code, usize),
    ) -> Result<()> {
        let len = if len == 0 { writer.output.position() - start } else { len };
        let first = *self.code.get_or_insert(code);
        if code != first {
            return Err(other_type(code, first));
        }
        match (self.table, self.kind, self.size) {
            (Some(table), ..) => writer.patch(table + 4 * index, start - self.data + len),
            (_, FIXED_ARRAY, Some(size)) if size != len => return Err(other_size(len, size)),
            _ => self.size = Some(len),
        }
        Ok(())
    }

    fn close(self, writer: &mut Writer<'_, '_>) {
        let mut end = writer.output.position();
        match (self.kind, self.size) {
            (SINGLE, Some(len)) => {
                end = self.data + len;
                writer.patch(self.section + 12, len);
            }
            (FIXED_ARRAY, _) => writer.output.put_zeros(up8(end - self.data) - (end - self.data)),
            _ => {
                writer.patch(self.table.unwrap_or(self.data) - 4, end - self.data);
                self.place_table(writer.output, writer.style.order);
                end = writer.output.position();
            }
        }
        writer.patch(self.section + 4, end - self.section);
        writer.patch(self.section + 8, self.code.unwrap_or_default().0 as usize);
    }

    /// Puts the endpoint table behind the items.
    fn place_table(&self, output: &mut Output<'_>, order: ByteOrder) {
        let table = self.table.unwrap_or_else(|| put_table(output, self.count));
        let Some(written) = output.written() else { return };
        if self.table.is_some() {
            return written[table..].rotate_left(self.data - table);
        }
        let (before, endpoints) = written.split_at_mut(table);
        let mut end = 0;
        for endpoint in &mut endpoints.as_chunks_mut().0[..self.count] {
            end += stated_size(&before[self.data + end..], order);
            *endpoint = order.bytes(end as u32);
        }
    }
}

/// Makes room for an endpoint table, and returns its position.
fn put_table(output: &mut Output<'_>, count: usize) -> usize {
    let table = output.position();
    output.put_zeros(up8(count.saturating_mul(4)));
    table
}

#[cold]
fn other_type(code: Code, first: Code) -> Error {
    error!(TypeMismatch, "item is {code}, but the first of its field is {first}")
}

#[cold]
fn other_size(len: usize, size: usize) -> Error {
    error!(Inconsistent, "item has {len} bytes, but its `fixed_size` is {size}")
}
