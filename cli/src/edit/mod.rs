//! `marshalry get` and `set`.

mod frozen;
mod message;
mod packet;
mod plain;
mod problem;

use std::io::{self, IsTerminal};
use std::path::Path;

pub use plain::NewValue;
use plain::Plain;
use problem::Problem;

use crate::failure::{self, Failure, Result};
use crate::path::FieldPath;
use crate::read::{self, Census, Event, Found, Kind, Value};
use crate::replace::Replacement;
use crate::terminal::{escaped, needs_escape};

pub fn get(file: &Path, at: Option<u64>, path: &FieldPath) -> Result {
    let (mut census, mut values) = (Census::default(), None);
    read::scan(file, at, &mut |event| {
        census.count(&event);
        if let (Event::Message(found), None) = (event, &values) {
            values = Some(values_in(&found, path));
        }
        Ok(())
    })?;
    census.refuse_several(file)?;
    let mut lines = Vec::new();
    for Plain(value) in values.unwrap_or(Ok(Vec::new())).map_err(|problem| problem.in_file(file, path))? {
        // A script needs the exact text, but a terminal must not get a file's control characters.
        let is_control = |character| !matches!(character, '\n' | '\t') && needs_escape(character);
        lines.extend(if io::stdout().is_terminal() { escaped(&value, is_control).into() } else { value });
        lines.push(b'\n');
    }
    failure::print(&lines)
}

fn values_in(found: &Found<'_>, FieldPath(steps): &FieldPath) -> problem::Result<Vec<Plain>> {
    match &found.value {
        Value::Message(_) if steps.is_empty() => message::whole(found.bytes).map(|value| vec![value]),
        Value::Message(contents) => message::get(contents, steps),
        Value::Packet(contents) => packet::get(&contents.props, steps).map(|value| vec![value]),
        Value::Frozen(value) => frozen::get(value, steps).map(|value| vec![value]),
    }
}

pub fn set(file: &Path, at: Option<u64>, path: &FieldPath, new: &NewValue) -> Result {
    let mut bytes = read::whole(file)?;
    let (mut census, mut edited) = (Census::default(), None);
    read::scan_bytes(file, &bytes, at, &mut |event| {
        census.count(&event);
        if let (Event::Message(found), None) = (event, &edited) {
            let start = found.offset as usize;
            edited = Some((start..start + found.bytes.len(), changed(found, path, new)));
        }
        Ok(())
    })?;
    census.refuse_several(file)?;
    let Some((place, message)) = edited else { return Ok(()) };
    let message = message.map_err(|problem| problem.in_file(file, path))?;
    if message.len() != place.len() && !stands_alone(file, &bytes, place.start) {
        let lengths = format!("from {} to {} bytes", place.len(), message.len());
        let problem = format!(
            "the message would go {lengths}, but it lies among other data, so its length must stay. \
             If it is nested, give the whole PATH from the outermost message"
        );
        return Err(Failure::in_file(file, problem));
    }
    bytes.splice(place, message);
    let mut replacement = Replacement::begin(file)?;
    replacement.write(&bytes)?;
    replacement.finish()
}

/// The bytes of the message with the new value.
fn changed(found: Found<'_>, FieldPath(steps): &FieldPath, new: &NewValue) -> problem::Result<Vec<u8>> {
    let bytes = match found.value {
        Value::Message(mut contents) => {
            message::set(&mut contents, steps, new)?;
            marshalry::dano::to_vec(&contents)
        }
        Value::Packet(mut contents) => {
            packet::set(&mut contents.props, steps, new)?;
            marshalry::gpacket::to_vec(&contents)
        }
        Value::Frozen(mut value) => {
            frozen::set(&mut value, steps, new)?;
            crate::text::frozen::encode(&value, found.kind == Kind::FrozenFrame)
        }
    };
    bytes.map_err(Problem::from)
}

/// Whether the message at `offset` is one in a row of messages, so that nothing else depends on its length.
fn stands_alone(file: &Path, bytes: &[u8], offset: usize) -> bool {
    let (mut census, mut is_in_row) = (Census::default(), false);
    let scanned = read::scan_bytes(file, bytes, None, &mut |event| {
        census.count(&event);
        is_in_row |= matches!(event, Event::Message(found) if found.offset == offset as u64);
        Ok(())
    });
    scanned.is_ok() && is_in_row && !census.is_host()
}
