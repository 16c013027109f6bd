//! The untyped values as `serde` data (feature `serde`).

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::field::interpret;
use super::walk::Walk;
use crate::dano;
use crate::types::serialize::SerializedName;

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
    "Message" Walk<'_>: |walk| { what: walk.sections.what.0, fields: Fields(|| walk.fields()) }
    /// An item of an unknown type or an unusual size serializes as bytes.
    "Field" dano::Field<'_>: |field| { code: SerializedName(&field.code().0.to_be_bytes()), items: Items(*field) }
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
        serializer.collect_map(fields.iter().map(|field| (SerializedName(field.name()), field)))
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
