//! `Stored`, and the changes to a `Message` that keep its fields as they are laid out.

use marshalry::ErrorKind::{InvalidValue, MissingField, TypeMismatch};
use marshalry::dano::{self, ByteOrder, Color, Format, Message, Options, Stored, View};
use marshalry::{DanoMessage, Error, Result};
use marshalry_tests::{assert_encodes_with, kind};

use super::{FORMATS, message};

const HAIKU: Options = Options::new().format(Format::Haiku);
const MATRIX: [f64; 6] = [1.0, 0.0, 0.0, 1.0, 30.0, 40.0];

#[derive(DanoMessage, Clone)]
struct Typed {
    size: f32,
    count: u8,
    #[dano(type_code = "MIMS")]
    mime: String,
    #[dano(type_code = "RGBB")]
    color: Color,
    #[dano(packed)]
    matrix: [f64; 6],
    #[dano(packed, type_code = "AMTX")]
    transform: [f64; 6],
    #[dano(bytes, variable_size, type_code = "VICN")]
    icon: Vec<u8>,
    names: Vec<String>,
}

fn typed() -> Typed {
    let (mime, names) = ("text/plain".into(), ["a", "bb", "ccc"].map(String::from).into());
    let (matrix, transform) = ([0.0; 6], [0.0; 6]);
    Typed { size: 12.0, count: 1, mime, color: Color::default(), matrix, transform, icon: vec![1], names }
}

fn each_layout() -> impl Iterator<Item = Options> {
    let big = [Format::Dano, Format::R5].map(|format| Options::new().format(format).byte_order(ByteOrder::Big));
    FORMATS.map(|format| Options::new().format(format)).into_iter().chain(big)
}

#[test]
fn changes_give_the_bytes_of_a_type_with_the_new_values() -> Result<()> {
    let red = Color { red: 255, ..Color::default() };
    let (mime, names) = ("text/html; more".into(), ["longer than eight", "c"].map(String::from).into());
    let changed =
        Typed { size: 14.0, count: 200, mime, color: red, matrix: MATRIX, transform: MATRIX, icon: vec![2; 9], names };
    for options in each_layout() {
        let mut message: Message = dano::from_slice(&options.to_vec(&typed())?)?;
        message.set("size", &14)?;
        message.set_item("count", 0, &200.0)?;
        message.set("mime", "text/html; more")?;
        message.set("color", &red)?;
        message.set("matrix", &MATRIX)?;
        message.set_item("transform", 0, &MATRIX)?;
        message.set("icon", &[2_u8; 9][..])?;
        message.set_item("names", 0, "longer than eight")?;
        message.remove_item("names", 1)?;
        message.set_item("names", 1, "c")?;
        assert_eq!(dano::to_vec(&message)?, options.to_vec(&changed)?);
    }
    Ok(())
}

#[test]
fn a_change_that_does_not_fit_leaves_the_message_as_it_was() -> Result<()> {
    let mut message = Message::from_typed(&typed())?;
    message.add("blobs", &[&b"ab"[..], b"cd"])?;
    message.add("nested", &message!["a": 1])?;
    let before = dano::to_vec(&message)?;
    let inexact = [message.set("size", &0.1), message.set("size", &16_777_217), message.set("count", &[1, 256])];
    assert_eq!(inexact.map(kind), [InvalidValue; 3]);
    let inexact = [message.set("count", &-1), message.set("count", &0.5), message.set_item("blobs", 1, &b"abc"[..])];
    assert_eq!(inexact.map(kind), [InvalidValue; 3]);
    let other =
        [message.set("size", "12"), message.set("mime", &1), message.set("matrix", &1.0), message.set("count", &true)];
    assert_eq!(other.map(kind), [TypeMismatch; 4]);
    let other = [
        message.set_item("names", 0, &["a", "b"]),
        message.set("count", &b"a"[..]),
        message.edit("size", 0, |_| Ok(())),
    ];
    assert_eq!(other.map(kind), [TypeMismatch; 3]);
    let absent =
        [message.set_item("names", 3, "d"), message.remove_item("none", 0), message.edit("nested", 1, |_| Ok(()))];
    assert_eq!(absent.map(kind), [MissingField; 3]);
    assert!(message.edit("nested", 0, |nested| nested.set("a", &2).and(Err(Error::custom("no")))).is_err());
    assert_eq!(dano::to_vec(&message)?, before);
    Ok(())
}

#[test]
fn a_field_comes_with_its_first_item_and_goes_with_its_last() -> Result<()> {
    let mut message = Message::new(0);
    message.set("a", &[1, 2])?;
    message.remove_item("a", 0)?;
    assert_eq!(message, message!["a": 2]);
    message.remove_item("a", 0)?;
    assert!(message.is_empty());
    Ok(())
}

