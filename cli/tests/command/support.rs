//! Runs the command, and gives a test a folder of its own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value as Json;
use tempfile::TempDir;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The binary, with pipes on all three streams. `MARSHALRY_TEST_RUNNER` names an emulator to run it in.
pub fn marshalry(arguments: &[&str]) -> Command {
    let runner = std::env::var_os("MARSHALRY_TEST_RUNNER");
    let mut words = runner.into_iter().chain([env!("CARGO_BIN_EXE_marshalry").into()]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs it with this standard input.
pub fn run(arguments: &[&str], input: &[u8]) -> Ran {
    let mut child = marshalry(arguments).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The command may end before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        Ran(child.wait_with_output().unwrap())
    })
}

/// The lines of `show --json`.
#[track_caller]
pub fn listed(input: &[u8]) -> Vec<Json> {
    json_lines(&run(&["show", "--json", "-"], input).text())
}

pub fn json_lines(text: &str) -> Vec<Json> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The offset and format of each line.
pub fn places(lines: &[Json]) -> Vec<(usize, &str)> {
    lines.iter().map(|line| (line["offset"].as_u64().unwrap() as usize, line["format"].as_str().unwrap())).collect()
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in:\n{text}"));
}

pub struct Ran(pub Output);

impl Ran {
    /// The output of a run that succeeded without a word on standard error.
    #[track_caller]
    pub fn bytes(self) -> Vec<u8> {
        assert_eq!((self.0.status.code(), &*String::from_utf8_lossy(&self.0.stderr)), (Some(0), ""));
        self.0.stdout
    }

    #[track_caller]
    pub fn text(self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }

    /// The output and the error of a run that ended with this status.
    #[track_caller]
    pub fn failed(self, status: i32) -> (String, String) {
        let [stdout, stderr] = [self.0.stdout, self.0.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(self.0.status.code(), Some(status), "{stdout}{stderr}");
        (stdout, stderr)
    }

    /// The error of a run that printed nothing else.
    #[track_caller]
    pub fn error(self, status: i32) -> String {
        let (stdout, stderr) = self.failed(status);
        assert_eq!(stdout, "");
        stderr
    }
}

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        files.iter().for_each(|(name, bytes)| fs::write(folder.path(name), bytes).unwrap());
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        Ran(marshalry(arguments).current_dir(&self.0).output().unwrap())
    }
}

/// What `struct` prints for these files.
#[track_caller]
pub fn source_for(files: &[Vec<u8>]) -> String {
    source_with(&[], files)
}

#[track_caller]
pub fn source_with(flags: &[&str], files: &[Vec<u8>]) -> String {
    let names: Vec<_> = (0..files.len()).map(|index| index.to_string()).collect();
    let files: Vec<_> = names.iter().zip(files).map(|(name, bytes)| (&name[..], &bytes[..])).collect();
    let arguments: Vec<_> =
        ["struct"].iter().chain(flags).copied().chain(files.iter().map(|(name, _)| *name)).collect();
    Folder::with(&files).run(&arguments).text()
}
