//! The engine's sending half: from the user's method calls to bytes.

use alloc::vec::Vec;
use std::os::fd::OwnedFd;

use super::calls::Attention;
use super::outbox::{Outgoing, Purpose, SendId};
use super::state::{Engine, Phase};
use super::waiters::Topic;
use crate::error::error;
use crate::lwmsg::connection::event::{Call, Request};
use crate::lwmsg::connection::packet::{Encoded, Head, cut_into_packets};
use crate::lwmsg::connection::status::Status;
use crate::{Error, ErrorKind, Result};

impl Engine {
    /// Queues a request.
    pub fn start(&mut self, request: Encoded, attention: Attention) -> Result<(Call, SendId)> {
        self.check_may_send()?;
        let call = self.calls.start(attention)?;
        Ok((call, self.queue_value(Purpose::Request(call), Head::REQUEST, call.number, request)))
    }

    /// Queues a cancellation, unless the reply has come.
    pub fn cancel(&mut self, call: Call) -> Result<Option<SendId>> {
        self.check_may_send()?;
        let head = Head::status(Head::CONTROL, Status::CANCELLED, call.number);
        Ok(self.calls.is_waiting(call)?.then(|| self.queue_status(Purpose::Cancellation(call), head)))
    }

    /// Queues a reply. One that did not encode fails the call instead, and its error is handed back.
    pub fn reply(&mut self, request: Request, reply: Result<Encoded>) -> Result<(SendId, Result<()>)> {
        let purpose = self.answer(request)?;
        Ok(match reply {
            Ok(reply) => (self.queue_value(purpose, Head::REPLY, request.number, reply), Ok(())),
            Err(error) => {
                let head = Head::status(Head::REPLY | Head::SYNTHETIC, Status::to_answer(&error), request.number);
                (self.queue_status(purpose, head), Err(error))
            }
        })
    }

    /// Queues a failure status.
    pub fn fail(&mut self, request: Request, status: Status) -> Result<SendId> {
        if !status.can_fail_a_call() {
            return Err(error!(InvalidValue, "a call cannot be failed with status {status}; choose a specific one"));
        }
        let purpose = self.answer(request)?;
        Ok(self.queue_status(purpose, Head::status(Head::REPLY, status, request.number)))
    }

    /// What became of a queued message, once it has been sent or has failed.
    pub fn send_outcome(&mut self, send_id: SendId) -> Option<Result<()>> {
        match self.outbox.take_failure(send_id) {
            Some(error) => Some(Err(error)),
            None if self.outbox.is_lost(send_id) => Some(self.check_open()),
            None => (!self.outbox.is_queued(send_id)).then_some(Ok(())),
        }
    }

    /// Takes a message back as if it had never been queued. Returns false if sending has begun, so it must be finished.
    pub fn withdraw(&mut self, send_id: SendId) -> bool {
        if let Some(outgoing) = self.outbox.withdraw(send_id) {
            self.undo(&outgoing);
        }
        self.disown(send_id);
        !self.outbox.is_queued(send_id)
    }

    /// Lets a message be sent although nobody will ask what became of it.
    pub fn disown(&mut self, send_id: SendId) {
        self.outbox.untrack(send_id);
    }

    /// The bytes to send next, and the descriptors that go with the first of them.
    pub fn output(&self) -> Option<(&[u8], &[OwnedFd])> {
        self.outbox.output()
    }

    /// Notes that `count` bytes of the `output` were sent.
    pub fn sent(&mut self, count: usize) {
        if let Some(Purpose::Answer(request)) = self.outbox.about_to_leave() {
            self.requests.answer_is_leaving(request);
        }
        if let Some(outgoing) = self.outbox.advance(count) {
            self.retire(&outgoing);
        }
    }

    /// Notes that the `output` could not be sent. What the peer has sent can still be read.
    pub fn send_failed(&mut self, error: Error) {
        // A peer that has closed reads no more, so half a message cannot put it out of step.
        if self.outbox.is_within_a_message() && error.kind() != ErrorKind::Closed && !self.is_closed() {
            self.abort(error);
        } else if let Some(outgoing) = self.outbox.fail(error) {
            self.undo(&outgoing);
            self.retire(&outgoing);
        }
    }

    fn answer(&mut self, request: Request) -> Result<Purpose> {
        self.check_may_send()?;
        self.requests.queue_answer(request, &mut self.backlog)?;
        Ok(Purpose::Answer(request))
    }

    fn queue_value(&mut self, purpose: Purpose, flags: u8, call: u16, value: Encoded) -> SendId {
        let head = Head { flags, status: Status::SUCCESS, call, tag: value.tag };
        self.outbox.push(purpose, cut_into_packets(head, &value.payload, self.options.max_packet), value.descriptors)
    }

    fn queue_status(&mut self, purpose: Purpose, head: Head) -> SendId {
        self.outbox.push(purpose, cut_into_packets(head, &[], self.options.max_packet), Vec::new())
    }

    /// Undoes the bookkeeping for a message that the peer will never see whole.
    fn undo(&mut self, outgoing: &Outgoing) {
        match outgoing.purpose {
            Purpose::Request(call) => _ = self.calls.remove(call, &mut self.backlog),
            Purpose::Answer(request) => self.requests.unqueue_answer(request),
            Purpose::Greeting | Purpose::Cancellation(_) | Purpose::Shutdown => {}
        }
    }

    /// Finishes the bookkeeping for a message that was sent, or failed.
    fn retire(&mut self, outgoing: &Outgoing) {
        match outgoing.purpose {
            Purpose::Greeting => self.waiters.wake(Topic::Arrival),
            Purpose::Shutdown => self.close(Phase::ShutDown),
            Purpose::Request(_) | Purpose::Answer(_) | Purpose::Cancellation(_) => {
                self.waiters.wake(Topic::Sent(outgoing.send_id));
            }
        }
    }
}
