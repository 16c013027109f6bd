//! CPU seconds to compile 100 structs of ten fields with their codecs called, and to build the
//! dependency from nothing. It reads `/proc`, so it runs only on Linux.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use marshalry_bench::is_selected;

const FIELD_TYPES: [&str; 10] = ["i32", "i64", "i16", "i8", "i32", "i64", "i32", "i16", "i64", "i32"];

struct Contender {
    name: &'static str,
    dependencies: &'static str,
    attributes: &'static str,
    /// Replaces the last three field types, where there is a string type to compare.
    strings: bool,
    /// Decodes `bytes` as a `T` and encodes it again.
    round_trip: &'static str,
}

const OURS: &str = concat!("marshalry.path = '", env!("CARGO_MANIFEST_DIR"), "/../../core'");

const BINRW: Contender = Contender {
    name: "binrw",
    dependencies: "binrw = '0.15'",
    attributes: "#[derive(binrw::BinRead, binrw::BinWrite)] #[brw(big)]",
    strings: false,
    round_trip: "let mut out = std::io::Cursor::new(Vec::new());
        binrw::BinWrite::write(&<T as binrw::BinRead>::read(&mut std::io::Cursor::new(bytes)).ok()?, &mut out).ok()?;
        Some(out.into_inner())",
};

const SERDE: Contender = Contender {
    name: "serde",
    dependencies: "rmp-serde = '1.3'\nserde = { version = '1', features = ['derive'] }",
    attributes: "#[derive(serde::Serialize, serde::Deserialize)]",
    strings: true,
    round_trip: "rmp_serde::to_vec_named(&rmp_serde::from_slice::<T>(bytes).ok()?).ok()",
};

macro_rules! ours {
    ($module:literal, $derive:literal, $whole:literal, $rival:ident) => {
        Contender {
            name: $module,
            dependencies: OURS,
            attributes: concat!("#[derive(marshalry::", $derive, ")]"),
            strings: $rival.strings,
            round_trip: concat!(
                "use marshalry::",
                $module,
                "::*; to_vec(&from_slice::<",
                $whole,
                ">(bytes).ok()?).ok()"
            ),
        }
    };
}

impl Contender {
    /// Writes its crate, and returns the folder.
    fn project(&self) -> PathBuf {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = bench.join("target/compile-cost").join(self.name);
        let manifest = format!(
            "[workspace]\n[package]\nname = 'subject'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[dependencies]\n{}",
            self.dependencies
        );
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(bench.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        fs::write(folder.join("lib.rs"), "").unwrap();
        folder
    }

    fn source(&self) -> String {
        let one = |number| {
            let field = |(index, ty)| {
                format!("pub field_{number}_{index}: {},", if self.strings && index >= 7 { "String" } else { ty })
            };
            let fields: String = FIELD_TYPES.into_iter().enumerate().map(field).collect();
            let Self { attributes, round_trip, .. } = self;
            format!(
                "{attributes} pub struct S{number} {{ {fields} }}
                pub fn call{number}(bytes: &[u8]) -> Option<Vec<u8>> {{ type T = S{number}; {round_trip} }}\n"
            )
        };
        (0..100).map(one).collect()
    }

    fn structs(&self, profile: &str) -> f64 {
        let folder = self.project();
        build(&folder, profile);
        let rebuild = |_| {
            fs::write(folder.join("lib.rs"), self.source()).unwrap();
            build(&folder, profile)
        };
        (0..2).map(rebuild).fold(f64::INFINITY, f64::min)
    }

    fn clean_build(&self) -> f64 {
        let folder = self.project();
        _ = fs::remove_dir_all(folder.join("target"));
        build(&folder, "dev")
    }
}

/// The CPU seconds of this process's finished children.
fn children_cpu() -> f64 {
    let status = fs::read_to_string("/proc/self/stat").unwrap();
    status
        .rsplit(')')
        .next()
        .unwrap()
        .split_whitespace()
        .skip(13)
        .take(2)
        .map(|ticks| ticks.parse::<f64>().unwrap() / 100.0)
        .sum()
}

fn build(folder: &Path, profile: &str) -> f64 {
    let before = children_cpu();
    let mut cargo = Command::new(env!("CARGO"));
    assert!(
        cargo
            .current_dir(folder)
            .env("CARGO_INCREMENTAL", "0")
            .args(["build", "--quiet", "--profile", profile])
            .status()
            .unwrap()
            .success()
    );
    children_cpu() - before
}

fn compare(what: &str, rival: &Contender, ours: &[Contender], measure: impl Fn(&Contender) -> f64) {
    let workload = |contender: &Contender| format!("{what} {}", contender.name);
    let selected: Vec<_> = ours.iter().filter(|contender| is_selected(&workload(contender))).collect();
    let Some(theirs) = selected.first().map(|_| measure(rival)) else { return };
    for contender in selected {
        let time = measure(contender);
        println!("{:16} {time:5.1} s   {} {theirs:5.1} s   x {:.2}", workload(contender), rival.name, time / theirs);
    }
}

fn main() {
    let positional = [ours!("lwmsg", "LwMsg", "T", BINRW)];
    let named = [
        ours!("frozen", "Frozen", "T", SERDE),
        ours!("gpacket", "GPacketProps", "Packet<T>", SERDE),
        ours!("dano", "DanoMessage", "T", SERDE),
    ];
    for profile in ["dev", "release"] {
        compare(profile, &BINRW, &positional, |contender| contender.structs(profile));
        compare(profile, &SERDE, &named, |contender| contender.structs(profile));
    }
    compare("clean", &BINRW, &positional, Contender::clean_build);
}
