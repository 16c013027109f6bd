//! The command line, and its help.

use std::ffi::OsString;
use std::num::ParseIntError;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};
use marshalry::dano::Format;

use crate::from_c::Definition;
use crate::path::FieldPath;

/// Shows, edits and converts BMessages, GPackets and Frozen data, and writes Rust types for them and for LWMsg's C tables
#[derive(Parser)]
#[command(
    name = "marshalry",
    version,
    after_help = "\
Examples:
  marshalry show App.rsrc
  marshalry get settings 'column settings.width[0]'
  marshalry set settings 'font size' 14
  marshalry to-json icon > icon.json
  marshalry from-json icon.json icon
  marshalry convert --to haiku old-icon new-icon
  marshalry struct link.bin > packets.rs
  marshalry from-c -I pbis-open pbis-open/lwreg/ipc/ipc_protocol.c > registry.rs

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

        /// Cut nothing short, and print each packet's payload
        #[arg(long)]
        full: bool,

        /// The files to read; - is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },

    /// Print one value; a field of several items gets a line for each
    #[command(after_help = "\
Examples:
  marshalry get icon 'styles.style[2].color'
  marshalry get --at 1579 link.bin '\"imq.home\"'")]
    Get {
        /// A file with one message, unless --at picks one; - is standard input
        file: PathBuf,

        /// Names with dots between them, and indexes in brackets; quote a name that has a dot or a bracket
        path: FieldPath,
    },

    /// Change one value in place
    #[command(after_help = "\
Examples:
  marshalry set settings 'font size' 14
  marshalry set settings frame '10, 20, 650, 500'
  marshalry set --type CSTR settings 'recent[2]' notes.txt")]
    Set {
        /// Make a new field or item of this type, such as LONG, CSTR or STRING, or change a field's type
        #[arg(long = "type", value_name = "TYPE")]
        type_name: Option<String>,

        /// A file with one message, unless --at picks one; - is standard input and output
        file: PathBuf,

        /// Names with dots between them, and indexes in brackets; quote a name that has a dot or a bracket
        path: FieldPath,

        /// The new value, written as `get` prints it
        #[arg(allow_hyphen_values = true)]
        value: OsString,
    },

    /// Print a file as JSON that can be edited, compared and written back
    #[command(after_help = "\
Examples:
  marshalry to-json icon > icon.json
  marshalry to-json --at 1579 link.bin")]
    ToJson {
        /// Whole BMessages, a GPacket link or Frozen data; any other file needs --at; - is standard input
        file: PathBuf,
    },

    /// Write the file that the JSON of to-json stands for
    #[command(after_help = "\
Examples:
  marshalry from-json icon.json icon
  marshalry to-json --at 1579 link.bin | marshalry from-json - packet.bin")]
    FromJson {
        /// The JSON; - is standard input
        #[arg(value_name = "IN")]
        input: PathBuf,

        /// It is replaced only on success; - is standard output
        #[arg(value_name = "OUT")]
        output: PathBuf,
    },

    /// Print Rust types that decode every message in the files
    #[command(after_help = "\
Examples:
  marshalry struct --lossless icons/* > icon.rs
  marshalry struct --at 1579 link.bin")]
    Struct {
        /// Print types that keep what the samples lack, and a function that saves them
        #[arg(long)]
        lossless: bool,

        /// The samples; - is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },

    /// Print Rust types for the LWMsg type tables and protocols in C source
    #[command(after_help = "\
Examples:
  marshalry from-c -I pbis-open pbis-open/lwreg/ipc/ipc_protocol.c > registry.rs
  marshalry from-c -I include -D MD5_DIGEST_LENGTH=16 client.c server.c > tables.rs")]
    FromC {
        /// A folder to search, at any depth, for headers and for tables that the files refer to
        #[arg(short = 'I', value_name = "DIR")]
        folders: Vec<PathBuf>,

        /// A macro to define, as for a C compiler
        #[arg(short = 'D', value_name = "NAME=VALUE")]
        definitions: Vec<Definition>,

        /// The C files; several get a module each; - is standard input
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
