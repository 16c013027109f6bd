//! `to-json` and `from-json` on sound input.

use marshalry::dano::{self, ByteOrder, Format, Message};
use marshalry::frozen::Value;
use serde_json::Value as Json;

use crate::samples::{self, CONTROLS, built, bytes_of, cases, hash, message, named, packet};
use crate::support::{assert_has, listed, run};

pub fn to_json(file: &[u8]) -> String {
    run(&["to-json", "-"], file).text()
}

pub fn from_json(text: impl AsRef<[u8]>) -> Vec<u8> {
    run(&["from-json", "-", "-"], text.as_ref()).bytes()
}

/// The text after a tool that sorts keys, holds numbers as doubles, and has no negative zero.
fn through_doubles(text: &[u8]) -> String {
    fn lose(json: &mut Json) {
        match json {
            Json::Number(number) => *json = (number.as_f64().unwrap() + 0.0).into(),
            Json::Array(elements) => elements.iter_mut().for_each(lose),
            Json::Object(members) => members.values_mut().for_each(lose),
            _ => {}
        }
    }
    let mut json = serde_json::from_slice(text).unwrap();
    lose(&mut json);
    json.to_string()
}

/// Tells whether the bytes came back. If not, the values must have, and `to-json` must have said so.
#[track_caller]
pub fn round_trip(file: &[u8]) -> bool {
    let (text, note) = run(&["to-json", "-"], file).failed(0);
    assert!(!text.contains(CONTROLS));
    let again = from_json(through_doubles(text.as_bytes()));
    assert_eq!(again, from_json(&text));
    assert_eq!(again == file, note.is_empty(), "{note}{text}");
    assert_eq!(listed(&again)[0]["value"], listed(file)[0]["value"]);
    again == file
}

#[test]
fn every_vector_and_the_brokers_link_come_back() {
    let all = [samples::messages("ok"), cases("gpacket", "accept"), cases("frozen", "accept")].concat();
    let inexact: Vec<_> = all.iter().filter(|case| !round_trip(&bytes_of(case))).map(|case| &case["name"]).collect();
    assert_eq!(inexact, ["arrays_of_one", "dirty_padding", "string_nonzero_padding", "key_nonzero_padding"]);
    let link = [b"101\n", &samples::link()[..]].concat();
    let icon = [b"IMSG", &message("haiku", "nested")[..], &message("r5", "big_endian")].concat();
    for file in [link, icon, samples::awkward_dano(), samples::awkward_frozen(), samples::awkward_gpacket()] {
        assert!(round_trip(&file));
    }
    assert!(!round_trip(&named("gpacket", "odd", "duplicate_name")));
}

#[test]
fn values_that_json_cannot_hold_come_back() {
    let doubles = [f64::NAN, -f64::NAN, f64::from_bits(0x7ff0_0000_0000_0001), f64::INFINITY, -0.0, 5e-324, 2.0];
    // The last of these rounds to its neighbour if its shortest digits go through a double.
    let floats = [f32::NAN, f32::from_bits(0xff80_0001), f32::NEG_INFINITY, -0.0, f32::MAX, 0.1, 7.038531e-26];
    let longs = [i64::MIN, i64::MAX, (1 << 53) + 1, -(1 << 53), 1];
    for (format, order) in
        [(Format::Haiku, ByteOrder::Little), (Format::R5, ByteOrder::Big), (Format::Dano, ByteOrder::Big)]
    {
        let mut all = Message::with_byte_order(0xffff_fffe, order);
        all.add("doubles", &doubles).and_then(|()| all.add("floats", &floats)).unwrap();
        all.add("longs", &longs).and_then(|()| all.add(b"\xff", &u64::MAX)).unwrap();
        all.add_as("time", b"TIME", &-1_i32).and_then(|()| all.add_as("flag", b"BOOL", &2_u8)).unwrap();
        all.add_as("text", b"CSTR", &[&b"\xe9\0"[..], b"no end", b"a\0b\0"]).unwrap();
        all.add("ref", &dano::EntryRef { device: -1, directory: i64::MAX, name: "a".into() }).unwrap();
        all.add("blobs", &[&b"ab"[..], b"cd"]).and_then(|()| all.set_variable_size("blobs")).unwrap();
        assert!(round_trip(&dano::Options::new().format(format).to_vec(&all).unwrap()));
    }
    assert!(round_trip(&hash(&[
        ("d", Vec::from(doubles).into()),
        ("l", Vec::from(longs).into()),
        ("u", Value::Undef)
    ])));
    assert!(round_trip(&packet(1, &[("d", doubles[2].into()), ("f", floats[1].into()), ("l", longs[0].into())])));
}

