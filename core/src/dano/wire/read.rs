//! Reads a message in whichever format it has.

use super::code::Code;
use super::format::{Format, WireFormat};
use super::items::{Items, malformed};
use super::parts::{Part, Walker};
use super::{fob2, haiku, r5};
use crate::api::framing::Framing;
use crate::cursor::input::Input;
use crate::error::error;
use crate::{Error, Result};

pub(crate) const FRAMING: Framing = Framing { noun: "message", head_len, message_len };

fn head_len(start: &[u8]) -> usize {
    match Format::of(start) {
        Some(Format::Haiku) => haiku::read::HEAD_LEN,
        Some(Format::R5) => r5::read::HEAD_LEN,
        Some(Format::Dano) | None => 8,
    }
}

#[inline]
pub(crate) fn message_len(bytes: &[u8]) -> Result<usize> {
    #[inline(never)]
    fn slow(bytes: &[u8]) -> Result<usize> {
        wire_and_len(bytes).map(|(_, len)| len)
    }
    fob2::read::message_len_fast(bytes).map_or_else(|| slow(bytes), Ok)
}

#[inline(always)]
fn wire_and_len(bytes: &[u8]) -> Result<(WireFormat, usize)> {
    let magic = Input(bytes).array("magic")?;
    let wire = WireFormat::of(magic).ok_or_else(|| no_message(magic))?;
    let len = match wire.format {
        Format::Dano => fob2::read::message_len(bytes, wire.order),
        Format::R5 => r5::read::message_len(bytes, wire.order),
        Format::Haiku => haiku::read::message_len(bytes, wire.order),
    };
    Ok((wire, len?))
}

impl<'a> Walker<'a> {
    /// Opens `message`, which must be one message and nothing more.
    #[inline]
    pub fn open(message: &'a [u8]) -> Result<Self> {
        let (wire, len) = wire_and_len(message)?;
        match wire.format {
            _ if len != message.len() => Err(wrong_size(len, message)),
            Format::Dano => Ok(fob2::read::open(message, wire)),
            Format::R5 => r5::read::open(message, wire),
            Format::Haiku => haiku::read::open(message, wire),
        }
    }

    /// Tells whether a field follows, or else checks how the message ends.
    #[inline]
    pub fn seek_field(&mut self) -> Result<bool> {
        match self.wire.format {
            Format::Dano => fob2::read::seek_field(self),
            Format::R5 => r5::read::is_at_field(self.remaining),
            Format::Haiku => Ok(!self.remaining.is_empty()),
        }
    }

    /// Reads the field that `seek_field` has found, and returns its name. It takes constant time.
    ///
    /// It fills `items` in place, since moving them out through a `Result` would take longer than parsing them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn any_field(&mut self, items: &mut Items<'a>) -> Result<&'a [u8]> {
        match self.wire.format {
            Format::Dano => fob2::read::any_field(self, items),
            Format::R5 => r5::read::field(self, items),
            Format::Haiku => haiku::read::field(self, items),
        }
    }

    /// The next field's name and items, passing over other sections.
    pub fn next_field(&mut self) -> Result<Option<(&'a [u8], Items<'a>)>> {
        let mut items = Items::message(&[]);
        Ok(if self.seek_field()? { Some((self.any_field(&mut items)?, items)) } else { None })
    }

    pub fn next_part(&mut self) -> Result<Part<'a>> {
        if self.wire.format == Format::Dano && !fob2::read::is_at_field(self) {
            return Ok(fob2::read::other(self)?.map_or(Part::End, |_| Part::Other));
        }
        Ok(self.next_field()?.map_or(Part::End, |(name, items)| Part::Field { name, items }))
    }

    /// The fields of a message that has been checked.
    pub fn fields(mut self) -> impl Iterator<Item = (&'a [u8], Items<'a>)> + Clone {
        core::iter::from_fn(move || self.next_field().ok()?).fuse()
    }

    /// Moves past the valid sections before the next field or the end, and yields each delivery or unknown one.
    #[inline]
    pub fn sections_ahead(&mut self) -> impl Iterator<Item = (Code, &'a [u8])> {
        let sections = core::iter::from_fn(move || {
            let mut ahead = Some(*self).filter(|it| it.wire.format == Format::Dano && !fob2::read::is_at_field(it))?;
            fob2::read::other(&mut ahead).ok()?.inspect(|_| *self = ahead)
        });
        sections.filter(|(code, _)| !matches!(*code, fob2::OFFSET_TABLE | fob2::INDEX))
    }

    /// All delivery and unknown sections of a message that has been checked.
    pub fn sections(mut self) -> impl Iterator<Item = (Code, &'a [u8])> {
        core::iter::from_fn(move || {
            while self.wire.format == Format::Dano {
                if let section @ Some(_) = self.sections_ahead().next() {
                    return section;
                }
                self.next_field().ok()??;
            }
            None
        })
    }
}

/// A message from its `what` on, for an error to point at.
pub(crate) fn what_in(message: &[u8]) -> &[u8] {
    let offset = match Format::of(message) {
        Some(Format::Haiku) => 4,
        Some(Format::R5) => 12,
        Some(Format::Dano) | None => 8,
    };
    message.get(offset..).unwrap_or(message)
}

/// The `words` of a message's `Delivery`.
pub(crate) fn delivery_words(message: &[u8], format: Format) -> &[u8] {
    match format {
        Format::Dano => &[],
        Format::R5 => r5::read::delivery_words(message),
        Format::Haiku => haiku::read::delivery_words(message),
    }
}

#[cold]
fn no_message(magic: &[u8; 4]) -> Error {
    let start = Code::new(magic);
    error!(WrongFormat, "not a BMessage: it starts with {start}, which is the magic of neither Dano, R5 nor Haiku")
        .at(magic)
}

#[cold]
fn wrong_size(len: usize, item: &[u8]) -> Error {
    malformed(item, format_args!("nested message claims {len} bytes, but its item has {}", item.len()))
}
