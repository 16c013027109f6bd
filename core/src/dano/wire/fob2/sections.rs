//! A message on the wire: a header, then sections that each start on a multiple of 8.

use crate::cursor::input::{Input, length};
use crate::dano::wire::items::{Items, malformed, up8};
use crate::dano::{ByteOrder, Code};
use crate::error::error;
use crate::limits::budget::Depth;
use crate::verbs::framing::Framing;
use crate::{Error, Result};

pub(crate) const MAGIC: Code = Code::new(b"FOB2");
pub(crate) const OFFSET_TABLE: Code = Code::new(b"STof");
pub(crate) const SINGLE: Code = Code::new(b"SGDa");
pub(crate) const FIXED_ARRAY: Code = Code::new(b"FADa");
pub(crate) const VARIABLE_ARRAY: Code = Code::new(b"VADa");
pub(crate) const INDEX: Code = Code::new(b"DXIn");
pub(crate) const END: Code = Code::new(b"DDEn");

pub(crate) const HEADER_LEN: usize = 16;
/// A field's section code, size, type and item size, which its name follows.
pub(crate) const FIELD_HEAD_LEN: usize = 16;

/// Where a field's items start: after its head, and its name with a length byte, a NUL and padding.
#[inline]
pub(crate) const fn body_offset(name_len: usize) -> usize {
    (FIELD_HEAD_LEN + name_len + 9) & !7
}

/// The size in the head of a message or section that we have just written.
#[inline]
pub(crate) fn stated_size(written: &[u8], order: ByteOrder) -> usize {
    length(order.read::<u32, 4>(&written.as_chunks().0[1]))
}

pub(crate) const FRAMING: Framing = Framing { noun: "message", head_len: 8, message_len };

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

pub(crate) enum Part<'a> {
    Field { name: &'a [u8], items: Items<'a> },
    Other { code: Code, body: &'a [u8] },
    End,
}

