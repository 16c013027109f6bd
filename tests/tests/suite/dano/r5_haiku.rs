//! The vectors of the R5 and Haiku formats.

use marshalry::DanoMessage;
use marshalry::ErrorKind::{self, *};
use marshalry::dano::{self, ByteOrder, Code, Color, EntryRef, Format, Message, Options, Point, Rect, Size, View};
use marshalry_tests::{Case, assert_encodes, assert_encodes_with, assert_fails, hex, items, kind};
use serde_json::Value as Json;

use super::{code, sibling};

fn cases(expect: &str) -> impl Iterator<Item = Case> {
    Case::all("r5-haiku", "cases").into_iter().filter(move |case| case.text("expect") == expect)
}

fn format(listed: &Json) -> Format {
    match listed["format"].as_str().unwrap() {
        "r5" => Format::R5,
        "haiku" => Format::Haiku,
        _ => Format::Dano,
    }
}

fn order(listed: &Json) -> ByteOrder {
    if listed["byte_order"] == "big" { ByteOrder::Big } else { ByteOrder::Little }
}

/// Asserts that `bytes` are the message that `listed` describes, both as a `Message` and as a `View`.
fn assert_listed(bytes: &[u8], listed: &Json) {
    let (view, message) = (View::new(bytes).unwrap(), dano::from_slice::<Message>(bytes).unwrap());
    let expected = (
        Code(listed["what"].as_u64().unwrap() as u32),
        format(listed),
        order(listed),
        items(&listed["fields"]).count(),
    );
    assert_eq!((view.what(), view.format(), view.byte_order(), view.len()), expected);
    assert_eq!((message.what(), message.format(), message.byte_order(), message.len()), expected);
    assert_eq!(Format::of(bytes), Some(format(listed)));
    for (listed, kept) in items(&listed["fields"]).zip(message.fields()) {
        let name = listed["name"].as_str().unwrap();
        for field in [kept, view.find(name).unwrap()] {
            assert_eq!((field.name(), field.code()), (name.as_bytes(), code(&listed["type"])));
            assert!(field.iter().eq((0..=items(&listed["items"]).count()).map_while(|index| field.bytes(index))));
            assert_eq!(field.len(), items(&listed["items"]).count());
            for (item, listed) in field.iter().zip(items(&listed["items"])) {
                match listed["hex"].as_str() {
                    Some(bytes) => assert_eq!(item, hex(bytes)),
                    None => assert_listed(item, &listed["message"]),
                }
            }
        }
    }
}

/// A new message with only the names, types and items that `listed` gives.
fn built(listed: &Json) -> Message {
    let mut message = Message::with_byte_order(listed["what"].as_u64().unwrap() as u32, order(listed));
    message.set_format(format(listed));
    for field in items(&listed["fields"]) {
        for item in items(&field["items"]) {
            let name = field["name"].as_str().unwrap();
            match item["hex"].as_str() {
                Some(bytes) => message.add_as(name, code(&field["type"]), &hex(bytes)[..]).unwrap(),
                None => message.add(name, &built(&item["message"])).unwrap(),
            }
        }
    }
    message
}

#[derive(DanoMessage, Debug)]
struct Skips {}

#[test]
fn every_ok_case_is_read_and_rewritten() {
    for case in cases("ok") {
        let bytes = case.bytes();
        assert_listed(&bytes, &case.0["message"]);
        dano::from_slice::<Skips>(&bytes).unwrap();
        assert_encodes!(dano, &dano::from_slice::<Message>(&bytes).unwrap(), bytes);
        assert_encodes!(dano, &View::new(&bytes).unwrap(), bytes);
        assert_eq!(
            Vec::from_iter(dano::find(&bytes).map(|(offset, view)| (offset, view.as_bytes()))),
            [(0, &bytes[..])]
        );
    }
}

#[test]
fn a_new_message_takes_the_defaults() {
    let mut compared = 0;
    for case in cases("ok") {
        let (new, read) = (built(&case.0["message"]), dano::from_slice::<Message>(&case.bytes()).unwrap());
        assert_eq!(new, read, "{}", case.name());
        if case.0["canonical"] == true || case.0["canonical_hex"].is_string() {
            assert_encodes!(dano, &new, case.canonical_bytes());
            compared += 1;
        }
    }
    assert!(compared > 35);
}

