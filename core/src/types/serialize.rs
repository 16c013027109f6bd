//! What the untyped values share as `serde` data (feature `serde`).

use serde::ser::{Serialize, Serializer};

use super::print::Blob;
use crate::error::path::Escaped;

/// A name from the wire. It is always text, with escapes where it is not UTF-8.
pub(crate) struct SerializedName<'a>(pub &'a [u8]);

impl Serialize for SerializedName<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match core::str::from_utf8(self.0) {
            Ok(text) => serializer.serialize_str(text),
            Err(_) => serializer.collect_str(&Escaped(self.0)),
        }
    }
}

impl Serialize for Blob<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}
