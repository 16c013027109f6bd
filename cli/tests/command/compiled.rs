//! Compiles what `struct` prints, and rewrites every sample through it.

use std::fs;

use marshalry::frozen::Value;
use marshalry::{dano, frozen, gpacket};

use crate::program::{new_project, run_program};
use crate::samples::{self, archive, built, bytes_of, cases, envelope, hash, named, packet};
use crate::support::{json_lines, places, run, source_for};

/// What holds when the samples are decoded and written again.
#[derive(Clone, Copy, PartialEq)]
pub enum Keeps {
    /// They decode, but hold what no derived type writes, such as an UNDEF member or an empty blob.
    Less,
    Values,
    ValuesAndOrder,
}

/// Files that go through `struct` together.
pub struct Set(pub Keeps, pub Vec<Vec<u8>>);

const REWRITE: &str = r#"
macro_rules! rewrite {
    ($set:ident, $options:expr, $places:expr) => {{
        let mut rewritten = Vec::new();
        for (file, offset) in $places {
            let name = format!("{}-{file}", stringify!($set));
            let sample = $set::decode(&std::fs::read(&name).unwrap()[offset..]).expect(&name);
            $options.append(&sample, &mut rewritten).expect(&name);
        }
        std::fs::write(stringify!($set), rewritten).unwrap();
    }};
}
"#;

pub fn check(name: &str, sets: &[Set]) {
    let (project, mut modules, mut calls) = (new_project(name), String::new(), String::new());
    for (index, Set(_, files)) in sets.iter().enumerate() {
        fs::write(project.join(format!("set{index}.rs")), source_for(files)).unwrap();
        let (mut module, mut setting, mut all_places) = (String::new(), "", Vec::new());
        for (file, bytes) in files.iter().enumerate() {
            fs::write(project.join(format!("set{index}-{file}")), bytes).unwrap();
            let heads: Vec<_> = lines(bytes).iter().flat_map(|(head, _)| json_lines(head)).collect();
            for (position, (offset, format)) in places(&heads).into_iter().enumerate() {
                module = if matches!(format, "r5" | "haiku") { "dano" } else { format }.into();
                if format == "haiku" {
                    // Only it holds every name.
                    setting = ".format(marshalry::dano::Format::Haiku)";
                }
                // The first BMessage is to be found from the start of its file.
                all_places.push((file, if position == 0 && module == "dano" { 0 } else { offset }));
            }
        }
        modules += &format!("pub mod set{index};\n");
        calls += &format!("rewrite!(set{index}, marshalry::{module}::Options::new(){setting}, {all_places:?});\n");
    }
    run_program(&project, &format!("{modules}{REWRITE}fn main() {{\n{calls}}}\n"));

    for (index, Set(keeps, files)) in sets.iter().enumerate() {
        let before: Vec<_> = files.iter().flat_map(|bytes| lines(bytes)).collect();
        let after = lines(&fs::read(project.join(format!("set{index}"))).unwrap());
        assert_eq!(before.len(), after.len(), "set{index}");
        for ((_, before), (_, after)) in before.iter().zip(&after) {
            match keeps {
                Keeps::Less => {}
                Keeps::Values => assert_eq!(json_lines(before), json_lines(after), "set{index}"),
                Keeps::ValuesAndOrder => assert_eq!(before, after, "set{index}"),
            }
        }
    }
}

/// Each line of `show --json` as two objects: its offset and format, and the rest. That stays text, so that order
/// counts and depth is no limit.
fn lines(bytes: &[u8]) -> Vec<(String, String)> {
    let halves = |(head, rest)| (format!("{head}}}"), format!("{{\"value\":{rest}"));
    let text = run(&["show", "--json", "-"], bytes).text();
    text.lines().map(|line| halves(line.split_once(",\"value\":").unwrap())).collect()
}

fn alone(bytes: Vec<u8>) -> Set {
    Set(Keeps::ValuesAndOrder, vec![bytes])
}

#[test]
fn the_vectors_alone_and_together() {
    let own_set = |case: &serde_json::Value| match case["name"].as_str() {
        Some("zero_size_item") => Set(Keeps::Less, vec![bytes_of(case)]),
        _ => alone(bytes_of(case)),
    };
    let mut sets = Vec::new();
    for (all, together) in [
        (samples::messages("ok"), Keeps::Less),
        (cases("gpacket", "accept"), Keeps::Values),
        (cases("frozen", "accept"), Keeps::Values),
    ] {
        sets.extend(all.iter().map(own_set));
        sets.push(Set(together, all.iter().map(bytes_of).collect()));
    }
    sets.push(alone(named("gpacket", "odd", "duplicate_name")));
    check("vectors", &sets);
}

