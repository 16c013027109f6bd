//! The examples, run as a user would.

use std::path::Path;
use std::process::{Command, Output};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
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
        &[
            "/home/alpha",
            cut,
            "objects[0].dn = None",
            r#""context": 4711"#,
            "port: 7676",
            "without allocating: Size",
            "written for Haiku",
        ],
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
