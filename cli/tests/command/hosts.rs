//! BMessages inside other files, and files with no message.

use crate::samples::{self, message};
use crate::support::{assert_has, json_lines, listed, places, run};

#[test]
fn messages_are_found_wherever_they_lie() {
    let [dano, r5, haiku] = [message("dano", "nested"), message("r5", "big_endian"), message("haiku", "nested")];
    assert_eq!(places(&listed(&[b"IMSG", &haiku[..]].concat())), [(4, "haiku")]);
    for start in [&b"RS\0\0\0"[..], b"\x7fELF\x02", b"\0\0\0\x01\x67", b"101\n\n", b"PK\x03\x04\0"] {
        let host = [start, &dano, b"FOB1 HMF1 2BOF\xff\xff\xff\x7f", &r5, &haiku, b"HMF1"].concat();
        let second = 5 + dano.len() + 18;
        assert_eq!(places(&listed(&host)), [(5, "dano"), (second, "r5"), (second + r5.len(), "haiku")]);
        assert_has(&run(&["show", "--at", &second.to_string(), "-"], &host).text(), &["R5 message", "order: Big"]);
    }
}

#[test]
fn data_after_a_message_is_mentioned_and_searched() {
    let bytes = message("dano", "one_int32");
    let file = [&bytes[..], b"\x08\0\0\x02stale", &bytes].concat();
    assert_has(&run(&["show", "-"], &file).text(), &["(other data, 9 bytes from byte 96)", "at offset 105"]);
}

#[test]
fn a_damaged_message_in_a_host_is_explained_and_hides_no_other() {
    let sound = message("haiku", "one_int32");
    for (format, name) in [("dano", "all_scalars"), ("r5", "mini_int32"), ("r5", "big_endian"), ("haiku", "strings")] {
        let mut damaged = message(format, name);
        let header_len = if format == "r5" { 17 } else { 68 };
        damaged[header_len..].fill(0xff);
        let host = [b"RS\0\0", &sound[..], &damaged, &sound].concat();
        let (stdout, stderr) = run(&["show", "--json", "-"], &host).failed(1);
        assert_eq!(places(&json_lines(&stdout)), [(4, "haiku"), (host.len() - sound.len(), "haiku")]);
        assert_has(&stderr, &["damaged", &format!("message at offset {}", 4 + sound.len())]);
    }
}

#[test]
fn other_files_get_no_guess() {
    // Its first word is also the header of a Frozen STRING of 215,888 bytes.
    let zip = |len: usize| [&b"PK\x03\x04\x14\0\0\0\x08\0"[..], &vec![0x9c; len - 10]].concat();
    let others: [&[u8]; 12] = [
        b"",
        b"\n",
        b"hello, world\n",
        b"FOB1 is the magic of R5.\n",
        b"IMSG",
        b"101 Dalmatians\n",
        b"\x1f\x8b\x08\x08\x12\x34\x56\x08\0\x03name\0",
        b"\0\0\0\x01\x67\x42\0\x1e\x95\xa8",
        &[0; 4096],
        &zip(100),
        &zip(215_892),
        &zip(300_000),
    ];
    for bytes in others {
        for subcommand in ["show", "struct"] {
            let error = run(&[subcommand, "-"], bytes).error(1);
            assert!(
                error.contains("no BMessage, GPacket or Frozen data found") && !error.contains("damaged"),
                "{error}"
            );
        }
    }
    assert_has(&run(&["show", "-"], &samples::handshake()).failed(1).1, &["handshake, but no GPacket follows"]);
}

#[test]
fn a_message_with_a_wrong_index_is_not_passed_over_in_silence() {
    let mut wrong = message("dano", "one_int32");
    let entry = wrong.windows(4).position(|code| code == b"nIXD").unwrap() + 8;
    wrong[entry] = 8;
    assert_has(
        &run(&["show", "-"], &[b"host\n", &wrong[..]].concat()).error(1),
        &["damaged Dano", "`--at 5` reads them"],
    );
}
