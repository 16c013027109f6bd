//! Each case must fail under `cargo check` as its `.stderr` says, or in `built/` under `cargo build`.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the difference.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The compiler that made the snapshots. Others word their own notes differently.
const RECORDED_WITH: &str = "rustc 1.95.";
const OTHER_CASES: &str = "MARSHALRY_UI_CASES";

#[test]
fn mistakes_are_explained() {
    let version = Command::new("rustc").arg("--version").output().unwrap().stdout;
    let cases = env::var_os(OTHER_CASES).map_or_else(|| "cases".into(), PathBuf::from);
    if version.starts_with(RECORDED_WITH.as_bytes()) || env::var_os("TRYBUILD").is_some() {
        let checked = trybuild::TestCases::new();
        for topic in ["common", "dano", "gpacket", "lwmsg", "named"] {
            checked.compile_fail(cases.join(topic).join("*.rs"));
        }
        drop(checked);
        // With a case that must pass among them, trybuild runs `cargo build`.
        let built = trybuild::TestCases::new();
        built.pass("passing/sizes_in_generic_types.rs");
        built.compile_fail(cases.join("built/*.rs"));
    } else {
        compare_our_own_words(&cases);
    }
}

/// Has trybuild record a copy of the cases afresh, and compares only what each error says.
fn compare_our_own_words(cases: &Path) {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cases");
    _ = fs::remove_dir_all(&copy);
    let list = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = list(cases).flat_map(|topic| list(&topic)).collect();
    let copy_of = |file: &Path| copy.join(file.strip_prefix(cases).unwrap());
    for file in &files {
        fs::create_dir_all(copy_of(file).parent().unwrap()).unwrap();
        fs::copy(file, copy_of(file)).unwrap();
    }
    let mut this_test = Command::new(env::current_exe().unwrap());
    assert!(this_test.env(OTHER_CASES, &copy).env("TRYBUILD", "overwrite").output().unwrap().status.success());
    for snapshot in files.iter().filter(|file| file.extension().is_some_and(|extension| extension == "stderr")) {
        assert_eq!(headlines(&copy_of(snapshot)), headlines(snapshot), "{}", snapshot.display());
    }
}

/// The words of each error that are not code.
fn headlines(snapshot: &Path) -> BTreeSet<String> {
    let text = fs::read_to_string(snapshot).unwrap();
    text.lines().filter(|line| line.starts_with("error")).map(|line| line.split('`').step_by(2).collect()).collect()
}
