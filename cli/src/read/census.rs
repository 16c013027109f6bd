//! Counts a file's messages, for the subcommands that may have to ask which one is meant.

use std::path::Path;

use super::{Event, Filler};
use crate::failure::{Failure, Result};
use crate::terminal;

/// How many offsets are offered to choose from.
const OFFERED: usize = 8;

#[derive(Default)]
pub struct Census {
    /// Where the first messages are.
    offsets: Vec<u64>,
    is_host: bool,
}

impl Census {
    pub fn count(&mut self, event: &Event<'_>) {
        match event {
            Event::Message(found) if self.offsets.len() <= OFFERED => self.offsets.push(found.offset),
            Event::Passed { filler: Filler::Other, .. } => self.is_host = true,
            _ => {}
        }
    }

    /// Whether the file has had data of another kind so far.
    pub fn is_host(&self) -> bool {
        self.is_host
    }

    pub fn refuse_host(&self, path: &Path) -> Result {
        let problem = "holds other data beside messages, and cannot be rewritten whole";
        if self.is_host { Err(self.ask_for_offset(path, problem)) } else { Ok(()) }
    }

    pub fn refuse_several(&self, path: &Path) -> Result {
        if self.offsets.len() > 1 { Err(self.ask_for_offset(path, "holds several messages")) } else { Ok(()) }
    }

    fn ask_for_offset(&self, path: &Path, problem: &str) -> Failure {
        let listed: Vec<_> = self.offsets.iter().take(OFFERED).map(u64::to_string).collect();
        Failure::Usage(format!(
            "{} {problem}; pick one message with --at OFFSET, from {}{}",
            terminal::file_name(path),
            listed.join(", "),
            if self.offsets.len() > OFFERED { " and the others that `marshalry show` lists" } else { "" }
        ))
    }
}
