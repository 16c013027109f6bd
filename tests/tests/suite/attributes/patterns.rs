//! `pattern`.

use std::collections::{BTreeMap, HashMap};

use marshalry::ErrorKind::DuplicateField;
use marshalry::{DanoMessage, Frozen, GPacketProps, dano, frozen, gpacket};
use marshalry_tests::kind;

macro_rules! named {
    ($($name:ident<$($parameter:ident),*> { $([$($attribute:meta),*] $field:ident: $type:ty,)* })*) => {$(
        #[derive(Frozen, DanoMessage, GPacketProps, Clone, Debug, Default, PartialEq)]
        struct $name<$($parameter),*> {$(
            #[frozen($($attribute),*)] #[dano($($attribute),*)] #[gpacket($($attribute),*)]
            $field: $type,
        )*}
    )*};
}

named! {
    Counts<Rest, V> {
        [rename = "n:0"] declared: Option<i32>,
        [pattern = "n:{}"] counts: BTreeMap<u8, V>,
        [flatten] rest: Rest,
        [flatten] inner: Option<Inner>,
    }

    Inner<> {
        [pattern = "{}:1"] named: HashMap<String, i32>,
    }
}

macro_rules! in_each_format {
    ($($format:ident: $untyped:ty, $make:expr;)*) => {$(
        #[test]
        fn $format() {
            let untyped: fn(&[(&str, i32)]) -> $untyped = $make;
            let inner = |key: &str| Some(Inner { named: [(key.into(), 5)].into() });
            let rest = untyped(&[("n:07", 3), ("n:256", 4)]);
            let counts = Counts { declared: Some(1), counts: [(1, 2)].into(), rest, inner: inner("🍐") };
            stands_for!([$format] counts.clone(), untyped(&[("n:0", 1), ("n:1", 2), ("n:07", 3), ("n:256", 4), ("🍐:1", 5)]));
            let none = || Counts::<$untyped, i32> { declared: None, counts: [].into(), rest: untyped(&[]), inner: None };
            stands_for!([$format] none(), untyped(&[]));
            for taken in [
                Counts { counts: [(0, 1)].into(), ..none() },
                Counts { inner: inner("n"), ..none() },
                Counts { rest: untyped(&[("n:7", 1)]), ..none() },
                Counts { rest: untyped(&[("x:1", 1)]), ..none() },
            ] {
                assert_eq!(kind($format::to_vec(&in_format!($format, taken))), DuplicateField);
            }
        }
    )*};
}

in_each_format! {
    frozen: frozen::Hash, |fields| fields.iter().copied().collect();
    gpacket: gpacket::Props, |fields| fields.iter().copied().collect();
    dano: dano::Message, |fields| {
        let mut message = dano::Message::new(0);
        fields.iter().for_each(|(name, number)| message.add(name, number).unwrap());
        message
    };
}

#[test]
fn an_entry_that_would_be_lost_is_refused() {
    named! {
        Optional<> {
            [pattern = "{}"] all: BTreeMap<i8, Option<i8>>,
        }
    }
    unwritable!([dano, gpacket] Optional { all: [(1, None)].into() }, "Optional.all");
}

#[test]
fn a_conversion_is_for_the_values_and_verify_for_the_map() {
    fn is_small<K>(map: &BTreeMap<K, Option<u16>>) -> bool {
        map.len() < 2
    }

    named! {
        Converted<V> {
            [pattern = "n{}", via = "i32", verify = "is_small"] ports: BTreeMap<u8, Option<u16>>,
            [pattern = "t{}", as_text] texts: HashMap<u8, V>,
        }

        Plain<> {
            [] n1: i32,
            [] n2: Option<i32>,
            [] t2: String,
        }
    }
    let converted = Converted { ports: [(1, Some(80))].into(), texts: [(2, 'x')].into() };
    let plain = Plain { n1: 80, n2: None, t2: "x".into() };
    stands_for!([frozen, dano, gpacket] converted.clone(), plain.clone());
    refuses!([frozen, dano, gpacket] Converted<char>, Plain { n1: -1, ..plain.clone() }, "does not convert to `u16`");
    let (read, written) = (
        frozen::Value::from_typed(&Plain { n2: Some(1), ..plain }).unwrap().to_typed::<Converted<char>>(),
        frozen::to_vec(&Converted { ports: [(1, Some(1)), (2, Some(2))].into(), ..converted }),
    );
    for error in [read.unwrap_err(), written.unwrap_err()] {
        assert!(error.to_string().starts_with("Converted.ports: value was refused by its `verify`"), "{error}");
    }
}

#[test]
fn the_map_may_be_a_parameter_or_an_alias() {
    type Children<T> = BTreeMap<u8, Tree<T>>;

    #[derive(Frozen, Debug, PartialEq)]
    struct Tree<T> {
        leaf: T,
        #[frozen(pattern = "n{}")]
        children: Children<T>,
    }

    #[derive(Frozen, Debug, PartialEq)]
    struct Any<M> {
        #[frozen(pattern = "{}")]
        map: M,
    }

    #[derive(Frozen, Debug, PartialEq)]
    struct Keyed<K, T> {
        #[frozen(pattern = "{}")]
        map: BTreeMap<K, Tree<T>>,
        #[frozen(pattern = "size{}", via = "i8")]
        sizes: BTreeMap<u8, usize>,
    }

    let keyed = Keyed::<std::net::IpAddr, u8> { map: [].into(), sizes: [(1, 300)].into() };
    unwritable!([frozen] keyed, "Keyed.sizes.size1: this `usize` does not convert");

    let leaf = || frozen::Hash::from_iter([("leaf", 1)]);
    stands_for!([frozen] Tree { leaf: 1, children: [].into() }, leaf());
    stands_for!([frozen] Any { map: BTreeMap::from([("leaf".to_owned(), 1)]) }, leaf());
}

#[test]
fn a_name_that_fits_no_key_is_unknown() {
    #[derive(Frozen, Debug)]
    #[frozen(deny_unknown_fields, coerce)]
    struct Strict {
        #[frozen(pattern = "n{}")]
        numbers: BTreeMap<i8, i8>,
    }

    let read = |name| frozen::Value::from(frozen::Hash::from_iter([(name, "5")])).to_typed::<Strict>();
    assert_eq!(read("n-1").unwrap().numbers, [(-1, 5)].into());
    assert_eq!(kind(read("n+1")), marshalry::ErrorKind::UnknownField);
}
