//! The vectors, and samples that are hard to find names and types for.

use marshalry::gpacket::{Dialect, Packet, Props, Text};
use marshalry::{dano, frozen, gpacket};
use serde_json::Value as Json;

use crate::support::repository;

pub fn cases(file: &str, list: &str) -> Vec<Json> {
    let text = std::fs::read(repository().join(format!("tests/vectors/{file}.json"))).unwrap();
    let cases: Vec<Json> = serde_json::from_value(serde_json::from_slice::<Json>(&text).unwrap()[list].take()).unwrap();
    assert!(!cases.is_empty());
    cases
}

pub fn bytes_of(case: &Json) -> Vec<u8> {
    let digits = case["hex"].as_str().unwrap();
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}

pub fn named(file: &str, list: &str, name: &str) -> Vec<u8> {
    bytes_of(cases(file, list).iter().find(|case| case["name"] == name).unwrap())
}

/// The BMessage vectors with this expectation, each with its `format`.
pub fn messages(expect: &str) -> Vec<Json> {
    let mut all = cases("dano", "cases");
    all.iter_mut().for_each(|case| case["format"] = "dano".into());
    all.into_iter().chain(cases("r5-haiku", "cases")).filter(|case| case["expect"] == expect).collect()
}

pub fn message(format: &str, name: &str) -> Vec<u8> {
    bytes_of(messages("ok").iter().find(|case| case["format"] == format && case["name"] == name).unwrap())
}

/// One side's handshake.
pub fn handshake() -> Vec<u8> {
    cases("gpacket-broker", "handshake")[..2].iter().flat_map(bytes_of).collect()
}

pub fn broker_packets() -> Vec<Vec<u8>> {
    cases("gpacket-broker", "packets").iter().map(bytes_of).collect()
}

pub fn link() -> Vec<u8> {
    [handshake(), broker_packets().concat()].concat()
}

pub fn packet(packet_type: u16, props: &[(&str, gpacket::Value)]) -> Vec<u8> {
    gpacket::to_vec(&Packet::new(Dialect::OpenMq, packet_type, Props::from_iter(props.iter().cloned()))).unwrap()
}

pub fn hash(entries: &[(&str, frozen::Value)]) -> Vec<u8> {
    frozen::to_vec(&frozen::Hash::from_iter(entries.iter().cloned())).unwrap()
}

pub fn built(what: impl Into<dano::Code>, fill: impl FnOnce(&mut dano::Message) -> marshalry::Result<()>) -> Vec<u8> {
    let mut message = dano::Message::new(what);
    fill(&mut message).unwrap();
    dano::to_vec(&message).unwrap()
}

/// What no output may hold unescaped.
pub const CONTROLS: [char; 6] = ['\x1b', '\r', '\x7f', '\u{9b}', '\u{202e}', '\u{e0001}'];

const AWKWARD: [&str; 26] = [
    "type",
    "type_",
    "Self",
    "self",
    "_",
    "a b",
    "a_b",
    "A-B",
    "a_b_2",
    "9",
    "größe",
    "名前",
    "色",
    "rest",
    "what",
    "String",
    "Sample",
    "BTreeMap",
    "None",
    "{}",
    "{1234567}",
    "0001234567",
    "1234567:7654321",
    "123456789012345678901234567890",
    "\")] } compile_error!(\"",
    "\x1b[2J\r\n\x7f\u{9b}\u{202e}\u{e0001}*/",
];

pub fn awkward_dano() -> Vec<u8> {
    built(b"\"\\ab", |outer| {
        let [mut first, mut second, mut third] = [1, 1, 0xffff_ffff].map(dano::Message::new);
        first.add("differs", &1)?;
        first.add_as("sizes", b"DBLE", &&[0_u8; 48][..])?;
        first.add("count", AWKWARD[25])?;
        second.add("differs", "text")?;
        second.add("sizes", &0.5)?;
        second.add("count", &["one", "two"])?;
        second.add_as("only here", b"MIMS", "text/plain")?;
        second.add(b"\xff", &true)?;
        third.add_as("odd", b"\x1b[2J", &&b"?"[..])?;
        let alike = [b"Self", b"SELF", b"s  f", b"----"].map(dano::Message::new);
        outer.add("alike", &alike)?;
        AWKWARD.iter().try_for_each(|name| outer.add(name, &[&first, &second, &third]))
    })
}

pub fn awkward_frozen() -> Vec<u8> {
    let row =
        |value: frozen::Value, other: &[u8]| frozen::Hash::from_iter([(&b"same"[..], value), (other, other.into())]);
    let rows = vec![row(AWKWARD[25].into(), b"x"), row(frozen::Value::Undef, b"\xff"), row(vec![0.5].into(), b"")];
    frozen::to_vec(&frozen::Hash::from_iter(AWKWARD.map(|name| (name, rows.clone())))).unwrap()
}

pub fn awkward_gpacket() -> Vec<u8> {
    let mut props = Props::from_iter(AWKWARD.map(|name| (name, Text::from_utf16(&[0xd800]))));
    props.insert(Text::from_utf16(&[0xdc00]), 1);
    props.insert("nul\0", AWKWARD[25]);
    gpacket::to_vec(&Packet::new(Dialect::Spec, 1, props)).unwrap()
}

/// An archived object with these classes, and one field of its own.
pub fn archive(what: u32, classes: &[&str], field: &str) -> dano::Message {
    let mut message = dano::Message::new(what);
    message.add("class", classes).and_then(|()| message.add(field, &1)).unwrap();
    message
}

pub fn envelope(name: &str, details: &[(&str, frozen::Value)]) -> Vec<u8> {
    frozen::to_vec(&frozen::Frame(frozen::Envelope::new(name, frozen::Hash::from_iter(details.iter().cloned()))))
        .unwrap()
}
