//! The command line, and its help.

use std::num::ParseIntError;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};
use marshalry::dano::Format;

/// Shows the BMessages, GPackets and Frozen data in a file, writes Rust types for them, and converts BMessages
#[derive(Parser)]
#[command(
    name = "marshalry",
    version,
    after_help = "\
Examples:
  marshalry show App.rsrc
  marshalry struct link.bin > packets.rs
  marshalry convert --to haiku old-icon new-icon

The exit status is 0, 1 for bad data, or 2 for bad usage."
)]
pub struct Arguments {
    /// Take only the message that starts at this byte, in decimal or as 0x1f4
    #[arg(long, global = true, value_name = "OFFSET", value_parser = offset)]
    pub at: Option<u64>,

    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print every message in the files, with its offset and format
    #[command(after_help = "\
Examples:
  marshalry show App.rsrc
  marshalry show --json - < link.bin")]
    Show {
        /// Print a line of JSON for each message
        #[arg(long)]
        json: bool,

        /// The files to read; - is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },

    /// Print Rust types that decode every message in the files
    #[command(after_help = "\
Examples:
  marshalry struct icons/* > icon.rs
  marshalry struct --at 1579 link.bin")]
    Struct {
        /// The samples; - is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },

    /// Rewrite a file of BMessages in another of their three formats
    #[command(after_help = "\
Examples:
  marshalry convert --to haiku old-icon new-icon
  marshalry convert --to r5 --at 1540 App.rsrc message")]
    Convert {
        /// The format to write
        #[arg(long, value_name = "FORMAT", ignore_case = true)]
        to: Target,

        /// Whole messages, which may follow "IMSG"; any other file needs --at; - is standard input
        #[arg(value_name = "IN")]
        input: PathBuf,

        /// It is replaced only on success, and without --at may be IN; - is standard output
        #[arg(value_name = "OUT")]
        output: PathBuf,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    Dano,
    R5,
    Haiku,
}

impl From<Target> for Format {
    fn from(target: Target) -> Self {
        match target {
            Target::Dano => Self::Dano,
            Target::R5 => Self::R5,
            Target::Haiku => Self::Haiku,
        }
    }
}

fn offset(text: &str) -> Result<u64, ParseIntError> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |digits| u64::from_str_radix(digits, 16))
}
