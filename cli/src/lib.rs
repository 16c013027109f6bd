//! The `marshalry` command. This library is no API: to work with the formats in Rust, depend on the crate `marshalry`.

mod arguments;
mod convert;
mod edit;
mod failure;
mod from_c;
#[doc(hidden)]
pub mod fuzzing;
mod json;
mod names;
mod path;
mod read;
mod replace;
mod show;
mod structs;
mod terminal;
mod text;

use std::ffi::OsString;
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;

/// Runs the command with these arguments, which start with the subcommand, on the standard streams.
///
/// The status is 0, 1 for bad data or a file that cannot be read or written, and 2 for bad usage.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let Arguments { at, command } = match Arguments::try_parse_from(["marshalry".into()].into_iter().chain(arguments)) {
        Ok(arguments) => arguments,
        Err(help_or_error) => {
            // There is nowhere left to report that this failed.
            let _ = help_or_error.print();
            return ExitCode::from(if help_or_error.use_stderr() { failure::BAD_USAGE } else { 0 });
        }
    };
    let result = match command {
        Command::Show { json, full, files } => show::run(&files, at, json, full),
        Command::Get { file, path } => edit::get(&file, at, &path),
        Command::Set { type_name, file, path, value } => {
            edit::set(&file, at, &path, &edit::NewValue { value: value.into_encoded_bytes(), type_name })
        }
        Command::ToJson { file } => text::to_json(&file, at),
        Command::FromJson { input, output } => text::from_json(&input, &output, at),
        Command::Struct { lossless, files } => structs::run(&files, at, lossless),
        Command::FromC { .. } if at.is_some() => {
            Err(failure::Failure::Usage("from-c reads C source, and takes no --at".into()))
        }
        Command::FromC { folders, definitions, files } => from_c::run(&files, &folders, &definitions),
        Command::Convert { to, input, output } => convert::run(&input, &output, at, to.into()),
    };
    ExitCode::from(result.map_or_else(|failure| failure.report(), |()| 0))
}