#[test]
fn what_is_put_in_takes_the_format_of_the_message() -> Result<()> {
    let child = message!["grandchild": message!["a": 1]];
    let of_dano: Message = dano::from_slice(&dano::to_vec(&child)?)?;
    let expected = HAIKU.to_vec(&message!["items": [child.clone(), child.clone()], "field": child])?;

    let mut message: Message = dano::from_slice(&HAIKU.to_vec(&message!["items": [message![], message![]]])?)?;
    message.set_item("items", 0, &of_dano)?;
    message.edit("items", 1, |nested| {
        nested.clone_from(&of_dano);
        Ok(())
    })?;
    message.set("field", &of_dano)?;
    assert_eq!(dano::to_vec(&message)?, expected);
    Ok(())
}

#[test]
fn get_reads_a_packed_item_as_its_numbers() -> Result<()> {
    #[derive(DanoMessage, Debug)]
    struct NotPacked {
        matrix: [f64; 6],
    }

    for options in each_layout() {
        let bytes = options.to_vec(&Typed { matrix: MATRIX, transform: MATRIX, ..typed() })?;
        let view = View::new(&bytes)?;
        assert_eq!([view.get::<[f64; 6]>("matrix")?, view.item("transform", 0)?], [MATRIX; 2]);
        assert_eq!(
            (view.get::<Vec<[f64; 6]>>("matrix")?, view.get::<Vec<f64>>("matrix")?),
            (vec![MATRIX], MATRIX.into())
        );
        assert_eq!([kind(view.get::<f64>("matrix")), kind(view.get::<[f64; 5]>("matrix"))], [TypeMismatch; 2]);
        assert_eq!(kind(dano::from_slice::<NotPacked>(&bytes)), TypeMismatch);
    }
    Ok(())
}

#[test]
fn a_blob_of_variable_size_has_no_fixed_flag_and_a_length() -> Result<()> {
    #[derive(DanoMessage)]
    struct Icon {
        #[dano(bytes, variable_size)]
        i: Vec<u8>,
    }

    let bytes = HAIKU.to_vec(&Icon { i: vec![7] })?;
    assert_eq!((bytes[68], &bytes[92..]), (1, &b"i\0\x01\0\0\0\x07"[..]));
    let mut message = message!["i": &[7_u8][..]];
    assert_eq!(HAIKU.to_vec(&message)?[68], 3);
    message.set_variable_size("i")?;
    assert_eq!(HAIKU.to_vec(&message)?, bytes);
    Ok(())
}

#[test]
fn stored_writes_back_as_it_was_read_unless_asked_otherwise() -> Result<()> {
    #[derive(DanoMessage)]
    struct Outer<T> {
        inner: T,
    }

    for options in each_layout() {
        let bytes = options.to_vec(&Outer { inner: typed() })?;
        let stored: Stored<Outer<Typed>> = dano::from_slice(&bytes)?;
        assert_encodes_with!(Options::new(), &stored, bytes);
        assert_eq!(HAIKU.to_vec(&stored)?, HAIKU.to_vec(&Outer { inner: typed() })?);

        let mixed = dano::to_vec(&Outer { inner: View::new(&bytes)? })?;
        assert_encodes_with!(Options::new(), &dano::from_slice::<Outer<Stored<Outer<Typed>>>>(&mixed)?, mixed);
    }
    Ok(())
}

#[test]
fn a_colour_that_was_read_as_rgbb_is_saved_as_that() -> Result<()> {
    #[derive(DanoMessage)]
    struct Colors {
        high: Color,
        low: Vec<Color>,
        #[dano(flatten)]
        rest: Message,
    }

    let mut message = message!["high": Color::default()];
    message.add_as("low", b"RGBB", &[Color::default(); 2])?;
    for options in each_layout() {
        let bytes = options.to_vec(&message)?;
        assert_encodes_with!(Options::new(), &dano::from_slice::<Stored<Colors>>(&bytes)?, bytes);
    }
    Ok(())
}

#[test]
fn an_empty_blob_takes_the_place_of_an_item_where_the_format_has_one() -> Result<()> {
    let mut message = message!["a": [&b"x"[..], b"yz"], "b": &b"x"[..]];
    message.set_format(Format::Haiku);
    message.set_item("a", 0, &b""[..])?;
    message.set("b", &b""[..])?;
    assert_eq!(
        dano::from_slice::<Message>(&dano::to_vec(&message)?)?,
        message!["a": [&b""[..], b"yz"], "b": [&b""[..]]]
    );

    let mut message = message!["b": &b"x"[..]];
    message.set_format(Format::R5);
    assert_eq!(kind(message.set("b", &b""[..])), InvalidValue);
    Ok(())
}
