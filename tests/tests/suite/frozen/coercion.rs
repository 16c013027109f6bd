//! How far Frozen's `coerce` reaches, and what it refuses.

use std::collections::BTreeMap;

use marshalry::ErrorKind::{InvalidValue, TypeMismatch};
use marshalry::Frozen;
use marshalry::frozen::{Hash, Value};
use marshalry_tests::{assert_fails, kind};

#[derive(Frozen, Debug, PartialEq)]
struct Peer {
    port: u16,
}

fn texts<const N: usize>(entries: [(&str, &str); N]) -> Value {
    Hash::from(entries).into()
}

#[test]
fn coerce_reaches_flattened_structs_and_maps_and_tagged_newtypes() {
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(coerce)]
    struct Flat {
        #[frozen(flatten)]
        peer: Option<Box<Peer>>,
        #[frozen(flatten)]
        rest: BTreeMap<String, i32>,
    }
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(coerce, tag = "op")]
    enum Tagged {
        Dial(Peer),
    }
    let flat = Flat { peer: Some(Box::new(Peer { port: 80 })), rest: [("hops".into(), -3)].into() };
    assert_eq!(texts([("hops", "-3"), ("port", "80")]).to_typed::<Flat>().unwrap(), flat);
    assert_eq!(texts([("port", "80"), ("op", "Dial")]).to_typed::<Tagged>().unwrap(), Tagged::Dial(Peer { port: 80 }));
}

#[test]
fn coerce_on_a_flattened_field_stays_inside_it() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Mixed {
        strict: Option<u8>,
        #[frozen(flatten, coerce)]
        peer: Peer,
        #[frozen(flatten)]
        rest: BTreeMap<String, i32>,
    }
    assert_eq!(texts([("port", "80")]).to_typed::<Mixed>().unwrap().peer.port, 80);
    assert_eq!(kind(texts([("port", "80"), ("strict", "1")]).to_typed::<Mixed>()), TypeMismatch);
    assert_eq!(kind(texts([("port", "80"), ("other", "1")]).to_typed::<Mixed>()), TypeMismatch);
}

#[test]
fn coerced_digits_never_become_infinite() {
    #[derive(Frozen, Debug)]
    struct Loose<T>(#[frozen(coerce)] T);
    assert_fails(
        Value::from("1e39").to_typed::<Loose<f32>>(),
        InvalidValue,
        r#""1e39" does not fit in f32 (at byte 0)"#,
    );
    assert_eq!(kind(Value::from("-1e999").to_typed::<Loose<f64>>()), InvalidValue);
    assert_eq!(Value::from("1e39").to_typed::<Loose<f64>>().unwrap().0, 1e39);
    assert_eq!(Value::from("-Inf").to_typed::<Loose<f32>>().unwrap().0, f32::NEG_INFINITY);
}