#[test]
fn a_conversion_gives_the_bytes_of_a_new_message() {
    for case in cases("ok").filter(|case| case.0["canonical"] == true && case.name() != "name_len_0_and_300") {
        let (bytes, own) = (case.bytes(), format(&case.0["message"]));
        let (message, order) = (dano::from_slice::<Message>(&bytes).unwrap(), order(&case.0["message"]));
        for other in [Format::Dano, Format::R5, Format::Haiku].into_iter().filter(|&other| other != own) {
            let (there, back) = (Options::new().format(other), Options::new().format(own).byte_order(order));
            let converted = there.to_vec(&message).unwrap();
            assert_encodes_with!(there, &View::new(&bytes).unwrap(), converted);
            assert_eq!(View::new(&converted).unwrap().to_string(), message.to_string(), "{}", case.name());
            assert_encodes_with!(back, &dano::from_slice::<Message>(&converted).unwrap(), bytes);
        }
    }
}

#[test]
fn every_error_case_is_refused_by_every_decoder() {
    for case in cases("error") {
        let expected = match case.name() {
            "short_header" | "truncated" | "field_count_overflow" => UnexpectedEnd,
            "header_before_2009" => kind(View::new(&case.bytes())),
            _ => Malformed,
        };
        let bytes = case.bytes();
        let viewed = View::new(&bytes).and_then(|view| view.get::<Vec<View>>("m"));
        let errors = [kind(dano::from_slice::<Message>(&bytes)), kind(dano::from_slice::<Skips>(&bytes)), kind(viewed)];
        assert_eq!(errors, [expected; 3], "{}", case.name());
        assert_eq!(dano::find(&bytes).count(), 0);
    }
    let text = "s[1]: item claims 13 bytes, but its field has 4 left (at byte 34)";
    assert_fails(dano::from_slice::<Message>(&sibling("r5", "item_past_field")), Malformed, text);
}

/// The verdicts that `docs/dano.md` gives.
#[test]
fn every_either_case_has_its_verdict() {
    #[derive(DanoMessage, Debug)]
    struct Own {
        a: Option<i32>,
    }
    for case in cases("either") {
        let expected: [Option<ErrorKind>; 3] = match (case.text("format"), case.name()) {
            (_, "wrong_checksum" | "unsigned_char_hash" | "empty_hash_table" | "chain_loops")
            | ("haiku", "empty_item") => [None; 3],
            (_, "bytes_after_end" | "empty_item") => [Some(Malformed); 3],
            (_, "duplicate_name") => [Some(DuplicateField), Some(DuplicateField), None],
            (_, "big_endian") => [Some(WrongFormat); 3],
            other => panic!("no verdict for {other:?}"),
        };
        let bytes = case.bytes();
        let errors =
            [dano::from_slice::<Message>(&bytes).err(), dano::from_slice::<Own>(&bytes).err(), View::new(&bytes).err()];
        assert_eq!(errors.map(|error| error.map(|error| error.kind())), expected, "{}", case.name());
        if expected[0].is_none() {
            assert_listed(&bytes, &case.0["message"]);
        }
    }
    let mended = |format, name| dano::to_vec(&dano::from_slice::<Message>(&sibling(format, name)).unwrap()).unwrap();
    assert_eq!(mended("haiku", "unsigned_char_hash"), sibling("haiku", "non_ascii_names"));
    assert_eq!(mended("haiku", "chain_loops"), mended("haiku", "empty_hash_table"));
    assert_eq!(mended("r5", "wrong_checksum")[4..8], hex("0100001f"));
}

