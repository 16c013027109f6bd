//! `cargo run --example inspect -- [--struct] FILE` is `marshalry show FILE`, or `marshalry struct FILE`.

use std::process::ExitCode;

fn main() -> ExitCode {
    let (flags, rest): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|argument| argument == "--struct");
    let subcommand = if flags.is_empty() { "show" } else { "struct" };
    marshalry_cli::run(std::iter::once(subcommand.into()).chain(rest))
}
