//! An engine on a socket, for a thread that can block.

use core::cell::Cell;
use core::time::Duration;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;

use super::read_ahead::{self, ReadAhead};
use crate::lwmsg::connection::deadline::Deadline;
use crate::lwmsg::connection::engine::{Engine, Ticket};
use crate::lwmsg::connection::socket::{self, Patience};
use crate::lwmsg::connection::transfer;
use crate::{Error, Result};

/// The socket's read timeout. A prompt answer then costs one blocking read and no `poll`; only a
/// longer wait is left to `poll`, which knows the deadline.
const FIRST_WAIT: Duration = Duration::from_millis(50);

pub(super) struct Link {
    pub stream: UnixStream,
    pub engine: Engine,
    /// Not while the user may be polling the socket, which cannot tell of what has been read ahead.
    pub may_read_ahead: Cell<bool>,
    read_ahead: ReadAhead,
    /// It is set once a wait needs it, since a timer makes each read dearer.
    has_read_timeout: bool,
}

impl Link {
    /// Makes the handshake.
    pub fn open(stream: UnixStream, engine: Engine, deadline: Deadline) -> Result<Self> {
        let may_read_ahead = Cell::new(false);
        let mut link =
            Self { stream, engine, may_read_ahead, read_ahead: ReadAhead::default(), has_read_timeout: false };
        link.run(deadline, Engine::handshake_outcome).map_err(|error| link.abort(error))?;
        link.may_read_ahead.set(read_ahead::IS_POSSIBLE && link.engine.options.read_ahead == Some(true));
        // A server may never wait with a deadline again.
        link.has_read_timeout = link.has_read_timeout && link.stream.set_read_timeout(None).is_err();
        Ok(link)
    }

    /// Waits until a parcel has left.
    pub fn send(&mut self, ticket: Ticket, deadline: Deadline) -> Result<()> {
        let outcome = self.run(deadline, |engine| engine.send_outcome(ticket));
        // The rest of half a message might never be sent, since nothing runs between calls.
        outcome.map_err(|error| if self.engine.withdraw(ticket) { error } else { self.abort(error) })
    }

    /// Moves bytes until there is an `outcome`. It reads while it cannot write, or two peers that
    /// both send much would wait for each other.
    pub fn run<T>(
        &mut self,
        deadline: Deadline,
        mut outcome: impl FnMut(&mut Engine) -> Option<Result<T>>,
    ) -> Result<T> {
        loop {
            let is_flushed = self.flush();
            if let Some(outcome) = outcome(&mut self.engine) {
                return outcome;
            }
            if self.read_ahead.feed(&mut self.engine) {
                continue;
            }
            match deadline.left() {
                Some(Duration::ZERO) => {
                    let last_chance = transfer::catch_up(self.stream.as_fd(), &mut self.engine, outcome);
                    return last_chance.unwrap_or_else(|| Err(deadline.missed()));
                }
                left if self.read(is_flushed, left) => {}
                _ => self.wait(is_flushed, deadline),
            }
        }
    }

    /// Hangs up, even if another descriptor for the socket is open.
    pub fn finish_shutdown(mut self, outcome: Result<()>) -> Result<()> {
        socket::hang_up(self.stream.as_fd());
        self.engine.finish_shutdown(outcome)
    }

    fn flush(&mut self) -> bool {
        let is_flushed = transfer::flush(self.stream.as_fd(), &mut self.engine);
        if !self.engine.expects_input() {
            self.read_ahead = ReadAhead::default();
        }
        is_flushed
    }

    /// Reads once, and returns whether the socket had anything to tell.
    fn read(&mut self, is_flushed: bool, left: Option<Duration>) -> bool {
        let may_block = is_flushed && left.is_none_or(|left| left > 2 * FIRST_WAIT && self.ensure_read_timeout());
        let patience = if may_block { Patience::ReadTimeout } else { Patience::None };
        if self.may_read_ahead.get() && self.engine.expects_input() {
            self.read_ahead.fill(self.stream.as_fd(), &mut self.engine, patience)
        } else {
            transfer::read(self.stream.as_fd(), &mut self.engine, patience).is_some()
        }
    }

    fn ensure_read_timeout(&mut self) -> bool {
        self.has_read_timeout = self.has_read_timeout || self.stream.set_read_timeout(Some(FIRST_WAIT)).is_ok();
        self.has_read_timeout
    }

    fn wait(&mut self, is_flushed: bool, deadline: Deadline) {
        if let Err(error) = socket::wait(self.stream.as_fd(), self.engine.expects_input(), !is_flushed, deadline.left())
        {
            self.engine.abort(error);
        }
    }

    fn abort(&mut self, error: Error) -> Error {
        let error = self.engine.abort_reporting(error);
        self.flush();
        error
    }
}
