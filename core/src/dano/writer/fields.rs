//! Writes one message around its fields.

use alloc::vec::Vec;

use byteorder::LittleEndian;

use super::style::Style;
use super::{NewField, OpenItem, Progress};
use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked::{Output, Scratch};
use crate::dano::wire::check;
use crate::dano::wire::fob2::write::IndexEntry;
use crate::dano::wire::haiku::chains;
use crate::dano::wire::haiku::chains::Chains;
use crate::dano::wire::parts::{Delivery, FieldKey, OpenField, OpenList, OpenMessage, Walker};
use crate::dano::wire::write::expect_room;
use crate::dano::{Code, Encode, Format, Message, Writer};
use crate::error::error;
use crate::limits::budget::Budget;
use crate::map::NameMap;
use crate::named::repeated;
use crate::named::values::WriteValue;

/// Each name, and whether it has come twice.
type CountedNames = NameMap<Vec<u8>, bool>;

/// Takes the fields of a message; see [`Writer::write_message`].
pub struct FieldsWriter<'a, 'w> {
    pub(crate) output: &'a mut Output<'w>,
    pub(crate) style: Style,
    /// The message's `what`. If it is still `None` at the end, 0 is written.
    pub(crate) what: Option<Code>,
    /// This is a reference, so that lending it to a field does not force the other members out of registers.
    pub(crate) message: &'a mut OpenMessage,
    /// Dano's index, sorted by name. It is empty unless the names were known beforehand.
    index: &'a mut [IndexEntry],
    /// The names that a hand-written impl has given, kept only where counted output cannot be read back for them.
    counted_names: Option<&'a mut CountedNames>,
    /// The record's flattened `Message`, which holds what its own fields cannot, such as the further items of a tag.
    pub(crate) rest: Option<&'a Message>,
    /// How many tags have further items in `rest`, less those that their enums have written.
    pub(crate) unwritten_tags: i32,
}

impl<'w> FieldsWriter<'_, 'w> {
    /// Writes one field, or none if the value [is absent](Encode::is_absent) or fails.
    pub fn write<T: Encode + ?Sized>(&mut self, name: impl AsRef<[u8]>, value: &T) -> Result<()> {
        if value.is_absent() {
            return Ok(());
        }
        let (name, count) = (name.as_ref(), self.message.count);
        self.named(name, |writer| writer.write(value))?;
        if let Some(names) = &mut self.counted_names
            && self.message.count > count
            && self.output.written().is_none()
        {
            names.insert(name.to_vec(), names.get(name).is_some());
        }
        Ok(())
    }

    /// Begins a field; `rank` is its place among the sorted names.
    #[inline]
    pub(crate) fn begin<'b>(&'b mut self, key: &'b FieldKey<'b>, rank: usize) -> Writer<'b, 'w> {
        if let Some(entry) = self.index.get_mut(rank) {
            *entry = (self.output.position().wrapping_sub(self.message.base) as u32).to_bytes::<LittleEndian>();
        }
        let code = self.rest.and_then(|rest| rest.code_of_sibling(key.name));
        Writer {
            code,
            ..Writer::new(self.output, self.style, Some(NewField { key, message: self.message, list: None }))
        }
    }

    /// Writes a field whose name is known only at run time.
    pub(crate) fn named(&mut self, name: &[u8], write: impl FnOnce(&mut Writer<'_, 'w>) -> Result<()>) -> Result<()> {
        expect_room(self.output, 0)?;
        let key = FieldKey::at_run_time(name, self.style.wire.format);
        key.and_then(|key| write(&mut self.begin(&key, usize::MAX))).map_err(|error| error.in_key(name))
    }

    /// Whether `write` would write no field. What it does write is thrown away.
    pub(crate) fn would_write_nothing(&self, write: impl FnOnce(&mut FieldsWriter<'_, '_>) -> Result<()>) -> bool {
        let (scratch, message) = (&mut Scratch::uninit(), &mut OpenMessage { count: 0, reserved: 0, ..*self.message });
        let output = &mut Output::counting(scratch);
        let result = write(&mut FieldsWriter {
            output,
            style: self.style,
            what: None,
            message,
            index: &mut [],
            counted_names: None,
            rest: None,
            unwritten_tags: 0,
        });
        result.is_ok() && message.count == 0
    }
}

/// What is known of a message before its fields are written.
pub(crate) struct MessagePlan<'a, 'd> {
    pub what: Option<Code>,
    /// How many fields are sure to come.
    pub required: usize,
    /// How many further fields are known that may come, such as lists and `Option`s.
    pub optional: usize,
    /// A vacant entry for each field, if the order of their names is known.
    pub index: &'a mut [IndexEntry],
    /// Haiku's hash table, for the case that all the known fields come.
    pub chains: Option<Chains<&'a [[u8; 4]]>>,
    pub delivery: Option<Delivery<'d, 'a>>,
    /// The flattened `Message` of a derived type.
    pub rest: Option<&'a Message>,
}

