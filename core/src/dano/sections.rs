//! A message on the wire: a header, then sections that each start on a multiple of 8.

use super::items::Items;
use super::{ByteOrder, Code};
use crate::budget::Depth;
use crate::error::error;
use crate::framing::Framing;
use crate::input::{Input, length};
use crate::{Error, Result};

pub(super) const MAGIC: Code = Code::new(b"FOB2");
pub(super) const OFFSET_TABLE: Code = Code::new(b"STof");
pub(super) const SINGLE: Code = Code::new(b"SGDa");
pub(super) const FIXED_ARRAY: Code = Code::new(b"FADa");
pub(super) const VARIABLE_ARRAY: Code = Code::new(b"VADa");
pub(super) const INDEX: Code = Code::new(b"DXIn");
pub(super) const END: Code = Code::new(b"DDEn");

pub(super) const HEADER_LEN: usize = 16;
/// A field's section code, size, type and item size, which its name follows.
pub(super) const FIELD_HEAD_LEN: usize = 16;

#[inline]
pub(super) const fn up8(len: usize) -> usize {
    len.saturating_add(7) & !7
}

pub(super) const FRAMING: Framing = Framing { noun: "message", head_len: 8, message_len };

#[inline]
fn message_len(bytes: &[u8]) -> Result<usize> {
    order_and_len(bytes).map(|(_, len)| len)
}

#[inline(always)]
fn order_and_len(bytes: &[u8]) -> Result<(ByteOrder, usize)> {
    let mut input = Input(bytes);
    let order = match input.array("magic")? {
        b"2BOF" => ByteOrder::Little,
        b"FOB2" => ByteOrder::Big,
        other => return Err(other_format(other)),
    };
    match length(order.read::<u32, 4>(input.array("message size")?)) {
        len @ HEADER_LEN.. => Ok((order, len)),
        len => Err(below_header(len, &bytes[4..])),
    }
}

#[cold]
fn other_format(magic: &[u8; 4]) -> Error {
    let error = match magic {
        b"1BOF" | b"FOB1" => error!(WrongFormat, "this is a BeOS R5 message ('FOB1'), not a Dano one ('FOB2')"),
        b"HMF1" | b"1FMH" => error!(WrongFormat, "this is a Haiku message ('1FMH'), not a Dano one ('FOB2')"),
        _ => error!(WrongFormat, "not a Dano message: it starts with {}, not 'FOB2'", Code::new(magic)),
    };
    error.at(magic)
}

#[cold]
pub(super) fn malformed(at: &[u8], message: core::fmt::Arguments<'_>) -> Error {
    error!(Malformed, "{message}").at(at)
}

pub(super) enum Section<'a> {
    Field { name: &'a [u8], items: Items<'a> },
    Other { code: Code, body: &'a [u8] },
    End,
}

/// Walks the sections of one message. It needs neither of the two tables.
#[derive(Clone, Copy)]
pub(super) struct Sections<'a> {
    pub what: Code,
    pub order: ByteOrder,
    pub rest: &'a [u8],
}

impl<'a> Sections<'a> {
    /// `message` must be one message and nothing more.
    #[inline]
    pub fn open(message: &'a [u8]) -> Result<Self> {
        let (order, len) = order_and_len(message)?;
        match message.split_first_chunk::<HEADER_LEN>() {
            Some((header, rest)) if len == message.len() => {
                Ok(Self { what: Code(order.words::<_, 4>(header)[2]), order, rest })
            }
            _ => Err(wrong_size(len, message)),
        }
    }

