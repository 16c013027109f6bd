//! The untyped values as `serde` data (feature `serde`).

use alloc::vec::Vec;

use serde::ser::{Serialize, SerializeSeq, SerializeStruct, Serializer};

use super::checked::CheckedMessage;
use super::known::{Address, Members, Show, Shown, show};
use crate::dano::{Code, Color, EntryRef, Field, Message, Point, Rect, Size, View};
use crate::types::serialize::{as_text, by_name};

impl<T: Serialize, const N: usize> Serialize for Members<T, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut members = serializer.serialize_struct(self.0, N)?;
        self.1.iter().try_for_each(|(name, value)| members.serialize_field(name, value))?;
        members.end()
    }
}

macro_rules! members {
    ($($type:ident: $($member:ident)+;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut members = serializer.serialize_struct(stringify!($type), [$(stringify!($member)),+].len())?;
                $(members.serialize_field(stringify!($member), &self.$member)?;)+
                members.end()
            }
        }
    )*};
}

members! {
    Point: x y;
    Rect: left top right bottom;
    Size: width height;
    Color: red green blue alpha;
    EntryRef: device directory name;
}

impl Serialize for Address {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// Serializes as `what` and `fields`, a map from each name to its `code` and `items`.
impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        message(self.what(), self.fields().collect(), serializer)
    }
}

impl Serialize for CheckedMessage<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        message(self.walker().what, self.fields().collect(), serializer)
    }
}

/// Serializes as a [`Message`] does.
impl Serialize for View<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.walk.serialize(serializer)
    }
}

/// The fields are collected, since some serializers need their number first.
fn message<S: Serializer>(what: Code, fields: Vec<Field<'_>>, serializer: S) -> Result<S::Ok, S::Error> {
    let mut members = serializer.serialize_struct("Message", 2)?;
    members.serialize_field("what", &what.0)?;
    members.serialize_field("fields", &ByName(fields))?;
    members.end()
}

struct ByName<'a>(Vec<Field<'a>>);

impl Serialize for ByName<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        by_name(self.0.iter().map(|field| (field.name(), field)), serializer)
    }
}

/// An item of an unknown type or an unusual size serializes as bytes.
impl Serialize for Field<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut members = serializer.serialize_struct("Field", 2)?;
        members.serialize_field("code", &as_text(&self.code().0.to_be_bytes()))?;
        members.serialize_field("items", &EachItem(*self))?;
        members.end()
    }
}

struct EachItem<'a>(Field<'a>);

impl Serialize for EachItem<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut items = serializer.serialize_seq(Some(self.0.len()))?;
        self.0.each_alone().try_for_each(|item| show(item, Appender(&mut items)))?;
        items.end()
    }
}

struct Appender<'a, S>(&'a mut S);

impl<S: SerializeSeq> Show for Appender<'_, S> {
    type Output = Result<(), S::Error>;

    fn show(self, value: &impl Shown) -> Self::Output {
        self.0.serialize_element(value)
    }
}
