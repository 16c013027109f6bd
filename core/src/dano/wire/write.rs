//! Writes a message's frame and a field's head in whichever format is asked for.
//!
//! Sizes are cut to 32 bits unchecked: all lie within a message, whose own size is checked.

use super::code::Code;
use super::fob2::write::IndexEntry;
use super::format::{Format, Wire};
use super::parts::{Delivery, FieldHead, FieldKey, OpenField, OpenMessage};
use super::{fob2, haiku, r5};
use crate::cursor::raw::Output;
use crate::error::error;
use crate::{Error, Result};

impl<'a> FieldKey<'a> {
    /// From a name that the derive has encoded as Dano has it.
    pub const fn new(encoded: &'a [u8]) -> Self {
        let name = encoded.split_at(1).1.split_at(encoded[0] as usize).0;
        Self { name, encoded, bucket: haiku::bucket(name) }
    }

    pub(crate) fn at_run_time(name: &'a [u8], format: Format) -> Result<Self> {
        format.check_name(name)?;
        Ok(Self { name, encoded: &[], bucket: if format == Format::Haiku { haiku::bucket(name) } else { 0 } })
    }
}

impl OpenMessage {
    /// One that is to start here. `required` fields are sure to follow.
    #[inline(always)]
    pub fn new(output: &Output<'_>, wire: Wire, required: usize) -> Self {
        let (is_usual, start) = (wire == Wire::USUAL, output.position());
        Self { wire, is_usual, start, base: 0, count: 0, reserved: required, has_table: true }
    }

    /// What `delivery` holds is written only in its own format.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self, output: &mut Output<'_>, delivery: Option<&mut Delivery<'_, '_>>) -> Result<()> {
        match (self.wire.format, delivery) {
            (Format::Dano, None) => fob2::write::open_message(output),
            (_, None) => self.open_sibling(output),
            (_, Some(delivery)) => self.open_delivered(output, delivery)?,
        }
        self.base = output.position();
        Ok(())
    }

    #[inline(never)]
    fn open_sibling(&self, output: &mut Output<'_>) {
        match self.wire.format {
            Format::R5 => r5::write::open_message(output, self.wire.order, None),
            _ => haiku::write::open_message(output, self.reserved, None),
        }
    }

    #[inline(never)]
    fn open_delivered(&mut self, output: &mut Output<'_>, delivery: &mut Delivery<'_, '_>) -> Result<()> {
        let Wire { format, order } = self.wire;
        match format {
            _ if delivery.wire.format != format => self.open(output, None)?,
            Format::Dano => {
                self.has_table = self.reserved > 0;
                fob2::write::open_delivered(output, order, self.has_table, delivery)?;
            }
            Format::R5 => r5::write::open_message(output, order, Some(delivery)),
            Format::Haiku => haiku::write::open_message(output, self.reserved, Some(delivery)),
        }
        Ok(())
    }

    /// `index` is Dano's, if the order of the names was known beforehand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&self, output: &mut Output<'_>, what: Code, index: &mut [IndexEntry]) -> Result<()> {
        if self.is_usual && self.count == index.len() && self.count > 0 {
            fob2::write::close_message(output, Wire::USUAL.order, self, what, index)?;
        } else {
            self.close_any(output, what, index)?;
        }
        match output.since(self.start) {
            len if len > i32::MAX as usize => Err(too_large(len)),
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn close_any(&self, output: &mut Output<'_>, what: Code, index: &mut [IndexEntry]) -> Result<()> {
        match self.wire.format {
            Format::Dano => self.close_dano(output, what, index),
            Format::R5 => r5::write::close_message(output, self, what),
            Format::Haiku => haiku::write::close_message(output, self, what),
        }
    }

    #[inline(never)]
    fn close_dano(&self, output: &mut Output<'_>, what: Code, index: &mut [IndexEntry]) -> Result<()> {
        fob2::write::close_message(output, self.wire.order, self, what, index)
    }
}

impl OpenField {
    #[inline]
    pub fn open(
        output: &mut Output<'_>,
        wire: Wire,
        message: &OpenMessage,
        key: &FieldKey<'_>,
        head: FieldHead,
    ) -> Self {
        let (mut start, mut table) = (output.position(), None);
        match wire.format {
            Format::Dano => table = fob2::write::open_field(output, wire.order, key, head),
            Format::R5 => r5::write::open_field(output, wire.order, key.name, head),
            Format::Haiku => start = haiku::write::open_field(output, message, key, head),
        }
        Self { head, start, data: output.position(), table }
    }

    /// Returns where the item's own bytes start.
    #[inline]
    pub fn begin_item(&self, output: &mut Output<'_>, wire: Wire) -> usize {
        if !self.head.is_fixed && wire.format != Format::Dano {
            output.put([0; 4]);
        }
        output.position()
    }

    /// Ends the item at `index`, whose own bytes began at `start`.
    #[inline]
    pub fn end_item(&self, output: &mut Output<'_>, wire: Wire, index: usize, start: usize) {
        let (len, end) = (output.since(start), output.since(self.data));
        if self.head.is_fixed {
            return;
        }
        match self.table {
            Some(table) => output.patch(table.wrapping_add(4 * index), wire.order.bytes(end as u32)),
            None if wire.format == Format::Dano => {}
            None => output.patch(start.wrapping_sub(4), wire.order.bytes(len as u32)),
        }
        if wire.format.aligned(end) != end {
            output.put_slice(&[0; 8][end % 8..]);
        }
    }

    #[inline]
    pub fn close(&self, output: &mut Output<'_>, wire: Wire, message: &mut OpenMessage) {
        let size = output.since(self.data);
        match wire.format {
            Format::Dano => {
                fob2::write::close_field(output, wire.order, self, |item| super::read::message_len(item).unwrap_or(0))
            }
            _ if size == self.head.size => {}
            Format::R5 => r5::write::resize_field(output, wire.order, self, size),
            Format::Haiku => haiku::write::resize_field(output, self, size),
        }
        message.count += 1;
    }
}

#[cold]
fn too_large(len: usize) -> Error {
    error!(TooLarge, "message of {len} bytes is over the {} that its size can state", i32::MAX)
}
