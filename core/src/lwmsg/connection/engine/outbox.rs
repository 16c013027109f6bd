//! What waits to be sent. Whole messages queue here, so that no sender can leave half of one behind.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use std::os::fd::OwnedFd;

use crate::Error;
use crate::lwmsg::connection::event::{Call, Request};

/// Names a parcel, so that its sender can ask what became of it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::lwmsg::connection) struct Ticket(u64);

#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Greeting,
    Request(Call),
    Answer(Request),
    Cancellation,
    Shutdown,
}

/// All the packets of one message.
pub(super) struct Parcel {
    pub ticket: Ticket,
    pub purpose: Purpose,
    /// Whether its sender will ask what became of it.
    is_tracked: bool,
    bytes: Vec<u8>,
    descriptors: Vec<OwnedFd>,
}

#[derive(Default)]
pub(super) struct Outbox {
    queue: VecDeque<Parcel>,
    /// How much of the first parcel has left.
    sent: usize,
    next_ticket: Ticket,
    failures: BTreeMap<Ticket, Error>,
    /// The first parcel that the end of the connection kept from leaving.
    first_lost: Option<Ticket>,
}

impl Outbox {
    pub fn push(&mut self, purpose: Purpose, bytes: Vec<u8>, descriptors: Vec<OwnedFd>) -> Ticket {
        let ticket = self.next_ticket;
        self.next_ticket.0 += 1;
        self.queue.push_back(Parcel { ticket, purpose, is_tracked: true, bytes, descriptors });
        ticket
    }

    pub fn output(&self) -> Option<(&[u8], &[OwnedFd])> {
        self.queue.front().map(|parcel| (&parcel.bytes[self.sent..], &parcel.descriptors[..]))
    }

    pub fn is_within_a_message(&self) -> bool {
        self.sent > 0
    }

    /// The purpose of the first parcel, if none of it has left.
    pub fn about_to_leave(&self) -> Option<Purpose> {
        self.queue.front().filter(|_| !self.is_within_a_message()).map(|parcel| parcel.purpose)
    }

    /// Notes that `count` bytes of the `output` left, and returns the parcel if they were its last.
    pub fn advance(&mut self, count: usize) -> Option<Parcel> {
        let parcel = self.queue.front_mut()?;
        parcel.descriptors.clear();
        self.sent += count;
        if self.sent < parcel.bytes.len() { None } else { self.pop() }
    }

    /// Drops the first parcel, and keeps `error` for its sender.
    pub fn fail(&mut self, error: Error) -> Option<Parcel> {
        let parcel = self.pop()?;
        if parcel.is_tracked {
            self.failures.insert(parcel.ticket, error);
        }
        Some(parcel)
    }

    /// Takes a parcel back, unless some of it has left.
    pub fn withdraw(&mut self, ticket: Ticket) -> Option<Parcel> {
        let index = self.position(ticket).filter(|&index| index > 0 || !self.is_within_a_message())?;
        self.queue.remove(index)
    }

    /// Notes that nobody will ask what became of a parcel.
    pub fn untrack(&mut self, ticket: Ticket) {
        self.failures.remove(&ticket);
        if let Some(index) = self.position(ticket) {
            self.queue[index].is_tracked = false;
        }
    }

    pub fn take_failure(&mut self, ticket: Ticket) -> Option<Error> {
        self.failures.remove(&ticket)
    }

    pub fn is_queued(&self, ticket: Ticket) -> bool {
        self.position(ticket).is_some()
    }

    pub fn is_lost(&self, ticket: Ticket) -> bool {
        self.first_lost.is_some_and(|first| first <= ticket)
    }

    pub fn close(&mut self) {
        self.first_lost = Some(self.queue.front().map_or(self.next_ticket, |parcel| parcel.ticket));
        (self.queue, self.sent) = (VecDeque::new(), 0);
    }

    fn pop(&mut self) -> Option<Parcel> {
        self.sent = 0;
        self.queue.pop_front()
    }

    fn position(&self, ticket: Ticket) -> Option<usize> {
        self.queue.binary_search_by_key(&ticket, |parcel| parcel.ticket).ok()
    }
}
