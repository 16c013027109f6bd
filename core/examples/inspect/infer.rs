//! The type of one sample.

use marshalry::dano::{Code, EntryRef, Message};
use marshalry::{dano, frozen, gpacket};

use crate::sample::Sample;
use crate::schema::{Field, Record, Type, What};

pub fn schema(sample: &Sample) -> Type {
    match sample {
        Sample::Dano(message) => of_message(message),
        Sample::GPacket(packet) => {
            record(packet.props.iter().map(|(name, value)| Field::new(name.as_ref(), of_property(value))))
        }
        Sample::Frozen(value) => of_element(value),
    }
}

fn record(fields: impl Iterator<Item = Field>) -> Type {
    Type::Record(Record { what: What::None, fields: fields.collect() })
}

fn of_element(value: &frozen::Value) -> Type {
    use frozen::Value;
    match value {
        Value::Undef => Type::Unseen.optional(),
        Value::Bool(_) => Type::Named("bool"),
        Value::Integer(_) => Type::Named("i64"),
        Value::Double(_) => Type::Named("f64"),
        Value::String(_) if value.as_str().is_some() => Type::Text,
        Value::String(_) => Type::Bytes,
        Value::Array(items) => Type::List(Box::new(Type::common(items.iter().map(of_element)))),
        Value::Hash(hash) => record(hash.iter().map(|(key, value)| Field::new(key, of_element(value)))),
        _ => Type::Mixed,
    }
}

fn of_property(value: &gpacket::Value) -> Type {
    use gpacket::Kind;
    Type::Named(match value.kind() {
        Kind::Boolean => "bool",
        Kind::Byte => "i8",
        Kind::Short => "i16",
        Kind::Integer => "i32",
        Kind::Long => "i64",
        Kind::Float => "f32",
        Kind::Double => "f64",
        Kind::String if value.as_str().is_some() => return Type::Text,
        Kind::String => "gpacket::Text",
        Kind::Object => "gpacket::Object",
        _ => "gpacket::Value",
    })
}

fn of_message(message: &Message) -> Type {
    let field = |field: dano::Field<'_>| {
        let ty = match Type::common((0..field.len()).map(|index| of_item(field, index))) {
            Type::Mixed | Type::Unseen => Type::Bytes,
            ty => ty,
        };
        Field { code: Some(field.code()), many: field.len() != 1, ..Field::new(field.name(), ty) }
    };
    Type::Record(Record { what: What::Always(message.what()), fields: message.fields().map(field).collect() })
}

fn of_item(field: dano::Field<'_>, index: usize) -> Type {
    let (name, size) = match field.code() {
        Code::MSGG if let Ok(message) = field.item(index) => return of_message(&message),
        Code::CSTR | Code::MIMS if field.cast(Code::CSTR).item::<&str>(index).is_ok() => return Type::Text,
        Code::RREF if field.item::<EntryRef>(index).is_ok() => return Type::Named("dano::EntryRef"),
        Code::BOOL => ("bool", 1),
        Code::BYTE => ("i8", 1),
        Code::UBYT => ("u8", 1),
        Code::SHRT => ("i16", 2),
        Code::USHT => ("u16", 2),
        Code::LONG => ("i32", 4),
        Code::ULNG => ("u32", 4),
        Code::LLNG => ("i64", 8),
        Code::ULLG => ("u64", 8),
        Code::FLOT => ("f32", 4),
        Code::DBLE => ("f64", 8),
        Code::BPNT => ("dano::Point", 8),
        Code::RECT => ("dano::Rect", 16),
        Code::RGBC => ("dano::Color", 4),
        _ => return Type::Bytes,
    };
    match field.bytes(index).map_or(0, <[u8]>::len) {
        len if len == size => Type::Named(name),
        len @ 1..=1024 if len.is_multiple_of(size) => Type::Packed(name, len / size),
        _ => Type::Bytes,
    }
}
