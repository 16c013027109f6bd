//! Prints the rows of an explanation while the bytes are walked.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Display, Write};

use byteorder::{BigEndian, ByteOrder};

use crate::cursor::scalar::Scalar;
use crate::error::{Count, error};
use crate::limits::budget::HasBudget;
use crate::lwmsg::Reader;
use crate::lwmsg::wire::length::Length;
use crate::lwmsg::wire::padded::until_zero;
use crate::lwmsg::wire::{DecodeAs, Domain, Scope};
use crate::types::print::QuotedInFull;
use crate::{Error, Result};

const BYTES_PER_ROW: usize = 8;

/// What a list or an `Option` must know of its content to explain it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Any other.
    Usual,
    /// A `u8`, of which a list is one run.
    Byte,
    /// A handle or a descriptor, which has a null value of its own and gets no flag.
    Nullable,
}

/// What text is made of.
#[derive(Clone, Copy)]
pub(crate) enum Units {
    Narrow,
    Wide,
}

impl Units {
    /// Reads `len` units as bytes to print.
    fn read<'de>(self, len: usize, reader: &mut Reader<'de, '_>) -> Result<Cow<'de, [u8]>> {
        let Self::Wide = self else { return reader.read_bytes(len).map(Cow::from) };
        let units = reader.input.chunks(len, "wide string")?.iter().map(u16::from_bytes::<BigEndian>);
        Ok(String::from_iter(char::decode_utf16(units).flatten()).into_bytes().into())
    }
}

/// The state of one explanation.
pub struct Trace<'a, 'f> {
    bytes: &'a [u8],
    /// How many bytes have been printed.
    printed: usize,
    /// Where the fault is, or else the end of the bytes.
    end: usize,
    /// The way to the value that is being read. After an error it stays where that was.
    path: String,
    out: &'a mut fmt::Formatter<'f>,
    written: fmt::Result,
    /// Whether the fault has been reached.
    has_stopped: bool,
}

impl<'a, 'f> Trace<'a, 'f> {
    pub(super) fn new(bytes: &'a [u8], end: usize, out: &'a mut fmt::Formatter<'f>) -> Self {
        Self {
            bytes,
            printed: 0,
            end: end.min(bytes.len()),
            path: String::new(),
            out,
            written: Ok(()),
            has_stopped: false,
        }
    }

    pub(super) fn finish(mut self, error: Option<&Error>) -> fmt::Result {
        self.written?;
        let path = core::mem::take(&mut self.path);
        self.dump(self.end, format_args!("{} was read this far", name(&path)))?;
        let Some(error) = error else { return Ok(()) };
        writeln!(self.out, "error: {error}")?;
        let left = Count(self.bytes.len() - self.end, "byte");
        self.dump(self.bytes.len(), format_args!("{left} left"))
    }

    /// Runs `walk` inside the field or arm with this name, unless the walk has stopped.
    ///
    /// Generated code asks for the [`outcome`](Self::outcome) only once, since a `?` at each field is slow to compile.
    pub fn field(&mut self, name: &str, walk: impl FnOnce(&mut Self) -> Result<()>) {
        let dot = if self.path.is_empty() || name.is_empty() { "" } else { "." };
        self.has_stopped = self.has_stopped || self.inside(format_args!("{dot}{name}"), walk).is_err();
    }

    /// An error if the walk has stopped.
    pub fn outcome(&self) -> Result<()> {
        if self.has_stopped { Err(error!(Custom, "explanation ends here")) } else { Ok(()) }
    }

    /// Walks the `count` elements of a list or array.
    pub(crate) fn elements<'de, 'c>(
        &mut self,
        count: usize,
        content: Content,
        reader: &mut Reader<'de, 'c>,
        mut walk: impl FnMut(&mut Reader<'de, 'c>, &mut Self) -> Result<()>,
    ) -> Result<()> {
        if content == Content::Byte {
            reader.read_bytes(count)?;
            return self.row(reader, format_args!("is {}", Count(count, "byte")));
        }
        for index in 0..count {
            let before = reader.remaining();
            self.inside(format_args!("[{index}]"), |trace| walk(reader, trace))?;
            // Elements of no bytes have no rows, and their count could be huge.
            if reader.remaining() == before {
                break;
            }
        }
        Ok(())
    }

    /// Walks an `Option`.
    pub(crate) fn optional<'de, 'c>(
        &mut self,
        content: Content,
        reader: &mut Reader<'de, 'c>,
        walk: impl FnOnce(&mut Reader<'de, 'c>, &mut Self) -> Result<()>,
    ) -> Result<()> {
        if content == Content::Nullable {
            return walk(reader, self);
        }
        let is_present = reader.is_present()?;
        self.row(reader, if is_present { "is present" } else { "= None" })?;
        if is_present { walk(reader, self) } else { Ok(()) }
    }