/// Walks the sections of one message. It needs neither of the two tables.
#[derive(Clone, Copy)]
pub(crate) struct Sections<'a> {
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

    pub fn next(&mut self) -> Result<Part<'a>> {
        if self.is_at_field() {
            let mut items = Items::message(&[]);
            return Ok(Part::Field { name: self.any_field(&mut items)?, items });
        }
        Ok(self.other()?.map_or(Part::End, |(code, body)| Part::Other { code, body }))
    }

    /// The next field's name and items, passing over other sections.
    pub fn next_field(&mut self) -> Result<Option<(&'a [u8], Items<'a>)>> {
        let mut items = Items::message(&[]);
        Ok(if self.seek_field()? { Some((self.any_field(&mut items)?, items)) } else { None })
    }

    /// The code and body of the next delivery or unknown section, in a message that has been checked.
    pub fn next_delivery(&mut self) -> Option<(Code, &'a [u8])> {
        loop {
            match self.next().ok()? {
                Part::Field { .. } | Part::Other { code: OFFSET_TABLE | INDEX, .. } => {}
                Part::Other { code, body } => return Some((code, body)),
                Part::End => return None,
            }
        }
    }

    /// Passes over other sections, and tells whether a field follows or the message has ended.
    #[inline]
    pub fn seek_field(&mut self) -> Result<bool> {
        while !self.is_at_field() {
            if self.other()?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline]
    pub fn is_at_field(&self) -> bool {
        let is_field = |code| matches!(Code(code), SINGLE | FIXED_ARRAY | VARIABLE_ARRAY);
        self.rest.first_chunk().is_some_and(|code| is_field(self.order.read(code)))
    }

    /// Reads a section that is no field: its code and body, or `None` for the end.
    #[inline(always)]
    fn other(&mut self) -> Result<Option<(Code, &'a [u8])>> {
        match self.split()? {
            (END, _) if self.rest.is_empty() => Ok(None),
            (END, section) => Err(early_end(section)),
            (code, section) => Ok(Some((code, &section[8..]))),
        }
    }

    /// Reads a field, and returns its name.
    pub fn any_field(&mut self, items: &mut Items<'a>) -> Result<&'a [u8]> {
        let (kind, section) = self.split()?;
        let named = section
            .get(FIELD_HEAD_LEN..)
            .and_then(<[u8]>::split_first)
            .and_then(|(&len, rest)| rest.get(..=len.into()));
        let named = named.ok_or_else(|| name_overruns(section))?;
        let [name @ .., 0] = named else { return Err(unterminated(named)) };
        self.parse_items(kind, section, name.len(), items).map_err(|error| error.in_key(name))?;
        Ok(name)
    }

    /// Reads a field whose name has been seen. It fills `items` in place, since moving them out
    /// through a `Result` would take longer than parsing them.
    #[inline(always)]
    pub fn known_field(&mut self, name_len: usize, items: &mut Items<'a>) -> Result<()> {
        let (kind, section) = self.split()?;
        self.parse_items(kind, section, name_len, items)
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

    #[inline(always)]
    fn parse_items(&self, kind: Code, section: &'a [u8], name_len: usize, items: &mut Items<'a>) -> Result<()> {
        let (Some(head), Some(body)) = (section.first_chunk::<FIELD_HEAD_LEN>(), section.get(body_offset(name_len)..))
        else {
            return Err(name_overruns(section));
        };
        let [_, _, code, item_size] = self.order.words(head);
        (items.code, items.order) = (Code(code), self.order);
        items.parse(kind, length(item_size), body)
    }
}

impl<'a> Items<'a> {
    /// Sets all but `code` and `order` from `body`, which follows the name. It takes constant time:
    /// endpoints are checked as they are used.
    #[inline(always)]
    fn parse(&mut self, kind: Code, item_size: usize, body: &'a [u8]) -> Result<()> {
        if kind != SINGLE {
            return self.parse_array(kind, item_size, body);
        }
        (self.count, self.ends) = (1, None);
        self.data = body.get(..item_size).ok_or_else(|| overrun("item", item_size, body))?;
        Ok(())
    }

    fn parse_array(&mut self, kind: Code, item_size: usize, body: &'a [u8]) -> Result<()> {
        let take =
            |what, len: usize, from: &'a [u8]| from.split_at_checked(len).ok_or_else(|| overrun(what, len, from));
        let (head, rest) = body.split_first_chunk::<8>().ok_or_else(|| overrun("array header", 8, body))?;
        let [count, total] = self.order.words(head).map(length);
        (self.data, self.ends) = match kind {
            // Nothing in the input would bound their number.
            FIXED_ARRAY if item_size == 0 && count > 1 => {
                return Err(malformed(head, format_args!("fixed-size array has {count} items of no bytes")));
            }
            FIXED_ARRAY => (take("array", count.saturating_mul(item_size), rest)?.0, None),
            _ => {
                let (data, rest) = take("array", total, rest)?;
                (data, Some(take("endpoint table", count.saturating_mul(4), rest)?.0.as_chunks().0))
            }
        };
        self.count = count;
        Ok(())
    }
}

/// Checks everything in a field, nested messages included, without building anything.
pub(crate) fn validate_field(name: &[u8], items: &Items<'_>, depth: Depth) -> Result<()> {
    check_name(name)?;
    match items.code {
        Code::MSGG => items.each(|message| validate_message(message, depth)),
        _ => items.validate(),
    }
}

pub(crate) fn validate_message(message: &[u8], depth: Depth) -> Result<()> {
    let depth = depth.deeper().map_err(|error| error.at(message))?;
    let mut sections = Sections::open(message).map_err(Error::in_whole_message)?;
    while let Some((name, items)) = sections.next_field()? {
        validate_field(name, &items, depth).map_err(|error| error.in_key(name))?;
    }
    Ok(())
}

pub(crate) fn check_name(name: &[u8]) -> Result<()> {
    if name.len() > usize::from(u8::MAX) {
        return Err(error!(TooLarge, "name of {} bytes is over the 255 that a field's may have", name.len()));
    }
    crate::types::text::refuse_nul(name)
}

#[cold]
fn overrun(what: &str, len: usize, room: &[u8]) -> Error {
    malformed(room, format_args!("{what} of {len} bytes leaves its section, which has {} left", room.len()))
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
