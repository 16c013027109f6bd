//! Any properties, without a Rust type for them.

use alloc::string::String;
use core::fmt::{self, Debug};

use crate::Result;
use crate::gpacket::record::{GPacket, read_record};
use crate::gpacket::wire::mutf8;
use crate::gpacket::{
    Decode, DecodeValue, Dialect, Encode, EncodeValue, Kind, Object, Reader, Text, ValueReader, ValueWriter, Writer,
    props_from_slice, props_to_vec,
};
use crate::map::methods::ordered_map;
use crate::map::{MapBuilder, NameMap};
use crate::named::{DecodeFields, EncodeFields, FieldSource, Names, Record, RecordError, collect_unknown};
use crate::types::print::{Blob, Print, Style, debug_and_display};

/// Any properties, in order. Order does not count for equality.
///
/// Flattened into a struct it keeps the properties that the struct has no name for.
///
/// ```
/// use marshalry::gpacket::{Props, Value};
///
/// let mut props = Props::new();
/// props.insert(format!("CUID-DCT:{}", 6033), 0);
/// assert_eq!(props.get("CUID-DCT:6033"), Some(&Value::Integer(0)));
/// assert_eq!(props.to_string(), r#"{"CUID-DCT:6033": INTEGER 0}"#);
/// ```
#[derive(Clone, PartialEq)]
pub struct Props(NameMap<Text, Value>);

ordered_map!(Props, Text, Text, Value);

impl Props {
    /// The properties that `source` encodes as.
    pub fn from_typed<P: Encode + ?Sized>(source: &P) -> Result<Self> {
        props_from_slice(&props_to_vec(source, Dialect::OpenMq)?, Dialect::OpenMq)
    }

    /// Reads the properties as a `P`.
    pub fn to_typed<P: for<'de> Decode<'de>>(&self) -> Result<P> {
        props_from_slice(&props_to_vec(self, Dialect::OpenMq)?, Dialect::OpenMq)
    }
}

/// Defines [`Value`] with a variant for each [`Kind`].
macro_rules! value {
    ($($(#[$doc:meta])* $variant:ident($type:ty),)*) => {
        /// The value of one property.
        #[derive(Clone, PartialEq)]
        #[non_exhaustive]
        pub enum Value {
            $($(#[$doc])* $variant($type),)*
        }

        impl Value {
            /// The type that it has on the wire.
            pub fn kind(&self) -> Kind {
                match self {
                    $(Self::$variant(_) => Kind::$variant,)*
                }
            }
        }

        $(impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        })*

        impl EncodeValue for Value {
            fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
                match self {
                    $(Self::$variant(value) => value.encode_value(writer),)*
                }
            }
        }

        impl<'de> DecodeValue<'de> for Value {
            fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
                match reader.kind() {
                    $(Kind::$variant => DecodeValue::decode_value(reader).map(Self::$variant),)*
                }
            }
        }

        impl Print for Value {
            fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{} ", self.kind())?;
                if let Self::Object(object) = self {
                    return Blob(&object.0).print(style, f);
                }
                match self {
                    $(Self::$variant(value) => value.fmt(f),)*
                }
            }
        }
    };
}

value! {
    /// BOOLEAN.
    Boolean(bool),
    /// BYTE.
    Byte(i8),
    /// SHORT.
    Short(i16),
    /// INTEGER.
    Integer(i32),
    /// LONG.
    Long(i64),
    /// FLOAT.
    Float(f32),
    /// DOUBLE.
    Double(f64),
    /// STRING.
    String(Text),
    /// OBJECT.
    Object(Object),
}

debug_and_display!(Value);

impl Value {
    /// The text, if this is a STRING without lone surrogates.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::String(text) => text.as_str(),
            _ => None,
        }
    }

    /// The number, if this is a BYTE, SHORT, INTEGER or LONG.
    pub fn as_i64(&self) -> Option<i64> {
        match *self {
            Self::Byte(number) => Some(number.into()),
            Self::Short(number) => Some(number.into()),
            Self::Integer(number) => Some(number.into()),
            Self::Long(number) => Some(number),
            _ => None,
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::String(text.into())
    }
}

/// Calls `visit` on each property. Unlike `Props` it keeps repeated names, and unlike `Reader::properties` any name.
pub fn each_property(reader: &mut Reader<'_>, mut visit: impl FnMut(Text, Value)) -> Result<()> {
    reader.each(|name, value| {
        visit(Text(mutf8::decode(name)?), Value::decode_value(value)?);
        Ok(())
    })
}

impl Encode for Props {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        self.encode_fields(Names::KEEP_UNKNOWN, writer)
    }
}

impl<'de> Decode<'de> for Props {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        read_record(reader, Names::KEEP_UNKNOWN, None, |source| Self::decode_fields(source))
    }
}

#[diagnostic::do_not_recommend]
impl Record<GPacket> for Props {
    const NAMES: &'static Names = Names::KEEP_UNKNOWN;
}

impl EncodeFields<GPacket> for Props {
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, writer: &mut Writer<'w>) -> Result<()> {
        self.iter().try_for_each(|(name, value)| {
            all.refuse_taken(&name.0)?;
            writer.entry(&name.0, |writer| value.encode_value(writer))
        })
    }
}

impl<'de> DecodeFields<'de, GPacket> for Props {
    fn decode_fields(source: impl FieldSource<'de, GPacket>) -> Result<Self, RecordError> {
        let mut props = MapBuilder::new();
        collect_unknown(source, |name, reader| {
            let (name, value) = (Text(mutf8::decode(name)?), Value::decode_value(reader)?);
            props.insert(&mut reader.budget, name, value).map(drop)
        })?;
        Ok(Self(props.finish()))
    }
}
