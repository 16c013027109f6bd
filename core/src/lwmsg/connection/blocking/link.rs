//! An engine on a socket, for a thread that can block.

use core::cell::Cell;
use core::time::Duration;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;

use super::non_blocking::NonBlocking;
use super::read_ahead::{self, ReadAhead};
use crate::lwmsg::connection::engine::{Engine, SendId};
use crate::lwmsg::connection::socket;
use crate::lwmsg::connection::socket::deadline::Deadline;
use crate::lwmsg::connection::socket::transfer;
use crate::{Error, Result};

pub(super) struct Link {
    pub socket: NonBlocking,
    pub engine: Engine,
    /// This is false once the user may be polling the socket, which does not report what has been read ahead.
    pub may_read_ahead: Cell<bool>,
    read_ahead: ReadAhead,
}

impl Link {
    /// Makes the handshake.
    pub fn open(stream: UnixStream, engine: Engine, deadline: Deadline) -> Result<Self> {
        socket::prevent_sigpipe(stream.as_fd());
        let (socket, may_read_ahead) = (NonBlocking::new(stream)?, Cell::new(false));
        let mut link = Self { socket, engine, may_read_ahead, read_ahead: ReadAhead::default() };
        link.run(deadline, Engine::handshake_outcome).map_err(|error| link.abort(error))?;
        link.may_read_ahead.set(read_ahead::IS_POSSIBLE && link.engine.options.read_ahead);
        Ok(link)
    }

    /// Waits until a queued message has been sent.
    pub fn send(&mut self, send_id: SendId, deadline: Deadline) -> Result<()> {
        let outcome = self.run(deadline, |engine| engine.send_outcome(send_id));
        // Half a message ends the connection: nothing runs between calls, so the rest might never be sent.
        outcome.map_err(|error| if self.engine.withdraw(send_id) { error } else { self.abort(error) })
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
            if self.read_ahead.deliver(&mut self.engine) {
                continue;
            }
            match deadline.left() {
                Some(Duration::ZERO) => {
                    let last_chance = transfer::catch_up(self.socket.as_fd(), &mut self.engine, outcome);
                    return last_chance.unwrap_or_else(|| Err(deadline.missed()));
                }
                _ if self.read() => {}
                _ => self.wait(is_flushed, deadline),
            }
        }
    }

    /// Hangs up, even if another descriptor for the socket is open.
    pub fn finish_shutdown(mut self, outcome: Result<()>) -> Result<()> {
        socket::hang_up(self.socket.as_fd());
        self.engine.finish_shutdown(outcome)
    }

    fn flush(&mut self) -> bool {
        let is_flushed = transfer::flush(self.socket.as_fd(), &mut self.engine);
        if !self.engine.expects_input() {
            self.read_ahead = ReadAhead::default();
        }
        is_flushed
    }

    /// Reads once, and returns whether the socket had data, an end or an error.
    fn read(&mut self) -> bool {
        if self.may_read_ahead.get() && self.engine.expects_input() {
            self.read_ahead.fill(self.socket.as_fd(), &mut self.engine)
        } else {
            transfer::read(self.socket.as_fd(), &mut self.engine).is_some()
        }
    }

    fn wait(&mut self, is_flushed: bool, deadline: Deadline) {
        if let Err(error) = socket::wait(self.socket.as_fd(), self.engine.expects_input(), !is_flushed, deadline.left())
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
