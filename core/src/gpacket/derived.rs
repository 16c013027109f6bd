//! What `#[derive(GPacketProps)]` calls.

use super::reader::PropertyEntries;
pub use super::{Decode, DecodeValue, Encode, EncodeValue, Reader, ValueReader, ValueWriter, Writer};
use crate::Result;
use crate::named::{self, Format, Names, Record, Source, Stop, codecs};

/// The format, for the named-field layer.
pub struct GPacket;

impl Format for GPacket {
    type Fields<'a, 'w: 'a> = Writer<'w>;
    type Value<'de> = ValueReader<'de>;
    type Header = ();
    const UNIQUE_NAMES: bool = false;
}

codecs!(EncodeValue::encode_value(ValueWriter<'_>), DecodeValue::decode_value(ValueReader<'de>));

/// Writes a name that was encoded at compile time; its value is to follow.
#[inline]
pub fn begin_field<'a, 'w>(writer: &'a mut Writer<'w>, name: &[u8]) -> &'a mut ValueWriter<'w> {
    let value = writer.next_property();
    value.output.put_slice(name);
    value
}

/// Writes named fields as properties.
#[inline]
pub fn write_record<'w>(
    writer: &mut Writer<'w>,
    names: &'static Names,
    fields: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    fields(writer).map_err(|error| names.blame_record(error))
}

/// Reads properties as named fields.
#[inline]
pub fn read_record<'de, T>(
    reader: &mut Reader<'de>,
    names: &'static Names,
    decode: impl FnOnce(Source<PropertyEntries<'_, 'de>>) -> Result<T, Stop>,
) -> Result<T> {
    let result = reader.entries().and_then(|entries| named::decode_record(entries, decode, names));
    result.map_err(|error| names.blame_record(error))
}

/// What a newtype may hold: one property's value, or a set of properties. `Which` is inferred.
#[diagnostic::on_unimplemented(
    message = "a GPacket cannot carry `{Self}`, so it cannot carry a newtype of it",
    label = "neither a property nor a set of them",
    note = "a property is a `bool`, `i8` to `i64`, `f32`, `f64`, text or an `Object`; `via` converts other types, unsigned integers too"
)]
pub trait Content<Which> {
    /// Names the bound.
    const CARRIED: () = ();
}

/// See [`Content`].
pub struct OneValue;

/// See [`Content`].
pub struct Properties;

#[diagnostic::do_not_recommend]
impl<T: EncodeValue> Content<OneValue> for T {}

#[diagnostic::do_not_recommend]
impl<T: Record<GPacket>> Content<Properties> for T {}
