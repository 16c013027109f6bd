//! An engine on a socket, for a thread that can block.

use core::time::Duration;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;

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
    has_read_timeout: bool,
}

impl Link {
    /// Makes the handshake.
    pub fn open(stream: UnixStream, engine: Engine, deadline: Deadline) -> Result<Self> {
        let has_read_timeout = stream.set_read_timeout(Some(FIRST_WAIT)).is_ok();
        let mut link = Self { stream, engine, has_read_timeout };
        link.run(deadline, Engine::handshake_outcome).map_err(|error| link.abort(error))?;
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
        let (socket, engine) = (self.stream.as_fd(), &mut self.engine);
        loop {
            let is_flushed = transfer::flush(socket, engine);
            if let Some(outcome) = outcome(engine) {
                return outcome;
            }
            let left = deadline.left();
            if left == Some(Duration::ZERO) {
                return transfer::catch_up(socket, engine, outcome).unwrap_or_else(|| Err(deadline.missed()));
            }
            let may_block = self.has_read_timeout && is_flushed && left.is_none_or(|left| left > 2 * FIRST_WAIT);
            let patience = if may_block { Patience::ReadTimeout } else { Patience::None };
            if transfer::read(socket, engine, patience).is_none()
                && let Err(error) = socket::wait(socket, engine.expects_input(), !is_flushed, deadline.left())
            {
                engine.abort(error);
            }
        }
    }

    /// Hangs up, even if another descriptor for the socket is open.
    pub fn finish_shutdown(mut self, outcome: Result<()>) -> Result<()> {
        socket::hang_up(self.stream.as_fd());
        self.engine.finish_shutdown(outcome)
    }

    fn abort(&mut self, error: Error) -> Error {
        let error = self.engine.abort_reporting(error);
        transfer::flush(self.stream.as_fd(), &mut self.engine);
        error
    }
}
