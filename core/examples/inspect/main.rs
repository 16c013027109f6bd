//! Shows what is in a Dano message, a GPacket or Frozen data.
//!
//! `cargo run --example inspect -- [--struct] FILE`
//!
//! With `--struct` it prints Rust structs that decode the file.

mod damage;
mod infer;
mod names;
mod sample;
mod schema;
mod source;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use sample::Format;

const USAGE: &str = "usage: inspect [--struct] FILE";

fn main() -> ExitCode {
    let printed = run(std::env::args_os().skip(1).collect()).and_then(|text| {
        match std::io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.to_string()),
            _ => Ok(()),
        }
    });
    printed.inspect_err(|message| eprintln!("{message}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(arguments: Vec<OsString>) -> Result<String, String> {
    let (flags, files): (Vec<_>, Vec<_>) =
        arguments.iter().partition(|argument| argument.as_encoded_bytes().starts_with(b"-"));
    let ([file], true) = (&files[..], flags.iter().all(|flag| *flag == "--struct")) else { return Err(USAGE.into()) };
    let bytes = std::fs::read(file).map_err(|error| format!("cannot read {}: {error}", file.display()))?;
    let Some(format) = Format::recognise(&bytes) else {
        return Err(format!("not a Dano message, a GPacket or Frozen data; it starts:\n{}", damage::around(&bytes, 0)));
    };
    let (sample, rest) = format.decode(&bytes).map_err(|error| damage::explain(format, &error, &bytes))?;
    if !flags.is_empty() {
        return Ok(source::write(format, &infer::schema(&sample)));
    }
    let more = if rest.is_empty() { String::new() } else { format!(", then {} more", rest.len()) };
    Ok(format!("{format}, {} bytes{more}\n{sample}\n", bytes.len() - rest.len()))
}
