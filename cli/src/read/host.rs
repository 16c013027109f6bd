//! Searches a file of another kind, such as a resource file or a program, for BMessages.

use std::ops::Range;

use marshalry::dano;

use super::event::{Event, Filler, Found, Visit};
use super::input::Input;
use super::message::Kind;
use super::{damage, signature};
use crate::failure::Result;

/// Visits the sound messages in the rest of the file, and then explains the first damaged one.
pub fn search(input: &mut Input<'_>, visit: &mut Visit<'_>) -> Result {
    input.peek(usize::MAX)?;
    let mut host = Host { bytes: input.window(), offset: input.offset(), visit, damage: None };
    let mut end = 0;
    for (start, view) in dano::find(host.bytes) {
        host.other_data(end..start)?;
        host.message(start, Kind::Message(view.format()))?;
        end = start + view.as_bytes().len();
    }
    host.other_data(end..host.bytes.len())?;
    match host.damage {
        Some(damage) => Err(input.failure(damage)),
        None if end == 0 && host.offset == 0 => Err(input.failure(nothing_found(host.bytes))),
        None => Ok(()),
    }
}

struct Host<'a, 'v> {
    bytes: &'a [u8],
    /// Where `bytes` stand in the file.
    offset: u64,
    visit: &'a mut Visit<'v>,
    damage: Option<String>,
}

impl Host<'_, '_> {
    fn message(&mut self, start: usize, kind: Kind) -> Result {
        let (bytes, offset) = (&self.bytes[start..], self.offset + start as u64);
        match kind.decode(bytes) {
            Ok((value, bytes)) => (self.visit)(Event::Message(Found { offset, bytes, kind, value })),
            Err(error) => {
                self.damage.get_or_insert_with(|| damage::explain(kind, &error, bytes, offset));
                Ok(())
            }
        }
    }

    fn other_data(&mut self, gap: Range<usize>) -> Result {
        if gap.is_empty() {
            return Ok(());
        }
        (self.visit)(Event::Passed { filler: Filler::Other, offset: self.offset + gap.start as u64, len: gap.len() })?;
        // Only one header is tried, since each could lead through the whole file.
        if self.damage.is_none()
            && let Some((start, format)) =
                gap.into_iter().find_map(|start| Some((start, signature::whole_header(&self.bytes[start..])?)))
            && let (kind, bytes) = (Kind::Message(format), &self.bytes[start..])
            && let Err(error) = kind.decode(bytes)
        {
            self.damage = Some(damage::explain(kind, &error, bytes, self.offset + start as u64));
        }
        Ok(())
    }
}

fn nothing_found(bytes: &[u8]) -> String {
    const NOTHING: &str = "no BMessage, GPacket or Frozen data found";
    match bytes {
        [] => format!("{NOTHING}: it is empty"),
        _ if bytes.starts_with(signature::ZIP) => format!("{NOTHING}: it is a zip archive, so unpack it first"),
        _ => format!("{NOTHING}; it starts:\n{}", damage::around(bytes, 0, 0)),
    }
}
