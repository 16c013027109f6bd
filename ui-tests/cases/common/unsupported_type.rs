use std::collections::{BTreeMap, BTreeSet};
use std::net::IpAddr;
use std::num::NonZero;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
struct Message {
    path: PathBuf,
}

#[derive(Frozen)]
struct NotFrozen {
    elapsed: std::time::Duration,
    hosts: Vec<IpAddr>,
}

#[derive(LwMsg)]
struct NotLwMsg {
    size: usize,
    ratio: Option<f64>,
    by_name: BTreeMap<String, u8>,
    no_length: BTreeSet<u8>,
    #[lwmsg(len = 2)]
    no_list: Rc<u8>,
    #[lwmsg(range = "1..=2")]
    no_integer: Arc<str>,
}

#[derive(DanoMessage)]
struct NotDano {
    by_name: BTreeMap<String, u8>,
    letter: char,
}

#[derive(GPacketProps)]
struct NotGPacket {
    port: NonZero<u16>,
    ports: BTreeSet<i32>,
    #[gpacket(pattern = "n{}")]
    counts: BTreeMap<u8, u32>,
    #[gpacket(via = "i32")]
    shared: Arc<u16>,
}

fn main() {}
