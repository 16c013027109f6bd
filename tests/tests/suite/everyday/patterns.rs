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
