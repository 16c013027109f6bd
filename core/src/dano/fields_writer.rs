//! Writes one message around its fields: header, offset table, sorted index and end.

use super::sections::{self, END, FIELD_HEAD_LEN, HEADER_LEN, INDEX, MAGIC, OFFSET_TABLE, up8};
use super::writer::{Style, Written};
use super::{ByteOrder, Code, Encode, Writer};
use crate::error::error;
use crate::input::length;
use crate::raw::Output;
use crate::{Error, Result};

const OFFSET_TABLE_LEN: usize = 24;

/// Takes the fields of a message; see [`Writer::write_message`].
pub struct FieldsWriter<'a, 'w> {
    output: &'a mut Output<'w>,
    style: Style,
    /// If it is still `None` at the end, 0 is written.
    pub(super) what: Option<Code>,
    start: usize,
    /// Where the first field starts, which offsets count from. `None` until there is an offset table.
    base: Option<usize>,
    count: usize,
    /// The position of each field or 0, in the order of their names, if that was known beforehand.
    sorted: Option<&'a mut [u32]>,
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
        sorted: Option<&'a mut [u32]>,
    ) -> Self {
        let start = output.position();
        output.put([0; HEADER_LEN]);
        Self { output, style, what, start, base: None, count: 0, sorted }
    }

    /// Makes room for the offset table, which a message without fields does not have.
    #[inline]
    fn expect_fields(&mut self) {
        if self.base.is_none() {
            self.output.put([0; OFFSET_TABLE_LEN]);
            self.base = Some(self.output.position());
        }
    }

    /// Writes delivery or unknown sections, which stand before any field.
    pub(super) fn other_sections<'s>(&mut self, sections: impl Iterator<Item = (Code, &'s [u8])>, fields_follow: bool) {
        if fields_follow {
            self.expect_fields();
        }
        for (code, body) in sections {
            self.output.put::<8>(self.style.order.of_words([code.0, (8 + body.len()) as u32]));
            self.output.put_padded(body, up8(body.len()));
        }
        if fields_follow {
            self.base = Some(self.output.position());
        }
    }

    /// Begins a field. `name` is encoded, and `rank` is its place among the sorted names.
    #[inline]
    pub(super) fn begin<'b>(&'b mut self, name: &'b [u8], rank: usize) -> Writer<'b, 'w> {
        self.expect_fields();
        let position = self.sorted.as_mut().and_then(|sorted| sorted.get_mut(rank));
        Writer::field(self.output, self.style, name, Written { count: &mut self.count, position })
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
        let Self { output, style: Style { order, .. }, what, start, base, count, sorted } = self;
        let index = output.position();
        let (has_table, base) = (base.is_some(), base.unwrap_or(index));
        let end = index + 8 + up8(4 * count);
        let len = end + 8 - start;
        if len > i32::MAX as usize {
            return Err(too_large(len));
        }
        output.put::<8>(order.of_words([INDEX.0, 8 + 4 * count as u32]));
        let entry = |position: &u32| order.bytes(position.wrapping_sub(base as u32));
        match sorted {
            Some(sorted) if sorted.len() == count => output.put_each(sorted, entry),
            Some(sorted) => {
                for position in sorted.iter().filter(|&&position| position != 0) {
                    output.put(entry(position));
                }
            }
            None => write_sorting(output, order, base, count)?,
        }
        if count % 2 == 1 {
            output.put([0; 4]);
        }
        output.put::<8>(order.of_words([END.0, 8]));
        output.patch::<HEADER_LEN>(start, order.of_words([MAGIC.0, len as u32, what.unwrap_or_default().0, 0]));
        if has_table {
            let table = [OFFSET_TABLE.0, OFFSET_TABLE_LEN as u32, (index - base) as u32, (end - base) as u32];
            output.patch::<16>(start + HEADER_LEN, order.of_words(table));
        }
        Ok(len)
    }
}

/// Writes the index's entries from the sections just written, and sorts them where they stand.
fn write_sorting(output: &mut Output<'_>, order: ByteOrder, base: usize, count: usize) -> Result<()> {
    let entries_start = output.position();
    output.put_zeros(4 * count);
    let Some(written) = output.written() else { return Ok(()) };
    let (before, entries) = written.split_at_mut(entries_start);
    let (fields, entries) = (&before[base..], entries.as_chunks_mut::<4>().0);
    let word = |bytes: &[u8; 4]| length(order.read::<u32, 4>(bytes));
    let mut offset = 0;
    for entry in entries.iter_mut() {
        *entry = order.bytes(offset as u32);
        offset += up8(word(&fields[offset + 4..].as_chunks().0[0]));
    }
    let name = |entry: &[u8; 4]| {
        let named = &fields[word(entry) + FIELD_HEAD_LEN..];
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
