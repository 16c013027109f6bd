//! Damaged input.

use crate::samples::{self, bytes_of, cases, message, named};
use crate::support::{Folder, assert_has, json_lines, run};

#[test]
fn the_byte_at_fault_is_marked() {
    let damaged = named("dano", "cases", "name_unterminated");
    let row = format!("  47 4e 4f 4c 04 00 00 00 01 6e 78 00 00 00 00 00  GNOL.....nx.....\n{:40}^^", "");
    assert_has(
        &run(&["show", "-"], &damaged).error(1),
        &["damaged Dano message: n: field's name does not end in NUL (at byte 58)", &format!(" 48{row}")],
    );
    let (stdout, stderr) = run(&["show", "-"], &[message("dano", "one_int32"), damaged].concat()).failed(1);
    assert_has(&stdout, &["'LONG' -2"]);
    assert_has(&stderr, &["damaged Dano message at offset 96: ", "(at byte 154)", &format!(" 144{row}")]);
}

#[test]
fn every_bad_vector_is_refused() {
    let bad_packets = ["version_351", "truncated_payload", "size_negative", "count_too_high", "unknown_type_10"];
    // An empty HASH is no envelope, but it is a value.
    let bad_frozen = cases("frozen", "malformed").into_iter().filter(|case| case["name"] != "frame_empty_envelope");
    let bad = samples::messages("error").into_iter().chain(bad_frozen).map(|case| bytes_of(&case));
    for bytes in bad.chain(bad_packets.map(|name| named("gpacket", "odd", name))) {
        assert!(run(&["show", "-"], &bytes).error(1).starts_with("error: standard input: "));
    }
}

#[test]
fn a_stream_that_is_cut_anywhere_shows_the_messages_before() {
    let frame = named("frozen", "accept", "frame_minimal");
    let packet = named("gpacket", "accept", "payload_only");
    for one in [message("dano", "empty"), message("r5", "mini_int32"), message("haiku", "one_int32"), packet, frame] {
        let two = one.repeat(2);
        let names: Vec<_> = (one.len() + 1..two.len()).map(|len| len.to_string()).collect();
        let files: Vec<_> = names.iter().map(|name| (&name[..], &two[..name.parse().unwrap()])).collect();
        let arguments: Vec<_> = ["show", "--json"].into_iter().chain(names.iter().map(String::as_str)).collect();
        let (stdout, stderr) = Folder::with(&files).run(&arguments).failed(1);
        assert_eq!(json_lines(&stdout).len(), files.len());
        assert_eq!(stderr.matches(&format!(" at offset {}: ", one.len())).count(), files.len(), "{stderr}");
    }
}

#[test]
fn the_parts_of_a_cut_icon_do_not_pass_for_messages() {
    let icon = [b"IMSG", &message("haiku", "nested")[..]].concat();
    assert_has(&run(&["show", "-"], &icon[..icon.len() - 1]).error(1), &["damaged Haiku message at offset 4"]);
}

#[test]
fn a_link_may_be_cut_or_end_in_other_data() {
    let link = samples::link();
    assert_has(&run(&["show", "--json", "-"], &link[..300]).error(1), &["damaged link handshake", "(at byte 251)"]);
    let (stdout, stderr) = run(&["show", "--json", "-"], &[&link[..], b"this is no packet at all"].concat()).failed(1);
    assert_eq!(stdout.lines().count(), samples::broker_packets().len());
    assert_has(&stderr, &["not a GPacket", &format!("(at byte {})", link.len())]);
    assert_has(&run(&["struct", "-"], &link[..link.len() - 1]).error(1), &["damaged GPacket"]);
}

#[test]
fn no_changed_byte_causes_a_panic() {
    let sound = [
        [b"IMSG", &message("dano", "nested")[..]].concat(),
        [b"RS\0\0", &message("r5", "mini_nested")[..], &message("haiku", "nested")].concat(),
        named("gpacket", "accept", "all_eight_types_and_payload"),
        named("frozen", "accept", "frame_minimal"),
        named("frozen", "accept", "array_of_every_type"),
    ];
    for bytes in sound {
        let changed = |at: usize, flip: u8| {
            let mut bytes = bytes.clone();
            bytes[at] ^= flip;
            (format!("{at}x{flip}"), bytes)
        };
        let all: Vec<_> = (0..bytes.len()).flat_map(|at| [changed(at, 1), changed(at, 0xff)]).collect();
        let files: Vec<_> = all.iter().map(|(name, bytes)| (&name[..], &bytes[..])).collect();
        let arguments: Vec<_> = ["show"].into_iter().chain(files.iter().map(|(name, _)| *name)).collect();
        let (stdout, stderr) = Folder::with(&files).run(&arguments).failed(1);
        let is_answered = |name| stdout.contains(&format!("==> {name} <==")) || stderr.contains(&format!(" {name}: "));
        assert!(files.iter().all(|(name, _)| is_answered(name)));
    }
}
