//! Real messages. They may not be copied, so two variables name their folders.

use std::fs;
use std::path::PathBuf;

use crate::compiled::{self, Keeps, Set};
use crate::support::{assert_has, listed, places, run};
use crate::{lossless, text_form};

const DAMAGED: &str = "damaged_ref.bmsg";

fn folder(variable: &str) -> PathBuf {
    std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} names a corpus folder")).into()
}

/// The format and bytes of each sound file.
fn files() -> Vec<(&'static str, Vec<u8>)> {
    let folders = ["MARSHALRY_DANO_CORPUS", "MARSHALRY_R5_HAIKU_CORPUS"].map(folder);
    let mut paths: Vec<_> =
        folders.iter().flat_map(|path| fs::read_dir(path).unwrap()).map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "bmsg") && !path.ends_with(DAMAGED));
    paths.sort();
    assert!(paths.len() > 30);
    let format = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap();
        ["r5", "haiku"].into_iter().find(|format| name.starts_with(format)).unwrap_or("dano")
    };
    paths.iter().map(|path| (format(path), fs::read(path).unwrap())).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn each_file_is_found_alone_and_in_a_host() {
    let (mut host, mut expected) = (Vec::new(), Vec::new());
    for (format, bytes) in files() {
        assert_eq!(places(&listed(&bytes)), [(0, format)]);
        host.extend(b"gap");
        expected.push((host.len(), format));
        host.extend(bytes);
    }
    assert_eq!(places(&listed(&host)), expected);
    let damaged = fs::read(folder("MARSHALRY_DANO_CORPUS").join(DAMAGED)).unwrap();
    for before in [&b""[..], b"RS\0\0"] {
        assert_has(&run(&["show", "-"], &[before, &damaged].concat()).error(1), &["damaged Dano message"]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn converting_keeps_every_value() {
    for (own, bytes) in files() {
        let value = listed(&bytes).remove(0)["value"].take();
        for format in ["dano", "r5", "haiku"] {
            let converted = run(&["convert", "--to", format, "-", "-"], &bytes).bytes();
            let lines = listed(&converted);
            assert_eq!((places(&lines), &lines[0]["value"]), (vec![(0, format)], &value));
            assert!(format != own || converted == bytes);
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn compiled_structs_keep_the_values_and_their_order() {
    let all: Vec<_> = files().into_iter().map(|(_, bytes)| bytes).collect();
    let mut sets: Vec<_> = all.iter().map(|bytes| Set(Keeps::ValuesAndOrder, vec![bytes.clone()])).collect();
    sets.push(Set(Keeps::Values, all));
    compiled::check("corpus", &sets);
}

#[test]
#[ignore = "needs the corpus"]
fn lossless_structs_save_every_file() {
    let sets = files().into_iter().map(|(_, bytes)| lossless::Set { seen: vec![bytes], unseen: Vec::new() });
    lossless::check("lossless_corpus", &sets.collect::<Vec<_>>());
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_goes_to_text_and_back() {
    for (format, bytes) in files() {
        // Only R5 has stale padding.
        assert!(text_form::round_trip(&bytes) || format == "r5");
    }
}
