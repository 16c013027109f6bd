//! Bounds that users write themselves, and those of maps behind an alias.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, dano, frozen, gpacket, lwmsg};

use super::survives;

macro_rules! everywhere {
    ($(#[$($attribute:tt)*])? struct $($item:tt)*) => {
        #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
        $(#[lwmsg($($attribute)*)] #[frozen($($attribute)*)] #[dano($($attribute)*)] #[gpacket($($attribute)*)])?
        struct $($item)*
    };
}

#[test]
fn any_bound_may_have_a_lifetime_called_de() {
    everywhere!(
        struct InWhere<T>
        where
            T: for<'de> serde::Deserialize<'de>,
        {
            body: T,
        }
    );
    everywhere!(
        struct Inline<T: for<'de> serde::Deserialize<'de>> {
            body: T,
        }
    );
    everywhere!(
        #[bound = "for<'de> T: serde::Deserialize<'de>, &'de T: Sized"]
        struct InAttribute<T: 'static> {
            body: T,
        }
    );
    everywhere!(
        struct InField {
            body: i32,
            marker: PhantomData<for<'de> fn(&'de str)>,
        }
    );

    survives!(InWhere { body: 1 });
    survives!(Inline { body: 1 });
    survives!(InAttribute { body: 1 });
    survives!(InField { body: 1, marker: PhantomData });
}

trait Owned:
    for<'a> lwmsg::Decode<'a> + for<'a> frozen::Decode<'a> + for<'a> dano::Decode<'a> + for<'a> gpacket::DecodeValue<'a>
{
}

impl Owned for i32 {}

#[test]
fn a_parameter_may_decode_from_any_input() {
    everywhere!(
        struct BySupertrait<T: Owned> {
            body: T,
            more: Option<T>,
        }
    );
    everywhere!(
        #[bound = ""]
        struct WithEmptyBound<T>
        where
            T: Owned,
        {
            body: T,
        }
    );
    everywhere!(
        struct Newtype<T: Owned>(T);
    );
    everywhere!(
        struct Outer<T: Owned> {
            body: T,
        }
    );

    #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
    struct Spelled<T>
    where
        T: for<'de> lwmsg::Decode<'de> + for<'de> frozen::Decode<'de>,
        for<'a> T: dano::Decode<'a>,
    {
        body: T,
        next: Option<Box<Spelled<T>>>,
    }

    survives!(BySupertrait { body: 1, more: Some(2) });
    survives!(WithEmptyBound { body: 1 });
    survives!(Spelled { body: 1, next: Some(Box::new(Spelled { body: 2, next: None })) }, lwmsg, frozen, dano);
    impl Owned for Newtype<i32> {}
    survives!(Outer { body: Newtype(1) });
}

#[test]
fn an_empty_bound_keeps_what_one_field_gives_another() {
    #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
    struct Inner<T> {
        it: Option<T>,
    }

    #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
    #[lwmsg(bound = "")]
    #[frozen(bound = "")]
    #[dano(bound = "")]
    struct Both<T: Clone> {
        plain: T,
        nested: Inner<T>,
    }

    survives!(Both { plain: 1, nested: Inner { it: Some(2) } }, lwmsg, frozen, dano);
}

#[test]
fn a_converted_pattern_map_may_be_a_generic_alias() {
    type Plain<T> = BTreeMap<u8, T>;
    type Optional<T> = BTreeMap<u8, Option<Box<T>>>;
    type Lists<T> = BTreeMap<u8, Vec<T>>;
    type ByKey<K> = BTreeMap<K, Option<u16>>;

    #[derive(Frozen, DanoMessage, Debug, PartialEq)]
    struct Maps<A, B: Clone, C, K> {
        #[frozen(pattern = "a{}", via = "i32")]
        #[dano(pattern = "a{}", via = "i32")]
        plain: Plain<A>,
        #[frozen(pattern = "b{}", via = "i32")]
        #[dano(pattern = "b{}", via = "i32")]
        optional: Optional<B>,
        #[frozen(pattern = "c{}", each(as_text))]
        #[dano(pattern = "c{}", each(as_text))]
        lists: Lists<C>,
        #[frozen(pattern = "k{}", via = "i32")]
        #[dano(pattern = "k{}", via = "i32")]
        by_key: ByKey<K>,
    }

    let maps = Maps {
        plain: [(1, 2_u8)].into(),
        optional: [(3, Some(Box::new(4_u16)))].into(),
        lists: [(5, vec!['x'])].into(),
        by_key: [('y', Some(6))].into(),
    };
    assert_eq!(frozen::Value::from_typed(&maps).unwrap().to_string(), r#"{"a1": 2, "b3": 4, "c5": ["x"], "ky": 6}"#);
    survives!(maps, frozen, dano);
}

#[test]
fn an_owned_decode_bound_leaves_the_bounds_of_flatten_and_bytes_in_place() {
    #[derive(marshalry::Frozen, Debug, PartialEq)]
    struct Inner {
        a: bool,
    }

    #[derive(marshalry::Frozen, Debug, PartialEq)]
    struct Outer<T, B>
    where
        T: for<'de> marshalry::frozen::Decode<'de>,
        B: for<'de> marshalry::frozen::Decode<'de>,
    {
        #[frozen(flatten)]
        inner: T,
        #[frozen(bytes)]
        b: B,
    }

    let bytes =
        marshalry_tests::hex("20000008 02000000 01000004 61000000 00000005 01000004 62000000 01000004 07000000");
    assert_eq!(marshalry::frozen::from_slice(&bytes).ok(), Some(Outer { inner: Inner { a: true }, b: vec![7_u8] }));
}
