//! One element on the wire: a 24-bit length, a type byte, and a body padded to 4 bytes.

use core::fmt::{self, Display};

use byteorder::LittleEndian;

use crate::api::framing::Framing;
use crate::cursor::input::{Input, cut_short, length};
use crate::cursor::scalar::Scalar;
use crate::error::{Count, error};
use crate::limits::depth::Depth;
use crate::{Error, Result};

pub(crate) const MAX_LEN: usize = 0xff_ffff;

pub(crate) const FRAMING: Framing = Framing {
    noun: "element",
    head_len: |_| 4,
    message_len: |bytes| {
        let header = Header(Input(bytes).little_endian("header")?);
        header.kind().map_err(|error| error.at(bytes))?;
        Ok(header.size())
    },
};

/// The type of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// No value.
    Undef = 1,
    /// A signed 64-bit integer.
    Integer = 2,
    /// A 64-bit float.
    Double = 3,
    /// Bytes, often text.
    String = 4,
    /// The boolean true.
    True = 5,
    /// The boolean false.
    False = 6,
    /// Elements in order.
    Array = 7,
    /// Elements under STRING keys.
    Hash = 8,
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["UNDEF", "INTEGER", "DOUBLE", "STRING", "TRUE", "FALSE", "ARRAY", "HASH"][*self as usize - 1])
    }
}

/// An element's first word, not yet checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Header(pub u32);

impl Header {
    pub const UNDEF: Self = Self::new(Kind::Undef, 0);
    pub const TRUE: Self = Self::new(Kind::True, 0);
    pub const FALSE: Self = Self::new(Kind::False, 0);
    pub const INTEGER: Self = Self::new(Kind::Integer, 8);
    pub const DOUBLE: Self = Self::new(Kind::Double, 8);

    /// `len` is at most [`MAX_LEN`].
    #[inline]
    pub const fn new(kind: Kind, len: usize) -> Self {
        Self((kind as u32) << 24 | len as u32)
    }

    #[inline]
    pub fn is(self, kind: Kind) -> bool {
        self.0 >> 24 == kind as u32
    }

    /// The value of a TRUE or a FALSE.
    #[inline]
    pub fn truth(self) -> Option<bool> {
        matches!(self, Self::TRUE | Self::FALSE).then_some(self == Self::TRUE)
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0 as usize & MAX_LEN
    }

    /// The size of the whole element, with header and padding.
    #[inline]
    fn size(self) -> usize {
        (self.len() + 7) & !3
    }

    /// The `size` of a STRING of this length.
    #[inline]
    pub fn key_size(len: usize) -> usize {
        Self::new(Kind::String, len).size()
    }

    /// The type, if there is such a type and the length suits it.
    #[inline]
    pub fn kind(self) -> Result<Kind> {
        let len = self.len();
        let holds_count = len >= 4 && len.is_multiple_of(4);
        let (kind, suits) = match self.0 >> 24 {
            1 => (Kind::Undef, len == 0),
            2 => (Kind::Integer, len == 8),
            3 => (Kind::Double, len == 8),
            4 => (Kind::String, true),
            5 => (Kind::True, len == 0),
            6 => (Kind::False, len == 0),
            7 => (Kind::Array, holds_count),
            8 => (Kind::Hash, holds_count),
            other => return Err(unknown_type(other)),
        };
        if suits { Ok(kind) } else { Err(wrong_length(kind, len)) }
    }
}

#[cold]
fn unknown_type(code: u32) -> Error {
    error!(UnknownType, "type byte {code} is not defined")
}

#[cold]
fn wrong_length(kind: Kind, len: usize) -> Error {
    error!(Malformed, "{kind} cannot have a length of {len}")
}

/// An element whose bytes are all there. Its header is checked by whoever reads it.
#[derive(Clone, Copy)]
pub(crate) struct Element<'de> {
    pub header: Header,
    pub bytes: &'de [u8],
}

impl<'de> Element<'de> {
    #[inline]
    pub fn split(input: &mut Input<'de>) -> Result<Self> {
        let Some((element, remaining)) = Self::first(input.0) else { return Err(overrun(input.0)) };
        input.0 = remaining;
        Ok(element)
    }

    #[inline]
    pub fn first(bytes: &'de [u8]) -> Option<(Self, &'de [u8])> {
        let header = Header(u32::from_bytes::<LittleEndian>(bytes.first_chunk()?));
        let (bytes, remaining) = bytes.split_at_checked(header.size())?;
        Some((Self { header, bytes }, remaining))
    }

