//! What an encoder writes to.

use byteorder::BigEndian;

use super::header::SECTION_VERSION;
use super::{Dialect, Encode, EncodeValue, Kind, mutf8};
use crate::cursor::raw::Output;
use crate::cursor::scalar::{Scalar, join};
use crate::error::error;
use crate::limits::budget::{Depth, Nesting};
use crate::named::values::ValueSink;
use crate::{Error, Limits, Result, verbs};

/// Where [`Encode`] writes properties.
pub struct Writer<'w> {
    value: ValueWriter<'w>,
    count: usize,
}

/// Where [`EncodeValue`] writes the value of one property.
pub struct ValueWriter<'w> {
    pub(super) output: Output<'w>,
    dialect: Dialect,
    depth: Depth,
}

impl<'w> Writer<'w> {
    /// Writes one property, or none if the value [is absent](EncodeValue::is_absent).
    pub fn property<T: EncodeValue + ?Sized>(&mut self, name: &str, value: &T) -> Result<()> {
        if value.is_absent() {
            return Ok(());
        }
        self.entry(name.as_bytes(), |writer| value.encode_value(writer))
    }

    /// Writes all the properties of `props`.
    #[inline]
    pub fn write<P: Encode + ?Sized>(&mut self, props: &P) -> Result<()> {
        props.encode(self)
    }

    #[inline]
    pub(super) fn new(output: Output<'w>, dialect: Dialect, limits: &Limits) -> Self {
        Self { value: ValueWriter { output, dialect, depth: Depth::new(limits) }, count: 0 }
    }

    #[inline]
    pub(super) fn run(mut self, encode: impl FnOnce(&mut Self) -> Result<()>) -> Result<usize> {
        verbs::finish(encode(&mut self), self.value.output)
    }

    #[inline]
    pub(super) fn output(&mut self) -> &mut Output<'w> {
        &mut self.value.output
    }

    #[inline]
    pub(super) fn section<P: Encode + ?Sized>(&mut self, props: &P, empty_section: bool) -> Result<()> {
        let start = self.output().position();
        props.encode(self)?;
        if self.count == 0 && empty_section {
            self.section_header();
        }
        if self.count > 0 {
            let count =
                i32::try_from(self.count).map_err(|_| too_long("property list", self.count, i32::MAX as usize))?;
            self.output().patch(start + 4, count.to_bytes::<BigEndian>());
        }
        Ok(())
    }

    #[inline]
    fn section_header(&mut self) {
        self.output().put::<8>(join(SECTION_VERSION.to_bytes::<BigEndian>(), [0; 4]));
    }

    /// Counts a property whose name is to follow. The first one brings the section's header.
    #[inline]
    pub(super) fn next_property(&mut self) -> &mut ValueWriter<'w> {
        if self.count == 0 {
            self.section_header();
        }
        self.count += 1;
        &mut self.value
    }

    pub(super) fn entry(&mut self, name: &[u8], write: impl FnOnce(&mut ValueWriter<'w>) -> Result<()>) -> Result<()> {
        if name.is_empty() {
            return Err(error!(InvalidValue, "property name is empty; Open MQ would drop it and all after it"));
        }
        let value = self.next_property();
        value.modified_utf8(name).and_then(|()| write(value)).map_err(|error| error.in_key(name))
    }
}

impl ValueWriter<'_> {
    /// Writes a value.
    #[inline]
    pub fn write<T: EncodeValue + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.encode_value(self)
    }

    #[inline]
    pub(super) fn kind(&mut self, kind: Kind) {
        self.output.put((kind as u16).to_bytes::<BigEndian>());
    }

    #[inline]
    pub(super) fn fixed<const N: usize>(&mut self, kind: Kind, bytes: [u8; N]) -> Result<()> {
        self.output.put_all([&(kind as u16).to_bytes::<BigEndian>(), &bytes]);
        Ok(())
    }

    fn any_string(&mut self, text: &[u8]) -> Result<()> {
        self.kind(Kind::String);
        self.modified_utf8(text)
    }

    pub(super) fn modified_utf8(&mut self, text: &[u8]) -> Result<()> {
        let mut len = 0;
        mutf8::encode(text, |piece| len += piece.len())?;
        self.short_length("text", len)?;
        mutf8::encode(text, |piece| self.output.put_slice(piece))
    }

    #[inline]
    fn short_length(&mut self, what: &str, len: usize) -> Result<()> {
        let len = u16::try_from(len).map_err(|_| too_long(what, len, u16::MAX.into()))?;
        self.output.put(len.to_bytes::<BigEndian>());
        Ok(())
    }
}

impl ValueSink for ValueWriter<'_> {
    #[cold]
    fn none(&mut self) -> Result<()> {
        Err(error!(InvalidValue, "GPacket has no null; an absent property must be left out"))
    }

    /// `text` is valid as standard or modified UTF-8, and may hold lone surrogates.
    #[inline]
    fn text(&mut self, text: &[u8]) -> Result<()> {
        let head = join((Kind::String as u16).to_bytes::<BigEndian>(), (text.len() as u16).to_bytes::<BigEndian>());
        if self.output.try_put_text::<4, 0, 1>(head, text, |plain| plain) { Ok(()) } else { self.any_string(text) }
    }

    fn blob(&mut self, bytes: &[u8]) -> Result<()> {
        self.kind(Kind::Object);
        match (self.dialect, i32::try_from(bytes.len())) {
            (Dialect::Spec, _) => self.short_length("OBJECT", bytes.len())?,
            (Dialect::OpenMq, Ok(len)) => self.output.put(len.to_bytes::<BigEndian>()),
            (Dialect::OpenMq, Err(_)) => return Err(too_long("OBJECT", bytes.len(), i32::MAX as usize)),
        }
        self.output.put_slice(bytes);
        Ok(())
    }
}

impl Nesting for ValueWriter<'_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }
}

#[cold]
fn too_long(what: &str, len: usize, max: usize) -> Error {
    error!(TooLarge, "{what} has an encoded length of {len}, over the {max} that the format can state")
}
