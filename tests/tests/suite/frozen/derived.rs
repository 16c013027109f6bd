//! Rust types as elements. `Value`, which the vectors check, shows what was written.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;

use marshalry::ErrorKind::*;
use marshalry::Frozen;
use marshalry::frozen::{self, Decode, Encode, Hash, Value};
use marshalry_tests::samples::{Branch, Group, Tagged};
use marshalry_tests::{assert_encodes, assert_fails, hex, kind};

#[track_caller]
fn assert_shows<T: Encode + for<'de> Decode<'de> + PartialEq + Debug>(typed: T, shown: &str) {
    let value = Value::from_typed(&typed).unwrap();
    assert_eq!(value.to_string(), shown);
    assert_encodes!(frozen, &typed, frozen::to_vec(&value).unwrap());
    assert_eq!(value.to_typed::<T>().unwrap(), typed);
}

fn hash<const N: usize>(entries: [(&str, Value); N]) -> Value {
    Hash::from(entries).into()
}

#[test]
fn standard_types() {
    assert_shows((1_u8, -2.5_f32, (), [true, false], Box::new('é')), r#"[1, -2.5, undef, [true, false], "é"]"#);
    assert_shows(vec![Some(1), None], "[1, undef]");
    assert_shows((0..20).collect::<Vec<u64>>(), &format!("{:?}", (0..20).collect::<Vec<u64>>()));
    assert_shows(BTreeMap::from([("a".to_owned(), None), ("b".to_owned(), Some(1))]), r#"{"a": undef, "b": 1}"#);
    assert_shows(HashMap::from([(vec![0xff_u8], vec![1_u8])]), r#"{"\xff": [1]}"#);
    assert_eq!(frozen::to_vec(&b"ab"[..]).unwrap(), hex("02000004 61620000"));
    assert_fails(Value::from(vec![1]).to_typed::<[u8; 2]>(), TypeMismatch, "expected 2 elements, found 1 (at byte 0)");
}

#[test]
fn blobs_pass_through_options_and_lists() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Blobs {
        #[frozen(bytes)]
        list: Vec<Vec<u8>>,
        #[frozen(bytes)]
        array: Option<Box<[u8; 2]>>,
        plain: Vec<u8>,
    }
    let blobs = Blobs { list: vec![vec![0xff], vec![]], array: Some(Box::new(*b"hi")), plain: vec![1] };
    assert_shows(blobs, r#"{"list": ["\xff", ""], "array": "hi", "plain": [1]}"#);
}

#[test]
fn enums() {
    assert_shows(Branch::Leaf, r#""Leaf""#);
    assert_shows(Branch::Pair(1, [true, false]), r#"{"Pair": [1, [true, false]]}"#);
    assert_shows(Tagged::NoData, r#"{"type": "no-data"}"#);
    assert_shows(Tagged::Merged(Group { size: 1, weight: 0.5 }), r#"{"type": "merged", "größe": 1, "weight": 0.5}"#);

    let tag_last = hash([("name", "n".into()), ("type", "named".into())]);
    assert_eq!(tag_last.to_typed::<Tagged>().unwrap(), Tagged::Named { name: "n".into() });
    assert_fails(
        Value::from("Twig").to_typed::<Branch>(),
        UnknownVariant,
        r#"Branch: "Twig" names no variant (at byte 0)"#,
    );
    assert_eq!(kind(Value::from("Pair").to_typed::<Branch>()), TypeMismatch);
    assert_eq!(kind(hash([]).to_typed::<Tagged>()), MissingField);
    let wrong = hash([("Pair", vec![Value::from(1), vec![Value::from(true), "x".into()].into()].into())]);
    assert_fails(
        wrong.to_typed::<Branch>(),
        TypeMismatch,
        "Branch.Pair[1][1]: expected TRUE or FALSE, found STRING (at byte 48)",
    );
}

#[test]
fn a_tag_is_neither_unknown_nor_part_of_the_rest() {
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(tag = "t", deny_unknown_fields)]
    enum Strict {
        A { x: u8 },
    }
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(tag = "t")]
    enum Open {
        A(Value),
    }
    assert_shows(Strict::A { x: 1 }, r#"{"t": "A", "x": 1}"#);
    assert_shows(Open::A(hash([("x", 1.into())])), r#"{"t": "A", "x": 1}"#);
    assert_eq!(kind(hash([("t", "A".into()), ("x", 1.into()), ("y", 1.into())]).to_typed::<Strict>()), UnknownField);
}

#[test]
fn numbers_are_range_checked_and_never_rounded_on_the_way_out() {
    assert_fails(
        frozen::to_vec(&u64::MAX),
        InvalidValue,
        "18446744073709551615 does not fit in a signed 64-bit INTEGER (at byte 0)",
    );
    assert_eq!(*frozen::to_vec(&vec![0, i64::MAX as u64 + 1]).unwrap_err().path(), *"[1]");
    assert_fails(
        Value::from(vec![1, 256]).to_typed::<Vec<u8>>(),
        InvalidValue,
        "[1]: 256 does not fit in u8 (at byte 20)",
    );
    assert_eq!(Value::from(vec![Value::from(3), 0.5.into()]).to_typed::<Vec<f64>>().unwrap(), [3.0, 0.5]);
    assert_eq!(kind(Value::from((1_i64 << 53) + 1).to_typed::<f64>()), InvalidValue);
    assert_eq!(kind(Value::from(i64::MAX).to_typed::<f64>()), InvalidValue);
    assert_eq!(kind(Value::from(1e300).to_typed::<f32>()), InvalidValue);
    assert_eq!(Value::from(vec![0, 1]).to_typed::<[bool; 2]>().unwrap(), [false, true]);
    assert_eq!(kind(Value::from(2).to_typed::<bool>()), InvalidValue);
    assert_eq!(kind(Value::from("1").to_typed::<u8>()), TypeMismatch);
}

#[test]
fn coerce_reads_what_perl_may_send() {
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(coerce)]
    struct Loose(Vec<u16>, f64, String, bool);
    #[derive(Frozen, Debug, PartialEq)]
    struct Partly(#[frozen(coerce)] u8, u8);

    let sent = Value::from(vec![vec![Value::from("80"), 443.0.into()].into(), Value::from("2.5"), 7.into(), "".into()]);
    assert_eq!(sent.to_typed::<Loose>().unwrap(), Loose(vec![80, 443], 2.5, "7".into(), false));
    assert_fails(
        Value::from(vec!["1", "2"]).to_typed::<Partly>(),
        TypeMismatch,
        "Partly[1]: expected INTEGER, found STRING (at byte 16)",
    );
    assert_eq!(kind(Value::from(vec![Value::from(0.5), 1.into()]).to_typed::<Partly>()), InvalidValue);
}

#[test]
fn the_last_duplicate_wins_and_each_is_checked() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Once {
        k: Option<bool>,
    }
    let twice = |first: &str, second: &str| {
        hex(&format!("1c000008 02000000 010000046b000000 {first} 010000046b000000 {second}"))
    };
    assert_eq!(frozen::from_slice::<Once>(&twice("00000005", "00000001")).unwrap(), Once { k: None });
    assert_eq!(frozen::from_slice::<Value>(&twice("00000005", "00000006")).unwrap().to_string(), r#"{"k": false}"#);
    assert_eq!(kind(frozen::from_slice::<Once>(&twice("00000004", "00000005"))), TypeMismatch);
}

#[test]
fn lengths_stop_at_24_bits() {
    const MAX: usize = 0xff_ffff;
    let blob = vec![b'x'; MAX + 1];
    let longest = frozen::to_vec(&blob[..MAX]).unwrap();
    assert_eq!((&longest[..4], longest.len()), (&hex("ffffff04")[..], MAX + 5));
    assert_eq!(frozen::from_slice::<&[u8]>(&longest).unwrap().len(), MAX);
    assert_eq!(kind(frozen::to_vec(&blob[..])), TooLarge);

    let fullest = frozen::to_vec(&[&blob[..MAX - 11]]).unwrap();
    assert_eq!(fullest[..4], hex("fcffff07"));
    assert_eq!(frozen::from_slice::<[&[u8]; 1]>(&fullest).unwrap()[0].len(), MAX - 11);
    assert_eq!(kind(frozen::to_vec(&[&blob[..MAX - 10]])), TooLarge);
    assert_eq!(kind(frozen::encoded_len(&vec![0; MAX / 12 + 1])), TooLarge);
}

#[test]
fn a_large_hash_keeps_its_order_and_finds_its_keys() {
    let mut hash: Hash = (0..100).map(|number| (format!("key{number}"), number)).collect();
    assert_eq!(hash.insert("key7", -7), Some(7.into()));
    for number in 20..99 {
        assert_eq!(hash.remove(format!("key{number}")), Some(number.into()));
        assert_eq!(hash.get("key99"), Some(&99.into()));
    }
    let expected = (0..20).chain([99]).map(|number| if number == 7 { -7 } else { number });
    assert!(hash.iter().map(|(_, value)| value.as_i64().unwrap()).eq(expected));
}
