//! Names that could collide with the expansion's.

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, lwmsg};

use super::{names, survives};

#[test]
fn raw_names_lose_their_prefix() {
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    struct Raw {
        r#type: i8,
        #[lwmsg(len = "type")]
        r#fn: String,
        #[lwmsg(len = "r#type")]
        r#match: String,
    }
    let raw = Raw { r#type: 1, r#fn: "a".into(), r#match: "b".into() };
    assert_eq!(names(&raw), ["type", "fn", "match"]);
    let error = lwmsg::to_vec(&Raw { r#type: 2, r#fn: "a".into(), r#match: "b".into() }).unwrap_err();
    assert_eq!(error.to_string(), "Raw.fn: has 1 byte, but `type` is 2 (at byte 1)");
    survives!(raw);
}

#[test]
fn fields_may_be_named_like_generated_locals() {
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, Default, PartialEq)]
    struct Locals {
        __field1: i8,
        __field0: i8,
        __reader: i8,
        __writer: i8,
        __value: i8,
        __slots: i8,
        __names: i8,
        __m: i8,
        reader: i8,
        writer: i8,
    }
    survives!(Locals { __field1: 1, __reader: 2, __m: 3, ..Locals::default() });
}

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowed {
    use ::marshalry as renamed;
    use ::std::primitive::{i16 as Short, u8 as Byte};
    use ::std::{option::Option as Maybe, string::String as Text, vec::Vec as List};

    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Result;
    struct Option;
    struct Vec;
    struct Box;
    struct Default;
    struct u8;
    struct u32;
    struct i128;
    struct usize;
    struct bool;
    struct str;
    mod core {}
    mod std {}
    mod marshalry {}
    const reader: () = ();
    const value: () = ();
    macro_rules! panic {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }

    fn accept(_: &Short) -> ::std::primitive::bool {
        true
    }

    #[derive(
        renamed::LwMsg,
        renamed::Frozen,
        renamed::DanoMessage,
        renamed::GPacketProps,
        ::std::fmt::Debug,
        ::std::cmp::PartialEq,
    )]
    #[lwmsg(crate = "renamed")]
    #[frozen(crate = "renamed")]
    pub struct Record {
        #[lwmsg(range = "1..9", verify = "accept")]
        #[frozen(coerce, default, verify = "accept")]
        pub number: Short,
        #[lwmsg(len_prefix = "u8")]
        #[frozen(bytes)]
        #[dano(bytes, type_code = "DATA")]
        #[gpacket(bytes)]
        pub data: List<Byte>,
        #[gpacket(flatten)]
        #[frozen(flatten)]
        pub inner: Maybe<Inner>,
        #[lwmsg(skip)]
        #[gpacket(skip)]
        pub skipped: Newtype,
    }

    #[derive(
        renamed::LwMsg,
        renamed::Frozen,
        renamed::DanoMessage,
        renamed::GPacketProps,
        ::std::fmt::Debug,
        ::std::cmp::PartialEq,
    )]
    pub struct Inner {
        #[gpacket(via = "Short")]
        pub byte: Byte,
    }

    #[derive(
        renamed::Frozen,
        renamed::DanoMessage,
        renamed::GPacketProps,
        ::std::fmt::Debug,
        ::std::cmp::PartialEq,
        ::std::default::Default,
    )]
    pub struct Newtype(Maybe<Text>);

    #[derive(renamed::LwMsg, renamed::Frozen, renamed::DanoMessage, ::std::fmt::Debug, ::std::cmp::PartialEq)]
    pub enum Choice {
        #[lwmsg(tag = 1)]
        #[dano(what = 1)]
        Ok,
        #[lwmsg(tag = 2)]
        #[dano(what = 2)]
        Err(Inner),
    }

    #[derive(renamed::LwMsg, renamed::Frozen, ::std::fmt::Debug, ::std::cmp::PartialEq)]
    #[lwmsg(width = 1)]
    pub enum Kind {
        Some = 1,
        None = 2,
    }

    #[derive(renamed::LwMsg, renamed::Frozen, ::std::fmt::Debug, ::std::cmp::PartialEq)]
    pub struct Pair(pub Kind, #[lwmsg(discrim = "0")] pub Choice);
}

#[test]
fn nothing_is_taken_from_the_prelude() {
    use shadowed::{Choice, Inner, Kind, Newtype, Pair, Record};
    survives!(Record { number: 1, data: vec![2], inner: Some(Inner { byte: 3 }), skipped: Newtype::default() });
    survives!(Pair(Kind::None, Choice::Err(Inner { byte: 1 })), lwmsg, frozen);
    survives!(Choice::Ok, dano);
}
