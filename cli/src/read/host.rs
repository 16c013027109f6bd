//! Searches a file of another kind, such as a resource file or a program, for BMessages.

use std::ops::Range;

use marshalry::dano;

use super::event::{Event, Filler, Found, Visit};
use super::input::Input;
use super::message::Kind;
use super::{damage, signature};
use crate::failure::Result;

/// Visits the sound messages in the rest of the file, and then explains the first damaged one. It tells whether there
/// was any, and consumes nothing.
pub fn search(input: &mut Input<'_>, visit: &mut Visit<'_>) -> Result<bool> {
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
        None => Ok(end > 0),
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
        let (offset, len) = (self.offset + gap.start as u64, gap.len() as u64);
        (self.visit)(Event::Passed { filler: Filler::Other, offset, len })?;
        // Only one header in the file is tried, since each could lead through all of it.
        if self.damage.is_none()
            && let Some((start, format)) =
                gap.into_iter().find_map(|start| Some((start, signature::whole_header(&self.bytes[start..])?)))
        {
            self.damage = Some(why_not_found(Kind::Message(format), &self.bytes[start..], self.offset + start as u64));
        }
        Ok(())
    }
}

/// Explains why the search passed over the header that `bytes` start with.
fn why_not_found(kind: Kind, bytes: &[u8], offset: u64) -> String {
    let advice = format!("its fields are sound, and `--at {offset}` reads them");
    match kind.decode(bytes).map(|(_, message)| dano::View::new(message)) {
        Err(error) => damage::explain(kind, &error, bytes, offset),
        Ok(Err(error)) => format!("{}\n{advice}", damage::explain(kind, &error, bytes, offset)),
        Ok(Ok(_)) => format!("the search passed over the {kind} at offset {offset}, amid false starts; {advice}"),
    }
}

pub fn nothing_found(bytes: &[u8]) -> String {
    const NOTHING: &str = "no BMessage, GPacket or Frozen data found";
    match bytes {
        [] => format!("{NOTHING}: it is empty"),
        _ if bytes.starts_with(signature::ZIP) => format!(
            "{NOTHING}: it is a zip archive. In one from Haiku or BeOS, messages often lie in the files' attributes, \
             which other systems' unzip drops. Extract it on Haiku, and save one with `catattr --raw NAME FILE > OUT`"
        ),
        _ if signature::is_capture(bytes) => format!(
            "{NOTHING}: it is a pcap capture. `tcpflow -r FILE` writes each direction of each link to a file; show those"
        ),
        _ => format!("{NOTHING}; it starts:\n{}", damage::around(bytes, 0, 0)),
    }
}
