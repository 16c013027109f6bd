//! `marshalry struct`: each sample gives a schema, the schemas merge, and the result is printed as Rust.

mod entry;
mod enums;
mod family;
mod infer;
mod members;
mod order;
mod pattern;
mod schema;
mod source;

use std::path::PathBuf;

use entry::Entry;
use infer::Inference;

use crate::failure::{self, Failure, Result};
use crate::read::{self, Event, Filler};

pub fn run(files: &[PathBuf], at: Option<u64>, is_lossless: bool) -> Result {
    let (mut inference, mut entry) = (Inference::default(), Entry::default());
    entry.has_neighbours = at.is_some();
    for path in files {
        let mut messages = 0;
        read::scan(path, at, &mut |event| {
            match event {
                Event::Message(found) => {
                    messages += 1;
                    entry.admit(found.kind).map_err(|problem| Failure::in_file(path, problem))?;
                    inference.add(&found);
                }
                Event::Passed { filler: Filler::IconPrefix, .. } => entry.follows_icon_prefix = true,
                Event::Passed { offset: 0, .. } => entry.lies_in_host = true,
                Event::Passed { .. } | Event::Handshake { .. } => entry.has_neighbours = true,
                Event::Waiting => {}
            }
            Ok(())
        })?;
        entry.has_neighbours |= messages > 1;
    }
    failure::print(source::write(inference, &entry, is_lossless).as_bytes())
}
