use std::collections::BTreeMap;

use marshalry::{Frozen, GPacketProps};

#[derive(GPacketProps)]
struct Patterns {
    #[gpacket(pattern = "n")]
    no_key: BTreeMap<u8, i32>,
    #[gpacket(pattern = "n{}")]
    first: BTreeMap<u8, i32>,
    #[gpacket(pattern = "n{}")]
    same: BTreeMap<u8, i32>,
}

#[derive(GPacketProps)]
struct NoMap {
    #[gpacket(pattern = "n{}")]
    list: Vec<i32>,
}

#[derive(Frozen, Default)]
struct Opaque;

#[derive(Frozen)]
struct NoComparison {
    #[frozen(skip_default)]
    opaque: Opaque,
}

#[derive(Frozen)]
struct NoKey {
    by_flag: BTreeMap<bool, u8>,
}

#[derive(Frozen)]
#[frozen(tag = "type")]
enum Body {
    Ring { id: u8 },
}

#[derive(Frozen)]
struct Header {
    id: u8,
    #[frozen(flatten)]
    body: Body,
}

fn main() {}
