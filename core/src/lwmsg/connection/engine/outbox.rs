//! What waits to be sent. Whole messages queue here, so that no sender can leave half of one behind.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::mem::replace;
use std::os::fd::OwnedFd;

use crate::Error;
use crate::lwmsg::connection::event::{Call, Request};

/// Identifies a queued message, so that its sender can ask what became of it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::lwmsg::connection) struct SendId(u64);

#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Greeting,
    Request(Call),
    Answer(Request),
    Cancellation(Call),
    Shutdown,
}

/// All the packets of one message.
pub(super) struct Outgoing {
    pub send_id: SendId,
    pub purpose: Purpose,
    /// Whether its sender will ask what became of it.
    is_tracked: bool,
    bytes: Vec<u8>,
    descriptors: Vec<OwnedFd>,
}

#[derive(Default)]
pub(super) struct Outbox {
    queue: VecDeque<Outgoing>,
    /// How many bytes of the first message have been sent.
    sent: usize,
    next_id: SendId,
    failures: BTreeMap<SendId, Error>,
    /// The first message that was not sent because the connection ended.
    first_lost: Option<SendId>,
    /// The latest cancellation of each call number that nobody waits for.
    untracked_cancellations: BTreeMap<u16, SendId>,
}

impl Outbox {
    pub fn push(&mut self, purpose: Purpose, bytes: Vec<u8>, descriptors: Vec<OwnedFd>) -> SendId {
        let send_id = self.next_id;
        self.next_id.0 += 1;
        self.queue.push_back(Outgoing { send_id, purpose, is_tracked: true, bytes, descriptors });
        send_id
    }

    pub fn output(&self) -> Option<(&[u8], &[OwnedFd])> {
        self.queue.front().map(|outgoing| (&outgoing.bytes[self.sent..], &outgoing.descriptors[..]))
    }

    pub fn is_within_a_message(&self) -> bool {
        self.sent > 0
    }

    /// The purpose of the first message, if none of it has been sent.
    pub fn about_to_leave(&self) -> Option<Purpose> {
        self.queue.front().filter(|_| !self.is_within_a_message()).map(|outgoing| outgoing.purpose)
    }

    /// Notes that `count` bytes of the `output` were sent, and returns the message if they were its last.
    pub fn advance(&mut self, count: usize) -> Option<Outgoing> {
        let outgoing = self.queue.front_mut()?;
        outgoing.descriptors.clear();
        self.sent += count;
        if self.sent < outgoing.bytes.len() { None } else { self.pop() }
    }

    /// Drops the first message, and keeps `error` for its sender.
    pub fn fail(&mut self, error: Error) -> Option<Outgoing> {
        let outgoing = self.pop()?;
        if outgoing.is_tracked {
            self.failures.insert(outgoing.send_id, error);
        }
        Some(outgoing)
    }

    /// Takes a message back, unless some of it has been sent.
    pub fn withdraw(&mut self, send_id: SendId) -> Option<Outgoing> {
        let index = self.position(send_id).filter(|&index| index > 0 || !self.is_within_a_message())?;
        self.queue.remove(index)
    }

    /// Notes that nobody will ask what became of a message.
    pub fn untrack(&mut self, send_id: SendId) {
        self.failures.remove(&send_id);
        let Some(index) = self.position(send_id) else { return };
        let outgoing = &mut self.queue[index];
        // One cancellation of a call is enough. More would pile up while the peer does not read.
        if replace(&mut outgoing.is_tracked, false)
            && let Purpose::Cancellation(call) = outgoing.purpose
            && let Some(earlier) = self.untracked_cancellations.insert(call.number, send_id)
        {
            self.withdraw(earlier);
        }
    }

    pub fn take_failure(&mut self, send_id: SendId) -> Option<Error> {
        self.failures.remove(&send_id)
    }

    pub fn is_queued(&self, send_id: SendId) -> bool {
        self.position(send_id).is_some()
    }

    pub fn is_lost(&self, send_id: SendId) -> bool {
        self.first_lost.is_some_and(|first| first <= send_id)
    }

    pub fn close(&mut self) {
        self.first_lost = Some(self.queue.front().map_or(self.next_id, |outgoing| outgoing.send_id));
        (self.queue, self.sent) = (VecDeque::new(), 0);
    }

    fn pop(&mut self) -> Option<Outgoing> {
        self.sent = 0;
        self.queue.pop_front()
    }

    fn position(&self, send_id: SendId) -> Option<usize> {
        self.queue.binary_search_by_key(&send_id, |outgoing| outgoing.send_id).ok()
    }
}
