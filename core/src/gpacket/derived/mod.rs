//! What `#[derive(GPacketProps)]` calls.

use super::message::packet_type::write_type;
use super::record::GPacket;
use super::{DecodeValue, EncodeValue, ValueReader, ValueWriter, Writer};
use crate::Result;
use crate::named::{Names, Record, impl_adapters};

impl_adapters!(GPacket, EncodeValue, DecodeValue::decode_value(ValueReader<'de>));

/// Writes a name that was encoded at compile time; its value is to follow.
#[inline]
pub fn begin_field<'a, 'w>(writer: &'a mut Writer<'w>, name: &[u8]) -> &'a mut ValueWriter<'w> {
    let value = writer.next_property();
    value.output.put_slice(name);
    value
}

/// Writes a property whose name is known only at run time.
pub fn write_entry(
    writer: &mut Writer<'_>,
    name: &[u8],
    write: impl FnOnce(&mut ValueWriter<'_>) -> Result<()>,
) -> Result<()> {
    writer.entry(name, write)
}

/// Writes named fields as properties.
#[inline]
pub fn write_record<'w>(
    writer: &mut Writer<'w>,
    names: &'static Names,
    packet_type: Option<u16>,
    fields: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    packet_type.map_or(Ok(()), |own| write_type(writer, own, names.owner))?;
    writer.all_or_none(fields).map_err(|error| names.blame_record(error))
}

/// What a newtype may hold: one property's value, or a set of properties. `Which` is inferred.
#[diagnostic::on_unimplemented(
    message = "a GPacket cannot carry `{Self}`, so it cannot carry a newtype of it",
    label = "neither a property nor a set of them",
    note = "a property is a `bool`, `i8` to `i64`, `f32`, `f64`, text or an `Object`; `as_text` and `via` convert other types, unsigned integers too"
)]
pub trait NewtypeContent<Which> {
    /// Generated code names this constant to have the bound checked.
    const CARRIED: () = ();
}

/// See [`NewtypeContent`].
pub struct OneValue;

/// See [`NewtypeContent`].
pub struct Properties;

#[diagnostic::do_not_recommend]
impl<T: EncodeValue> NewtypeContent<OneValue> for T {}

#[diagnostic::do_not_recommend]
impl<T: Record<GPacket>> NewtypeContent<Properties> for T {}