    /// Reads an integer, and prints it after `verb`.
    pub(crate) fn integer(&mut self, verb: &str, domain: &Domain, reader: &mut Reader<'_, '_>) -> Result<i128> {
        let number = domain.cut(BigEndian::read_uint128(reader.read_bytes(domain.width)?, domain.width) as i128);
        let shown = match domain.listed.into_iter().flatten().find(|(_, value)| *value == number) {
            Some((flag, _)) if domain.name == "bool" => flag.to_string(),
            Some((variant, _)) => format!("{variant} ({number})"),
            None => domain.show(number),
        };
        self.row(reader, format_args!("{verb} {shown}")).map(|()| number)
    }

    /// Reads a length, and prints it if it has bytes of its own.
    pub(crate) fn length<L: Length>(&mut self, scope: &Scope<'_>, reader: &mut Reader<'_, '_>) -> Result<usize> {
        let len = L::read("element", scope, reader)?;
        self.row(reader, format_args!("has length {len}")).map(|()| len)
    }

    pub(crate) fn text<L: Length>(
        &mut self,
        units: Units,
        scope: &Scope<'_>,
        reader: &mut Reader<'_, '_>,
    ) -> Result<()> {
        let text = units.read(self.length::<L>(scope, reader)?, reader)?;
        self.row(reader, format_args!("= {:?}", QuotedInFull(&text)))
    }

    pub(crate) fn padded_text(&mut self, len: usize, units: Units, reader: &mut Reader<'_, '_>) -> Result<()> {
        let buffer = units.read(len, reader)?;
        self.row(reader, format_args!("= {:?}", QuotedInFull(until_zero(&buffer))))
    }

    /// Has `read` take one run of bytes, whose inside is not known.
    pub fn opaque<'de, 'c, T>(
        &mut self,
        reader: &mut Reader<'de, 'c>,
        read: impl FnOnce(&mut Reader<'de, 'c>) -> Result<T>,
    ) -> Result<()> {
        let before = reader.remaining();
        without_charge(reader, read)?;
        self.row(reader, format_args!("is {} of its own format", Count(before - reader.remaining(), "byte")))
    }

    /// Prints the bytes that have been read since the last row, with the path and `remark` beside them.
    pub(crate) fn row(&mut self, reader: &Reader<'_, '_>, remark: impl Display) -> Result<()> {
        let position = self.bytes.len() - reader.remaining();
        if position <= self.end {
            let path = core::mem::take(&mut self.path);
            self.written = self.dump(position, format_args!("{} {remark}", name(&path)));
            self.path = path;
        }
        self.has_stopped |= position > self.end || self.written.is_err();
        self.outcome()
    }

    fn inside(&mut self, step: fmt::Arguments<'_>, walk: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let outside = self.path.len();
        let _ = self.path.write_fmt(step);
        walk(self).map(|()| self.path.truncate(outside))
    }

    /// Prints the bytes up to `end`, with `label` beside the first of them.
    fn dump(&mut self, end: usize, label: fmt::Arguments<'_>) -> fmt::Result {
        let (start, digits) = (self.printed, self.bytes.len().to_string().len().max(4));
        for (row, chunk) in self.bytes[start..end.max(start)].chunks(BYTES_PER_ROW).enumerate() {
            write!(self.out, "{:0digits$} ", start + row * BYTES_PER_ROW)?;
            chunk.iter().try_for_each(|byte| write!(self.out, " {byte:02x}"))?;
            match row {
                0 => writeln!(self.out, "{:gap$}{label}", "", gap = 2 + 3 * (BYTES_PER_ROW - chunk.len()))?,
                _ => writeln!(self.out)?,
            }
        }
        self.printed = end.max(start);
        Ok(())
    }
}

fn name(path: &str) -> &str {
    if path.is_empty() { "value" } else { path }
}

/// Runs a decoder whose value is soon dropped, and so takes its memory off the budget again.
fn without_charge<'de, 'c, T>(
    reader: &mut Reader<'de, 'c>,
    read: impl FnOnce(&mut Reader<'de, 'c>) -> Result<T>,
) -> Result<T> {
    let budget = *reader.budget();
    read(reader).inspect(|_| *reader.budget() = budget)
}

/// Explains one field.
pub fn explain_field<'de, C: DecodeAs<'de, T>, T>(
    name: &str,
    scope: &Scope<'_>,
    reader: &mut Reader<'de, '_>,
    trace: &mut Trace<'_, '_>,
) {
    trace.field(name, |trace| C::explain(scope, reader, trace));
}

/// Has `explain` go over a field, and then `decode` over the same bytes, since a later field needs the value.
pub fn explain_and_decode<'de, 'c, T>(
    reader: &mut Reader<'de, 'c>,
    explain: impl FnOnce(&mut Reader<'de, 'c>) -> Result<()>,
    decode: impl FnOnce(&mut Reader<'de, 'c>) -> Result<T>,
) -> Result<T> {
    let start = reader.input.0;
    explain(reader)?;
    reader.input.0 = start;
    without_charge(reader, decode)
}