    #[inline]
    pub fn whole(bytes: &'de [u8]) -> Result<Self> {
        Self::split(&mut Input(bytes))
    }

    #[inline]
    pub fn kind(self) -> Result<Kind> {
        self.header.kind().map_err(|error| error.at(self.bytes))
    }

    #[inline]
    pub fn body(self) -> &'de [u8] {
        &self.bytes[4..][..self.header.len()]
    }

    /// The eight bytes of an INTEGER or a DOUBLE, if this is one with that `header`.
    #[inline]
    pub fn number(self, header: Header) -> Option<&'de [u8; 8]> {
        self.bytes.last_chunk().filter(|_| self.header == header)
    }

    #[inline]
    pub fn string(self) -> Result<&'de [u8]> {
        if self.header.is(Kind::String) { Ok(self.body()) } else { Err(self.mismatch("STRING")) }
    }

    #[inline]
    pub fn children(self, kind: Kind) -> Result<Children<'de>> {
        let (true, Some((count, remaining))) = (self.header.is(kind), self.body().split_first_chunk()) else {
            return Err(self.mismatch(kind));
        };
        let count = length(u32::from_bytes::<LittleEndian>(count));
        let smallest = if kind == Kind::Hash { 8 } else { 4 };
        if count > remaining.len() / smallest {
            return Err(count_too_high(kind, count, remaining));
        }
        Ok(Children { input: Input(remaining), left: count })
    }

    #[cold]
    pub fn mismatch(self, expected: impl Display) -> Error {
        match self.kind() {
            Ok(found) => error!(TypeMismatch, "expected {expected}, found {found}").at(self.bytes),
            Err(error) => error,
        }
    }

    /// Checks everything in an element without building anything.
    pub fn validate(self, depth: Depth) -> Result<()> {
        let kind = self.kind()?;
        if !matches!(kind, Kind::Array | Kind::Hash) {
            return Ok(());
        }
        let depth = depth.deeper().map_err(|error| error.at(self.bytes))?;
        let mut children = self.children(kind)?;
        if kind == Kind::Array {
            crate::types::list::each(0..children.left, |_| children.element()?.validate(depth))?;
        }
        while children.has_next()? {
            let (key, value) = children.entry()?;
            value.validate(depth).map_err(|error| error.in_key(key))?;
        }
        Ok(())
    }
}

#[cold]
fn overrun(input: &[u8]) -> Error {
    match (FRAMING.message_len)(input) {
        Ok(size) => cut_short("element", size, input),
        Err(error) => error,
    }
}

#[cold]
fn count_too_high(kind: Kind, count: usize, contents: &[u8]) -> Error {
    error!(Malformed, "{kind} has a count of {count}, but only {}", Count(contents.len(), "byte")).before(contents, 4)
}

/// The unread contents of an ARRAY or a HASH.
#[derive(Clone, Copy)]
pub(crate) struct Children<'de> {
    pub input: Input<'de>,
    pub left: usize,
}

impl<'de> Children<'de> {
    /// The next element of an ARRAY, which must have one left.
    #[inline]
    pub fn element(&mut self) -> Result<Element<'de>> {
        self.left -= 1;
        Element::split(&mut self.input)
    }

    /// Whether a child is left. After the last one, it checks that no bytes follow.
    #[inline]
    pub fn has_next(&self) -> Result<bool> {
        if self.left > 0 { Ok(true) } else { self.finish().map(|()| false) }
    }

    /// The next key and value of a HASH, which must have one left.
    #[inline]
    pub fn entry(&mut self) -> Result<(&'de [u8], Element<'de>)> {
        if let Some((key, remaining)) = Element::first(self.input.0)
            && key.header.is(Kind::String)
            && let Some((value, remaining)) = Element::first(remaining)
        {
            (self.input.0, self.left) = (remaining, self.left - 1);
            return Ok((key.body(), value));
        }
        Err(bad_entry(self.input.0))
    }

    #[inline]
    pub fn finish(&self) -> Result<()> {
        if self.input.0.is_empty() { Ok(()) } else { Err(unused(self.input.0)) }
    }
}

#[cold]
fn bad_entry(input: &[u8]) -> Error {
    let Some((key, remaining)) = Element::first(input) else { return overrun(input) };
    match key.kind() {
        Ok(Kind::String) => overrun(remaining).in_key(key.body()),
        Ok(kind) => error!(Malformed, "key is {kind}, not STRING").at(input),
        Err(error) => error,
    }
}

#[cold]
pub(crate) fn unused(remaining: &[u8]) -> Error {
    error!(Malformed, "length covers {} more than the contents", Count(remaining.len(), "byte")).at(remaining)
}
