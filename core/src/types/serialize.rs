//! What the untyped values share as `serde` data (feature `serde`).

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::ToString;
use core::cell::LazyCell;

use serde::ser::{Serialize, Serializer};

use super::print::Blob;
use crate::error::path::Escaped;

/// Bytes from the wire as text, with escapes if they are not UTF-8.
pub(crate) fn as_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| Escaped(bytes).to_string().into(), Cow::from)
}

/// Serializes a map whose names are from the wire. Different names get different keys.
///
/// The byte `ff` is escaped as `\xff`, which another name may be already. It then gains `\?`, which no escape gives.
pub(crate) fn by_name<'a, S: Serializer>(
    entries: impl Iterator<Item = (&'a [u8], impl Serialize)> + Clone,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let all = entries.clone();
    let names = LazyCell::new(|| all.map(|(name, _)| name).collect::<BTreeSet<_>>());
    serializer.collect_map(entries.map(|(name, value)| {
        let mut key = as_text(name);
        while let Cow::Owned(escaped) = &mut key
            && names.contains(escaped.as_bytes())
        {
            escaped.push_str(r"\?");
        }
        (key, value)
    }))
}

impl Serialize for Blob<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}
