//! Writes one message around its fields: header, offset table, sorted index and end.

use super::wire::order::unknown_layout;
use super::writer::{NewField, Style};
use super::{ByteOrder, Code, Encode, Writer};
use crate::cursor::input::length;
use crate::cursor::raw::Output;
use crate::cursor::scalar::join;
use crate::dano::wire::fob2::sections::{
    self, END, FIELD_HEAD_LEN, HEADER_LEN, INDEX, MAGIC, OFFSET_TABLE, stated_size,
};
use crate::dano::wire::items::up8;
use crate::error::error;
use crate::{Error, Result};

const OFFSET_TABLE_LEN: usize = 24;

/// A field's offset, as the index holds it.
pub(super) type IndexEntry = [u8; 4];
/// No offset, since those are multiples of 8.
pub(super) const VACANT: IndexEntry = [0xff; 4];

/// Takes the fields of a message; see [`Writer::write_message`].
pub struct FieldsWriter<'a, 'w> {
    output: &'a mut Output<'w>,
    style: Style,
    /// If it is still `None` at the end, 0 is written.
    pub(super) what: Option<Code>,
    start: usize,
    /// Where the first field starts, which offsets count from. `None` until there is an offset table.
    base: Option<usize>,
    /// It is apart, so that lending it to a field does not keep the rest out of registers.
    count: &'a mut usize,
    /// In the order of the names. Empty unless that was known beforehand.
    index: &'a mut [IndexEntry],
}

impl<'a, 'w> FieldsWriter<'a, 'w> {
    /// Writes one field, or none if the value [is absent](Encode::is_absent).
    pub fn write<T: Encode + ?Sized>(&mut self, name: impl AsRef<[u8]>, value: &T) -> Result<()> {
        if value.is_absent() {
            return Ok(());
        }
        self.named(name.as_ref(), |writer| value.encode(writer))
    }

    #[inline]
    pub(super) fn open(
        output: &'a mut Output<'w>,
        style: Style,
        what: Option<Code>,
        count: &'a mut usize,
        index: &'a mut [IndexEntry],
    ) -> Self {
        let start = output.position();
        output.put([0; HEADER_LEN]);
        Self { output, style, what, start, base: None, count, index }
    }

    /// Makes room for the offset table, which a message without fields does not have. Returns `base`.
    #[inline]
    fn expect_fields(&mut self) -> usize {
        *self.base.get_or_insert_with(|| {
            self.output.put([0; OFFSET_TABLE_LEN]);
            self.output.position()
        })
    }

    /// Writes delivery or unknown sections, which stand before any field.
    pub(super) fn other_sections<'s>(
        &mut self,
        sections: impl Iterator<Item = (Code, &'s [u8])>,
        fields_follow: bool,
        order: ByteOrder,
    ) -> Result<()> {
        if fields_follow {
            self.expect_fields();
        }
        for (code, body) in sections {
            if order != self.style.order && body.iter().any(|&byte| byte != 0) {
                return Err(unknown_layout(code));
            }
            self.output.put::<8>(self.style.order.of_words([code.0, (8 + body.len()) as u32]));
            self.output.put_padded(body, up8(body.len()));
        }
        if fields_follow {
            self.base = Some(self.output.position());
        }
        Ok(())
    }

    /// Begins a field. `name` is encoded, and `rank` is its place among the sorted names.
    #[inline]
    pub(super) fn begin<'b>(&'b mut self, name: &'b [u8], rank: usize) -> Writer<'b, 'w> {
        let base = self.expect_fields();
        if let Some(entry) = self.index.get_mut(rank) {
            *entry = self.style.order.bytes((self.output.position() - base) as u32);
        }
        Writer::field(self.output, self.style, NewField { name, count: self.count })
    }

    /// Writes a field whose name is known only now.
    pub(super) fn named(&mut self, name: &[u8], write: impl FnOnce(&mut Writer<'_, 'w>) -> Result<()>) -> Result<()> {
        let result = sections::check_name(name).and_then(|()| {
            let mut encoded = [0; up8(2 + u8::MAX as usize)];
            encoded[0] = name.len() as u8;
            encoded[1..][..name.len()].copy_from_slice(name);
            write(&mut self.begin(&encoded[..up8(2 + name.len())], usize::MAX))
        });
        result.map_err(|error| error.in_key(name))
    }

    /// Ends the message and returns its length.
    #[inline]
    pub(super) fn close(self) -> Result<usize> {
        let Self { output, style: Style { order, .. }, what, start, base, count: &mut count, index } = self;
        let fields_end = output.position();
        let end = fields_end + 8 + up8(4 * count);
        let len = end + 8 - start;
        if len > i32::MAX as usize {
            return Err(too_large(len));
        }
        if index.len() == count {
            put_index(output, order, index);
        } else {
            put_other_index(output, order, base.unwrap_or(fields_end), count, index)?;
        }
        let header: [u8; HEADER_LEN] = order.of_words([MAGIC.0, len as u32, what.unwrap_or_default().0, 0]);
        match base {
            Some(base) => {
                let table = [OFFSET_TABLE.0, OFFSET_TABLE_LEN as u32, (fields_end - base) as u32, (end - base) as u32];
                output.patch::<32>(start, join(header, order.of_words::<4, 16>(table)));
            }
            None => output.patch(start, header),
        }
        Ok(len)
    }
}

