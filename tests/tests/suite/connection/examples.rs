//! The registry example, run as a user would, against a server with the daemon's recorded replies.

use std::process::Command;

use marshalry_tests::Case;
use marshalry_tests::peer::{RawPeer, piece};

use super::connecting::Listener;

/// For each request's tag, the call of the transcript whose reply it gets. The root is described as
/// the recorded key was, with two values and a sub-key; that sub-key then fails to open.
const SCRIPT: [(u8, usize); 8] = [(1, 0), (27, 1), (19, 10), (23, 13), (23, 12), (15, 11), (27, 9), (5, 22)];

#[test]
fn the_registry_example_lists_keys_and_values() {
    let listener = Listener::new("registry");
    let accepting = listener.0.try_clone().unwrap();
    let daemon = std::thread::spawn(move || {
        let (client, recorded) = (RawPeer(accepting.accept().unwrap().0), Case::all("lwreg-transcript", "packets"));
        client.receive();
        client.send(&recorded[1].bytes(), &[]);
        for (call, (tag, recorded_call)) in (0..).zip(SCRIPT) {
            assert_eq!(client.receive().0[13..15], [0, tag]);
            let reply = recorded[3 + 2 * recorded_call].bytes();
            client.send(&piece(3, 4, call, reply[14].into(), &reply[15..]), &[]);
        }
        assert_eq!(client.receive().0, recorded.last().unwrap().bytes());
    });

    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let output = cargo
        .args(["run", "--quiet", "--all-features", "--example", "registry", "--"])
        .arg(&listener.1)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let rows = u32::from_ne_bytes([12, 0, 0, 0]);
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        format!(
            "[HKEY_THIS_MACHINE]\n\"Rows\" = {rows}\n[HKEY_THIS_MACHINE\\Qüince🍐]\n; the daemon refused with status 0xc0000034\n"
        )
    );
    daemon.join().unwrap();
}
