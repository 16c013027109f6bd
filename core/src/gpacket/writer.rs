//! What an encoder writes to.

use byteorder::BigEndian;

use super::wire::header::SECTION_VERSION;
use super::wire::mutf8;
use super::{Dialect, Encode, EncodeValue, Kind};
use crate::cursor::scalar::{Scalar, join};
use crate::cursor::unchecked::Output;
use crate::cursor::unwind::undo_on_panic;
use crate::error::error;
use crate::limits::depth::{Depth, Nesting};
use crate::named::values::{WriteValue, expect_count_of_one};
use crate::{Error, Limits, Result, api};

/// Where [`Encode`] writes properties.
pub struct Writer<'w>(pub(super) ValueWriter<'w>);

/// Where [`EncodeValue`] writes the value of one property.
pub struct ValueWriter<'w> {
    pub(super) output: Output<'w>,
    dialect: Dialect,
    /// The type in the header. A bare section has none.
    pub(super) packet_type: Option<u16>,
    depth: Depth,
    /// How many values the section has so far.
    count: usize,
}

impl<'w> Writer<'w> {
    /// Writes one property, or none if the value [is absent](EncodeValue::is_absent) or fails.
    pub fn property<T: EncodeValue + ?Sized>(&mut self, name: &str, value: &T) -> Result<()> {
        if value.is_absent() {
            return Ok(());
        }
        self.entry(name.as_bytes(), |writer| writer.write(value))
    }

    /// Writes all the properties of `props`, or none if that fails.
    #[inline]
    pub fn write<P: Encode + ?Sized>(&mut self, props: &P) -> Result<()> {
        self.all_or_none(|writer| writer.call(|writer| props.encode(writer)))
    }

    #[inline]
    pub(super) fn new(output: Output<'w>, dialect: Dialect, packet_type: Option<u16>, limits: &Limits) -> Self {
        Self(ValueWriter { output, dialect, packet_type, depth: Depth::new(limits), count: 0 })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(mut self, encode: impl FnOnce(&mut Self) -> Result<()>) -> Result<usize> {
        api::finish(encode(&mut self), self.0.output)
    }

    #[inline]
    pub(super) fn output(&mut self) -> &mut Output<'w> {
        &mut self.0.output
    }

    #[inline]
    pub(super) fn all_or_none(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let checkpoint = self.0.checkpoint();
        let result = undo_on_panic(self, |writer| writer.0.rewind(checkpoint), write);
        result.map_err(|error| self.0.roll_back(checkpoint, error))
    }

    #[inline]
    pub(super) fn section<P: Encode + ?Sized>(&mut self, props: &P, empty_section: bool) -> Result<()> {
        let start = self.output().position();
        props.encode(self)?;
        match i32::try_from(self.0.count) {
            Ok(0) if empty_section => self.section_header(),
            Ok(0) => {}
            Ok(count) => self.output().patch(start + 4, count.to_bytes::<BigEndian>()),
            Err(_) => return Err(too_long("property list", self.0.count, i32::MAX as usize)),
        }
        Ok(())
    }

    #[inline]
    fn section_header(&mut self) {
        self.output().put::<8>(join(SECTION_VERSION.to_bytes::<BigEndian>(), [0; 4]));
    }

    /// Begins a property, whose name is to follow. The first one also writes the section's header.
    #[inline]
    pub(super) fn next_property(&mut self) -> &mut ValueWriter<'w> {
        if self.0.count == 0 {
            self.section_header();
        }
        &mut self.0
    }

    /// Writes a property whose name is known only at run time.
    pub(super) fn entry(&mut self, name: &[u8], write: impl FnOnce(&mut ValueWriter<'w>) -> Result<()>) -> Result<()> {
        if name.is_empty() {
            return Err(error!(InvalidValue, "property name is empty; Open MQ would drop it and all after it"));
        }
        // A packet states its size at the end, but a map of any length must stop once that is out of reach.
        if self.0.packet_type.is_some() && self.0.output.position() > i32::MAX as usize {
            return Err(too_long("packet", self.0.output.position(), i32::MAX as usize));
        }
        self.all_or_none(|writer| {
            let value = writer.next_property();
            value.modified_utf8(&[], name).and_then(|()| write(value)).map_err(|error| error.in_key(name))
        })
    }
}

