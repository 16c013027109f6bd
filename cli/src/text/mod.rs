//! `marshalry to-json` and `from-json`, and the text form, whose values `get` and `set` use too.

pub mod bytes;
pub mod document;
pub mod frozen;
pub mod item;
pub mod message;
pub mod numbers;
pub mod packet;

use std::path::Path;

use document::TextForm;

use crate::failure::{self, Failure, Result};
use crate::read::{self, Census, Event, Filler, Found, Kind};
use crate::replace::Replacement;
use crate::terminal::{self, NOTE};

pub fn to_json(path: &Path, at: Option<u64>) -> Result {
    let (mut text, mut census, mut inexact) = (TextForm::default(), Census::default(), Vec::new());
    read::scan(path, at, &mut |event| {
        census.count(&event);
        match event {
            _ if census.is_host() => {}
            Event::Message(found @ Found { offset, kind, .. }) => {
                let no_text = |problem| Failure::in_file(path, format!("the {kind} at offset {offset}: {problem}"));
                let is_exact = text.add_message(&found).map_err(no_text)?;
                inexact.extend((!is_exact).then_some((offset, kind)));
            }
            Event::Handshake { bytes, .. } => text.add_handshake(bytes),
            Event::Passed { filler: Filler::IconPrefix, .. } => text.add_prefix(),
            Event::Passed { .. } | Event::Waiting => {}
        }
        Ok(())
    })?;
    census.refuse_host(path)?;
    if let [(offset, kind), others @ ..] = &inexact[..] {
        let others = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
        let (name, lost) = (terminal::file_name(path), what_is_lost(*kind));
        let note = format!("{name}: the {kind} at offset {offset}{others} will come back with equal values");
        terminal::remark("note", NOTE, &format!("{note}, but not byte for byte: the text does not keep {lost}"));
    }
    failure::print(text.finish().as_bytes())
}

fn what_is_lost(kind: Kind) -> &'static str {
    match kind {
        Kind::Message(_) => "stale padding, an empty field, or an unusual layout or checksum",
        _ => "stale padding, the earlier value of a repeated name, or an unusual encoding",
    }
}

pub fn from_json(input: &Path, output: &Path, at: Option<u64>) -> Result {
    if at.is_some() {
        return Err(Failure::Usage("from-json writes a whole file, and takes no --at".into()));
    }
    let mut replacement = Replacement::begin(output)?;
    let file = document::read(&read::whole(input)?).map_err(|problem| Failure::in_file(input, problem))?;
    replacement.write(&file)?;
    replacement.finish()
}
