//! `marshalry convert`.

use std::path::Path;

use marshalry::dano::{Format, Options};

use crate::failure::{Failure, Result};
use crate::read::{self, Event, Filler, Found, ICON_PREFIX, Value};
use crate::replace::{Replacement, replaces};
use crate::terminal;

/// How many offsets are offered to choose from.
const OFFERED: usize = 8;

pub fn run(input: &Path, output: &Path, at: Option<u64>, format: Format) -> Result {
    if at.is_some() && replaces(output, input) {
        let name = terminal::file_name(output);
        return Err(Failure::Usage(format!(
            "--at writes one message alone, so the rest of {name} would be lost; name another OUT"
        )));
    }
    let mut replacement = Replacement::begin(output)?;
    let (mut is_host, mut offsets) = (false, Vec::new());
    let scanned = read::scan(input, at, &mut |event| {
        let bytes = match event {
            Event::Message(found) => {
                if offsets.len() <= OFFERED {
                    offsets.push(found.offset);
                }
                if is_host {
                    return Ok(());
                }
                converted(&found, format).map_err(|problem| Failure::in_file(input, problem))?
            }
            Event::Passed { filler: Filler::IconPrefix, .. } => ICON_PREFIX.to_vec(),
            Event::Passed { filler, .. } => {
                is_host |= filler == Filler::Other;
                return Ok(());
            }
            Event::Waiting => return Ok(()),
        };
        replacement.writer().write_all(&bytes).map_err(|error| replacement.failure(error))
    });
    scanned?;
    if is_host { Err(ask_for_offset(input, &offsets)) } else { replacement.finish() }
}

fn converted(Found { offset, kind, value, .. }: &Found<'_>, format: Format) -> std::result::Result<Vec<u8>, String> {
    let Value::Message(message) = value else {
        return Err(format!("only BMessages can be converted, and at offset {offset} is a {kind}"));
    };
    Options::new().format(format).to_vec(message).map_err(|error| {
        format!("the {kind} at offset {offset} cannot be written as {format}: {}", read::without_offset(&error))
    })
}

fn ask_for_offset(input: &Path, offsets: &[u64]) -> Failure {
    let listed: Vec<_> = offsets.iter().take(OFFERED).map(u64::to_string).collect();
    Failure::Usage(format!(
        "{} holds other data beside messages, and cannot be rewritten whole; \
         pick one message with --at OFFSET, from {}{}",
        terminal::file_name(input),
        listed.join(", "),
        if offsets.len() > OFFERED { " and the others that `marshalry show` lists" } else { "" }
    ))
}