impl ValueWriter<'_> {
    /// Writes a value. If it fails, nothing of it stays written, and another may take its place.
    #[inline]
    pub fn write<T: EncodeValue + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.with_rollback(|writer| value.encode_checked(writer))
    }

    /// Writes a value that has no length before it.
    #[inline]
    pub(super) fn fixed(&mut self, kind: Kind, bytes: &[u8]) -> Result<()> {
        self.output.put_all([&kind.code(), bytes]);
        self.count += 1;
        Ok(())
    }

    /// Writes an OBJECT of these pieces.
    pub(super) fn object<const N: usize>(&mut self, pieces: [&[u8]; N]) -> Result<()> {
        let len = pieces.iter().map(|piece| piece.len()).sum();
        match (self.dialect, i32::try_from(len)) {
            (Dialect::Spec, _) => self.fixed(Kind::Object, &short_length("OBJECT", len)?),
            (Dialect::OpenMq, Ok(len)) => self.fixed(Kind::Object, &len.to_bytes::<BigEndian>()),
            (Dialect::OpenMq, Err(_)) => Err(too_long("OBJECT", len, i32::MAX as usize)),
        }
        .map(|()| self.output.put_all(pieces))
    }

    /// Writes `head`, a length and the text, or else nothing.
    fn modified_utf8(&mut self, head: &[u8], text: &[u8]) -> Result<()> {
        let mut len = 0;
        mutf8::encode(text, |piece| len += piece.len())?;
        self.output.put_all([head, &short_length("text", len)?]);
        mutf8::encode(text, |piece| self.output.put_slice(piece))
    }
}

impl WriteValue for ValueWriter<'_> {
    /// The position and the count.
    type Checkpoint = (usize, usize);

    #[inline]
    fn checkpoint(&self) -> Self::Checkpoint {
        (self.output.position(), self.count)
    }

    #[inline]
    fn expect_one_value(&self, (_, count): Self::Checkpoint) -> Result<()> {
        expect_count_of_one(self.count - count)
    }

    #[cold]
    fn rewind(&mut self, (position, count): Self::Checkpoint) {
        self.count = count;
        self.output.rewind(position);
    }

    fn output(&self) -> &Output<'_> {
        &self.output
    }

    #[cold]
    fn none(&mut self) -> Result<()> {
        Err(error!(InvalidValue, "GPacket has no null; an absent property must be left out"))
    }

    /// `text` is valid as standard or modified UTF-8, and may hold lone surrogates.
    #[inline]
    fn text(&mut self, text: &[u8]) -> Result<()> {
        #[inline(never)]
        fn slow(writer: &mut ValueWriter<'_>, text: &[u8]) -> Result<()> {
            writer.modified_utf8(&Kind::String.code(), text).map(|()| writer.count += 1)
        }
        let head = join(Kind::String.code(), (text.len() as u16).to_bytes::<BigEndian>());
        if text.len() > u16::MAX.into() || !self.output.try_put_text::<4, 0, 1>(head, text, mutf8::is_unchanged) {
            return slow(self, text);
        }
        self.count += 1;
        Ok(())
    }

    fn blob(&mut self, bytes: &[u8]) -> Result<()> {
        self.object([bytes])
    }
}

impl Nesting for Writer<'_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.0.depth
    }
}

impl Nesting for ValueWriter<'_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }
}

#[inline]
fn short_length(what: &str, len: usize) -> Result<[u8; 2]> {
    u16::try_from(len).map(u16::to_bytes::<BigEndian>).map_err(|_| too_long(what, len, u16::MAX.into()))
}

#[cold]
fn too_long(what: &str, len: usize, max: usize) -> Error {
    error!(TooLarge, "{what} has an encoded length of {len}, over the {max} that the format can state")
}
