//! Enums with `tag`, whose variant the first item of one field selects.

use marshalry::ErrorKind::{DuplicateField, InvalidValue, LimitExceeded, MissingField, TypeMismatch, UnknownVariant};
use marshalry::dano::{self, Code, Message, Options, Stored};
use marshalry::{DanoMessage, Limits, Result};
use marshalry_tests::{assert_encodes_with, kind};

use super::{FORMATS, message};

#[derive(DanoMessage, Debug, PartialEq)]
struct Text {
    text: String,
    #[dano(flatten)]
    rest: Message,
}

#[derive(DanoMessage, Debug, PartialEq)]
#[dano(tag = "class")]
enum Archived {
    #[dano(rename = "BButton", alias = "Button")]
    Button {
        label: String,
    },
    BStringView(Text),
    #[dano(other)]
    Other(Message),
}

#[derive(DanoMessage, Debug, PartialEq)]
#[dano(tag = "type", integer)]
#[repr(i32)]
enum Shape {
    #[dano(default)]
    Path {
        width: f32,
    } = 7,
    Image,
}

#[derive(DanoMessage, Debug, PartialEq)]
struct Layer<S> {
    #[dano(flatten)]
    rest: Message,
    #[dano(flatten)]
    shape: S,
}

/// Asserts that `message` is read as a `T` and saved as the same bytes, in each format.
#[track_caller]
fn assert_saved_alike<T: dano::Encode + for<'de> dano::Decode<'de>>(message: &Message) {
    for format in FORMATS {
        let bytes = Options::new().format(format).to_vec(message).unwrap();
        assert_encodes_with!(Options::new(), &dano::from_slice::<Stored<T>>(&bytes).unwrap(), bytes);
    }
}

#[test]
fn the_first_item_selects_the_variant() -> Result<()> {
    let button = Archived::Button { label: "OK".into() };
    assert_eq!(message!["label": "OK", "class": ["Button", "BView"]].to_typed::<Archived>()?, button);
    assert_saved_alike::<Archived>(&message!["class": "BButton", "label": "OK"]);
    assert_eq!(kind(message!["label": "OK"].to_typed::<Archived>()), MissingField);
    assert_eq!(kind(message!["class": 1].to_typed::<Archived>()), TypeMismatch);
    assert_eq!(message!["type": 8].to_typed::<Shape>()?, Shape::Image);
    assert_eq!(kind(message!["type": 9].to_typed::<Shape>()), UnknownVariant);
    Ok(())
}

#[test]
fn further_items_survive_wherever_unknown_fields_do() -> Result<()> {
    let archive = message!["class": ["BStringView", "BView", "BHandler"], "text": "a", "_frame": 1];
    assert_saved_alike::<Archived>(&archive);
    assert_saved_alike::<Archived>(&message!["x": 1, "class": ["BMenu", "BView"]]);
    assert_saved_alike::<Layer<Shape>>(&message!["name": "a", "type": [8, 8, 9]]);

    let orphan = Layer::<Option<Shape>> { rest: message!["type": 8], shape: None };
    assert_eq!(kind(dano::to_vec(&orphan)), DuplicateField);
    Ok(())
}

#[test]
fn other_cannot_hold_what_would_read_back_as_a_variant() {
    for held in [message!["class": "Button"], message!["label": "OK"]] {
        assert_eq!(kind(dano::to_vec(&Archived::Other(held))), InvalidValue);
    }
}

#[test]
fn the_default_variant_gets_no_tag_that_it_was_read_without() -> Result<()> {
    assert_eq!(message!["width": 1.0_f32].to_typed::<Shape>()?, Shape::Path { width: 1.0 });
    assert_saved_alike::<Layer<Shape>>(&message!["width": 1.0_f32]);
    assert_saved_alike::<Layer<Shape>>(&message!["type": 7, "width": 1.0_f32]);

    let mut layer: Layer<Shape> = message!["width": 1.0_f32].to_typed()?;
    layer.shape = Shape::Image;
    assert_eq!(Message::from_typed(&layer)?, message!["type": 8]);
    assert_eq!(Message::from_typed(&Shape::Path { width: 1.0 })?, message!["type": 7, "width": 1.0_f32]);
    Ok(())
}

#[test]
fn what_is_fixed_by_the_enum_or_a_variant() -> Result<()> {
    #[derive(DanoMessage, Debug)]
    #[dano(tag = "class", what = "ARCV", rename_all = "lowercase")]
    enum Kind {
        Plain,
        #[dano(what = "SPEC")]
        Special,
    }

    assert_eq!(Message::from_typed(&Kind::Plain)?.to_string(), r#"'ARCV' {"class": 'CSTR' "plain"}"#);
    assert_eq!(Message::from_typed(&Kind::Special)?.what(), Code::new(b"SPEC"));
    assert_eq!(kind(message!["class": "plain"].to_typed::<Kind>()), TypeMismatch);
    Ok(())
}

#[test]
fn further_items_count_against_the_limits() -> Result<()> {
    let bytes = dano::to_vec(&message!["class": ["BStringView"; 1000], "text": "a"])?;
    assert_eq!(
        kind(Options::new().limits(Limits::new().max_alloc(5000)).from_slice::<Archived>(&bytes)),
        LimitExceeded
    );
    Ok(())
}

#[test]
fn the_rest_may_hold_a_name_that_only_another_variant_has() {
    assert_saved_alike::<Layer<Shape>>(&message!["width": "wide", "type": 8]);
    let clash = Layer { rest: message!["width": 2.0_f32], shape: Shape::Path { width: 1.0 } };
    assert_eq!(kind(dano::encoded_len(&clash)), DuplicateField);
}

#[test]
fn an_inner_other_keeps_the_further_items_of_an_outer_tag() {
    #[derive(DanoMessage)]
    #[dano(tag = "kind")]
    enum Outer {
        View(Archived),
    }

    assert_saved_alike::<Outer>(&message!["kind": ["View", "Base"], "class": "BMenu"]);
}
