//! Counts this process's descriptors, so it has the process to itself.

#![cfg(target_os = "linux")]

use std::os::fd::AsFd;
use std::time::Duration;

use marshalry::lwmsg::{ConnectionOptions, Incoming, Status};
use marshalry_tests::peer::{Message, RawPeer, piece, pipe_holding, request};

fn open_descriptors() -> usize {
    std::fs::read_dir("/proc/self/fd").unwrap().count()
}

/// Asserts that no descriptor stays behind, even while the connection itself does.
fn fail_once(round: usize) {
    let (peer, mut ours) =
        RawPeer::with_server(ConnectionOptions::new().max_descriptors(3).call_timeout(Some(Duration::ZERO)));
    let pipe = pipe_holding("");
    let before = open_descriptors();
    let send = |packet: Vec<u8>, count: usize| peer.send(&packet, &vec![pipe.as_fd(); count]);
    match round % 5 {
        // A descriptor is claimed, another is not, and then the request turns out to be bad.
        0 => {
            send(request(0, 8, "ff 00"), 2);
            let Some(Incoming::Request(id, Err(error))) = ours.receive().unwrap() else { panic!() };
            ours.fail(id, Status::of(&error)).unwrap();
        }
        // Too many.
        1 => {
            send(request(0, 8, "ff"), 4);
            ours.receive().unwrap_err();
        }
        // The peer dies in the middle of a message.
        2 => {
            send(piece(1, 0, 0, 8, &[]), 2);
            peer.0.shutdown(std::net::Shutdown::Both).unwrap();
            ours.receive().unwrap_err();
        }
        // A reply comes too late, and another for no call at all.
        3 => {
            ours.call(&Message::ReadFile(Some(pipe_holding("")))).unwrap_err();
            send(piece(3, 4, 0, 13, &[0xff]), 1);
            send(piece(3, 4, 77, 13, &[0xff]), 1);
            peer.0.shutdown(std::net::Shutdown::Write).unwrap();
            assert!(ours.receive().unwrap().is_none());
        }
        // The peer is gone before a descriptor can be sent.
        _ => {
            peer.0.shutdown(std::net::Shutdown::Both).unwrap();
            ours.call(&Message::ReadFile(Some(pipe_holding("")))).unwrap_err();
        }
    }
    assert_eq!(open_descriptors(), before, "round {round}");
}

#[test]
fn a_thousand_failing_exchanges_leak_no_descriptor() {
    let before = open_descriptors();
    (0..1000).for_each(fail_once);
    assert_eq!(open_descriptors(), before);
}
