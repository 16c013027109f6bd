//! What an encoder writes to: the section of one field, or a message that stands alone.

use byteorder::LittleEndian;

use super::{ByteOrder, Code, Encode};
use crate::cursor::raw::Output;
use crate::cursor::scalar::Scalar;
use crate::dano::wire::fob2::sections::{FIELD_HEAD_LEN, SINGLE};
use crate::dano::wire::items::up8;
use crate::error::error;
use crate::limits::budget::{Depth, Nesting};
use crate::named::values::ValueSink;
use crate::{Error, Result};

/// What nested messages inherit.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub order: ByteOrder,
    /// Whether a `Message` is converted to `order` rather than keeping its own.
    pub order_is_forced: bool,
    pub depth: Depth,
}

impl Style {
    #[inline]
    pub fn new(order: Option<ByteOrder>, depth: Depth) -> Self {
        Self { order: order.unwrap_or_default(), order_is_forced: order.is_some(), depth }
    }
}

/// Where [`Encode`] writes the item or items of one field, or a whole message.
///
/// Sizes are cut to 32 bits unchecked: all lie within a message, whose own size is checked.
pub struct Writer<'a, 'w> {
    pub(super) output: &'a mut Output<'w>,
    pub(super) style: Style,
    /// A `type_code`, which replaces that of the items.
    pub(super) code: Option<Code>,
    pub(super) place: Place<'a>,
}

pub(super) enum Place<'a> {
    /// Outside any message, where only a message can stand.
    Alone,
    Field(NewField<'a>),
    /// One item of a list, which is to report its type and length. A message's length is 0 there.
    InArray {
        padded: bool,
        item: &'a mut Option<(Code, usize)>,
    },
    Filled,
}

/// A field with no section yet.
pub(super) struct NewField<'a> {
    /// With its length byte, NUL and padding.
    pub name: &'a [u8],
    /// How many fields of the message have a section.
    pub count: &'a mut usize,
}

impl NewField<'_> {
    /// What stands before the name, which `body_len` bytes follow.
    #[inline]
    fn head(
        &self,
        order: ByteOrder,
        [kind, code]: [Code; 2],
        item_size: usize,
        body_len: usize,
    ) -> [u8; FIELD_HEAD_LEN] {
        order.of_words([kind.0, (FIELD_HEAD_LEN + self.name.len() + body_len) as u32, code.0, item_size as u32])
    }
}

/// An item that has been begun.
pub(super) struct Begun {
    /// Where the head of a single item's section is, to be given its sizes.
    pub section: Option<usize>,
    padded: bool,
}

