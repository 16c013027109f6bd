//! The untyped values as `serde` data (feature `serde`).

use serde::ser::{Serialize, Serializer};

use crate::gpacket::{Props, Value};
use crate::types::serialize::SerializedName;

impl Serialize for Props {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(name, value)| (SerializedName(name.as_ref()), value)))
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
