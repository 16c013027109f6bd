//! The untyped values as `serde` data (feature `serde`). A STRING is text if it is UTF-8, and else bytes.

use serde::ser::{Serialize, Serializer};

use crate::frozen::{Hash, Value};
use crate::types::serialize::by_name;

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Undef => serializer.serialize_unit(),
            Self::Bool(flag) => flag.serialize(serializer),
            Self::Integer(number) => number.serialize(serializer),
            Self::Double(number) => number.serialize(serializer),
            Self::String(bytes) => match self.as_str() {
                Some(text) => text.serialize(serializer),
                None => serializer.serialize_bytes(bytes),
            },
            Self::Array(items) => items.serialize(serializer),
            Self::Hash(hash) => hash.serialize(serializer),
        }
    }
}

impl Serialize for Hash {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        by_name(self.into_iter(), serializer)
    }
}