#[test]
fn the_deepest_values_come_back() {
    let nest = |inner: Vec<u8>, _| {
        built(1, |outer| outer.add("in", &[dano::View::new(&inner)?, dano::View::new(&built(0, |_| Ok(())))?]))
    };
    let message = (1..128).fold(built(1, |_| Ok(())), nest);
    assert_eq!(from_json(to_json(&message)), message);
    let deep = (1..128).fold(Value::from(1), |inner, _| marshalry::frozen::Hash::from_iter([("in", inner)]).into());
    assert_eq!(from_json(to_json(&hash(&[("in", deep.clone())]))), hash(&[("in", deep)]));
}

/// Users have stored texts of version 1, so this one must always give these bytes.
#[test]
fn version_1_is_read_and_written() {
    let stored =
        |name: &str| std::fs::read(crate::support::repository().join("tests/vectors/text-form").join(name)).unwrap();
    for name in ["messages", "link", "frozen"] {
        let (text, file) = (stored(&format!("{name}.json")), stored(&format!("{name}.bin")));
        assert_eq!((from_json(&text), to_json(&file).into_bytes()), (file, text));
    }
}

#[test]
fn a_text_from_nothing_gives_the_bytes_of_the_vectors() {
    let text = |format| {
        let fields = r#"[{"name": "n", "type": "LONG", "value": -2}]"#;
        format!(r#"{{"version": 1, "messages": [{{"format": "{format}", "what": 1, "fields": {fields}}}]}}"#)
    };
    for (format, name) in [("dano", "one_int32"), ("r5", "mini_int32"), ("haiku", "one_int32")] {
        assert_eq!(from_json(text(format)), message(format, name));
    }
}

#[test]
fn one_changed_value_is_one_changed_line() {
    let text =
        |width, name: &str| to_json(&built(1, |it| it.add("w", &[1, width, 3]).and_then(|()| it.add("n", name))));
    for changed in [text(1000, "a"), text(2, "a much longer name")] {
        let before = text(2, "a");
        assert_eq!(before.lines().count(), changed.lines().count());
        assert_eq!(before.lines().zip(changed.lines()).filter(|(one, other)| one != other).count(), 1);
    }
}

#[test]
fn a_hash_table_that_no_longer_fits_is_replaced() {
    let text = |table: &str| {
        let fields = r#"[{"name": "a", "type": "LONG", "value": 1}, {"name": "b", "type": "LONG", "value": 2}]"#;
        format!(r#"{{"version": 1, "messages": [{{"format": "haiku", {table}"fields": {fields}}}]}}"#)
    };
    assert_eq!(from_json(text(r#""hash_table": [1, -1, -1, -1, -1, -1, 0], "#)), from_json(text("")));
}

#[test]
fn editors_encodings_are_read() {
    let file = built(1, |message| message.add("größe", "😀"));
    let text = to_json(&file).replace('\n', "\r\n");
    for text in [format!("\u{feff}{text}"), text] {
        assert_eq!(from_json(&text), file);
        for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(from_json(text.encode_utf16().flat_map(bytes_of).collect::<Vec<_>>()), file);
        }
    }
}

#[test]
fn another_host_needs_at() {
    let one = message("haiku", "nested");
    let host = [b"RS\0\0", &one[..], b"more"].concat();
    assert_has(&run(&["to-json", "-"], &host).error(2), &["--at OFFSET, from 4"]);
    assert_eq!(from_json(run(&["to-json", "--at", "4", "-"], &host).text()), one);
}
