//! The public traits: one pair for a set of properties, one for the value of a property.

use super::{Reader, ValueReader, ValueWriter, Writer};
use crate::Result;
use crate::named::values::hidden::{hidden_decoding_methods, hidden_encoding_methods};

/// The properties of a packet, to write.
///
/// ```
/// use std::collections::BTreeMap;
///
/// use marshalry::gpacket::{self, Decode, Encode, Reader, Writer};
///
/// /// `shareccSeq1`, `shareccSeq2` and so on.
/// struct Sequences(Vec<i64>);
///
/// impl Encode for Sequences {
///     fn encode(&self, writer: &mut Writer<'_>) -> marshalry::Result<()> {
///         (1..).zip(&self.0).try_for_each(|(i, n)| writer.property(&format!("shareccSeq{i}"), n))
///     }
/// }
///
/// impl<'de> Decode<'de> for Sequences {
///     fn decode(reader: &mut Reader<'de>) -> marshalry::Result<Self> {
///         // Java sends properties in the order of a hash table, so only the names tell which is which.
///         let mut numbered = BTreeMap::<u32, i64>::new();
///         reader.properties(|name, value| {
///             if let Some(Ok(i)) = name.strip_prefix("shareccSeq").map(str::parse) {
///                 numbered.insert(i, value.read()?);
///             }
///             Ok(())
///         })?;
///         Ok(Self(numbered.into_values().collect()))
///     }
/// }
///
/// let from_java = gpacket::Props::from_iter([("shareccSeq3", 30i64), ("shareccSeq2", 20), ("shareccSeq1", 10)]);
/// assert_eq!(from_java.to_typed::<Sequences>()?.0, [10, 20, 30]);
/// assert_eq!(gpacket::Props::from_typed(&Sequences(vec![10, 20, 30]))?, from_java);
/// # Ok::<(), marshalry::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded as the properties of a GPacket",
    note = "derive `GPacketProps` for a struct with named fields, without `decode_only`; or use `gpacket::Props`"
)]
pub trait Encode {
    /// Writes each property.
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()>;
}

/// The properties of a packet, read from input that lives for `'de`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded from the properties of a GPacket",
    note = "derive `GPacketProps` for a struct with named fields, without `encode_only`; or use `gpacket::Props`"
)]
pub trait Decode<'de>: Sized {
    /// Reads the properties.
    fn decode(reader: &mut Reader<'de>) -> Result<Self>;

    #[doc(hidden)]
    const NEEDS_HEADER: bool = false;
}

/// The value of one property, to write. Leave `Mode` at its default.
#[diagnostic::on_unimplemented(
    message = "a GPacket property cannot be of type `{Self}`",
    label = "not a property type",
    note = "a property is a `bool`, `i8` to `i64`, `f32`, `f64`, text or an `Object`; there are no lists and no nesting",
    note = "for bytes use `gpacket::ByteArray`, which Java reads as a `byte[]`; `flatten` merges a struct's fields into this one; `pattern` makes a property of each entry of a map",
    note = "for another type, say `as_text` if it has `Display` and `FromStr`, `via = \"Type\"` if it converts to one that fits, or else `with = \"module\"`"
)]
pub trait EncodeValue<Mode = ()> {
    /// Writes the value, by exactly one call on `writer`.
    fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()>;

    /// Whether a property with this value is left out, as `None` is.
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    hidden_encoding_methods!(encode_value(ValueWriter<'_>), false);
}

/// The value of one property, read from input that lives for `'de`. Leave `Mode` at its default.
#[diagnostic::on_unimplemented(
    message = "a GPacket property cannot be decoded as `{Self}`",
    label = "not a property type",
    note = "a property is a `bool`, `i8` to `i64`, `f32`, `f64`, text or an `Object`; there are no lists and no nesting",
    note = "for bytes use `gpacket::ByteArray`, which Java reads as a `byte[]`; `flatten` merges a struct's fields into this one; `pattern` makes a property of each entry of a map",
    note = "for another type, say `as_text` if it has `Display` and `FromStr`, `via = \"Type\"` if it converts to one that fits, or else `with = \"module\"`"
)]
pub trait DecodeValue<'de, Mode = ()>: Sized {
    /// Reads the value.
    fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self>;

    /// The value of a property that is missing, if that is no error.
    #[inline]
    fn missing() -> Option<Self> {
        None
    }

    /// Like `missing`, but a `Box` that it makes counts against the limits.
    #[doc(hidden)]
    #[inline]
    fn decode_missing(_: &mut ValueReader<'de>) -> Result<Option<Self>> {
        Ok(Self::missing())
    }

    hidden_decoding_methods!(decode_value(ValueReader<'de>));
}