    pub fn next(&mut self) -> Result<Section<'a>> {
        let mut items = Items::message(&[]);
        Ok(match self.split()? {
            (kind @ (SINGLE | FIXED_ARRAY | VARIABLE_ARRAY), section) => {
                Section::Field { name: self.field(kind, section, &mut items)?, items }
            }
            (END, section) => self.end(section).map(|()| Section::End)?,
            (code, section) => Section::Other { code, body: &section[8..] },
        })
    }

    /// The next field's name and items, passing over other sections.
    pub fn next_field(&mut self) -> Result<Option<(&'a [u8], Items<'a>)>> {
        let mut items = Items::message(&[]);
        Ok(self.next_field_into(&mut items)?.map(|name| (name, items)))
    }

    /// Fills `items` in place: moving them out through a `Result` would take longer than parsing them.
    #[inline(always)]
    pub fn next_field_into(&mut self, items: &mut Items<'a>) -> Result<Option<&'a [u8]>> {
        loop {
            match self.split()? {
                (kind @ (SINGLE | FIXED_ARRAY | VARIABLE_ARRAY), section) => {
                    return self.field(kind, section, items).map(Some);
                }
                (END, section) => return self.end(section).map(|()| None),
                _ => {}
            }
        }
    }

    /// The next section's code, and all its bytes but the padding.
    #[inline(always)]
    fn split(&mut self) -> Result<(Code, &'a [u8])> {
        let start = self.rest;
        let Some(head) = start.first_chunk::<8>() else { return Err(no_end(start)) };
        let [code, size] = self.order.words(head);
        let (code, size) = (Code(code), length(size));
        let (8.., Some(section), Some(rest)) = (size, start.get(..size), start.get(up8(size)..)) else {
            return Err(bad_section_size(code, size, start));
        };
        self.rest = rest;
        Ok((code, section))
    }

    #[inline]
    fn end(&self, section: &[u8]) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(early_end(section)) }
    }

    /// Returns the name.
    #[inline(always)]
    fn field(&self, kind: Code, section: &'a [u8], items: &mut Items<'a>) -> Result<&'a [u8]> {
        let Some((head, &[name_len, ..])) = section.split_first_chunk::<FIELD_HEAD_LEN>() else {
            return Err(name_overruns(section));
        };
        let name_end = FIELD_HEAD_LEN + 1 + usize::from(name_len);
        let (Some(named), Some(body)) = (section.get(FIELD_HEAD_LEN + 1..=name_end), section.get(up8(name_end + 1)..))
        else {
            return Err(name_overruns(section));
        };
        let [name @ .., 0] = named else { return Err(unterminated(named)) };
        let [_, _, code, item_size] = self.order.words(head);
        (items.code, items.order) = (Code(code), self.order);
        match items.parse(kind, length(item_size), body) {
            Ok(()) => Ok(name),
            Err(error) => Err(error.in_key(name)),
        }
    }
}

/// Checks everything in a field, nested messages included, without building anything.
pub(super) fn validate_field(name: &[u8], items: &Items<'_>, depth: Depth) -> Result<()> {
    check_name(name)?;
    match items.code {
        Code::MSGG => items.each(|message| validate_message(message, depth)),
        _ => items.validate(),
    }
}

pub(super) fn validate_message(message: &[u8], depth: Depth) -> Result<()> {
    let depth = depth.deeper().map_err(|error| error.at(message))?;
    let mut sections = Sections::open(message).map_err(Error::in_whole_message)?;
    while let Some((name, items)) = sections.next_field()? {
        validate_field(name, &items, depth).map_err(|error| error.in_key(name))?;
    }
    Ok(())
}

pub(super) fn check_name(name: &[u8]) -> Result<()> {
    if name.len() > usize::from(u8::MAX) {
        return Err(error!(TooLarge, "name of {} bytes is over the 255 that a field's may have", name.len()));
    }
    crate::borrow::refuse_nul(name)
}

#[cold]
fn below_header(len: usize, size: &[u8]) -> Error {
    malformed(size, format_args!("message size {len} is less than its header"))
}

#[cold]
fn wrong_size(len: usize, item: &[u8]) -> Error {
    malformed(item, format_args!("nested message claims {len} bytes, but its item has {}", item.len()))
}

#[cold]
fn no_end(rest: &[u8]) -> Error {
    malformed(rest, format_args!("message has no end-of-data section"))
}

#[cold]
fn early_end(section: &[u8]) -> Error {
    malformed(section, format_args!("end-of-data section is not the last one"))
}

#[cold]
fn bad_section_size(code: Code, size: usize, rest: &[u8]) -> Error {
    malformed(
        rest,
        format_args!(
            "section {code} claims {size} bytes, where it needs at least 8 and has at most {}",
            rest.len() & !7
        ),
    )
}

#[cold]
fn name_overruns(section: &[u8]) -> Error {
    malformed(section, format_args!("field's name leaves its section of {} bytes", section.len()))
}

#[cold]
fn unterminated(named: &[u8]) -> Error {
    let (name, terminator) = named.split_at(named.len() - 1);
    malformed(terminator, format_args!("field's name does not end in NUL")).in_key(name)
}
