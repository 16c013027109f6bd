//! The untyped values as `serde` data (feature `serde`).

use serde::ser::{Serialize, Serializer};

use crate::gpacket::{Props, Value};
use crate::types::serialize::by_name;

impl Serialize for Props {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        by_name(self.into_iter().map(|(name, value)| (name.as_ref(), value)), serializer)
    }
}

/// Text with a lone surrogate serializes as its UTF-16 units.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Boolean(flag) => flag.serialize(serializer),
            Self::Byte(number) => number.serialize(serializer),
            Self::Short(number) => number.serialize(serializer),
            Self::Integer(number) => number.serialize(serializer),
            Self::Long(number) => number.serialize(serializer),
            Self::Float(number) => number.serialize(serializer),
            Self::Double(number) => number.serialize(serializer),
            Self::String(text) => match text.as_str() {
                Some(text) => text.serialize(serializer),
                None => text.to_utf16().serialize(serializer),
            },
            Self::Object(object) => serializer.serialize_bytes(&object.0),
        }
    }
}
