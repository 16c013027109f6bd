//! Pipes that stay open, close early or trickle.

use std::io::{BufRead, BufReader, Write};

use crate::samples::{self, message};
use crate::support::{Folder, Ran, listed, marshalry, places};

#[test]
fn a_message_is_shown_before_the_next_arrives() {
    let frame = samples::named("frozen", "accept", "frame_minimal");
    for bytes in [samples::packet(33, &[]), message("r5", "empty"), frame] {
        let mut child = marshalry(&["show", "--json", "-"]).spawn().unwrap();
        let (mut stdin, mut lines) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for index in 0..3 {
            bytes.chunks(3).for_each(|piece| stdin.write_all(piece).unwrap());
            assert!(lines.next().unwrap().unwrap().starts_with(&format!("{{\"offset\":{},", index * bytes.len())));
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn messages_may_be_longer_than_one_read() {
    let large = samples::built(1, |message| message.add("text", &"x".repeat(300_000)));
    let lines = listed(&large.repeat(3));
    assert_eq!(places(&lines), [0, 1, 2].map(|index| (index * large.len(), "dano")));
    assert_eq!(lines[2]["value"]["fields"]["text"]["items"][0].as_str().unwrap().len(), 300_000);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::with(&[("in", &message("dano", "nested"))]);
    let file = folder.path("in").into_os_string().into_string().unwrap();
    for arguments in [
        &["show", &file][..],
        &["show", "--json", &file, &file],
        &["struct", &file],
        &["convert", "--to", "r5", &file, "-"],
        &["--help"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(Ran(marshalry(arguments).stdout(writer).output().unwrap()).text(), "");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[("in", &message("dano", "nested"))]);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let ran = Ran(marshalry(&["show"]).arg(folder.path("in")).stdout(full).output().unwrap());
    assert!(ran.error(1).contains("cannot write to standard output"));
}
