//! The type that fits the samples.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use marshalry::__command::gpacket::each_property;
use marshalry::dano::{Code, EntryRef, Message};
use marshalry::frozen::Envelope;
use marshalry::gpacket::Packet;
use marshalry::{Result, dano, frozen, gpacket};

use super::schema::{Field, Items, Plain, Selector, Type};
use crate::read::{Found, Kind, Value};

/// The field that names a BMessage's kind, where `BArchivable` wrote it.
pub const CLASS: &str = "class";

/// What lies deeper stays untyped, since the compiler has a limit on nested types too.
const MAX_DEPTH: usize = 20;

/// The most bytes that an item may have to become an array of numbers.
const MAX_PACKED: usize = 1024;

pub struct Inference {
    pub whole: Type,
    /// The details under each message's name, as long as every sample has been a Frozen envelope.
    pub details: Option<Type>,
    /// How many BMessages there have been, at any depth.
    messages: u64,
}

impl Default for Inference {
    fn default() -> Self {
        Self { whole: Type::Unseen, details: Some(Type::Unseen), messages: 0 }
    }
}

impl Inference {
    /// Frozen and GPacket are read again: their untyped values keep only the last of a repeated name, but a derived
    /// type must decode each.
    pub fn add(&mut self, &Found { bytes, kind, ref value, .. }: &Found<'_>) {
        let element = if kind == Kind::FrozenFrame { &bytes[4..] } else { bytes };
        let ty = match value {
            Value::Message(message) => of_message(message, 0, &mut self.messages),
            Value::Packet(packet) => of_packet(packet, bytes),
            Value::Frozen(_) => frozen::from_slice(element).map_or(Type::Mixed, |Element(ty)| ty),
        };
        self.whole.absorb(ty);
        self.details = self.details.take().and_then(|mut all| {
            all.absorb(of_details(element, value)?);
            Some(all)
        });
    }
}

fn of_packet(packet: &Packet<gpacket::Props, &[u8]>, bytes: &[u8]) -> Type {
    let fields = gpacket::from_slice::<Packet<Properties, &[u8]>>(bytes).map_or(Vec::new(), |again| again.props.0);
    Type::record(Selector { name: None, number: Some(packet.packet_type.into()) }, fields.into_iter())
}

/// The type of the details, if the element is an envelope that `Envelope` writes back equal.
fn of_details(element: &[u8], value: &Value<'_>) -> Option<Type> {
    let Value::Frozen(value) = value else { return None };
    let envelope: Envelope<frozen::Raw<'_>> = frozen::from_slice(element).ok()?;
    let is_kept = frozen::Value::from_typed(&envelope).is_ok_and(|again| again == *value);
    let Element(Type::Records(records)) = envelope.details.decode().ok().filter(|_| is_kept)? else { return None };
    let selector = Selector { name: Some(envelope.message), number: None };
    Some(Type::Records(records.into_values().map(|record| (selector.clone(), record)).collect()))
}

struct Properties(Vec<Field>);

impl<'de> gpacket::Decode<'de> for Properties {
    fn decode(reader: &mut gpacket::Reader<'de>) -> Result<Self> {
        let mut fields = Vec::new();
        each_property(reader, |name, value| fields.push(Field::new(name.as_ref(), of_property(&value))))?;
        Ok(Self(fields))
    }
}

struct Element(Type);

impl<'de> frozen::Decode<'de> for Element {
    fn decode(reader: &mut frozen::Reader<'de>) -> Result<Self> {
        of_element(reader, 0).map(Self)
    }
}

fn named(name: &'static str) -> Type {
    Type::Plain(Plain::Named(name))
}

fn of_element(reader: &mut frozen::Reader<'_>, depth: usize) -> Result<Type> {
    use frozen::Kind;
    Ok(match reader.kind()? {
        Kind::Undef => Type::Optional(Box::default()),
        Kind::True | Kind::False => named("bool"),
        Kind::Integer => named("i64"),
        Kind::Double => named("f64"),
        Kind::String => Type::Plain(if reader.read::<&str>().is_ok() { Plain::Text } else { Plain::Bytes }),
        Kind::Array if depth < MAX_DEPTH => {
            let mut item = Type::Unseen;
            reader.read_array(|reader| of_element(reader, depth + 1).map(|ty| item.absorb(ty)))?;
            Type::List(Box::new(item))
        }
        Kind::Hash if depth < MAX_DEPTH => {
            let mut fields = Vec::new();
            reader.read_hash(|key, reader| of_element(reader, depth + 1).map(|ty| fields.push(Field::new(key, ty))))?;
            Type::record(Selector::default(), fields.into_iter())
        }
        _ => Type::Mixed,
    })
}

