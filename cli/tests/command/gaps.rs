//! Captures of a link that lack some bytes.

use crate::samples::{self, hash};
use crate::support::{Folder, assert_has, json_lines, listed, places, run};

/// The broker's packets, but for types 17 and 20, whose payloads are packets too.
fn plain_packets() -> Vec<Vec<u8>> {
    samples::broker_packets().into_iter().filter(|packet| !matches!(packet[3], 17 | 20)).collect()
}

#[test]
fn the_packets_after_a_gap_are_shown() {
    let packets = plain_packets();
    let (before, after) = (packets[..3].concat(), packets[4..].concat());
    let capture = [&before[..], &packets[3][5..], &after].concat();
    let (stdout, stderr) = run(&["show", "-"], &capture).failed(1);
    let (len, start) = (packets[3].len() - 5, before.len());
    assert_eq!(stdout.matches("GPacket, ").count(), packets.len() - 1);
    assert_has(&stdout, &[&format!("(passed over, {len} bytes from byte {start})")]);
    assert_has(&stderr, &[&format!("passed over {len} bytes from byte {start} to the next GPacket: ")]);
    assert_has(&run(&["to-json", "-"], &capture).error(1), &["passed over"]);
}

#[test]
fn a_capture_may_start_anywhere() {
    let packets = plain_packets();
    for (first, second) in packets.iter().zip(&packets[1..]).filter(|(first, _)| first.len() < 300) {
        let captures: Vec<_> =
            (1..first.len()).map(|cut| (cut.to_string(), [&first[cut..], second].concat())).collect();
        let files: Vec<_> = captures.iter().map(|(name, bytes)| (&name[..], &bytes[..])).collect();
        let arguments: Vec<_> = ["show", "--json"].into_iter().chain(files.iter().map(|(name, _)| *name)).collect();
        let (stdout, stderr) = Folder::with(&files).run(&arguments).failed(1);
        let lines = json_lines(&stdout);
        for (name, bytes) in files {
            let found: Vec<_> = lines.iter().filter(|line| line["file"] == name).cloned().collect();
            assert_eq!(places(&found).last(), Some(&(bytes.len() - second.len(), "gpacket")));
            assert!(places(&found).iter().all(|(_, format)| *format == "gpacket"), "{found:?}");
            assert_has(&stderr, &[&format!(" {name}: passed over ")]);
        }
    }
}

#[test]
fn frozen_data_that_holds_a_packet_is_no_capture() {
    assert_eq!(places(&listed(&hash(&[("packet", samples::broker_packets()[0][..].into())]))), [(0, "frozen")]);
}

#[test]
fn a_pcap_file_and_an_archive_get_advice() {
    for magic in [b"\xd4\xc3\xb2\xa1", b"\xa1\xb2\xc3\xd4", b"\x0a\x0d\x0d\x0a"] {
        let pcap = [magic, &[2; 36][..], &samples::link()].concat();
        assert_has(&run(&["show", "-"], &pcap).error(1), &["tcpflow -r FILE"]);
    }
    assert_has(&run(&["show", "-"], b"PK\x03\x04\x14\0\0\0\x08\0").error(1), &["attributes", "on Haiku"]);
}

#[test]
fn a_packet_that_lost_payload_does_not_swallow_the_next() {
    let packets = plain_packets();
    for lost in [1, 20, 500] {
        let cut = &packets[0][..packets[0].len() - lost];
        let capture = [cut, &packets[1..].concat()].concat();
        let (stdout, stderr) = Folder::with(&[("in", &capture)]).run(&["show", "--json", "in"]).failed(1);
        let lines = json_lines(&stdout);
        assert_eq!((lines.len(), places(&lines)[0].0), (packets.len() - 1, cut.len()));
        assert_has(&stderr, &[&format!("passed over {} bytes from byte 0", cut.len()), "is cut short"]);
    }
}
