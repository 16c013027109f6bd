//! Writes a message's frame and a field's head in whichever format is asked for.
//!
//! Sizes are truncated to 32 bits without a check, since all lie within a message whose own size is checked.

use super::code::Code;
use super::fob2::write::IndexEntry;
use super::format::{Format, WireFormat};
use super::haiku::chains::Chains;
use super::parts::{Delivery, FieldHead, FieldKey, OpenField, OpenMessage};
use super::{fob2, haiku, r5};
use crate::cursor::input::length;
use crate::cursor::unchecked::Output;
use crate::error::error;
use crate::{Error, Result};

impl<'a> FieldKey<'a> {
    /// Takes a name that the derive has encoded as Dano has it.
    pub const fn new(encoded: &'a [u8]) -> Self {
        let name = encoded.split_at(1).1.split_at(encoded[0] as usize).0;
        Self { name, encoded, bucket: haiku::bucket(name) }
    }

    /// The name with its NUL, if it was known at compile time.
    #[inline(always)]
    pub(super) fn name_and_nul(&self) -> Option<&'a [u8]> {
        self.encoded.get(1..self.name.len() + 2)
    }

    pub(crate) fn at_run_time(name: &'a [u8], format: Format) -> Result<Self> {
        format.check_name(name)?;
        Ok(Self { name, encoded: &[], bucket: if format == Format::Haiku { haiku::bucket(name) } else { 0 } })
    }
}

impl OpenMessage {
    /// A message that is to start at the output's position.
    #[inline(always)]
    pub fn new(output: &Output<'_>, wire: WireFormat) -> Self {
        let (is_little_dano, start) = (wire == WireFormat::LITTLE_DANO, output.position());
        Self { wire, is_little_dano, start, base: 0, count: 0, reserved: 0, reserved_at: 0, has_table: true }
    }

    /// Whether an entry of Haiku's table is reserved for the next field.
    #[inline(always)]
    pub fn has_place_in_table(&self) -> bool {
        self.count < length(self.reserved)
    }

    /// Writes the header. About `expected` fields will follow, and `delivery` is written only in its own format.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(
        &mut self,
        output: &mut Output<'_>,
        expected: usize,
        delivery: Option<&mut Delivery<'_, '_>>,
    ) -> Result<()> {
        match (self.wire.format, delivery) {
            (Format::Dano, None) => fob2::write::open_message(output),
            (Format::Haiku, None) => haiku::write::open_message(output, self, expected, None),
            (Format::R5, None) => self.open_r5(output),
            (_, Some(delivery)) => self.open_delivered(output, expected, delivery)?,
        }
        self.base = output.position();
        Ok(())
    }

    #[inline(never)]
    fn open_r5(&self, output: &mut Output<'_>) {
        r5::write::open_message(output, self.wire.order, None);
    }

    #[inline(never)]
    fn open_delivered(
        &mut self,
        output: &mut Output<'_>,
        expected: usize,
        delivery: &mut Delivery<'_, '_>,
    ) -> Result<()> {
        let WireFormat { format, order } = self.wire;
        match format {
            _ if delivery.wire.format != format => {
                let mut converted = Delivery {
                    wire: self.wire,
                    words: if has_specifiers(delivery) { words_with_specifiers(format) } else { &[] },
                    chains: &[],
                    sections: &mut core::iter::empty(),
                };
                self.open(output, expected, (!converted.words.is_empty()).then_some(&mut converted))?
            }
            Format::Dano => {
                self.has_table = expected > 0;
                fob2::write::open_delivered(output, order, self.has_table, delivery)?;
            }
            Format::R5 => r5::write::open_message(output, order, Some(delivery)),
            Format::Haiku => haiku::write::open_message(output, self, expected, Some(delivery)),
        }
        Ok(())
    }

    /// Completes the message. `index` is for Dano and `chains` for Haiku, if the names were known beforehand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(
        &self,
        output: &mut Output<'_>,
        what: Code,
        required: usize,
        index: &mut [IndexEntry],
        chains: Option<Chains<&[[u8; 4]]>>,
    ) -> Result<()> {
        if self.is_little_dano && self.count == index.len() && self.count > 0 {
            fob2::write::close_message(output, WireFormat::LITTLE_DANO.order, self, what, index)?;
        } else if let Some(chains) = chains
            && self.count == chains.links.len()
            && self.count == length(self.reserved)
        {
            haiku::write::close_message_fast(output, self.start, what, chains);
        } else {
            self.close_slow(output, what, required, index)?;
        }
        expect_room(output, 0)
    }

    #[inline(never)]
    fn close_slow(&self, output: &mut Output<'_>, what: Code, required: usize, index: &mut [IndexEntry]) -> Result<()> {
        match self.wire.format {
            Format::Dano => self.close_dano(output, what, index),
            Format::R5 => r5::write::close_message(output, self, what),
            Format::Haiku if self.count < required => {
                Err(error!(Inconsistent, "a field that is never absent wrote nothing"))
            }
            Format::Haiku => {
                haiku::write::close_message(output, self, what);
                Ok(())
            }
        }
    }

    #[inline(never)]
    fn close_dano(&self, output: &mut Output<'_>, what: Code, index: &mut [IndexEntry]) -> Result<()> {
        fob2::write::close_message(output, self.wire.order, self, what, index)
    }
}

/// Whether a message is flagged as a scripting message. That describes its fields, so it crosses formats.
fn has_specifiers(delivery: &Delivery<'_, '_>) -> bool {
    match (delivery.wire.format, delivery.words) {
        (Format::R5, [flags, ..]) => flags & r5::HAS_SPECIFIERS != 0,
        (Format::Haiku, [flags, ..]) => flags & haiku::HAS_SPECIFIERS != 0,
        _ => false,
    }
}

/// The `words` of a `Delivery` with nothing but that flag. Dano's is not known.
fn words_with_specifiers(format: Format) -> &'static [u8] {
    match format {
        Format::R5 => &r5::WITH_SPECIFIERS,
        Format::Haiku => haiku::WITH_SPECIFIERS.as_flattened(),
        Format::Dano => &[],
    }
}

impl OpenField {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(
        output: &mut Output<'_>,
        wire: WireFormat,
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

    /// Begins an item, and returns where its own bytes start.
    #[inline]
    pub fn begin_item(&self, output: &mut Output<'_>, wire: WireFormat) -> usize {
        if !self.head.is_fixed && wire.format != Format::Dano {
            output.put([0; 4]);
        }
        output.position()
    }

    /// Ends the item at `index`, whose own bytes began at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_item(&self, output: &mut Output<'_>, wire: WireFormat, index: usize, start: usize) {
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&self, output: &mut Output<'_>, wire: WireFormat, message: &mut OpenMessage) {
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

/// Checks that the outermost message can take `more` bytes. Long loops ask too, so that they stop soon after the limit.
#[inline]
pub(crate) fn expect_room(output: &Output<'_>, more: usize) -> Result<()> {
    match output.position().saturating_add(more) {
        len if len > i32::MAX as usize => Err(too_large(len)),
        _ => Ok(()),
    }
}

#[cold]
fn too_large(len: usize) -> Error {
    error!(TooLarge, "message of at least {len} bytes is over the {} that its size can state", i32::MAX)
}
