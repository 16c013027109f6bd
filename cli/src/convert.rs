//! `marshalry convert`.

use std::path::Path;

use marshalry::dano::{Format, Options};

use crate::failure::{Failure, Result};
use crate::read::{self, Census, Event, Filler, Found, ICON_PREFIX, Value};
use crate::replace::{Replacement, replaces};
use crate::terminal;

pub fn run(input: &Path, output: &Path, at: Option<u64>, format: Format) -> Result {
    if at.is_some() && replaces(output, input) {
        let name = terminal::file_name(output);
        return Err(Failure::Usage(format!(
            "--at writes one message alone, so the rest of {name} would be lost; name another OUT"
        )));
    }
    let mut replacement = Replacement::begin(output)?;
    let mut census = Census::default();
    read::scan(input, at, &mut |event| {
        census.count(&event);
        match event {
            Event::Message(found) if !census.is_host() => {
                replacement.write(&converted(&found, format).map_err(|problem| Failure::in_file(input, problem))?)
            }
            Event::Passed { filler: Filler::IconPrefix, .. } => replacement.write(ICON_PREFIX),
            _ => Ok(()),
        }
    })?;
    census.refuse_host(input)?;
    replacement.finish()
}

fn converted(Found { offset, kind, value, .. }: &Found<'_>, format: Format) -> std::result::Result<Vec<u8>, String> {
    let Value::Message(message) = value else {
        return Err(format!("only BMessages can be converted, and at offset {offset} is a {kind}"));
    };
    Options::new().format(format).to_vec(message).map_err(|error| {
        format!("the {kind} at offset {offset} cannot be written as {format}: {}", read::without_offset(&error))
    })
}