impl MessagePlan<'_, '_> {
    /// The plan of a message of which nothing else is known.
    #[inline]
    pub fn of(what: Option<Code>) -> Self {
        Self { what, required: 0, optional: 0, index: &mut [], chains: None, delivery: None, rest: None }
    }
}

impl<'w> Writer<'_, 'w> {
    /// Writes a message with whatever fields `fields` writes. No name may stand twice.
    ///
    /// If it fails, nothing of it stays written.
    pub fn write_message(
        &mut self,
        what: impl Into<Code>,
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        let plan = MessagePlan::of(Some(what.into()));
        let (mut names, item, style) = (NameMap::new(), &mut None, self.style);
        self.all_or_none(|writer| {
            writer.begin_message(style.wire.format, item)?;
            let (start, count) = write_fields(writer.output, style, plan, Some(&mut names), fields)?;
            match writer.output.written() {
                None => names.iter().find(|(_, twice)| *twice).map_or(Ok(()), |(name, _)| Err(repeated().in_key(name))),
                // In Dano, sorting the index has already found any repeated name.
                Some(written) if style.wire.format != Format::Dano => {
                    check::unique_names(Walker::open(&written[start..])?, count, Budget::for_writing(style.depth))
                }
                _ => Ok(()),
            }?;
            writer.end_message(item)
        })
    }

    /// Writes one message, in a style that need not be that of the field around it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn message(
        &mut self,
        style: Style,
        plan: MessagePlan<'_, '_>,
        fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        let item = &mut None;
        self.begin_message(style.wire.format, item)?;
        write_fields(self.output, style, plan, None, fields)?;
        self.end_message(item)
    }

    /// Begins a message. It fills `item` in place if the message needs a field's head or a prefix around it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin_message(&mut self, format: Format, item: &mut Option<OpenItem>) -> Result<()> {
        #[inline(never)]
        fn as_item(writer: &mut Writer<'_, '_>, item: &mut Option<OpenItem>) -> Result<()> {
            writer.begin_item(Code::MSGG, None).map(|begun| *item = begun)
        }
        let is_bare = match &self.field {
            None => true,
            // In an open Dano list that states no size, a Dano message needs no length, endpoint or padding.
            Some(NewField { list: Some(OpenList { field: Some(OpenField { head, .. }), .. }), .. }) => {
                (self.style.wire.format, format) == (Format::Dano, Format::Dano)
                    && (head.code, head.is_fixed, head.size, self.code) == (Code::MSGG, false, 0, None)
            }
            Some(_) => false,
        };
        if is_bare { self.begin() } else { as_item(self, item) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_message(&mut self, item: &Option<OpenItem>) -> Result<()> {
        #[inline(never)]
        fn in_field(writer: &mut Writer<'_, '_>, item: &Option<OpenItem>) -> Result<()> {
            writer.end_item(item)
        }
        if item.is_some() {
            return in_field(self, item);
        }
        self.progress = Progress::Filled;
        Ok(())
    }
}

/// Returns where the message starts, and how many fields it has.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_fields<'w>(
    output: &mut Output<'w>,
    style: Style,
    MessagePlan { what, required, optional, index, chains, mut delivery, rest }: MessagePlan<'_, '_>,
    counted_names: Option<&mut CountedNames>,
    write: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
) -> Result<(usize, usize)> {
    let style = Style { depth: style.depth.deeper()?, ..style };
    let message = &mut OpenMessage::new(output, style.wire);
    // A slice may be just long enough for the message, so it gets no table entries that might stay unused.
    let expected = required + if optional > 0 && output.can_grow() { optional } else { 0 };
    message.open(output, expected, delivery.as_mut())?;
    let mut fields = FieldsWriter { output, style, what, message, index, counted_names, rest, unwritten_tags: 0 };
    write(&mut fields)?;
    if fields.unwritten_tags != 0 {
        return Err(error!(DuplicateField, "the flattened `Message` holds further items of a tag that is not written"));
    }
    let FieldsWriter { output, what, message, index, .. } = fields;
    message.close(output, what.unwrap_or_default(), required, index, chains)?;
    if let (Some(delivery), Format::Haiku, Some(written)) = (delivery, style.wire.format, output.written()) {
        chains::restore(&mut written[message.start..], message.count, delivery.chains);
    }
    Ok((message.start, message.count))
}
