//! Takes a whole message, or several, from the socket in one read, where the engine alone needs two for each.

use alloc::vec::Vec;
use core::ops::Range;
use std::os::fd::{BorrowedFd, OwnedFd};

use crate::lwmsg::connection::engine::Engine;
use crate::lwmsg::connection::socket::{self, Patience};

/// Linux ends a read within the send that brought descriptors, so they belong to its last byte.
/// Other systems do not, and there only a read that stops at the packet's end can tell whose they are.
pub(super) const IS_POSSIBLE: bool = cfg!(any(target_os = "linux", target_os = "android"));

const BUFFER_LEN: usize = 16 << 10;

#[derive(Default)]
pub(super) struct ReadAhead {
    buffer: Vec<u8>,
    unfed: Range<usize>,
    descriptors: Vec<OwnedFd>,
}

impl ReadAhead {
    /// Reads once, when all has been fed. Returns whether the socket had anything to tell.
    pub fn fill(&mut self, socket: BorrowedFd<'_>, engine: &mut Engine, patience: Patience) -> bool {
        self.buffer.resize(BUFFER_LEN, 0);
        match socket::receive(socket, &mut self.buffer, &mut self.descriptors, patience) {
            Ok(None) => return false,
            Ok(Some(0)) => engine.received(0),
            Ok(Some(count)) => self.unfed = 0..count,
            Err(error) => engine.abort(error),
        }
        true
    }

    /// Gives the engine as much as it would read at once. Returns whether there was anything.
    pub fn feed(&mut self, engine: &mut Engine) -> bool {
        if self.unfed.is_empty() {
            return false;
        }
        let Some((room, descriptors)) = engine.input_room() else { return false };
        let count = room.len().min(self.unfed.len());
        room[..count].copy_from_slice(&self.buffer[self.unfed.start..][..count]);
        self.unfed.start += count;
        if self.unfed.is_empty() {
            descriptors.append(&mut self.descriptors);
        }
        engine.received(count);
        true
    }
}
