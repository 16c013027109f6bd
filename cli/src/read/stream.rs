//! Reads messages that follow each other, holding one at a time.

use std::path::Path;

use marshalry::ErrorKind;

use super::event::{Event, Filler, Found, Visit};
use super::gaps::{Gaps, only_resembles_frozen};
use super::input::Input;
use super::message::Kind;
use super::signature::{self, HEAD_LEN, ICON_PREFIX};
use super::{damage, host};
use crate::failure::{Failure, Result};

/// Visits every message of a file, or the one `at` an offset. It fails unless there is one, and on any damage.
pub fn scan(path: &Path, at: Option<u64>, visit: &mut Visit<'_>) -> Result {
    Stream { input: Input::open(path)?, visit, gaps: Gaps::default() }.scan(at)
}

/// Like [`scan`], for a file that has been read.
pub fn scan_bytes(path: &Path, bytes: &[u8], at: Option<u64>, visit: &mut Visit<'_>) -> Result {
    Stream { input: Input::new(path, Box::new(bytes)), visit, gaps: Gaps::default() }.scan(at)
}

struct Stream<'a, 'v> {
    input: Input<'a>,
    visit: &'a mut Visit<'v>,
    gaps: Gaps,
}

impl Stream<'_, '_> {
    fn scan(mut self, at: Option<u64>) -> Result {
        let result = at.map(|offset| self.only(offset)).unwrap_or_else(|| self.all());
        match (self.gaps.summary(), result) {
            (Some(gaps), Ok(())) => Err(self.input.failure(gaps)),
            (Some(gaps), Err(Failure::Data(last))) => Err(self.input.failure(format!("{gaps}\n{last}"))),
            (_, result) => result,
        }
    }

    fn all(&mut self) -> Result {
        let mut kind = match self.start()? {
            Some(kind) => kind,
            None if host::search(&mut self.input, self.visit)? => return Ok(()),
            None => self.start_mid_link()?,
        };
        loop {
            let outcome = match kind == Kind::Packet && self.gaps.is_cut(&mut self.input)? {
                true => Err(format!("the GPacket at offset {} is cut short by another", self.input.offset())),
                false => self.message(kind)?,
            };
            match (outcome, kind) {
                (Ok(()), _) => {}
                (Err(damage), Kind::Message(_)) => return Err(self.input.failure(damage)),
                // A capture that starts in the middle of a packet can look like Frozen data at first.
                (Err(damage), _) => {
                    kind = self.pass_gap(&damage)?.ok_or_else(|| self.input.failure(damage))?;
                    continue;
                }
            }
            if self.input.window().len() < HEAD_LEN {
                (self.visit)(Event::Waiting)?;
            }
            if kind == Kind::Packet {
                self.handshake()?;
            }
            let head = self.input.peek(HEAD_LEN)?;
            kind = match (signature::kind(head), kind) {
                _ if head.is_empty() => return Ok(()),
                // What follows a BMessage or a GPacket resembles Frozen data only by chance.
                (Some(next), _) if kind.is_frozen() || !next.is_frozen() => next,
                (_, Kind::Message(_)) if !signature::is_cut_magic(head) => {
                    return host::search(&mut self.input, self.visit).map(drop);
                }
                (_, Kind::FrozenFrame) if head.get(3).is_some_and(|&byte| byte > 1) => Kind::FrozenElement,
                _ => kind,
            };
        }
    }

    /// Passes over what stands before the first message of a stream, and returns its kind.
    fn start(&mut self) -> Result<Option<Kind>> {
        let after_prefix = self.input.peek(HEAD_LEN)?.strip_prefix(ICON_PREFIX);
        if let Some(kind @ Kind::Message(_)) = after_prefix.and_then(signature::kind) {
            (self.visit)(Event::Passed { filler: Filler::IconPrefix, offset: 0, len: ICON_PREFIX.len() as u64 })?;
            self.input.consume(ICON_PREFIX.len());
            return Ok(Some(kind));
        }
        if !self.handshake()? {
            let kind = signature::first_kind(&mut self.input)?;
            return Ok(kind.filter(|kind| !(kind.is_frozen() && only_resembles_frozen(self.input.window()))));
        }
        match self.input.window() {
            [] => Err(self.input.failure("it holds a link's handshake, but no GPacket follows".into())),
            _ => Ok(Some(Kind::Packet)),
        }
    }

