//! The untyped values as `serde` data, so that a capture can become JSON (feature `serde`).
//!
//! Bytes that are UTF-8 serialize as text, and other bytes as bytes. A key is always text, with
//! escapes where it is not UTF-8.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::dano::field::interpret;
use crate::dano::{self, Walk};
use crate::error::path::Escaped;
use crate::{frozen, gpacket};

struct Key<'a>(&'a [u8]);

impl Serialize for Key<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match core::str::from_utf8(self.0) {
            Ok(text) => serializer.serialize_str(text),
            Err(_) => serializer.collect_str(&Escaped(self.0)),
        }
    }
}

impl Serialize for frozen::Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Undef => serializer.serialize_unit(),
            Self::Bool(flag) => flag.serialize(serializer),
            Self::Integer(number) => number.serialize(serializer),
            Self::Double(number) => number.serialize(serializer),
            Self::String(_) if let Some(text) = self.as_str() => text.serialize(serializer),
            Self::String(bytes) => serializer.serialize_bytes(bytes),
            Self::Array(items) => items.serialize(serializer),
            Self::Hash(hash) => hash.serialize(serializer),
        }
    }
}

impl Serialize for frozen::Hash {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(key, value)| (Key(key), value)))
    }
}

impl Serialize for gpacket::Props {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(name, value)| (Key(name.as_ref()), value)))
    }
}

/// Text with a lone surrogate serializes as its UTF-16 units.
impl Serialize for gpacket::Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Boolean(flag) => flag.serialize(serializer),
            Self::Byte(number) => number.serialize(serializer),
            Self::Short(number) => number.serialize(serializer),
            Self::Integer(number) => number.serialize(serializer),
            Self::Long(number) => number.serialize(serializer),
            Self::Float(number) => number.serialize(serializer),
            Self::Double(number) => number.serialize(serializer),
            Self::String(text) if let Some(text) = text.as_str() => text.serialize(serializer),
            Self::String(text) => text.to_utf16().serialize(serializer),
            Self::Object(object) => serializer.serialize_bytes(&object.0),
        }
    }
}

/// Serializes as a struct whose members are given as expressions.
macro_rules! structs {
    ($($(#[$doc:meta])* $name:literal $type:ty: |$this:ident| { $($member:ident: $value:expr),* })*) => {$(
        $(#[$doc])*
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                let mut members = serializer.serialize_struct($name, [$(stringify!($member)),*].len())?;
                $(members.serialize_field(stringify!($member), &$value)?;)*
                members.end()
            }
        }
    )*};
}

structs! {
    "Point" dano::Point: |point| { x: point.x, y: point.y }
    "Rect" dano::Rect: |rect| { left: rect.left, top: rect.top, right: rect.right, bottom: rect.bottom }
    "Color" dano::Color: |color| { red: color.red, green: color.green, blue: color.blue, alpha: color.alpha }
    "EntryRef" dano::EntryRef: |entry| { device: entry.device, directory: entry.directory, name: entry.name }
    /// Serializes as `what` and `fields`, a map from each name to its `code` and `items`.
    "Message" dano::Message: |message| { what: message.what().0, fields: Fields(|| message.fields()) }
    "Message" Walk<'_>: |walk| { what: walk.what().0, fields: Fields(|| walk.fields()) }
    /// An item of an unknown type or an unusual size serializes as bytes.
    "Field" dano::Field<'_>: |field| { code: Key(&field.code().0.to_be_bytes()), items: Items(*field) }
}

/// Serializes as a [`dano::Message`] does.
impl Serialize for dano::View<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.walk.serialize(serializer)
    }
}

struct Fields<F>(F);

impl<'a, F: Fn() -> I, I: Iterator<Item = dano::Field<'a>>> Serialize for Fields<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Collected, since some formats need the length first.
        let fields: alloc::vec::Vec<_> = self.0().collect();
        serializer.collect_map(fields.iter().map(|field| (Key(field.name()), field)))
    }
}

struct Items<'a>(dano::Field<'a>);

impl Serialize for Items<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0.len()).map(|index| Item(self.0, index)))
    }
}

struct Item<'a>(dano::Field<'a>, usize);

impl Serialize for Item<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        interpret!(self.0, self.1, |value| value.serialize(serializer), |bytes| serializer.serialize_bytes(bytes))
    }
}
