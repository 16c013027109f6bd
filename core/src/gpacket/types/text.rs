//! A Java string.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use crate::gpacket::wire::mutf8;
use crate::map::SmallBytes;
use crate::types::print;

/// Text as Java holds it. Unlike a `String` it may have lone surrogates.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Text(
    /// UTF-8, with each lone surrogate in three bytes.
    pub(crate) SmallBytes,
);

impl Text {
    /// From UTF-16 units, paired or not.
    pub fn from_utf16(units: &[u16]) -> Self {
        let mut bytes = SmallBytes::with_capacity(units.len());
        for character in char::decode_utf16(units.iter().copied()) {
            let point = character.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from);
            mutf8::put_point(point, |piece| bytes.extend_from_slice(piece));
        }
        Self(bytes)
    }

    /// The UTF-16 units.
    pub fn to_utf16(&self) -> Vec<u16> {
        let mut units = Vec::with_capacity(self.0.len());
        mutf8::each_unit(&self.0, |unit| units.push(unit)).expect("a `Text` is well formed");
        units
    }

    /// The text, unless it has a lone surrogate.
    pub fn as_str(&self) -> Option<&str> {
        core::str::from_utf8(&self.0).ok()
    }
}

/// UTF-8, except that a lone surrogate is encoded as if it were a character.
impl AsRef<[u8]> for Text {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(SmallBytes::from_slice(text.as_bytes()))
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(text.into_bytes().into())
    }
}

impl PartialEq<str> for Text {
    fn eq(&self, text: &str) -> bool {
        *self.0 == *text.as_bytes()
    }
}

impl Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::QuotedInFull(&self.0).fmt(f)
    }
}

/// Prints U+FFFD for each lone surrogate.
impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf16_lossy(&self.to_utf16()))
    }
}
