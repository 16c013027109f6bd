mod conversions;
mod corpus;
mod derived;
mod editing;
mod formats;
mod icons;
mod parallel;
mod r5_haiku;
mod r5_haiku_corpus;
mod tagged;
mod untyped;
mod vectors;

use marshalry::dano::{ByteOrder, Code, Color, EntryRef, Field, Format, Message, Point, Rect, View};
use marshalry_tests::{Case, hex, items};
use serde_json::{Value as Json, json};

const FORMATS: [Format; 3] = [Format::Dano, Format::R5, Format::Haiku];

/// A message with these fields, each of which has one item or a list of them.
macro_rules! message {
    ($($name:literal: $value:expr),* $(,)?) => {{
        #[allow(unused_mut)]
        let mut message = marshalry::dano::Message::new(0);
        $(message.add($name, &$value).unwrap();)*
        message
    }};
}
use message;

fn vector(name: &str) -> Vec<u8> {
    Case::named("dano", "cases", name).bytes()
}

/// A vector of the format "r5" or "haiku".
fn sibling(format: &str, name: &str) -> Vec<u8> {
    Case::all("r5-haiku", "cases")
        .iter()
        .find(|case| case.text("format") == format && case.name() == name)
        .unwrap()
        .bytes()
}

fn code(text: &Json) -> Code {
    Code::new(text.as_str().unwrap().as_bytes().try_into().unwrap())
}

/// Asserts that `bytes` are the message that `listed` describes, both as a `Message` and as a `View`.
fn assert_listed(bytes: &[u8], listed: &Json) {
    let view = View::new(bytes).unwrap();
    assert_eq!(
        (view.what().0, view.len()),
        (listed["what"].as_u64().unwrap() as u32, items(&listed["fields"]).count())
    );
    for field in items(&listed["fields"]) {
        assert_field(view.find(field["name"].as_str().unwrap()).unwrap(), field);
    }
    assert_message(&marshalry::dano::from_slice(bytes).unwrap(), listed);
}

fn assert_message(message: &Message, listed: &Json) {
    assert_eq!(json!(message.what().0), listed["what"]);
    assert_eq!(message.byte_order() == ByteOrder::Big, listed["byte_order"] == "big");
    let sections = listed["other_sections"].as_array().into_iter().flatten();
    let sections = sections.map(|section| (code(&section["code"]), hex(section["hex"].as_str().unwrap())));
    assert!(message.sections().iter().map(|section| (section.code, section.body.clone())).eq(sections));
    assert_eq!(message.len(), items(&listed["fields"]).count());
    message.fields().zip(items(&listed["fields"])).for_each(|(field, listed)| assert_field(field, listed));
}

fn assert_field(field: Field<'_>, listed: &Json) {
    assert_eq!((field.name(), field.code()), (listed["name"].as_str().unwrap().as_bytes(), code(&listed["type"])));
    assert_eq!(field.len(), items(&listed["items"]).count());
    for (index, item) in items(&listed["items"]).enumerate() {
        match item["hex"].as_str() {
            Some(bytes) => assert_eq!(field.bytes(index).unwrap(), hex(bytes)),
            None => assert_listed(field.bytes(index).unwrap(), &item["message"]),
        }
        if !item["value"].is_null() {
            assert_eq!(typed(field, index), item["value"]);
        }
    }
}

fn typed(field: Field<'_>, index: usize) -> Json {
    macro_rules! by_code {
        ($($code:ident: $type:ty => $show:expr,)*) => {
            match field.code() {
                $(Code::$code => json!(field.item::<$type>(index).map($show).unwrap()),)*
                Code::MIMS => typed(field.cast(Code::CSTR), index),
                other => panic!("no type for {other}"),
            }
        };
    }
    use std::convert::identity;
    by_code! {
        BOOL: bool => identity, BYTE: i8 => identity, UBYT: u8 => identity, SHRT: i16 => identity, USHT: u16 => identity,
        LONG: i32 => identity, ULNG: u32 => identity, LLNG: i64 => identity, ULLG: u64 => identity,
        FLOT: f32 => f64::from, DBLE: f64 => identity, CSTR: &str => identity,
        BPNT: Point => |point| [point.x, point.y].map(f64::from),
        RECT: Rect => |rect| [rect.left, rect.top, rect.right, rect.bottom].map(f64::from),
        RGBC: Color => |color| [color.red, color.green, color.blue, color.alpha],
        RREF: EntryRef => |entry| json!({ "device": entry.device, "directory": entry.directory, "name": entry.name }),
    }
}