impl<'a, 'w> Writer<'a, 'w> {
    /// Writes a value.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.encode(self)
    }

    /// Writes one item. Any numbers in it must be in [`byte_order`](Self::byte_order).
    #[inline]
    pub fn write_item(&mut self, code: Code, bytes: &[u8]) -> Result<()> {
        if code == Code::MSGG || self.code == Some(Code::MSGG) {
            crate::dano::wire::fob2::sections::validate_message(bytes, self.style.depth)?;
        }
        self.item(code, bytes.len(), |output, _| output.put_slice(bytes))
    }

    /// The byte order that is being written.
    #[inline]
    pub fn byte_order(&self) -> ByteOrder {
        self.style.order
    }

    #[inline]
    pub(super) fn alone(
        output: &'a mut Output<'w>,
        style: Style,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let mut writer = Self { output, style, code: None, place: Place::Alone };
        write(&mut writer)?;
        if matches!(writer.place, Place::Filled) { Ok(()) } else { Err(not_a_message()) }
    }

    #[inline]
    pub(super) fn field(output: &'a mut Output<'w>, style: Style, field: NewField<'a>) -> Self {
        Self { output, style, code: None, place: Place::Field(field) }
    }

    #[inline]
    pub(super) fn take_place(&mut self) -> Place<'a> {
        core::mem::replace(&mut self.place, Place::Filled)
    }

    /// Starts a field's section, of which `body_len` bytes follow the name. Returns its position.
    #[inline]
    pub(super) fn open_section(
        &mut self,
        field: NewField<'_>,
        codes: [Code; 2],
        item_size: usize,
        body_len: usize,
    ) -> usize {
        let section = self.output.position();
        self.output.put_all([&field.head(self.style.order, codes, item_size, body_len), field.name]);
        *field.count += 1;
        section
    }

    #[inline(always)]
    pub(super) fn begin_item(&mut self, code: Code, len: usize) -> Result<Begun> {
        let actual = self.code.unwrap_or(code);
        match self.take_place() {
            Place::Field(field) => {
                Ok(Begun { section: Some(self.open_section(field, [SINGLE, actual], len, len)), padded: true })
            }
            Place::InArray { padded, item } => {
                *item = Some((actual, len));
                Ok(Begun { section: None, padded })
            }
            Place::Alone if code == Code::MSGG => Ok(Begun { section: None, padded: false }),
            Place::Alone => Err(not_a_message()),
            Place::Filled => Err(misplaced()),
        }
    }

    /// Writes one item of `len` bytes, which `write` supplies.
    #[inline]
    pub(super) fn item(
        &mut self,
        code: Code,
        len: usize,
        write: impl FnOnce(&mut Output<'w>, ByteOrder),
    ) -> Result<()> {
        let begun = self.begin_item(code, len)?;
        write(self.output, self.style.order);
        if begun.padded {
            self.output.put_slice(&[0; 8][..up8(len) - len]);
        }
        Ok(())
    }

    /// Writes one number or the like.
    #[inline(always)]
    pub(super) fn scalar<T: Scalar<N>, const N: usize>(&mut self, code: Code, value: T) -> Result<()> {
        #[inline(never)]
        fn in_full<T: Scalar<N>, const N: usize>(mut writer: Writer<'_, '_>, code: Code, value: T) -> Result<()> {
            writer.item(code, N, |output, order| output.put(order.bytes(value)))
        }
        match self.shortcut(code, N, [&value.to_bytes::<LittleEndian>(), &[0; 8][..up8(N) - N]]) {
            Ok(()) => Ok(()),
            Err(writer) => in_full(writer, code, value),
        }
    }

    /// In the usual case, starts an item of `len` bytes with `body`: it is a field's only one,
    /// little-endian, and has room. That takes little enough code to inline at every field.
    ///
    /// Otherwise it gives a writer to go on with. A pointer to this one would keep it out of registers.
    #[inline(always)]
    fn shortcut(&mut self, code: Code, len: usize, body: [&[u8]; 2]) -> Result<(), Writer<'_, 'w>> {
        let mut place = self.take_place();
        if let (Place::Field(field), order @ ByteOrder::Little) = (&mut place, self.style.order) {
            let head = field.head(order, [SINGLE, self.code.unwrap_or(code)], len, len);
            if self.output.try_put_all([&head, field.name, body[0], body[1]]) {
                *field.count += 1;
                return Ok(());
            }
        }
        core::hint::cold_path();
        Err(Writer { output: self.output, style: self.style, code: self.code, place })
    }

    #[inline]
    pub(super) fn patch(&mut self, position: usize, word: usize) {
        self.output.patch(position, self.style.order.bytes(word as u32));
    }
}

impl ValueSink for Writer<'_, '_> {
    const DROPS_EMPTY: bool = true;

    #[inline]
    fn none(&mut self) -> Result<()> {
        Ok(())
    }

    /// Writes one item of text with its NUL.
    #[inline(always)]
    fn text(&mut self, text: &[u8]) -> Result<()> {
        #[inline(never)]
        fn in_full(mut writer: Writer<'_, '_>, text: &[u8]) -> Result<()> {
            let len = text.len() + 1;
            let padded = writer.begin_item(Code::CSTR, len)?.padded;
            if padded { put_padded_text(text, writer.output) } else { put_text(text, len, writer.output) }
        }
        match self.shortcut(Code::CSTR, text.len() + 1, [&[]; 2]) {
            Ok(()) => put_padded_text(text, self.output),
            Err(writer) => in_full(writer, text),
        }
    }

    #[inline]
    fn blob(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_item(Code::RAWT, bytes)
    }
}

impl Nesting for Writer<'_, '_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.style.depth
    }
}

fn put_padded_text(text: &[u8], output: &mut Output<'_>) -> Result<()> {
    if output.try_put_text::<0, 1, 8>([], text, |plain| plain) {
        Ok(())
    } else {
        put_text(text, up8(text.len() + 1), output)
    }
}

#[inline(never)]
fn put_text(text: &[u8], len: usize, output: &mut Output<'_>) -> Result<()> {
    crate::types::text::refuse_nul(text)?;
    output.put_padded(text, len);
    Ok(())
}

#[cold]
pub(super) fn not_a_message() -> Error {
    error!(TypeMismatch, "only a message can stand alone; other values must be fields of one")
}

#[cold]
pub(super) fn misplaced() -> Error {
    error!(InvalidValue, "a field takes one value, and each element of a list must be exactly one item")
}
