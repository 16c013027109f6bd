//! The examples, run as a user would.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use marshalry::gpacket::{Dialect, Packet, Props, Text};
use marshalry::{dano, frozen, gpacket};
use marshalry_tests::Case;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn example(name: &str, arguments: &[&Path]) -> Output {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(root())
        .args(["run", "--quiet", "--all-features", "--example", name, "--"])
        .args(arguments)
        .output()
        .unwrap()
}

#[track_caller]
fn stdout(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in:\n{text}"));
}

#[test]
fn the_tour_shows_every_format() {
    let cut = "cut short: LookupReply.objects[0].name: string needs 5 bytes, 0 left (at byte 88)";
    assert_has(
        &stdout(example("tour", &[])),
        &["/home/alpha", cut, r#""context": 4711"#, "port: 7676", "without allocating: Size", "written for Haiku"],
    );
}

#[test]
fn the_file_server_runs_as_two_processes() {
    let lines = [
        r#"handle 0: "hello""#,
        r#"descriptor: " from the server""#,
        "INVALID_HANDLE",
        "1048576 bytes came in packets of at most 8192",
    ];
    assert_has(&stdout(example("file_server", &[])), &lines);
}

const AWKWARD: [&str; 12] = [
    "type",
    "Self",
    "a b",
    "a_b",
    "A-B",
    "9",
    "größe",
    "rest",
    "what",
    "String",
    "\")] } compile_error!(\"",
    "\x1b[2J\n\u{202e}*/",
];

fn awkward_dano() -> Vec<u8> {
    let (mut first, mut second, mut outer) =
        (dano::Message::new(1), dano::Message::new(b"\"\\ab"), dano::Message::new(b"\"\\ab"));
    first.add("differs", &1).unwrap();
    first.add_as("sizes", b"DBLE", &&[0_u8; 48][..]).unwrap();
    first.add("count", "one").unwrap();
    second.add("differs", "text").unwrap();
    second.add("sizes", &0.5).unwrap();
    second.add("count", &["one", "two"]).unwrap();
    second.add_as("only here", b"MIMS", "text/plain").unwrap();
    second.add(b"\xff", &true).unwrap();
    AWKWARD.iter().for_each(|name| outer.add(name, &[&first, &second, &first]).unwrap());
    dano::to_vec(&outer).unwrap()
}

fn awkward_frozen() -> Vec<u8> {
    let row =
        |value: frozen::Value, other: &[u8]| frozen::Hash::from_iter([(&b"same"[..], value), (other, other.into())]);
    let rows = vec![row(1.into(), b"x"), row(frozen::Value::Undef, b"\xff"), row(vec![0.5].into(), b"")];
    frozen::to_vec(&frozen::Hash::from_iter(AWKWARD.map(|name| (name, rows.clone())))).unwrap()
}

fn awkward_gpacket() -> Vec<u8> {
    let mut props = Props::from_iter(AWKWARD.map(|name| (name, Text::from_utf16(&[0xd800]))));
    props.insert(Text::from_utf16(&[0xdc00]), 1);
    gpacket::to_vec(&Packet::new(Dialect::Spec, 1, props)).unwrap()
}

#[test]
fn the_inspectors_structs_compile_and_decode_their_samples() {
    let mut samples = vec![awkward_dano(), awkward_frozen(), awkward_gpacket()];
    samples.extend(
        ["nested", "structs", "fixed_arrays", "name_len_0", "big_endian_nested"]
            .map(|name| Case::named("dano", "cases", name).bytes()),
    );
    samples.extend(
        ["frame_diameter_binary_details_first", "nested_array", "string_binary", "undef"]
            .map(|name| Case::named("frozen", "accept", name).bytes()),
    );
    samples.extend(
        ["cluster_dead_message_ack", "all_eight_types_and_payload"]
            .map(|name| Case::named("gpacket", "accept", name).bytes()),
    );

    let (project, mut modules, mut calls) = (scratch("inspected"), String::new(), String::new());
    for (index, bytes) in samples.iter().enumerate() {
        let file = project.join(format!("sample{index}"));
        fs::write(&file, bytes).unwrap();
        let (tree, source) =
            (stdout(example("inspect", &[&file])), stdout(example("inspect", &["--struct".as_ref(), &file])));
        assert!(!(tree + &source).contains(['\x1b', '\u{202e}']));
        modules += &format!("pub mod sample{index} {{\n{source}}}\n");
        calls += &format!("println!(\"{{:?}}\", sample{index}::decode(include_bytes!(\"sample{index}\")).unwrap());\n");
    }
    let manifest =
        "[workspace]\n[package]\nname = 'inspected'\nedition = '2024'\n[[bin]]\nname = 'inspected'\npath = 'main.rs'\n";
    fs::write(
        project.join("Cargo.toml"),
        format!("{manifest}[dependencies]\nmarshalry.path = {:?}\n", root().join("core")),
    )
    .unwrap();
    fs::write(project.join("main.rs"), format!("#![deny(warnings)]\n{modules}fn main() {{\n{calls}}}\n")).unwrap();
    fs::copy(root().join("Cargo.lock"), project.join("Cargo.lock")).unwrap();
    let decoded = stdout(
        Command::new(env!("CARGO")).current_dir(&project).args(["run", "--quiet", "--offline"]).output().unwrap(),
    );
    assert_eq!(decoded.lines().count(), samples.len());
    assert_has(
        &decoded,
        &[r#"only_here: Some("text/plain")"#, r#"name: "Rating-Group""#, r#"host: "mq1.example.com""#],
    );
}

#[test]
fn the_inspector_shows_a_tree_or_the_damage() {
    let inspect = |name: &str| {
        let file = scratch("damaged").join(name);
        fs::write(&file, Case::named("dano", "cases", name).bytes()).unwrap();
        example("inspect", &[&file])
    };
    assert_eq!(
        stdout(inspect("one_int32")),
        "Dano message, 96 bytes\nbyte order: Little\n0x1 {\n    \"n\": 'LONG' -2,\n}\n"
    );
    let damaged = inspect("name_unterminated");
    let marked = format!("      48  47 4e 4f 4c 04 00 00 00 01 6e 78 00 00 00 00 00  GNOL.....nx.....\n{:40}^^", "");
    assert!(!damaged.status.success());
    assert_has(
        &String::from_utf8(damaged.stderr).unwrap(),
        &["damaged Dano message: n: field's name does not end in NUL (at byte 58)", &marked],
    );
    assert_has(&String::from_utf8(inspect("wrong_magic").stderr).unwrap(), &["BeOS R5"]);
}