    /// Looks for GPackets in a file that has no other message.
    fn start_mid_link(&mut self) -> Result<Kind> {
        let start = self.input.window();
        // In a pcap file or an archive, only the shortest packets would lie whole.
        let (nothing, is_wrapped) =
            (host::nothing_found(start), signature::is_capture(start) || start.starts_with(signature::ZIP));
        let kind = if is_wrapped { None } else { self.pass_gap("the capture starts in the middle of a link")? };
        kind.ok_or_else(|| self.input.failure(nothing))
    }

    /// Moves to the next sound GPacket, if there is one.
    fn pass_gap(&mut self, problem: &str) -> Result<Option<Kind>> {
        let offset = self.input.offset();
        let Some(len) = self.gaps.skip(&mut self.input, problem)? else { return Ok(None) };
        (self.visit)(Event::Passed { filler: Filler::Gap, offset, len })?;
        Ok(Some(Kind::Packet))
    }

    fn only(&mut self, offset: u64) -> Result {
        let head = self.input.peek(HEAD_LEN)?;
        let is_link = signature::handshake_len(head).is_some();
        // In other files, any four bytes might pass for an element.
        let holds_frozen = !is_link && signature::first_kind(&mut self.input)?.is_some_and(Kind::is_frozen);
        self.input.skip_to(offset)?;
        if self.input.peek(1)?.is_empty() {
            let len = self.input.offset();
            return Err(self.input.failure(format!("no message starts at offset {offset}: the file ends at {len}")));
        }
        match signature::first_kind(&mut self.input)? {
            Some(kind) if holds_frozen || !kind.is_frozen() => {
                self.message(kind)?.map_err(|damage| self.input.failure(damage))
            }
            _ => {
                let dump = damage::around(self.input.window(), offset, 0);
                let advice = "`marshalry show` lists where they do";
                Err(self.input.failure(format!("no message starts at offset {offset}; {advice}\n{dump}")))
            }
        }
    }

    /// Visits the next message, or explains its damage.
    fn message(&mut self, kind: Kind) -> Result<std::result::Result<(), String>> {
        let offset = self.input.offset();
        loop {
            let error = match kind.decode(self.input.window()) {
                Ok((value, bytes)) => {
                    (self.visit)(Event::Message(Found { offset, bytes, kind, value }))?;
                    self.input.consume(bytes.len());
                    return Ok(Ok(()));
                }
                Err(error) => error,
            };
            (self.visit)(Event::Waiting)?;
            // Trying again costs little: a decoder looks only at the size until the whole message is there.
            if error.kind() != ErrorKind::UnexpectedEnd || !self.input.grow()? {
                return Ok(Err(damage::explain(kind, &error, self.input.window(), offset)));
            }
        }
    }

    /// Passes over a link's handshake, and tells whether there was one.
    fn handshake(&mut self) -> Result<bool> {
        let start = self.input.offset();
        loop {
            let packet_len = signature::handshake_len(self.input.peek(HEAD_LEN)?);
            let Some(len) = packet_len.or(signature::port_mapper_len(&mut self.input)?) else {
                return Ok(self.input.offset() > start);
            };
            let (left, offset) = (self.input.peek(len)?.len(), self.input.offset());
            if left < len {
                let dump = damage::around(self.input.window(), offset, 0);
                let problem = format!("damaged link handshake: packet needs {len} bytes, {left} left");
                return Err(self.input.failure(format!("{problem} (at byte {offset})\n{dump}")));
            }
            (self.visit)(Event::Handshake { offset, bytes: &self.input.window()[..len] })?;
            self.input.consume(len);
        }
    }
}
