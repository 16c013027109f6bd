//! Why the command stops, and with which status.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use crate::terminal::{self, ERROR};

const BAD_DATA: u8 = 1;
pub const BAD_USAGE: u8 = 2;

pub type Result<T = ()> = std::result::Result<T, Failure>;

pub enum Failure {
    /// A file is damaged or unsuitable, or cannot be read or written.
    Data(String),
    Usage(String),
    /// Standard output cannot be written.
    Output(io::Error),
    /// Bad data that has been reported already.
    Reported,
}

impl Failure {
    /// Says what is wrong with the input at `path`.
    pub fn in_file(path: &Path, problem: impl Display) -> Self {
        Self::Data(format!("{}: {problem}", terminal::file_name(path)))
    }

    /// Explains it on standard error, and returns the exit status.
    pub fn report(self) -> u8 {
        let (message, status) = match self {
            Self::Data(message) => (message, BAD_DATA),
            Self::Usage(message) => (message, BAD_USAGE),
            // The reader has seen all that it wants, as `head` does.
            Self::Output(error) if error.kind() == ErrorKind::BrokenPipe => return 0,
            Self::Output(error) => (format!("cannot write to standard output: {error}"), BAD_DATA),
            Self::Reported => return BAD_DATA,
        };
        terminal::remark("error", ERROR, &message);
        status
    }
}

/// Writes all of a command's output.
pub fn print(bytes: &[u8]) -> Result {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).map_err(Failure::Output)
}