impl<'w> Writer<'_, 'w> {
    /// Writes a message with whatever fields `fields` writes.
    pub fn write_message(
        &mut self,
        what: impl Into<Code>,
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        self.message(Some(what.into()), &mut [], fields)
    }

    /// Writes one message. `index` has a vacant entry for each field, if their order is known already.
    #[inline]
    pub(super) fn message(
        &mut self,
        what: Option<Code>,
        index: &mut [IndexEntry],
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        self.message_in(self.style, what, index, fields)
    }

    /// Like `message`, in a style that need not be that of the section around it.
    #[inline]
    pub(super) fn message_in(
        &mut self,
        style: Style,
        what: Option<Code>,
        index: &mut [IndexEntry],
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        let begun = self.begin_item(Code::MSGG, 0)?;
        let (start, count) = (self.output.position(), &mut 0);
        let mut message =
            FieldsWriter::open(self.output, Style { depth: style.depth.deeper()?, ..style }, what, count, index);
        fields(&mut message)?;
        let len = message.close()?;
        if let Some(section) = begun.section {
            self.patch(section + 4, start - section + len);
            self.patch(section + 12, len);
        }
        Ok(())
    }
}

/// The sections that end a message: what stands before the index's entries, and after them.
#[inline]
fn around_index(order: ByteOrder, count: usize) -> ([u8; 8], &'static [u8], [u8; 8]) {
    (order.of_words([INDEX.0, 8 + 4 * count as u32]), &[0; 4][..count % 2 * 4], order.of_words([END.0, 8]))
}

#[inline]
fn put_index(output: &mut Output<'_>, order: ByteOrder, entries: &[IndexEntry]) {
    let (head, padding, end) = around_index(order, entries.len());
    output.put_all([&head, entries.as_flattened(), padding, &end]);
}

/// For a message where some of the known fields have no section, or none were known.
fn put_other_index(
    output: &mut Output<'_>,
    order: ByteOrder,
    base: usize,
    count: usize,
    known: &[IndexEntry],
) -> Result<()> {
    let (head, padding, end) = around_index(order, count);
    let begun = known.iter().filter(|&&entry| entry != VACANT);
    output.put(head);
    if begun.clone().count() == count {
        begun.for_each(|&entry| output.put(entry));
    } else {
        write_sorting(output, order, base, count)?;
    }
    output.put_all([padding, &end]);
    Ok(())
}

/// Writes the index's entries from the sections just written, and sorts them where they stand.
fn write_sorting(output: &mut Output<'_>, order: ByteOrder, base: usize, count: usize) -> Result<()> {
    let entries_start = output.position();
    output.put_zeros(4 * count);
    let Some(written) = output.written() else { return Ok(()) };
    let (before, entries) = written.split_at_mut(entries_start);
    let (fields, entries) = (&before[base..], entries.as_chunks_mut::<4>().0);
    let mut offset = 0;
    for entry in entries.iter_mut() {
        *entry = order.bytes(offset as u32);
        offset += up8(stated_size(&fields[offset..], order));
    }
    let name = |entry: &[u8; 4]| {
        let named = &fields[length(order.read::<u32, 4>(entry)) + FIELD_HEAD_LEN..];
        &named[1..][..named[0].into()]
    };
    entries.sort_unstable_by_key(name);
    match entries.windows(2).find(|pair| name(&pair[0]) == name(&pair[1])) {
        Some(pair) => Err(crate::named::repeated().in_key(name(&pair[0]))),
        None => Ok(()),
    }
}

#[cold]
fn too_large(len: usize) -> Error {
    error!(TooLarge, "message of {len} bytes is over the {} that its size can state", i32::MAX)
}
