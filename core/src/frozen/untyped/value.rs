//! Any element, without a Rust type for it.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::ops::Index;

use crate::Result;
use crate::frozen::{Decode, Encode, Kind, Reader, Writer};
use crate::map::NameMap;
use crate::map::methods::ordered_map;
use crate::named::AsBytes;
use crate::named::values::WriteValue;
use crate::types::print::{Print, QuotedInFull, Style, debug_and_display};

/// Any Frozen element. It rewrites canonical input byte for byte.
///
/// Indexing never panics: whatever is not there is [`Value::Undef`].
///
/// ```
/// use marshalry::frozen::{Hash, Value};
///
/// let value = Value::from(Hash::from_iter([("ports", vec![80, 443])]));
/// assert_eq!(value["ports"][1].as_i64(), Some(443));
/// assert_eq!(value["hosts"][0], Value::Undef);
/// ```
#[derive(Clone, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// UNDEF.
    #[default]
    Undef,
    /// TRUE or FALSE.
    Bool(bool),
    /// INTEGER.
    Integer(i64),
    /// DOUBLE.
    Double(f64),
    /// STRING, which need not be text.
    String(Vec<u8>),
    /// ARRAY.
    Array(Vec<Value>),
    /// HASH.
    Hash(Hash),
}

/// The entries of a HASH, in order. Keys are bytes; order does not count for equality.
#[derive(Clone, PartialEq)]
pub struct Hash(pub(crate) NameMap<Vec<u8>, Value>);

ordered_map!(Hash, Vec<u8>, [u8], Value);

impl Value {
    /// The type that it has on the wire.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Undef => Kind::Undef,
            Self::Bool(true) => Kind::True,
            Self::Bool(false) => Kind::False,
            Self::Integer(_) => Kind::Integer,
            Self::Double(_) => Kind::Double,
            Self::String(_) => Kind::String,
            Self::Array(_) => Kind::Array,
            Self::Hash(_) => Kind::Hash,
        }
    }

    /// The value under `key`, if this is a HASH that has one.
    pub fn get(&self, key: impl AsRef<[u8]>) -> Option<&Self> {
        self.as_hash()?.get(key)
    }

    /// The value under `key`, to change.
    pub fn get_mut(&mut self, key: impl AsRef<[u8]>) -> Option<&mut Self> {
        self.as_hash_mut()?.get_mut(key)
    }

    /// The boolean, if this is TRUE or FALSE.
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(flag) = self { Some(*flag) } else { None }
    }

    /// The number, if this is an INTEGER.
    pub fn as_i64(&self) -> Option<i64> {
        if let Self::Integer(number) = self { Some(*number) } else { None }
    }

    /// The number, if this is a DOUBLE.
    pub fn as_f64(&self) -> Option<f64> {
        if let Self::Double(number) = self { Some(*number) } else { None }
    }

    /// The text, if this is a STRING in UTF-8.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(bytes) = self { core::str::from_utf8(bytes).ok() } else { None }
    }

    /// The bytes, if this is a STRING.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        if let Self::String(bytes) = self { Some(bytes) } else { None }
    }

    /// The elements, if this is an ARRAY.
    pub fn as_array(&self) -> Option<&[Self]> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    /// The elements of an ARRAY, to change.
    pub fn as_array_mut(&mut self) -> Option<&mut Vec<Self>> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    /// The entries, if this is a HASH.
    pub fn as_hash(&self) -> Option<&Hash> {
        if let Self::Hash(hash) = self { Some(hash) } else { None }
    }

    /// The entries of a HASH, to change.
    pub fn as_hash_mut(&mut self) -> Option<&mut Hash> {
        if let Self::Hash(hash) = self { Some(hash) } else { None }
    }

    /// The value that `source` encodes as.
    pub fn from_typed<T: Encode + ?Sized>(source: &T) -> Result<Self> {
        crate::frozen::from_slice(&crate::frozen::to_vec(source)?)
    }

    /// Reads the value as a `T`.
    pub fn to_typed<T: for<'de> Decode<'de>>(&self) -> Result<T> {
        crate::frozen::from_slice(&crate::frozen::to_vec(self)?)
    }
}

static UNDEF: Value = Value::Undef;

impl Index<&str> for Value {
    type Output = Self;

    fn index(&self, key: &str) -> &Self {
        self.get(key).unwrap_or(&UNDEF)
    }
}

impl Index<usize> for Value {
    type Output = Self;

    fn index(&self, index: usize) -> &Self {
        self.as_array().and_then(|items| items.get(index)).unwrap_or(&UNDEF)
    }
}

macro_rules! conversions {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl From<$type> for Value {
            #[inline]
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*)*};
}

conversions! {
    Bool: bool;
    Integer: i8, i16, i32, i64, u8, u16, u32;
    Double: f32, f64;
    String: &str, String, &[u8];
    Hash: Hash;
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Undef, Into::into)
    }
}

impl<T: Into<Self>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Self>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }
}

impl Print for Value {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undef => f.write_str("undef"),
            Self::Bool(flag) => flag.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Double(number) => number.fmt(f),
            Self::String(bytes) => QuotedInFull(bytes).fmt(f),
            Self::Array(items) => style.list(items.iter(), f),
            Self::Hash(hash) => hash.print(style, f),
        }
    }
}

debug_and_display!(Value);

impl Encode for Value {
    #[inline]
    fn writes_one_value(&self) -> bool {
        true
    }

    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        match self {
            Self::Undef => writer.none(),
            Self::Bool(flag) => flag.encode(writer),
            Self::Integer(number) => number.encode(writer),
            Self::Double(number) => number.encode(writer),
            Self::String(bytes) => writer.blob(bytes),
            Self::Array(items) => items.encode(writer),
            Self::Hash(hash) => hash.encode(writer),
        }
    }
}

impl<'de> Decode<'de> for Value {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        match reader.kind()? {
            Kind::Undef => Ok(Self::Undef),
            Kind::True | Kind::False => Decode::decode(reader).map(Self::Bool),
            Kind::Integer => Decode::decode(reader).map(Self::Integer),
            Kind::Double => Decode::decode(reader).map(Self::Double),
            Kind::String => Decode::<AsBytes>::decode(reader).map(Self::String),
            Kind::Array => reader.list(Self::decode).map(Self::Array),
            Kind::Hash => Hash::decode(reader).map(Self::Hash),
        }
    }
}
