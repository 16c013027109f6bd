//! Plays one side of a recorded conversation.

use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;

use marshalry_tests::Case;
use marshalry_tests::peer::{RawPeer, contents, pipe_holding};

use super::flavours::{FLAVOURS, Flavour};

/// Holds what `ours` sends in the role `role` to the recording, once for each flavour.
pub fn replay(file: &str, transcript: &str, role: &str, ours: fn(Flavour, UnixStream)) {
    for flavour in FLAVOURS {
        let (recorded, stream) = RawPeer::pair();
        let ours = std::thread::spawn(move || ours(flavour, stream));
        // The blocking C client numbers every call 0.
        let renumber = transcript == "packets_blocking_client" && role == "client";
        play(&recorded, Case::all(file, transcript), role, renumber);
        recorded.0.shutdown(std::net::Shutdown::Write).unwrap();
        ours.join().unwrap();
        assert_eq!(recorded.receive().0, [0_u8; 0]);
    }
}

fn play(recorded: &RawPeer, entries: Vec<Case>, role: &str, renumber: bool) {
    let mut our_call = [0, 0];
    for entry in entries {
        let mut packet = entry.bytes();
        let piped = entry.text("meaning").split_once("a pipe holding \"").and_then(|(_, rest)| rest.split('"').next());
        let renumbered = renumber && packet[4] == 1;
        if entry.text("from") == role {
            let (sent, descriptors) = recorded.receive();
            if matches!(packet[4], 2 | 3) {
                packet[11..].copy_from_slice(&sent[11..]);
            } else if renumbered {
                our_call.copy_from_slice(&sent[11..13]);
                packet[11..13].copy_from_slice(&our_call);
            }
            assert_eq!(sent, packet, "{}", entry.text("meaning"));
            assert_eq!(descriptors.into_iter().map(contents).collect::<Vec<_>>(), Vec::from_iter(piped));
        } else {
            if renumbered {
                packet[11..13].copy_from_slice(&our_call);
            }
            recorded.send(&packet, piped.map(pipe_holding).as_ref().map(AsFd::as_fd).as_slice());
        }
    }
}