#[test]
fn the_brokers_link() {
    let message_packets = cases("gpacket-broker", "packets").into_iter().filter(|case| case["type"] == 1);
    let message_packets = message_packets.map(|case| bytes_of(&case)).collect();
    check("broker", &[Set(Keeps::Values, vec![samples::link()]), Set(Keeps::Values, message_packets)]);
}

#[test]
fn awkward_names_types_and_hosts() {
    let awkward = [samples::awkward_dano(), samples::awkward_frozen(), samples::awkward_gpacket()];
    let mut sets = Vec::from(awkward.map(|bytes| Set(Keeps::Values, vec![bytes])));

    let message = samples::message("haiku", "nested");
    sets.push(Set(Keeps::ValuesAndOrder, vec![[b"IMSG", &message[..]].concat(), message.clone()]));
    sets.push(alone([b"RS\0\0", &message[..], b"gap", &message].concat()));

    let blobs = vec![vec![Value::from(&b"\xff"[..]), Value::Undef, "text".into()], vec![]];
    sets.push(alone(hash(&[("blobs", blobs.clone().into()), ("empty", Vec::<Value>::new().into())])));
    sets.push(alone(frozen::to_vec(&blobs).unwrap()));
    sets.push(Set(Keeps::Less, vec![hash(&[("n", Value::Undef), ("m", 1.into())]), hash(&[("m", 0.5.into())])]));
    sets.push(Set(Keeps::Values, ["frame_minimal", "nested_hash"].map(|name| named("frozen", "accept", name)).into()));

    let mut repeated = hash(&[("k", 1.into()), ("K", "text".into())]);
    repeated.iter_mut().filter(|byte| **byte == b'K').for_each(|byte| *byte = b'k');
    sets.push(Set(Keeps::ValuesAndOrder, vec![repeated, hash(&[])]));

    let deep = (0..127).fold(Value::from(1), |inner, _| frozen::Hash::from_iter([("in", inner)]).into());
    sets.push(alone(frozen::to_vec(&deep).unwrap()));
    let nest = |inner: Vec<u8>, _| built(1, |outer| outer.add("in", &dano::View::new(&inner)?));
    sets.push(alone((0..100).fold(message, nest)));
    let table = frozen::Hash::from_iter((0..5000).map(|number| (format!("user {number}"), number)));
    sets.push(alone(frozen::to_vec(&table).unwrap()));
    check("awkward", &sets);
}

#[test]
fn patterns_in_every_format() {
    let props = [("a:1234567", 1.into()), ("a:5", "short".into()), ("a:-1234567", true.into()), ("7654321", 2.into())];
    let entries = [("1234567", Value::from(&b"\xff"[..])), ("7654321", "text".into()), ("n1234567", Value::Undef)];
    let message = |count: usize| {
        built(1, |message| {
            message.add("list 1234567", &vec![1; count])?;
            message.add("blob 1234567", &&b"\xff"[..])?;
            message.add_as("type 1234567", b"MIMS", "text/plain")?;
            message.add_as("matrix 1234567", b"DBLE", &&[0_u8; 48][..])?;
            message.add(format!("child {count}234567"), &dano::Message::new(count as u32))?;
            message.add_as("codes 1234567", b"odd!", &vec![&b"\xff"[..]; count])?;
            message.add("mixed 1234567", &1)?;
            message.add("mixed 7", "text")
        })
    };
    let sets = [
        Set(Keeps::Values, vec![packet(1, &props), packet(1, &[]), packet(2, &props)]),
        Set(Keeps::Values, vec![hash(&entries)]),
        Set(Keeps::Values, vec![message(1), message(2)]),
    ];
    check("patterns", &sets);
}

#[test]
fn classes_envelopes_and_a_repeated_property() {
    let tools =
        [archive(1, &["Pen"], "a"), archive(2, &["Pen"], "b"), archive(1, &["", "Tool"], "c"), archive(3, &[], "d")];
    let envelopes = vec![envelope("A", &[("n", 1.into())]), envelope("a", &[]), envelope("A", &[("m", "x".into())])];

    // The second property gets the name of the first, and the third has a name that is no `str`.
    let mut props = gpacket::Props::from([("k:1234567", gpacket::Value::from("text")), ("K:1234567", 1.into())]);
    props.insert(gpacket::Text::from_utf16(&[0xd800]), true);
    let mut repeated = gpacket::to_vec(&gpacket::Packet::new(gpacket::Dialect::OpenMq, 1, props)).unwrap();
    repeated.iter_mut().filter(|byte| **byte == b'K').for_each(|byte| *byte = b'k');

    let sets = [vec![built(1, |message| message.add("tool", &tools))], envelopes, vec![repeated]];
    check("variants", &sets.map(|files| Set(Keeps::Values, files)));
}
