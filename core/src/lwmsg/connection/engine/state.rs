//! The engine's parts, and how a connection ends.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::assembler::Assembler;
use super::backlog::Backlog;
use super::calls::Calls;
use super::outbox::{Outbox, Purpose, SendId};
use super::requests::Requests;
use super::waiters::Waiters;
use crate::error::error;
use crate::lwmsg::connection::options::ConnectionOptions;
use crate::lwmsg::connection::packet::{Packet, Role};
use crate::lwmsg::connection::status::Status;
use crate::{Error, ErrorKind, Result};

pub(super) enum Phase {
    Open,
    /// The peer sends no more. It may still read.
    PeerEnded,
    ShutDown,
    /// The connection has failed. The first caller to ask gets the error itself, and all others its text.
    Failed {
        unreported: Option<Error>,
        cause: String,
    },
}

/// One end of a connection. A method that returns `Option<Result<_>>` is to be asked again, after
/// more bytes have moved, for as long as it gives `None`.
pub(in crate::lwmsg::connection) struct Engine {
    /// The options, with the `max_packet` that both ends agreed on.
    pub options: ConnectionOptions,
    pub waiters: Waiters,
    pub(super) role: Role,
    pub(super) takes_requests: bool,
    pub(super) phase: Phase,
    pub(super) own_greeting: Option<SendId>,
    pub(super) peer_has_greeted: bool,
    /// The id of SHUTDOWN once it is queued. Nothing may follow it.
    pub(super) leaving: Option<SendId>,
    /// Why SHUTDOWN was not sent. Every task that shuts the connection down is told.
    shutdown_failure: Option<(ErrorKind, String)>,
    pub(super) assembler: Assembler,
    pub(super) outbox: Outbox,
    pub(super) calls: Calls,
    pub(super) requests: Requests,
    pub(super) backlog: Backlog,
}

impl Engine {
    pub(super) fn silent(role: Role, options: ConnectionOptions, takes_requests: bool) -> Self {
        Self {
            options,
            waiters: Waiters::default(),
            role,
            takes_requests,
            phase: Phase::Open,
            own_greeting: None,
            peer_has_greeted: false,
            leaving: None,
            shutdown_failure: None,
            assembler: Assembler::default(),
            outbox: Outbox::default(),
            calls: Calls::new(),
            requests: Requests::default(),
            backlog: Backlog::default(),
        }
    }

    pub fn is_closed(&self) -> bool {
        matches!(self.phase, Phase::ShutDown | Phase::Failed { .. })
    }

    pub(super) fn check_open(&mut self) -> Result<()> {
        match &mut self.phase {
            Phase::Open | Phase::PeerEnded => Ok(()),
            Phase::ShutDown => Err(shut_down()),
            Phase::Failed { unreported, cause } => Err(unreported
                .take()
                .unwrap_or_else(|| error!(Closed, "connection was closed after an earlier error: {cause}"))),
        }
    }

    pub(super) fn check_may_send(&mut self) -> Result<()> {
        self.check_open()?;
        if self.leaving.is_some() { Err(shut_down()) } else { Ok(()) }
    }

    /// Queues SHUTDOWN behind all else, unless it is queued already. The connection closes once that has left.
    pub fn shut_down(&mut self) -> Result<SendId> {
        self.check_open()?;
        let send_id = self.leaving.unwrap_or_else(|| self.queue_shutdown());
        Ok(*self.leaving.insert(send_id))
    }

    /// Ends a `shut_down` that came to `outcome`. A peer that had gone already is no failure.
    pub fn finish_shutdown(&mut self, outcome: Result<()>) -> Result<()> {
        match outcome {
            Err(error) if error.kind() != ErrorKind::Closed => {
                self.shutdown_failure = self.leaving.map(|_| (error.kind(), error.to_string()));
                self.close(Phase::ShutDown);
                Err(error)
            }
            _ => self.shutdown_failure.as_ref().map_or(Ok(()), |(kind, text)| Err(Error::new(*kind, text))),
        }
    }

    /// Ends the connection over `error`, and tells the peer the way that C does.
    pub fn abort(&mut self, error: Error) {
        // The peer is told only if no message is half sent, since nothing can follow half a message.
        let can_tell = !self.is_closed() && !self.outbox.is_within_a_message();
        self.close(Phase::Failed { cause: error.to_string(), unreported: Some(error) });
        if can_tell {
            let send_id = self.queue_shutdown();
            self.outbox.untrack(send_id);
        }
    }

    /// Like `abort`, for an error that the caller reports itself.
    pub fn abort_reporting(&mut self, error: Error) -> Error {
        if self.is_closed() {
            return error;
        }
        self.abort(error);
        self.check_open().err().unwrap_or_else(shut_down)
    }

    /// Closes the connection, and every descriptor that was held.
    pub(super) fn close(&mut self, phase: Phase) {
        if self.is_closed() {
            return;
        }
        self.phase = phase;
        (self.assembler, self.requests, self.backlog) = Default::default();
        self.calls.close();
        self.outbox.close();
        self.waiters.wake_all();
    }

    fn queue_shutdown(&mut self) -> SendId {
        self.outbox.push(Purpose::Shutdown, Packet::Shutdown(Status::PEER_CLOSE).to_vec(), Vec::new())
    }
}

fn shut_down() -> Error {
    error!(Closed, "connection has been shut down")
}
