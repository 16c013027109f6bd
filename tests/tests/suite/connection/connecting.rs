//! Reaching a server by its path, and learning who it is.

use std::io;
use std::os::unix::net::UnixListener;
use std::path::PathBuf;

use marshalry::ErrorKind::*;
use marshalry::lwmsg::Connection;
use marshalry_tests::peer::Message;

use super::flavours::{BRIEF, DEFAULTS, FLAVOURS};

/// A listening socket with a short path, which is removed with it.
pub struct Listener(pub UnixListener, pub PathBuf);

impl Listener {
    pub fn new(name: &str) -> Self {
        let path = std::env::temp_dir().join(format!("marshalry-{}-{name}", std::process::id()));
        _ = std::fs::remove_file(&path);
        Self(UnixListener::bind(&path).unwrap(), path)
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        _ = std::fs::remove_file(&self.1);
    }
}

#[test]
fn an_error_names_the_path_and_keeps_its_cause() {
    let (silent, missing) = (Listener::new("silent"), Listener::new("missing").1.clone());
    for flavour in FLAVOURS {
        let error = flavour.connect::<()>(DEFAULTS, &missing).unwrap_err();
        assert_eq!(error.kind(), Io);
        assert!(error.to_string().starts_with(&format!("cannot connect to {}: ", missing.display())), "{error}");
        assert_eq!(io::Error::from(error).kind(), io::ErrorKind::NotFound);

        let error = flavour.connect::<()>(DEFAULTS, "x".repeat(200).as_ref()).unwrap_err();
        assert_eq!(io::Error::from(error).kind(), io::ErrorKind::InvalidInput);

        let error = flavour.connect::<()>(DEFAULTS.handshake_timeout(BRIEF), &silent.1).unwrap_err();
        assert_eq!(error.kind(), TimedOut);
        assert!(error.to_string().contains(silent.1.to_str().unwrap()), "{error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_backlog_is_waited_for_until_the_timeout() {
    for flavour in FLAVOURS {
        let listener = Listener::new("backlog");
        rustix::net::listen(&listener.0, 0).unwrap();
        let _filler = std::os::unix::net::UnixStream::connect(&listener.1).unwrap();
        for timeout in [BRIEF, super::flavours::NO_WAIT] {
            let error = flavour.connect::<()>(DEFAULTS.handshake_timeout(timeout), &listener.1).unwrap_err();
            assert_eq!(error.kind(), TimedOut);
            assert!(error.to_string().contains(listener.1.to_str().unwrap()), "{error}");
        }

        let path = listener.1.clone();
        let client =
            std::thread::spawn(move || flavour.connect::<()>(DEFAULTS.handshake_timeout(None), &path)?.shutdown());
        std::thread::sleep(BRIEF.unwrap());
        listener.0.accept().unwrap();
        let mut server = Connection::<Message>::accept(listener.0.accept().unwrap().0).unwrap();
        assert!(server.receive().unwrap().is_none());
        client.join().unwrap().unwrap();
    }
}

/// Runs itself again in a new PID namespace, where this process has no number.
#[cfg(target_os = "linux")]
#[test]
fn a_peer_in_another_pid_namespace_has_pid_0() {
    use std::process::Command;

    use rustix::process::{getegid, geteuid};

    const SOCKET: &str = "MARSHALRY_OUTER_SOCKET";
    if let Some(path) = std::env::var_os(SOCKET) {
        for flavour in FLAVOURS {
            let peer = flavour.connect::<()>(DEFAULTS, path.as_ref()).unwrap().peer_credentials().unwrap();
            assert_eq!((peer.pid, peer.uid, peer.gid), (0, geteuid().as_raw(), getegid().as_raw()));
        }
        return;
    }
    let in_namespace = || {
        let mut unshare = Command::new("unshare");
        unshare.args(["--map-root-user", "--pid", "--fork"]);
        unshare
    };
    if !in_namespace().arg("true").output().is_ok_and(|output| output.status.success()) {
        return eprintln!("skipped: this system gives no PID namespace");
    }
    let listener = Listener::new("namespace");
    let accepting = listener.0.try_clone().unwrap();
    let server = std::thread::spawn(move || FLAVOURS.map(|_| Connection::<()>::accept(accepting.accept()?.0)));
    let this_test = "a_peer_in_another_pid_namespace_has_pid_0";
    let inner =
        in_namespace().arg(std::env::current_exe().unwrap()).arg(this_test).env(SOCKET, &listener.1).output().unwrap();
    let report = String::from_utf8_lossy(&inner.stdout);
    assert!(report.contains("ok. 1 passed"), "{report}");
    assert!(server.join().unwrap().iter().all(Result::is_ok));
}
