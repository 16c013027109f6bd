//! `marshalry struct`: each sample gives a schema, the schemas merge, and the result is printed as Rust.

mod entry;
mod infer;
mod names;
mod order;
mod pattern;
mod schema;
mod source;

use std::io::{self, Write};
use std::path::PathBuf;

use entry::Entry;
use schema::Type;

use crate::failure::{Failure, Result};
use crate::read::{self, Event, Filler};

pub fn run(files: &[PathBuf], at: Option<u64>) -> Result {
    let (mut schema, mut entry) = (Type::Unseen, Entry::default());
    for path in files {
        read::scan(path, at, &mut |event| {
            match event {
                Event::Message(found) => {
                    entry.admit(found.kind).map_err(|problem| Failure::in_file(path, problem))?;
                    schema.absorb(infer::schema(&found));
                }
                Event::Passed { filler: Filler::IconPrefix, .. } => entry.follows_icon_prefix = true,
                Event::Passed { filler: Filler::Other, offset: 0, .. } => entry.lies_in_host = true,
                Event::Passed { .. } | Event::Waiting => {}
            }
            Ok(())
        })?;
    }
    io::stdout().write_all(source::write(schema, &entry).as_bytes()).map_err(Failure::Output)
}
