//! Compiles and runs a program that uses what the command printed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Ran, repository};

/// Makes the folder of a crate that depends on the library.
pub fn new_project(name: &str) -> PathBuf {
    let (project, library) = (scratch().join(name), repository().join("core"));
    let manifest = format!(
        "[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n[[bin]]\nname = '{name}'\npath = 'main.rs'\n\
         [dependencies]\nmarshalry = {{ path = {library:?}, features = ['unix'] }}\n[profile.dev]\ndebug = false\n"
    );
    fs::create_dir_all(&project).unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository().join("Cargo.lock"), project.join("Cargo.lock")).unwrap();
    project
}

/// Runs `main` in the project's folder. It must compile without a warning, and succeed.
#[track_caller]
pub fn run_program(project: &Path, main: &str) {
    fs::write(project.join("main.rs"), format!("#![deny(warnings)]\n{main}")).unwrap();
    cargo(project, "run");
}

/// Runs a command of cargo's, which must succeed without a word.
#[track_caller]
pub fn cargo(project: &Path, command: &str) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(project).args([command, "--quiet", "--offline", "--target-dir"]).arg(scratch().join("target"));
    Ran(cargo.output().unwrap()).bytes();
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("compiled")
}
