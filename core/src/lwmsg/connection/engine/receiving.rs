//! The engine's receiving half: from bytes to replies and events.

use alloc::vec::Vec;
use std::os::fd::OwnedFd;

use super::assembler::{Assembled, Assembler};
use super::backlog::Backlog;
#[cfg(feature = "tokio")]
use super::calls::Attention;
use super::state::{Engine, Phase};
use super::waiters::Topic;
use crate::Result;
use crate::error::error;
use crate::lwmsg::connection::event::{Call, Event, Incoming, LateReply};
use crate::lwmsg::connection::packet::{Head, Received};
use crate::lwmsg::connection::status::Status;

impl Engine {
    /// Whether the peer may send more.
    pub fn expects_input(&self) -> bool {
        matches!(self.phase, Phase::Open)
    }

    /// Where the next bytes and descriptors from the peer go, unless no more are expected.
    pub fn input_buffer(&mut self) -> Option<(&mut [u8], &mut Vec<OwnedFd>)> {
        self.expects_input().then(|| self.assembler.capacity())
    }

    /// Takes `count` bytes that were put in the `input_buffer`, where 0 is the end of the stream.
    pub fn received(&mut self, count: usize) {
        let assembled = self.assembler.advance(count, &self.options, &self.backlog);
        if let Err(error) = assembled.and_then(|assembled| self.accept(assembled)) {
            self.abort(error);
        }
    }

    /// A call's reply, which ends the call.
    pub fn take_reply(&mut self, call: Call) -> Option<Result<Received>> {
        let reply = self.calls.take_reply(call, &mut self.backlog).transpose();
        if matches!(reply, Some(Ok(_))) {
            return reply;
        }
        match self.check_open() {
            Err(error) => Some(Err(error)),
            Ok(()) if reply.is_some() || self.expects_input() => reply,
            Ok(()) => {
                self.calls.remove(call, &mut self.backlog);
                Some(Err(error!(Closed, "peer closed the connection before it replied")))
            }
        }
    }

    /// The oldest request or cancellation, or else `Ok(None)` after a clean end.
    pub fn take_incoming(&mut self) -> Option<Result<Option<Incoming<Received>>>> {
        self.take_or_end(Backlog::take_incoming)
    }

    /// The oldest event, or else `Ok(None)` after a clean end.
    pub fn take_event(&mut self) -> Option<Result<Option<Event<Received>>>> {
        self.take_or_end(Backlog::take_event)
    }

    pub fn take_late_reply(&mut self) -> Option<LateReply> {
        self.backlog.take_late_reply()
    }

    /// Unwraps a late reply, if it came over this connection.
    pub fn unwrap_late(&self, late: LateReply) -> Result<Received> {
        self.calls.unwrap_late(late)
    }

    pub fn abandon(&mut self, call: Call) {
        if self.is_closed() {
            self.calls.remove(call, &mut self.backlog);
        }
        self.calls.abandon(call, &mut self.backlog, &self.options);
        self.waiters.wake(Topic::Reply(call.number));
        if self.options.keep_late_replies {
            self.waiters.wake(Topic::Arrival);
        }
    }

    pub fn calls_in_flight(&self) -> usize {
        self.calls.len()
    }

    fn take_or_end<T>(&mut self, take: impl FnOnce(&mut Backlog) -> Option<T>) -> Option<Result<Option<T>>> {
        match (take(&mut self.backlog), &self.phase) {
            (Some(taken), _) => Some(Ok(Some(taken))),
            (None, Phase::Open) => None,
            (None, Phase::PeerEnded | Phase::ShutDown) => Some(Ok(None)),
            (None, Phase::Failed { .. }) => self.check_open().err().map(Err),
        }
    }

    fn accept(&mut self, assembled: Assembled) -> Result<()> {
        if let Some(failure) = self.assembler.take_failure() {
            self.deliver(failure)?;
        }
        match assembled {
            _ if !self.peer_has_greeted => self.expect_greeting(assembled),
            Assembled::Nothing => Ok(()),
            Assembled::Message(message) => self.deliver(message),
            Assembled::Greeting { .. } => Err(error!(Malformed, "peer sent a second greeting")),
            Assembled::End => {
                (self.phase, self.assembler) = (Phase::PeerEnded, Assembler::default());
                self.waiters.wake_all();
                Ok(())
            }
        }
    }

    fn deliver(&mut self, message: Received) -> Result<()> {
        let Head { flags, status, call: number, .. } = message.head;
        if flags & Head::CONTROL != 0 {
            if status == Status::CANCELLED {
                self.requests.cancel(number, &mut self.backlog);
            }
        } else if flags & Head::REPLY != 0 {
            self.waiters.wake(Topic::Reply(number));
            if !self.calls.deliver(message, &mut self.backlog, &self.options)? {
                return Ok(());
            }
        } else if self.takes_requests {
            let request = self.requests.open(number)?;
            self.backlog.check_capacity(&self.options.limits)?;
            self.backlog.add_request(request, message);
        } else if self.leaving.is_none() {
            let request = self.requests.open(number)?;
            let refusal = self.fail(request, Status::UNIMPLEMENTED)?;
            self.disown(refusal);
        }
        self.waiters.wake(Topic::Arrival);
        Ok(())
    }
}

#[cfg(feature = "tokio")]
impl Engine {
    /// Whether to read although no task asks for it. While a message waits to be taken, further ones stay in the
    /// socket, which slows the peer down instead of running into a limit.
    pub fn wants_input(&self) -> bool {
        self.expects_input() && (!self.waiters.is_empty() || !self.backlog.holds_a_message())
    }

    pub fn holds_descriptors(&self) -> bool {
        self.backlog.held_descriptors > 0
    }

    pub fn set_attention(&mut self, call: Call, attention: Attention) {
        self.calls.set_attention(call, attention, &mut self.backlog);
        if attention == Attention::Unattended {
            self.waiters.wake(Topic::Arrival);
        }
    }
}
