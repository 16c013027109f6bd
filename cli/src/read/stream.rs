//! Reads messages that follow each other, holding one at a time.

use std::path::Path;

use marshalry::ErrorKind;

use super::event::{Event, Filler, Found, Visit};
use super::input::Input;
use super::message::Kind;
use super::signature::{self, HEAD_LEN, ICON_PREFIX};
use super::{damage, host};
use crate::failure::Result;

/// Visits every message of a file, or the one `at` an offset. It fails unless there is one, and on any damage.
pub fn scan(path: &Path, at: Option<u64>, visit: &mut Visit<'_>) -> Result {
    let mut stream = Stream { input: Input::open(path)?, visit };
    match at {
        Some(offset) => stream.only(offset),
        None => stream.all(),
    }
}

struct Stream<'a, 'v> {
    input: Input<'a>,
    visit: &'a mut Visit<'v>,
}

impl Stream<'_, '_> {
    fn all(&mut self) -> Result {
        let Some(mut kind) = self.start()? else { return host::search(&mut self.input, self.visit) };
        loop {
            self.message(kind)?;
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
                    return host::search(&mut self.input, self.visit);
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
            self.pass(Filler::IconPrefix, ICON_PREFIX.len())?;
            return Ok(Some(kind));
        }
        if !self.handshake()? {
            return signature::first_kind(&mut self.input);
        }
        match self.input.window() {
            [] => Err(self.input.failure("it holds a link's handshake, but no GPacket follows".into())),
            _ => Ok(Some(Kind::Packet)),
        }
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
            Some(kind) if holds_frozen || !kind.is_frozen() => self.message(kind),
            _ => {
                let dump = damage::around(self.input.window(), offset, 0);
                let advice = "`marshalry show` lists where they do";
                Err(self.input.failure(format!("no message starts at offset {offset}; {advice}\n{dump}")))
            }
        }
    }

    fn message(&mut self, kind: Kind) -> Result {
        let offset = self.input.offset();
        loop {
            let error = match kind.decode(self.input.window()) {
                Ok((value, bytes)) => {
                    (self.visit)(Event::Message(Found { offset, bytes, kind, value }))?;
                    self.input.consume(bytes.len());
                    return Ok(());
                }
                Err(error) => error,
            };
            (self.visit)(Event::Waiting)?;
            // Trying again costs little: a decoder looks only at the size until the whole message is there.
            if error.kind() != ErrorKind::UnexpectedEnd || !self.input.grow()? {
                return Err(self.input.failure(damage::explain(kind, &error, self.input.window(), offset)));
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
            self.pass(Filler::Handshake, len)?;
        }
    }

    fn pass(&mut self, filler: Filler, len: usize) -> Result {
        (self.visit)(Event::Passed { filler, offset: self.input.offset(), len })?;
        self.input.consume(len);
        Ok(())
    }
}
