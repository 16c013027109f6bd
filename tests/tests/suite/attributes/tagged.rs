//! A Frozen enum with `tag`, flattened and with `other`.

use marshalry::ErrorKind::{DuplicateField, MissingField};
use marshalry::Frozen;
use marshalry::frozen::{self, Hash, Value};
use marshalry_tests::kind;

#[derive(Frozen, Debug, PartialEq)]
struct Event<Body> {
    id: u8,
    #[frozen(flatten)]
    body: Body,
}

#[derive(Frozen, Clone, Debug, PartialEq)]
#[frozen(tag = "type")]
enum Open {
    Idle,
    #[frozen(other)]
    Newer(Value),
    Ring {
        line: u8,
    },
}

#[derive(Frozen, Debug, PartialEq)]
#[frozen(tag = "type")]
enum Closed {
    Idle,
    Ring { line: u8 },
}

fn hash(entries: &[(&str, Value)]) -> Value {
    Hash::from_iter(entries.iter().cloned()).into()
}

#[test]
fn a_header_stands_beside_a_tagged_body_in_any_order() {
    let mut entries = [("id", 1.into()), ("type", "Ring".into()), ("line", 2.into())];
    stands_for!([frozen] Event { id: 1, body: Open::Ring { line: 2 } }, hash(&entries));
    for turn in 0..6 {
        entries.swap(turn % 2, 2);
        assert_eq!(hash(&entries).to_typed::<Event<Open>>().unwrap(), Event { id: 1, body: Open::Ring { line: 2 } });
    }
    stands_for!([frozen] Event { id: 1, body: Some(Open::Idle) }, hash(&[("id", 1.into()), ("type", "Idle".into())]));
    stands_for!([frozen] Event { id: 1, body: None::<Open> }, hash(&[("id", 1.into())]));
    assert_eq!(kind(hash(&[("id", 1.into())]).to_typed::<Event<Open>>()), MissingField);
}

#[test]
fn other_keeps_all_but_the_header() {
    let newer = [("type", "Fax".into()), ("line", "a known variant's key".into())];
    stands_for!([frozen] Open::Newer(hash(&newer)), hash(&newer));
    stands_for!([frozen] Event { id: 1, body: Open::Newer(hash(&newer)) }, hash(&[&[("id", 1.into())], &newer[..]].concat()));
    unwritable!([frozen] Open::Newer(hash(&[("type", "Idle".into())])), "would read back as `Idle`");
    unwritable!([frozen] Open::Newer(hash(&[])), "must hold a HASH that names it");
    let clash = Event { id: 1, body: Open::Newer(hash(&[("type", "Fax".into()), ("id", 2.into())])) };
    assert_eq!(kind(frozen::to_vec(&clash)), DuplicateField);
}

#[test]
fn a_rest_beside_the_body_leaves_it_its_names() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Kept {
        #[frozen(flatten)]
        body: Closed,
        #[frozen(flatten)]
        rest: Value,
    }

    let kept = |key| Kept { body: Closed::Ring { line: 2 }, rest: hash(&[(key, 3.into())]) };
    stands_for!([frozen] kept("more"), hash(&[("type", "Ring".into()), ("line", 2.into()), ("more", 3.into())]));
    assert_eq!([kept("line"), kept("type")].map(|kept| kind(frozen::to_vec(&kept))), [DuplicateField; 2]);
    stands_for!([frozen] Kept { body: Closed::Idle, rest: hash(&[]) }, hash(&[("type", "Idle".into())]));
}

#[test]
fn a_variants_pattern_wins_over_a_rest_in_either_order() {
    type Map = std::collections::BTreeMap<String, i32>;

    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(tag = "type")]
    enum Body {
        Any {
            #[frozen(pattern = "{}a")]
            map: Map,
        },
        Prefixed {
            #[frozen(pattern = "p{}")]
            map: Map,
        },
    }

    #[derive(Frozen, Debug, PartialEq)]
    struct Both<A, B> {
        #[frozen(flatten)]
        first: A,
        #[frozen(flatten)]
        second: B,
    }

    let map = |key: &str| Map::from([(key.into(), 1)]);
    let (body, tag, one) = (|| Body::Prefixed { map: map("a") }, || ("type", "Prefixed".into()), |key| (key, 1.into()));
    stands_for!([frozen] Both { first: body(), second: map("z") }, hash(&[tag(), one("pa"), one("z")]));
    stands_for!([frozen] Both { first: map("z"), second: body() }, hash(&[one("z"), tag(), one("pa")]));
    assert_eq!(kind(frozen::to_vec(&Both { first: map("pb"), second: body() })), DuplicateField);
}

#[test]
fn only_the_variant_on_the_wire_takes_names() {
    type Map = std::collections::BTreeMap<String, i32>;

    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(tag = "kind")]
    enum Outer {
        Nested(Closed),
        One {
            #[frozen(pattern = "n{}")]
            narrow: Map,
        },
        Two {
            #[frozen(pattern = "{}1")]
            first: Map,
            #[frozen(pattern = "n{}")]
            narrow: Map,
        },
    }

    #[derive(Frozen, Debug, PartialEq)]
    struct Beside {
        #[frozen(flatten)]
        body: Outer,
        #[frozen(flatten)]
        rest: Map,
    }

    let (map, one) = (|key: &str| Map::from([(key.into(), 1)]), |key| (key, Value::from(1)));
    let nested = |rest| Beside { body: Outer::Nested(Closed::Idle), rest };
    let tags = [("kind", "Nested".into()), ("type", "Idle".into())];
    stands_for!([frozen] nested(map("z")), hash(&[&tags[..], &[one("z")]].concat()));
    // Another variant's names are kept, though they cannot be written back.
    for key in ["n2", "line"] {
        assert_eq!(hash(&[&tags[..], &[one(key)]].concat()).to_typed::<Beside>().unwrap(), nested(map(key)));
        assert_eq!(kind(frozen::to_vec(&nested(map(key)))), DuplicateField);
    }
    let read = |variant: &str| hash(&[("kind", variant.into()), one("n1")]).to_typed::<Beside>().unwrap().body;
    assert_eq!(read("One"), Outer::One { narrow: map("1") });
    assert_eq!(read("Two"), Outer::Two { first: map("n"), narrow: Map::new() });
    let taken = Beside { body: Outer::Two { first: Map::new(), narrow: map("1") }, rest: Map::new() };
    assert_eq!(kind(frozen::to_vec(&taken)), DuplicateField);
}