#[test]
fn a_derived_type_writes_haikus_own_bytes() {
    #[derive(DanoMessage, Debug, PartialEq)]
    struct Transform(#[dano(packed, type_code = "AMTX")] [f64; 6]);
    #[derive(DanoMessage, Debug, PartialEq)]
    struct Interface<S, T> {
        size: S,
        #[dano(packed, type_code = "ALGN")]
        align: [i32; 2],
        #[dano(type_code = "RGBB")]
        color: Option<Color>,
        transform: T,
        #[dano(flatten)]
        rest: Message,
    }
    let (bytes, haiku) = (sibling("haiku", "interface_types"), Options::new().format(Format::Haiku));
    let read: Interface<Size, Transform> = dano::from_slice(&bytes).unwrap();
    assert_eq!((read.size, read.align, read.transform.0[5]), (Size { width: 20.0, height: 10.0 }, [2, 48], 6.0));
    assert_encodes_with!(haiku, &read, bytes);
    // Here no field's place in the table is known beforehand.
    assert_encodes_with!(haiku, &dano::from_slice::<Interface<Option<Size>, Vec<Transform>>>(&bytes).unwrap(), bytes);
    assert_eq!(Format::of(&dano::to_vec(&read).unwrap()), Some(Format::Dano));
}

/// The vectors show that a `Message` writes what Haiku does.
#[test]
fn a_table_made_at_compile_time_is_the_one_that_a_message_makes() {
    #[derive(DanoMessage, Debug, PartialEq)]
    struct Wide<Third> {
        a: i8,
        #[dano(rename = "größe", alias = "size")]
        b: i64,
        c: Third,
        a_name_of_more_than_thirty_two_bytes: String,
        #[dano(type_code = "MIMS")]
        e: String,
        #[dano(type_code = "NREF")]
        f: i64,
        g: Point,
        h: Variants,
        i: String,
    }
    #[derive(DanoMessage, Debug, PartialEq)]
    enum Variants {
        #[dano(what = "PAIR")]
        Pair { k: bool, p: f32, u: u16 },
    }
    fn check<T: dano::Encode + for<'de> dano::Decode<'de> + PartialEq + std::fmt::Debug>(c: T, len: usize)
    where
        Wide<T>: dano::Encode + for<'de> dano::Decode<'de>,
    {
        let (g, h, text) = (Point { x: 1.0, y: 2.0 }, Variants::Pair { k: true, p: 0.5, u: 7 }, "x".repeat(len));
        let value = Wide {
            a: 1,
            b: 2,
            c,
            a_name_of_more_than_thirty_two_bytes: text,
            e: "a/b".into(),
            f: 3,
            g,
            h,
            i: "é".into(),
        };
        let untyped: Message = dano::from_slice(&dano::to_vec(&value).unwrap()).unwrap();
        for options in [Format::Haiku, Format::R5].map(|format| Options::new().format(format)) {
            assert_encodes_with!(options, &value, options.to_vec(&untyped).unwrap());
        }
    }
    // R5's field stops being mini after 243 bytes of text.
    for len in [0, 3, 64, 243, 244, 4000] {
        check(5_i32, len);
        check(Some(5_i32), len);
        check(None::<i32>, len);
        check(vec![5_i32, 6], len);
    }
}

#[test]
fn haikus_everyday_items_read_and_print() {
    let message = |name| dano::from_slice::<Message>(&sibling("haiku", name)).unwrap();
    let (interface, structs) = (message("interface_types"), message("structs"));
    assert_eq!(interface.get::<Vec<Color>>("color").unwrap(), [Color { red: 255, green: 128, blue: 0, alpha: 64 }]);
    assert_eq!([kind(interface.get::<Point>("size")), kind(interface.get::<Rect>("color"))], [TypeMismatch; 2]);
    let refs = structs
        .fields()
        .filter(|field| field.code() == Code::RREF)
        .flat_map(|field| field.get::<Vec<EntryRef>>().unwrap());
    assert_eq!(refs.filter(|entry| entry.name.is_empty()).count(), 1);
    assert_eq!(
        interface.to_string(),
        "0x0 {\"size\": 'SIZE' Size { width: 20.0, height: 10.0 }, \"align\": 'ALGN' Alignment { horizontal: 2, vertical: 48 }, \
         \"color\": 'RGBB' Color { red: 255, green: 128, blue: 0, alpha: 64 }, \
         \"transform\": 'AMTX' AffineTransform { sx: 1.0, shy: 2.0, shx: 3.0, sy: 4.0, tx: 5.0, ty: 6.0 }, \
         \"messenger\": 'MSNG' Messenger { port: 41, token: 9, team: 300 }}"
    );
    for printed in ["word_sized_32", "word_sized_64"].map(|name| message(name).to_string()) {
        assert!(
            printed.contains("NodeRef { device: ") && printed.contains("'PNTR' 0x") && !printed.contains('<'),
            "{printed}"
        );
    }
}
