//! Compiles what `struct --lossless` prints, and saves files through it that it has not seen.

use std::fs;

use marshalry::dano::{self, Format, Message};
use marshalry::frozen::Value;

use crate::program::{new_project, run_program};
use crate::samples::{self, archive, built, bytes_of, cases, envelope, hash, packet};
use crate::support::{listed, run, source_with};

/// The types are made from `seen`. They must also save `unseen`. Each file is one message.
pub struct Set {
    pub seen: Vec<Vec<u8>>,
    pub unseen: Vec<Vec<u8>>,
}

pub fn check(name: &str, sets: &[Set]) {
    let (project, mut modules, mut calls) = (new_project(name), String::new(), String::new());
    let files = |set: &Set| [&set.seen[..], &set.unseen].concat().into_iter().enumerate();
    for (index, set) in sets.iter().enumerate() {
        fs::write(project.join(format!("set{index}.rs")), source_with(&["--lossless"], &set.seen)).unwrap();
        modules += &format!("pub mod set{index};\n");
        for (file, bytes) in files(set) {
            fs::write(project.join(format!("{index}-{file}")), bytes).unwrap();
            calls += &format!("save(\"{index}-{file}\", |bytes| set{index}::encode(&set{index}::decode(bytes)?));\n");
        }
    }
    let save = "fn save(name: &str, rewrite: fn(&[u8]) -> marshalry::Result<Vec<u8>>) {
        std::fs::write(name, rewrite(&std::fs::read(name).unwrap()).expect(name)).unwrap();
    }";
    run_program(&project, &format!("{modules}{save}\nfn main() {{\n{calls}}}\n"));
    for (index, set) in sets.iter().enumerate() {
        for (file, before) in files(set) {
            let after = fs::read(project.join(format!("{index}-{file}"))).unwrap();
            assert_eq!(listed(&after), listed(&before), "{index}-{file}");
            assert_eq!(storage(&after), storage(&before), "{index}-{file}");
        }
    }
}

/// The lines of the text form that say how the messages are stored.
fn storage(file: &[u8]) -> Vec<String> {
    let text = String::from_utf8(run(&["to-json", "-"], file).0.stdout).unwrap();
    let is_storage =
        |line: &&str| ["\"format\"", "\"byte_order\"", "\"frame\""].iter().any(|key| line.starts_with(key));
    text.lines().map(|line| line.trim().trim_end_matches(',')).filter(is_storage).map(String::from).collect()
}

fn drawing(format: Format, tools: &[Message], points: usize, extra: Option<&str>) -> Vec<u8> {
    let mut drawing = Message::new(b"draw");
    drawing.add("tool", tools).unwrap();
    drawing.add("x", &vec![0.5; points]).and_then(|()| drawing.add("y", &vec![true; points])).unwrap();
    drawing.add("extra", &extra).unwrap();
    dano::Options::new().format(format).to_vec(&drawing).unwrap()
}

#[test]
fn unknown_fields_classes_and_names_are_saved() {
    let pen = || archive(1, &["Pen"], "width");
    let mut wider_pen = archive(1, &["Pen", "Tool"], "width");
    wider_pen.add("new", "field").unwrap();
    let seen = [b"IMSG", &drawing(Format::Haiku, &[pen(), pen()], 3, None)[..]].concat();
    let other = drawing(Format::R5, &[wider_pen, archive(7, &["Eraser"], "size")], 5, Some("unseen"));
    let by_what = |whats: &[u32]| built(1, |it| it.add("in", &Vec::from_iter(whats.iter().copied().map(Message::new))));
    let sets = [
        Set { seen: vec![seen], unseen: vec![[b"IMSG", &other[..]].concat(), other] },
        Set { seen: vec![by_what(&[1, 2])], unseen: vec![by_what(&[3, 1])] },
        Set {
            seen: vec![envelope("A", &[("n", 1.into())])],
            unseen: vec![envelope("A", &[("n", 2.into()), ("m", Value::Undef)]), envelope("B", &[("b", true.into())])],
        },
        Set {
            seen: vec![hash(&[("a", Value::Undef), ("b", Value::Undef)]), hash(&[("a", 1.into())]), envelope("A", &[])],
            unseen: vec![hash(&[("c", 1.into())])],
        },
        Set {
            seen: vec![packet(1, &[("a", 1.into())])],
            unseen: vec![packet(1, &[("b", "x".into()), ("a", 2.into())])],
        },
    ];
    check("lossless", &sets);
}

#[test]
fn every_vector_is_saved() {
    let mut mixed = Message::new(1);
    mixed.add("r5", &dano::View::new(&samples::message("r5", "big_endian")).unwrap()).unwrap();
    let mut alone = vec![dano::to_vec(&mixed).unwrap(), samples::awkward_dano(), samples::awkward_frozen()];
    alone.extend(samples::messages("ok").iter().filter(|case| case["name"] == "zero_size_item").map(bytes_of));
    let together = [samples::messages("ok"), cases("gpacket-broker", "packets"), cases("frozen", "accept")];
    let all =
        together.iter().map(|cases| cases.iter().map(bytes_of).collect()).chain(alone.into_iter().map(|one| vec![one]));
    check("lossless_vectors", &all.map(|seen| Set { seen, unseen: Vec::new() }).collect::<Vec<_>>());
}
