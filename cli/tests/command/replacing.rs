//! How every subcommand that writes replaces its file.

#![cfg(unix)]

use std::fs;
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::samples::message;
use crate::support::{Folder, assert_has, marshalry};

#[test]
fn a_dangling_link_stays_and_gets_its_file() {
    let folder = Folder::with(&[("in", &message("dano", "one_int32"))]);
    symlink("next", folder.path("link")).and_then(|()| symlink("target", folder.path("next"))).unwrap();
    assert_eq!(folder.run(&["convert", "--to", "r5", "in", "link"]).text(), "");
    assert!(folder.path("link").is_symlink() && folder.path("next").is_symlink());
    assert_eq!(folder.read("target"), message("r5", "mini_int32"));
}

#[test]
fn a_read_only_file_is_refused() {
    let bytes = message("dano", "one_int32");
    let folder = Folder::with(&[("file", &bytes), ("text", crate::text_form::to_json(&bytes).as_bytes())]);
    fs::set_permissions(folder.path("file"), fs::Permissions::from_mode(0o444)).unwrap();
    for arguments in
        [&["convert", "--to", "r5", "file", "file"][..], &["set", "file", "n", "1"], &["from-json", "text", "file"]]
    {
        assert_has(&folder.run(arguments).error(1), &["cannot write file: it is read-only"]);
    }
    assert_eq!(folder.read("file"), bytes);
}

#[test]
fn a_signal_leaves_no_file_behind() {
    for signal in [Signal::SIGTERM, Signal::SIGKILL] {
        let folder = Folder::with(&[("out", b"old")]);
        let mut child = marshalry(&["convert", "--to", "r5", "-", "out"]).current_dir(folder.path("")).spawn().unwrap();
        // This is more than a pipe holds, so the command is under way once it is written.
        child.stdin.as_mut().unwrap().write_all(&message("dano", "one_int32").repeat(4000)).unwrap();
        kill(Pid::from_raw(child.id() as i32), signal).unwrap();
        let _open = child.stdin.take();
        assert_eq!(child.wait().unwrap().signal(), Some(signal as i32));
        assert_eq!((folder.names(), folder.read("out")), (vec!["out".into()], b"old".to_vec()));
    }
}

#[test]
#[ignore = "needs root, to become another user"]
fn the_group_is_kept_where_the_owner_cannot_be() {
    // The folder gives new files its own group, so the command must change that to keep the file's.
    let folder = tempfile::tempdir().unwrap();
    let (program, file) = (folder.path().join("marshalry"), folder.path().join("file"));
    fs::copy(env!("CARGO_BIN_EXE_marshalry"), &program)
        .and_then(|_| fs::write(&file, message("dano", "one_int32")))
        .unwrap();
    chown(folder.path(), None, Some(4000)).and_then(|()| chown(&file, Some(2000), Some(3000))).unwrap();
    fs::set_permissions(folder.path(), fs::Permissions::from_mode(0o2777)).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o660)).unwrap();
    let mut set = std::process::Command::new(program);
    assert!(set.arg("set").arg(&file).args(["n", "1"]).uid(1234).gid(3000).status().unwrap().success());
    assert_eq!(fs::metadata(file).map(|new| (new.uid(), new.gid())).unwrap(), (1234, 3000));
}