fn of_property(value: &gpacket::Value) -> Type {
    use gpacket::Kind;
    match value.kind() {
        Kind::Boolean => named("bool"),
        Kind::Byte => named("i8"),
        Kind::Short => named("i16"),
        Kind::Integer => named("i32"),
        Kind::Long => named("i64"),
        Kind::Float => named("f32"),
        Kind::Double => named("f64"),
        Kind::String => Type::Plain(if value.as_str().is_some() { Plain::Text } else { Plain::JavaText }),
        Kind::Object => named("gpacket::Object"),
        _ => Type::Mixed,
    }
}

fn of_message(message: &Message, depth: usize, messages: &mut u64) -> Type {
    *messages += 1;
    let (sample, storage) = (*messages, |message: &Message| (message.format(), message.byte_order()));
    let field = |field: dano::Field<'_>| {
        let mut items = Items {
            many: field.len() != 1,
            counts: BuildHasherDefault::<DefaultHasher>::new().hash_one((sample, field.len())),
            is_irregular: field.iter().any(|item| is_irregular(field.code(), item)),
            is_foreign: false,
        };
        let of_nested = |bytes| {
            let Ok(nested) = dano::from_slice(bytes) else { return Type::Mixed };
            items.is_foreign |= storage(&nested) != storage(message);
            of_message(&nested, depth + 1, messages)
        };
        Field::new(field.name(), of_items(field, depth + 1, of_nested)).with_items(field.code(), items)
    };
    let name = message.item(CLASS, 0).ok();
    Type::record(Selector { name, number: Some(message.what().0) }, message.fields().map(field))
}

/// Whether the item would not be written back the same from its Rust type.
fn is_irregular(code: Code, item: &[u8]) -> bool {
    item.is_empty() || code == Code::RREF && item.len() == 12 || code == Code::BOOL && item.iter().any(|&byte| byte > 1)
}

fn of_items<'a>(field: dano::Field<'a>, depth: usize, of_nested: impl FnMut(&'a [u8]) -> Type) -> Type {
    match field.code() {
        _ if field.is_empty() => Type::Unseen,
        Code::MSGG if depth < MAX_DEPTH => Type::common(field.iter().map(of_nested)),
        Code::MSGG => Type::Mixed,
        Code::CSTR | Code::MIMS if field.cast(Code::CSTR).get::<Vec<&str>>().is_ok() => Type::Plain(Plain::Text),
        Code::RREF if field.get::<Vec<EntryRef>>().is_ok() => named("dano::EntryRef"),
        code => {
            let mut sizes = field.iter().map(<[u8]>::len);
            let only_size = sizes.next().filter(|&first| sizes.all(|size| size == first));
            Type::Plain(only_size.and_then(|size| of_fixed_item(code, size)).unwrap_or(Plain::Bytes))
        }
    }
}

fn of_fixed_item(code: Code, len: usize) -> Option<Plain> {
    let (name, size) = match (&code.0.to_be_bytes(), len) {
        (b"BOOL", _) => ("bool", 1),
        (b"BYTE", _) => ("i8", 1),
        (b"UBYT", _) => ("u8", 1),
        (b"SHRT", _) => ("i16", 2),
        (b"USHT", _) => ("u16", 2),
        (b"LONG", _) | (b"SSZT" | b"TIME", 4) => ("i32", 4),
        (b"ULNG", _) | (b"SIZT" | b"PNTR", 4) => ("u32", 4),
        (b"LLNG", _) | (b"SSZT" | b"TIME" | b"OFFT", 8) => ("i64", 8),
        (b"ULLG", _) | (b"SIZT" | b"PNTR", 8) => ("u64", 8),
        (b"FLOT", _) => ("f32", 4),
        (b"DBLE", _) | (b"AMTX", 48) => ("f64", 8),
        (b"BPNT", _) => ("dano::Point", 8),
        (b"RECT", _) => ("dano::Rect", 16),
        (b"SIZE", _) => ("dano::Size", 8),
        (b"RGBC" | b"RGBB", _) => ("dano::Color", 4),
        _ => return None,
    };
    match len {
        _ if len == size => Some(Plain::Named(name)),
        1..=MAX_PACKED if len.is_multiple_of(size) => Some(Plain::Packed(name, len / size)),
        _ => None,
    }
}

/// Whether a field of this code needs `type_code`, because its Rust type would write another.
pub fn needs_type_code(code: Code, ty: &Type) -> bool {
    match ty {
        Type::Plain(Plain::Text) => code != Code::CSTR,
        Type::Plain(Plain::Bytes) => code != Code::RAWT,
        _ => matches!(&code.0.to_be_bytes(), b"SSZT" | b"TIME" | b"SIZT" | b"PNTR" | b"OFFT" | b"AMTX" | b"RGBB"),
    }
}
