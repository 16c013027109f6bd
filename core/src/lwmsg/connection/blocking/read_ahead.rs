//! Takes many messages from the socket at once, where the engine alone needs two reads for each.
//!
//! A read that spans several messages cannot tell which of them its descriptors came with. So this peeks first, and
//! takes the bytes only if no descriptor is among them. Otherwise the engine reads them, one packet at a time.

use alloc::vec::Vec;
use core::ops::Range;
use std::os::fd::BorrowedFd;

use crate::lwmsg::connection::engine::Engine;
use crate::lwmsg::connection::socket::{self, Peeked, transfer};

/// Only on Linux is a peek known to report descriptors without taking them.
pub(super) const IS_POSSIBLE: bool = cfg!(any(target_os = "linux", target_os = "android"));

const BUFFER_LEN: usize = 16 << 10;

#[derive(Default)]
pub(super) struct ReadAhead {
    buffer: Vec<u8>,
    /// The part of `buffer` that the engine has yet to get.
    pending: Range<usize>,
}

impl ReadAhead {
    /// Reads once, when nothing is pending. Returns whether the socket had data, an end or an error.
    pub fn fill(&mut self, socket: BorrowedFd<'_>, engine: &mut Engine) -> bool {
        self.buffer.resize(BUFFER_LEN, 0);
        match socket::peek(socket, &mut self.buffer) {
            Peeked::Nothing => return false,
            Peeked::Other => return transfer::read(socket, engine).is_some(),
            Peeked::OnlyBytes(len) => match socket::receive(socket, &mut self.buffer[..len], &mut Vec::new()) {
                Ok(count) => self.pending = 0..count.unwrap_or(0),
                Err(error) => engine.abort(error),
            },
        }
        true
    }

    /// Gives the engine as much as it would read at once. Returns whether anything was pending.
    pub fn deliver(&mut self, engine: &mut Engine) -> bool {
        if self.pending.is_empty() {
            return false;
        }
        let Some((space, _)) = engine.input_buffer() else { return false };
        let count = space.len().min(self.pending.len());
        space[..count].copy_from_slice(&self.buffer[self.pending.start..][..count]);
        self.pending.start += count;
        engine.received(count);
        true
    }
}
