//! Writes the section of a field that is a list.

use super::sections::{FIXED_ARRAY, SINGLE, VARIABLE_ARRAY, up8};
use super::writer::{Place, Written, misplaced, not_a_message};
use super::{ByteOrder, Code, Writer};
use crate::error::error;
use crate::raw::Output;
use crate::{Result, list};

impl<'a, 'w> Writer<'a, 'w> {
    /// Takes the field's place for several items.
    fn take_field(&mut self) -> Result<(&'a [u8], Written<'a>)> {
        match core::mem::replace(&mut self.place, Place::Filled) {
            Place::Field { name, written } => Ok((name, written)),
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
        let (name, written) = self.take_field()?;
        let len = count * size;
        let head: [u8; 8] = self.style.order.of_words([count as u32, 0]);
        self.open_section(name, written, [FIXED_ARRAY, self.code.unwrap_or(code)], size, 8 + len, [&head, &[]]);
        write(self.output, self.style.order);
        self.output.put_zeros(up8(len) - len);
        Ok(())
    }

    /// Writes a list item by item. `size` is that of each, if they may share a fixed-size array.
    pub(super) fn list(
        &mut self,
        count: usize,
        size: Option<usize>,
        mut write: impl FnMut(usize, &mut Writer<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        let (name, written) = self.take_field()?;
        let size = size.filter(|&size| size > 0 && !self.code.is_some_and(Code::is_variable));
        let mut array = match count {
            0 => return Ok(()),
            _ => Array::open(self, name, written, count, size),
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
    /// Where the endpoint table stands for now. It is only moved behind the items at the end, since
    /// there is nowhere else to keep it without allocating.
    table: usize,
    data: usize,
    kind: Code,
    size: Option<usize>,
    code: Option<Code>,
}

impl Array {
    fn open(writer: &mut Writer<'_, '_>, name: &[u8], written: Written<'_>, count: usize, size: Option<usize>) -> Self {
        let (kind, size) = match size {
            _ if count == 1 => (SINGLE, None),
            Some(_) => (FIXED_ARRAY, size),
            None => (VARIABLE_ARRAY, None),
        };
        let section = writer.open_section(name, written, [kind, Code(0)], size.unwrap_or(0), 0, [&[]; 2]);
        if kind != SINGLE {
            writer.output.put::<8>(writer.style.order.of_words([count as u32, 0]));
        }
        let table = writer.output.position();
        if kind == VARIABLE_ARRAY {
            writer.output.put_zeros(up8(count.saturating_mul(4)));
        }
        Self { section, table, data: writer.output.position(), kind, size, code: None }
    }

    fn is_padded(&self) -> bool {
        self.kind != FIXED_ARRAY
    }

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
            return Err(error!(TypeMismatch, "item is {code}, but the first of its field is {first}"));
        }
        match (self.kind, self.size) {
            (VARIABLE_ARRAY, _) => writer.patch(self.table + 4 * index, start - self.data + len),
            (_, Some(size)) if size != len => {
                return Err(error!(Inconsistent, "item has {len} bytes, but its `fixed_size` is {size}"));
            }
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
                writer.patch(self.table - 4, end - self.data);
                if let Some(written) = writer.output.written() {
                    written[self.table..].rotate_left(self.data - self.table);
                }
            }
        }
        writer.patch(self.section + 4, end - self.section);
        writer.patch(self.section + 8, self.code.unwrap_or_default().0 as usize);
    }
}

/// The size that all items have, if they have one.
pub(super) fn common_size(mut sizes: impl Iterator<Item = Option<usize>>) -> Option<usize> {
    let first = sizes.next()?;
    first.filter(|_| sizes.all(|size| size == first))
}
