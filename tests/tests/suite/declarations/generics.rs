//! Generic parameters of every kind.

use std::borrow::Cow;
use std::marker::PhantomData;

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, lwmsg};
use marshalry_tests::{assert_wire, hex};

use super::{names, survives};

macro_rules! all_four {
    ($($item:item)*) => {$(#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)] $item)*};
}

macro_rules! nesting {
    ($($item:item)*) => {$(#[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)] $item)*};
}

/// Implements no trait of ours.
#[derive(Debug, Default, PartialEq)]
struct Opaque;

#[test]
fn parameters_may_have_any_name() {
    all_four! {
        struct Named<'a, 'de, R, W, B, D, E> { a: &'a str, de: Cow<'de, str>, r: R, w: W, b: B, d: D, e: E }
        struct Others<'w, T, F, S, C, const N: usize> { t: &'w str, f: T, s: F, c: Option<S>, n: Box<C> }
    }
    survives!(Named { a: "a", de: "de".into(), r: 1_i8, w: 2_i16, b: true, d: 4_i64, e: String::from("e") });
    survives!(Others::<_, _, _, _, 3> { t: "t", f: 1, s: 2, c: Some(3), n: Box::new(4) });
}

#[test]
fn defaults_const_generics_and_where_clauses() {
    all_four! {
        struct Block<T = i32, const N: usize = 2> where T: Copy {
            item: T,
            #[frozen(bytes)] #[dano(bytes)] #[gpacket(bytes)] data: [u8; N],
        }
    }
    survives!(Block::<i32> { item: 1, data: [2, 3] });

    #[derive(LwMsg, Debug, PartialEq)]
    struct Exactly<const N: usize>(#[lwmsg(len = N)] Vec<u8>);
    assert_wire!(lwmsg, Exactly::<2>(vec![1, 2]), [1, 2]);
}

#[test]
fn phantom_associated_and_skipped_types_get_only_the_bounds_that_they_need() {
    trait Schema {
        type Id;
    }
    impl Schema for Opaque {
        type Id = i64;
    }
    type Marker<T> = PhantomData<T>;

    all_four! {
        struct Id<T>(i32, PhantomData<T>);
        struct Row<T: Schema, U> {
            id: T::Id,
            other: Option<<T as Schema>::Id>,
            marker: PhantomData<fn(T)>,
            aliased: Marker<u8>,
            #[lwmsg(skip)] #[frozen(skip)] #[dano(skip)] #[gpacket(skip)] cache: Vec<U>,
        }

        #[lwmsg(bound = "")] #[frozen(bound = "")] #[dano(bound = "")] #[gpacket(bound = "")]
        struct Link<T> { to: Id<T> }
    }
    let row =
        Row::<Opaque, Opaque> { id: 1, other: Some(2), marker: PhantomData, aliased: PhantomData, cache: Vec::new() };
    assert_eq!(names(&row), ["id", "other"]);
    survives!(row);
    survives!(Link::<Opaque> { to: Id(7, PhantomData) });
}

#[test]
fn a_bound_may_name_the_inputs_lifetime_or_one_direction() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Inner<T>(T);
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(bound = "T: marshalry::frozen::Encode + marshalry::frozen::Decode<'de>")]
    struct Both<T>(Inner<T>);
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(bound(decode = "T: marshalry::frozen::Decode<'de> + Copy"))]
    struct One<T>(Inner<T>);
    survives!((Both(Inner(1)), One(Inner(2))), frozen);

    #[derive(LwMsg, Debug, PartialEq)]
    struct Member<T>(T);
    #[derive(LwMsg, Debug, PartialEq)]
    #[lwmsg(bound = "T: lwmsg::Encode + lwmsg::Decode<'de>")]
    struct Bounded<T>(Member<T>);
    assert_wire!(lwmsg, Member(Bounded(Member(1_u8))), [1]);
}

#[test]
fn recursion_through_self_and_through_each_other() {
    type Link<T> = Option<Box<Even<T>>>;
    nesting! {
        struct Even<T> { value: T, odd: Option<Box<Odd<T>>> }
        struct Odd<T> { even: Link<T> }
        struct Tree<'a, T> { label: &'a str, value: T, #[lwmsg(len_prefix = "u8")] kids: Vec<Self> }
        struct Sized { data: [i8; Self::LEN], next: Option<Box<Self>> }
    }
    impl Sized {
        const LEN: usize = 2;
    }
    let odd = Odd { even: Some(Box::new(Even { value: 2, odd: None })) };
    let even = Even { value: 1, odd: Some(Box::new(odd)) };
    survives!(even, lwmsg, frozen, dano);
    survives!(
        Tree { label: "a", value: 1, kids: vec![Tree { label: "b", value: 2, kids: vec![] }] },
        lwmsg,
        frozen,
        dano
    );
    survives!(Sized { data: [1, 2], next: Some(Box::new(Sized { data: [3, 4], next: None })) }, lwmsg, frozen, dano);
}

#[test]
fn generic_enums() {
    nesting! {
        enum Either<'a, L, R> {
            #[lwmsg(tag = Self::LEFT)] #[dano(what = 1)] Left { value: L },
            #[lwmsg(tag = 2)] #[dano(what = 2)] Right { value: Option<R>, note: &'a str },
        }
        struct Holder<U> { kind: u8, #[lwmsg(discrim = "kind")] choice: U }
    }
    type Choice<'a> = Either<'a, i8, bool>;
    impl<L, R> Either<'_, L, R> {
        const LEFT: u8 = 1;
    }
    survives!(Holder { kind: 1, choice: Choice::Left { value: 5 } }, lwmsg, frozen, dano);
    survives!(Holder { kind: 2, choice: Choice::Right { value: Some(true), note: "n" } }, lwmsg, frozen, dano);
}

#[test]
fn a_parameter_takes_attributes_and_may_be_flexible_behind_a_box() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Ruled<N, L, P, V> {
        #[lwmsg(width = 3)]
        count: N,
        #[lwmsg(len = "count")]
        list: L,
        pointer: Box<P>,
        #[lwmsg(via = "u8")]
        small: Option<V>,
    }
    #[derive(LwMsg, Debug, PartialEq)]
    struct Flexible(#[lwmsg(flexible)] String);
    let ruled = Ruled { count: 1_u32, list: vec![2_u8], pointer: Box::new(Flexible("a".into())), small: Some(3_usize) };
    assert_wire!(lwmsg, ruled, hex("000001 02 0000000161 ff03"));
    assert_eq!(<Box<[u16; 3]> as lwmsg::Member>::SIZE, Some(6));
}
