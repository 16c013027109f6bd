//! One type for each format that uses as many attributes as it can, for property tests and fuzzing.

#![allow(missing_docs)]

use std::collections::BTreeMap;
use std::ffi::CString;

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, dano, frozen, gpacket, lwmsg};

#[derive(LwMsg, Clone, Debug, PartialEq)]
pub struct Positional {
    #[lwmsg(width = 3, range = "-100_000..100_000")]
    pub offset: i32,
    #[lwmsg(mask = 0xf0, range = "1..=3")]
    pub mode: u8,
    #[lwmsg(via = "u16")]
    pub rows: usize,
    pub cols: u8,
    #[lwmsg(len = "rows", each(len = "cols", each(width = 5)))]
    pub cells: Vec<Option<Vec<u64>>>,
    #[lwmsg(len_prefix = "u16", max_len = 300)]
    pub blob: Option<Vec<u8>>,
    #[lwmsg(zero_terminated, each(wide))]
    pub words: Vec<String>,
    pub raw: Option<CString>,
    pub pair: [Option<u128>; 2],
    #[lwmsg(with = "complement", verify = "is_even")]
    pub even: u32,
    #[lwmsg(skip)]
    pub cache: u8,
    #[lwmsg(discrim_prefix = "i8", len = "cols")]
    pub choice: Choice,
    pub tail: Option<Box<Tail>>,
}

#[derive(LwMsg, Clone, Debug, PartialEq)]
pub enum Choice {
    #[lwmsg(tag = -1)]
    Nothing,
    #[lwmsg(tag = 1)]
    Numbers(#[lwmsg(outer_len)] Vec<i16>),
    #[lwmsg(tag = 2)]
    More { text: String, next: Box<Positional> },
}

#[derive(LwMsg, Clone, Debug, PartialEq)]
pub struct Tail {
    #[lwmsg(flexible, len_prefix = "u8")]
    pub items: Vec<u32>,
}

mod complement {
    use super::lwmsg::{Reader, Writer};

    pub fn encode(value: &u32, writer: &mut Writer<'_>) -> marshalry::Result<()> {
        writer.write(&!value)
    }

    pub fn decode(reader: &mut Reader<'_, '_>) -> marshalry::Result<u32> {
        reader.read().map(|value: u32| !value)
    }
}

fn is_even(value: &u32) -> bool {
    value.is_multiple_of(2)
}

/// What all three named formats can carry.
#[derive(Frozen, GPacketProps, DanoMessage, Clone, Debug, PartialEq)]
#[frozen(rename_all = "camelCase")]
#[gpacket(rename_all = "camelCase")]
#[dano(rename_all = "camelCase")]
pub struct Flat {
    pub long_number: i64,
    pub a_name_of_more_than_sixteen_bytes: Option<i16>,
    pub flag: bool,
    pub ratio: f64,
    pub text: String,
    #[gpacket(via = "i32")]
    pub port: Option<u16>,
    #[frozen(bytes)]
    #[gpacket(bytes)]
    #[dano(bytes)]
    pub blob: Vec<u8>,
    #[frozen(flatten)]
    #[gpacket(flatten)]
    #[dano(flatten)]
    pub group: Option<Group>,
}

#[derive(Frozen, GPacketProps, DanoMessage, Clone, Debug, PartialEq)]
pub struct Group {
    #[frozen(rename = "größe", alias = "size")]
    #[gpacket(rename = "größe", alias = "size")]
    #[dano(rename = "größe", alias = "size")]
    pub size: i8,
    #[frozen(default)]
    #[gpacket(default)]
    #[dano(default)]
    pub weight: f32,
}

#[derive(Frozen, Clone, Debug, PartialEq)]
pub struct FrozenTree {
    #[frozen(flatten)]
    pub flat: Flat,
    #[frozen(coerce)]
    pub numbers: Vec<u32>,
    pub map: BTreeMap<String, (char, Option<f64>)>,
    pub children: Vec<Branch>,
    pub tagged: Tagged,
    #[frozen(flatten)]
    pub rest: frozen::Hash,
}

#[derive(Frozen, Clone, Debug, PartialEq)]
pub enum Branch {
    Leaf,
    Pair(i32, [bool; 2]),
    Tree(Box<FrozenTree>),
}

#[derive(Frozen, Clone, Debug, PartialEq)]
#[frozen(tag = "type", rename_all = "kebab-case")]
pub enum Tagged {
    NoData,
    Named { name: String },
    Merged(Group),
}

#[derive(GPacketProps, Clone, Debug, PartialEq)]
pub struct PacketProps {
    #[gpacket(flatten)]
    pub flat: Flat,
    pub object: Option<gpacket::Object>,
    #[gpacket(flatten)]
    pub rest: gpacket::Props,
}

#[derive(DanoMessage, Clone, Debug, PartialEq)]
pub struct DanoTree {
    #[dano(what)]
    pub what: u32,
    #[dano(flatten)]
    pub flat: Flat,
    pub points: Vec<dano::Point>,
    #[dano(type_code = "MIMS")]
    pub types: Vec<String>,
    #[dano(bytes)]
    pub blobs: Vec<Vec<u8>>,
    #[dano(packed)]
    pub matrices: Vec<[f64; 2]>,
    pub entry: Option<dano::EntryRef>,
    pub children: Vec<Shape>,
    #[dano(flatten)]
    pub rest: dano::Message,
}

#[derive(DanoMessage, Clone, Debug, PartialEq)]
pub enum Shape {
    #[dano(what = "none")]
    Nothing,
    #[dano(what = 7)]
    Tree { zebra: Option<u64>, tree: Box<DanoTree>, apple: dano::Color },
}
