//! `each(with = "module")`, and `each(..)` on the values of a Frozen map.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use marshalry::dano::Format;
use marshalry::{DanoMessage, ErrorKind, Frozen, GPacketProps, Limits, LwMsg, Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::{assert_fails, assert_wire, hex, kind};

use super::One;

/// Stands for another crate's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Time(i64);

macro_rules! modules {
    ($($format:ident: $Writer:ty, $Reader:ty;)*) => {$(
        #[allow(dead_code)]
        mod $format {
            pub mod path {
                use super::super::*;

                pub fn encode(path: &Path, writer: &mut $Writer) -> Result<()> {
                    writer.write(path.to_str().ok_or_else(|| marshalry::Error::custom("no text"))?)
                }

                pub fn decode(reader: &mut $Reader) -> Result<PathBuf> {
                    reader.read::<String>().map(Into::into)
                }
            }

            pub mod time {
                use super::super::*;

                pub fn encode(time: &Time, writer: &mut $Writer) -> Result<()> {
                    writer.write(&time.0)
                }

                pub fn decode(reader: &mut $Reader) -> Result<Time> {
                    reader.read().map(Time)
                }
            }

            /// A module for any type.
            pub mod printed {
                use super::super::*;

                pub fn encode<T: ToString>(value: &T, writer: &mut $Writer) -> Result<()> {
                    writer.write(&value.to_string())
                }

                pub fn decode<T: std::str::FromStr>(reader: &mut $Reader) -> Result<T> {
                    reader.read::<String>()?.parse().map_err(|_| marshalry::Error::custom("does not parse"))
                }
            }

            /// A module for a whole list.
            pub mod digits {
                use super::super::*;

                pub fn encode(digits: &[u8], writer: &mut $Writer) -> Result<()> {
                    writer.write(&digits.iter().map(u8::to_string).collect::<String>())
                }

                pub fn decode(reader: &mut $Reader) -> Result<Vec<u8>> {
                    Ok(reader.read::<String>()?.bytes().map(|digit| digit - b'0').collect())
                }
            }
        }
    )*};
}

modules! {
    l: lwmsg::Writer<'_>, lwmsg::Reader<'_, '_>;
    f: frozen::Writer<'_>, frozen::Reader<'_>;
    d: dano::Writer<'_, '_>, dano::Reader<'_>;
    g: gpacket::ValueWriter<'_>, gpacket::ValueReader<'_>;
}

/// Defines a struct whose one field, `it`, has this module inside `each(..)` in each format listed.
macro_rules! holder {
    ($name:ident: $type:ty, $module:ident) => {
        #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Clone, Debug, PartialEq)]
        struct $name {
            #[lwmsg(each(with = l::$module))]
            #[frozen(each(with = f::$module))]
            #[dano(each(with = d::$module))]
            #[gpacket(each(with = g::$module))]
            it: $type,
        }
    };
    ($name:ident: $type:ty, $module:ident, $($rule:meta),*) => {
        #[derive(LwMsg, Frozen, DanoMessage, Clone, Debug, PartialEq)]
        struct $name {
            #[lwmsg($($rule,)* each(with = l::$module))]
            #[frozen(each(with = f::$module))]
            #[dano(each(with = d::$module))]
            it: $type,
        }
    };
}

#[derive(LwMsg, Frozen, DanoMessage)]
struct Counted<T> {
    #[lwmsg(len_prefix = "u8")]
    it: T,
}

#[test]
fn a_module_reaches_the_content_of_an_option() {
    type Alias = Option<Box<Time>>;
    holder!(Last: Option<PathBuf>, path);
    holder!(Boxed: Alias, time);
    holder!(Parsed: Option<Ipv4Addr>, printed);
    holder!(WholeList: Option<Vec<u8>>, digits);

    assert_wire!(lwmsg, Last { it: Some("/a".into()) }, hex("ff 00000002 2f61"));
    stands_for!([lwmsg, frozen, dano, gpacket] Last { it: Some("/a".into()) }, One { it: Some("/a") });
    stands_for!([lwmsg, frozen, dano, gpacket] Last { it: None }, One { it: None::<&str> });
    stands_for!([lwmsg, frozen, dano, gpacket] Boxed { it: Some(Box::new(Time(7))) }, One { it: Some(7_i64) });
    stands_for!([lwmsg, frozen, dano, gpacket] Parsed { it: Some([192, 0, 2, 1].into()) }, One { it: Some("192.0.2.1") });
    stands_for!([lwmsg, frozen, dano, gpacket] WholeList { it: Some(vec![4, 2]) }, One { it: Some("42") });
}

#[test]
fn a_module_reaches_the_elements_of_any_list() {
    holder!(Paths: Vec<PathBuf>, path, len_prefix = "u8");
    holder!(Optional: Option<Vec<PathBuf>>, path, len_prefix = "u8");
    holder!(Shared: Rc<Vec<Time>>, time, len_prefix = "u8");
    holder!(Set: BTreeSet<Time>, time, len_prefix = "u8");
    holder!(Array: [Time; 2], time,);
    holder!(NoTimes: [Time; 0], time,);

    let (paths, times) = (vec![PathBuf::from("a"), "bc".into()], [Time(1), Time(2)]);
    assert_wire!(lwmsg, Optional { it: Some(paths.clone()) }, hex("02 ff 00000001 61 00000002 6263"));
    stands_for!([lwmsg, frozen, dano] Paths { it: paths.clone() }, Counted { it: vec!["a", "bc"] });
    stands_for!([lwmsg, frozen, dano] Paths { it: vec![] }, Counted { it: Vec::<&str>::new() });
    stands_for!([lwmsg, frozen, dano] Optional { it: Some(paths.clone()) }, Counted { it: Some(vec!["a", "bc"]) });
    stands_for!([lwmsg, frozen, dano] Optional { it: None }, Counted { it: None::<Vec<&str>> });
    stands_for!([lwmsg, frozen, dano] Shared { it: Rc::new(times.into()) }, Counted { it: vec![1_i64, 2] });
    stands_for!([lwmsg, frozen, dano] Set { it: times.into() }, Counted { it: vec![1_i64, 2] });
    stands_for!([lwmsg, frozen, dano] Array { it: times }, One { it: [1_i64, 2] });
    stands_for!([lwmsg, frozen, dano] NoTimes { it: [] }, One { it: [0_i64; 0] });
    for options in [Format::R5, Format::Haiku].map(|format| dano::Options::new().format(format)) {
        assert_eq!(options.to_vec(&Array { it: times }).unwrap(), options.to_vec(&One { it: [1_i64, 2] }).unwrap());
    }

    let twice = frozen::to_vec(&One { it: [1, 1] }).unwrap();
    assert_eq!(kind(frozen::from_slice::<Set>(&twice)), ErrorKind::InvalidValue);
    let (bytes, limits) = (frozen::to_vec(&One { it: [0; 100] }).unwrap(), Limits::new().max_alloc(700));
    assert_eq!(kind(frozen::Options::new().limits(limits).from_slice::<Shared>(&bytes)), ErrorKind::LimitExceeded);
    let bytes = frozen::to_vec(&One { it: ("a", 2) }).unwrap();
    assert_fails(
        frozen::from_slice::<Paths>(&bytes),
        ErrorKind::TypeMismatch,
        "Paths.it[1]: expected STRING, found INTEGER (at byte 32)",
    );
}

#[test]
fn each_nests_and_takes_length_rules_at_every_level() {
    #[derive(LwMsg, Frozen, Debug, PartialEq)]
    struct Grid {
        columns: u8,
        #[lwmsg(len = 1, each(len = "columns", each(each(with = "l::time"))))]
        #[frozen(each(each(each(with = "f::time"))))]
        cells: Vec<Vec<Option<Time>>>,
    }

    let grid = |columns| Grid { columns, cells: vec![vec![None, Some(Time(5))]] };
    assert_wire!(lwmsg, grid(2), hex("02 00 ff 0000000000000005"));
    assert_eq!(kind(lwmsg::to_vec(&grid(3))), ErrorKind::Inconsistent);
    let value = frozen::Value::from_typed(&grid(2)).unwrap();
    assert_eq!(value.to_string(), r#"{"columns": 2, "cells": [[undef, 5]]}"#);
    assert_eq!(value.to_typed::<Grid>().unwrap(), grid(2));
}

#[test]
fn a_module_serves_generic_fields_newtypes_and_one_direction() {
    #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
    struct Generic<T: ToString + std::str::FromStr> {
        #[lwmsg(len_prefix = "u8", each(with = "l::printed"))]
        #[frozen(each(with = "f::printed"))]
        #[dano(each(with = "d::printed"))]
        it: Vec<T>,
    }

    #[derive(Frozen, DanoMessage, Clone, Debug, PartialEq)]
    struct Paths(
        #[frozen(each(with = "f::path"))]
        #[dano(each(with = "d::path"))]
        Vec<PathBuf>,
    );

    #[derive(Frozen)]
    #[frozen(encode_only)]
    struct Outgoing {
        #[frozen(each(with = "f::path"))]
        it: Vec<PathBuf>,
    }

    stands_for!([lwmsg, frozen, dano] Generic { it: vec![12] }, Counted { it: vec!["12"] });
    stands_for!([frozen, dano] One { it: Paths(vec!["a".into()]) }, One { it: ["a"] });
    stands_for!([frozen, dano] One { it: Paths(vec![]) }, One { it: [""; 0] });
    assert_eq!(
        frozen::to_vec(&Outgoing { it: vec!["a".into()] }).unwrap(),
        frozen::to_vec(&One { it: ["a"] }).unwrap()
    );
}

#[test]
fn each_reaches_the_values_of_a_frozen_map() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Maps<T> {
        #[frozen(each(with = "f::path"))]
        paths: BTreeMap<String, PathBuf>,
        #[frozen(each(each(with = "f::time")))]
        times: Option<HashMap<u8, Vec<Time>>>,
        #[frozen(each(as_text))]
        hosts: HashMap<String, Option<Ipv4Addr>>,
        #[frozen(each(via = "i8"))]
        small: BTreeMap<u8, T>,
    }

    let maps = |small| Maps {
        paths: [("home".into(), "/h".into())].into(),
        times: Some([(1, vec![Time(2)])].into()),
        hosts: [("a".into(), Some([192, 0, 2, 1].into()))].into(),
        small: [(3, small)].into(),
    };
    let value = frozen::Value::from_typed(&maps(4_u32)).unwrap();
    assert_eq!(
        value.to_string(),
        r#"{"paths": {"home": "/h"}, "times": {"1": [2]}, "hosts": {"a": "192.0.2.1"}, "small": {"3": 4}}"#
    );
    assert_eq!(value.to_typed::<Maps<u32>>().unwrap(), maps(4));
    assert_eq!(kind(frozen::to_vec(&maps(400))), ErrorKind::InvalidValue);
}

#[test]
fn a_module_serves_the_values_of_a_pattern() {
    #[derive(Frozen, DanoMessage, GPacketProps, Clone, Debug, PartialEq)]
    struct Paths {
        #[frozen(pattern = "i{}", with = "f::path")]
        #[dano(pattern = "i{}", with = "d::path")]
        #[gpacket(pattern = "i{}", with = "g::path")]
        paths: BTreeMap<char, PathBuf>,
    }

    stands_for!([frozen, dano, gpacket] Paths { paths: [('t', "/a".into())].into() }, One { it: "/a" });
}
