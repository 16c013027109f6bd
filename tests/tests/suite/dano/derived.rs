//! Derived types against the vectors' bytes.

use marshalry::DanoMessage;
use marshalry::ErrorKind::*;
use marshalry::dano::{self, ByteOrder, Color, EntryRef, Message, Options, Point, Rect};
use marshalry_tests::{assert_encodes, assert_fails, assert_wire, kind};

use super::vector;

macro_rules! messages {
    ($($item:item)*) => {$(#[derive(DanoMessage, Debug, PartialEq)] $item)*};
}

const OUTER: u32 = u32::from_be_bytes(*b"outr");

messages! {
    struct Holder<T> { #[dano(what)] what: u32, n: T }
    struct FixedArrays { b: [bool; 3], i: Vec<i32>, d: Box<[f64; 2]>, #[dano(bytes)] r: Vec<[u8; 3]> }
    struct Structs<'a> { rect: Rect, pts: Vec<Point>, color: Color, r#ref: EntryRef, #[dano(type_code = "MIMS")] mime: &'a str }
    struct Blobs<'a> { blobs: Vec<&'a [u8]> }

    #[dano(what = OUTER)] struct Outer { one: Middle, many: Vec<Selected> }
    #[dano(what = "midl")] struct Middle { r#in: Box<Innermost> }
    #[dano(what = "innr")] struct Innermost { x: i32 }
    struct Text { s: String }
    enum Selected { #[dano(what = 1)] One, #[dano(what = 2)] Two { absent: Option<i32> }, #[dano(what = 3)] Three(Text) }
}

#[test]
fn every_kind_of_section() {
    assert_wire!(dano, Holder { what: 1, n: -2 }, vector("one_int32"));
    assert_wire!(dano, Holder { what: 1, n: vec![-2] }, vector("one_int32"));
    assert_wire!(dano, Holder { what: u32::from_be_bytes(*b"none"), n: Vec::<String>::new() }, vector("empty"));
    let arrays = FixedArrays {
        b: [true, false, true],
        i: vec![1, 2, 3],
        d: Box::new([1.0, 2.0]),
        r: vec![*b"abc", *b"def", *b"ghi"],
    };
    assert_wire!(dano, arrays, vector("fixed_arrays"));
    assert_wire!(dano, Blobs { blobs: vec![&[1], &[2; 9], &[3; 8], &[4; 2]] }, vector("variable_raw"));
    let structs = Structs {
        rect: Rect { left: 0.0, top: 1.0, right: 639.0, bottom: 479.0 },
        pts: vec![Point { x: 1.0, y: 2.0 }, Point { x: -3.5, y: 4.0 }],
        color: Color { red: 255, green: 128, blue: 0, alpha: 64 },
        r#ref: EntryRef { device: 3, directory: 8_589_934_597, name: "file.txt".into() },
        mime: "text/plain",
    };
    assert_wire!(dano, structs, vector("structs"));
    let many = vec![Selected::One, Selected::Two { absent: None }, Selected::Three(Text { s: "hi".into() })];
    assert_wire!(dano, Outer { one: Middle { r#in: Box::new(Innermost { x: 1 }) }, many }, vector("nested"));
}

#[test]
fn the_index_is_sorted_with_and_without_flatten() {
    messages! {
        struct Sorted { b: i8, ab: i8, gone: Option<i8>, #[dano(rename = "a b")] a_b: i8, a: i8, _x: i8, #[dano(rename = "Z")] z: i8, aa: i8 }
        struct Flattened { #[dano(flatten)] sorted: Sorted }
    }
    let sorted = || Sorted { b: 0, ab: 1, gone: None, a_b: 2, a: 3, _x: 4, z: 5, aa: 6 };
    assert_wire!(dano, sorted(), vector("index_order"));
    assert_wire!(dano, Flattened { sorted: sorted() }, vector("index_order"));
}

#[test]
fn the_index_leaves_out_a_field_that_wrote_nothing() {
    mod nothing {
        pub fn encode(_: &i8, _: &mut super::dano::Writer<'_, '_>) -> marshalry::Result<()> {
            Ok(())
        }
    }
    messages! {
        #[dano(encode_only, what = 1)] struct Silent { #[dano(with = "nothing")] a: i8, n: i32 }
    }
    assert_encodes!(dano, &Silent { a: 0, n: -2 }, vector("one_int32"));
}

#[test]
fn a_section_that_is_no_field_is_passed_over_whatever_it_holds() {
    let mut bytes = vector("one_int32");
    bytes[40..44].copy_from_slice(b"xxxx");
    assert_eq!(dano::from_slice::<Holder<Option<i32>>>(&bytes).unwrap(), Holder { what: 1, n: None });
}

#[test]
fn a_list_of_records_is_written_as_one_of_untyped_messages() {
    for (count, order) in (0..40).flat_map(|count| [(count, ByteOrder::Little), (count, ByteOrder::Big)]) {
        let options = Options::new().byte_order(order);
        let typed: Vec<_> = (0..count).map(|len| Text { s: "x".repeat(len) }).collect();
        let untyped = typed.iter().map(|text| dano::from_slice(&dano::to_vec(text).unwrap()).unwrap());
        let expected = options.to_vec(&Holder { what: 1, n: untyped.collect::<Vec<Message>>() }).unwrap();
        let typed = Holder { what: 1, n: typed };
        assert_eq!(options.to_vec(&typed).unwrap(), expected);
        if order == ByteOrder::Little {
            assert_encodes!(dano, &typed, expected);
        }
    }
}

#[test]
fn big_endian_is_read_and_written_on_request() {
    messages! {
        #[dano(what = "BIGe")] struct Big { i: i32, h: Vec<i16>, d: f64, s: [String; 3] }
    }
    let big = Big { i: 0x0102_0304, h: vec![1, 2, 3], d: 1.5, s: ["a", "bcd", "ef"].map(String::from) };
    assert_eq!(dano::from_slice::<Big>(&vector("big_endian_flat")).unwrap(), big);
    assert_eq!(Options::new().byte_order(ByteOrder::Big).to_vec(&big).unwrap(), vector("big_endian_flat"));

    // A kept rest changes its order with the struct around it.
    messages!(
        struct Rest {
            #[dano(what)]
            what: u32,
            #[dano(flatten)]
            rest: Message,
        }
    );
    assert_eq!(
        dano::to_vec(&dano::from_slice::<Rest>(&vector("big_endian_flat")).unwrap()).unwrap(),
        dano::to_vec(&big).unwrap()
    );
}

#[test]
fn a_mismatch_names_the_field_and_both_sides() {
    messages!(
        struct Packed(#[dano(packed)] [i32; 2]);
    );
    let bytes = vector("one_int32");
    assert_fails(
        dano::from_slice::<Holder<String>>(&bytes),
        TypeMismatch,
        "Holder.n: expected 'CSTR', found 'LONG' (at byte 64)",
    );
    assert_fails(
        dano::from_slice::<Holder<Packed>>(&bytes),
        TypeMismatch,
        "Holder.n: expected an item of 8 bytes, found one of 4 (at byte 64)",
    );
    assert_fails(
        dano::from_slice::<Holder<[i32; 2]>>(&bytes),
        TypeMismatch,
        "Holder.n: expected 2 items, found 1 (at byte 64)",
    );
    assert_fails(
        dano::from_slice::<Innermost>(&bytes),
        TypeMismatch,
        "Innermost: expected a message with `what` 'innr', found 0x1 (at byte 8)",
    );
    assert_fails(
        dano::from_slice::<Selected>(&vector("empty")),
        UnknownVariant,
        "Selected: `what` is 'none', which selects no variant (at byte 8)",
    );
    assert_eq!(
        kind(dano::from_slice::<Holder<i32>>(&dano::to_vec(&Holder { what: 0, n: [1, 2] }).unwrap())),
        TypeMismatch
    );
}

#[test]
fn empty_is_left_out_except_inside_a_list() {
    let empty = dano::to_vec(&Message::new(0)).unwrap();
    assert_wire!(dano, Holder { what: 0, n: &[][..] as &[u8] }, empty);
    assert_eq!(dano::to_vec(&Holder { what: 0, n: Some(Vec::<i32>::new()) }).unwrap(), empty);
    assert_eq!(dano::from_slice::<Holder<Option<Vec<i32>>>>(&empty).unwrap().n, None);
    for blobs in [vec![&[][..]], vec![&[], &[]], vec![&[1], &[]]] {
        assert_eq!(
            dano::from_slice::<Blobs>(&dano::to_vec(&Blobs { blobs: blobs.clone() }).unwrap()).unwrap().blobs,
            blobs
        );
    }
}

#[test]
fn what_cannot_be_written_faithfully_is_an_error() {
    assert_eq!(kind(dano::to_vec(&Text { s: "a\0b".into() })), InvalidText);
    assert_eq!(kind(dano::to_vec(&5)), TypeMismatch);
    assert_eq!(kind(dano::to_vec(&None::<Text>)), TypeMismatch);
    assert_eq!(kind(Message::new(0).add("lists", &[[1, 2], [3, 4]])), InvalidValue);
    assert_eq!(kind(Message::new(0).add("holes", &[Some(1), None])), InvalidValue);
}

#[test]
fn a_slice_is_a_list_unless_it_is_of_bytes() {
    #[derive(DanoMessage)]
    #[dano(encode_only)]
    struct Borrowed<'a> {
        b: &'a [bool],
        i: &'a [i32],
        d: &'a [f64],
        r: &'a [&'a [u8]],
    }
    let borrowed = Borrowed { b: &[true, false, true], i: &[1, 2, 3], d: &[1.0, 2.0], r: &[b"abc", b"def", b"ghi"] };
    assert_encodes!(dano, &borrowed, vector("fixed_arrays"));
}

#[test]
fn a_flattened_field_carries_a_what_that_nothing_else_claims() {
    messages! {
        struct Around<T> { #[dano(flatten)] inner: T }
        #[dano(what = 1)] struct Claims { #[dano(flatten)] rest: Message }
    }
    let bytes = vector("one_int32");
    assert_wire!(dano, Around { inner: dano::from_slice::<Message>(&bytes).unwrap() }, bytes);
    assert_wire!(dano, Around { inner: Holder { what: 1, n: -2 } }, bytes);

    let mut claims: Claims = dano::from_slice(&bytes).unwrap();
    assert_eq!(claims.rest.what(), 0);
    claims.rest.set_what(2);
    assert_encodes!(dano, &claims, bytes);
}

#[test]
fn an_encoder_may_take_a_code_from_self() {
    #[derive(marshalry::DanoMessage)]
    #[dano(encode_only, what = self.code)]
    struct Coded {
        #[dano(skip)]
        code: u32,
        #[dano(type_code = self.code)]
        x: i32,
    }

    let message = marshalry::dano::Message::from_typed(&Coded { code: 7, x: 1 }).unwrap();
    assert_eq!((message.what().0, message.find("x").unwrap().code().0), (7, 7));
}
