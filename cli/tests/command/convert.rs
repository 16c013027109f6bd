//! `convert`.

use crate::samples::{self, message};
use crate::support::{Folder, assert_has, listed, run};

fn converted(format: &str, bytes: &[u8]) -> Vec<u8> {
    run(&["convert", "--to", format, "-", "-"], bytes).bytes()
}

#[test]
fn it_writes_the_bytes_of_the_vectors() {
    let [dano, r5, haiku] = [message("dano", "one_int32"), message("r5", "mini_int32"), message("haiku", "one_int32")];
    for (format, expected) in [("dano", &dano), ("r5", &r5), ("haiku", &haiku)] {
        assert_eq!(converted(format, &[&dano[..], &r5, &haiku].concat()), expected.repeat(3));
        assert_eq!(converted(format, &[b"IMSG", &dano[..]].concat()), [b"IMSG", &expected[..]].concat());
    }
    let nested = converted("haiku", &message("r5", "maxi_nested"));
    assert_eq!(nested.windows(4).filter(|magic| magic == b"HMF1").count(), 3);
}

#[test]
fn big_endian_becomes_haikus_order() {
    let big = message("r5", "big_endian");
    assert_eq!(listed(&converted("haiku", &big))[0]["value"], listed(&big)[0]["value"]);
}

#[test]
fn another_host_needs_at() {
    let dano = message("dano", "one_int32");
    let host = [b"RS\0\0", &dano[..], &dano].concat();
    let folder = Folder::with(&[("host", &host), ("stale", &[&dano[..], b"stale"].concat())]);
    assert_has(&folder.run(&["convert", "--to", "haiku", "host", "out"]).error(2), &["--at OFFSET, from 4, 100"]);
    assert_has(&folder.run(&["convert", "--to", "haiku", "stale", "out"]).error(2), &["--at OFFSET, from 0"]);
    assert_has(&folder.run(&["convert", "--to", "haiku", "--at", "4", "host", "./host"]).error(2), &["would be lost"]);
    assert_eq!(folder.names(), ["host", "stale"]);
    assert_eq!(folder.run(&["convert", "--to", "haiku", "--at", "100", "host", "out"]).text(), "");
    assert_eq!((folder.read("out"), folder.read("host")), (message("haiku", "one_int32"), host));
}

#[test]
fn out_may_be_in() {
    let folder = Folder::with(&[("file", &message("dano", "one_int32").repeat(2000))]);
    assert_eq!(folder.run(&["convert", "--to", "haiku", "file", "file"]).text(), "");
    assert_eq!(
        (folder.read("file"), folder.names()),
        (message("haiku", "one_int32").repeat(2000), vec!["file".into()])
    );
}

#[test]
#[cfg(target_os = "linux")]
fn the_files_behind_the_standard_streams_are_not_replaced() {
    let folder = Folder::with(&[("in", &message("dano", "one_int32")), ("all", b"earlier")]);
    let all = std::fs::File::options().append(true).open(folder.path("all")).unwrap();
    let mut command = crate::support::marshalry(&["convert", "--to", "haiku", "in", "/dev/stdout"]);
    assert!(command.current_dir(folder.path("")).stdout(all).status().unwrap().success());
    let mut command = crate::support::marshalry(&["convert", "--to", "haiku", "--at", "0", "-", "in"]);
    command.current_dir(folder.path("")).stdin(std::fs::File::open(folder.path("in")).unwrap());
    assert_eq!(command.output().unwrap().status.code(), Some(2));
    assert_eq!(folder.read("all"), [b"earlier", &message("haiku", "one_int32")[..]].concat());
}

#[test]
fn a_failure_leaves_out_as_it_was() {
    let sound = message("haiku", "one_int32").repeat(2000);
    for (bytes, complaint) in [
        ([&sound[..], &sound[..90]].concat(), "damaged Haiku message"),
        ([sound.clone(), message("haiku", "name_len_0_and_300")].concat(), "cannot be written as Dano"),
        (samples::link(), "only BMessages can be converted"),
        (b"text".to_vec(), "no BMessage"),
    ] {
        let folder = Folder::with(&[("in", &bytes), ("old", b"old")]);
        for out in ["in", "old", "new", "-"] {
            assert_has(&folder.run(&["convert", "--to", "dano", "in", out]).error(1), &[complaint]);
        }
        assert_eq!((folder.read("in"), folder.read("old")), (bytes, b"old".to_vec()));
        assert_eq!(folder.names(), ["in", "old"]);
    }
    for out in [".", "no/such/folder"] {
        assert_has(
            &Folder::with(&[("in", &sound)]).run(&["convert", "--to", "r5", "in", out]).error(1),
            &["cannot write"],
        );
    }
}

#[test]
#[cfg(unix)]
fn links_and_permissions_are_kept() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("usual", &message("dano", "one_int32")), ("private", b"old")]);
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(folder.path("private"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("private", folder.path("link")).unwrap();
    for out in ["link", "new"] {
        assert_eq!(folder.run(&["convert", "--to", "r5", "usual", out]).text(), "");
    }
    assert!(folder.path("link").is_symlink());
    assert_eq!(
        (folder.read("private"), mode("private"), mode("new")),
        (message("r5", "mini_int32"), 0o640, mode("usual"))
    );
}
