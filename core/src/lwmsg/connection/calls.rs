//! The calls in flight in both directions, and the messages that wait to be taken.

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};

use super::Status;
use super::assembler::Message;
use super::packet::Head;
use crate::error::error;
use crate::{Limits, Result};

#[derive(Debug)]
enum Outgoing {
    Waiting,
    Answered(Message),
    /// Nobody waits, but the number stays taken so that the late reply finds no other call.
    Abandoned,
}

#[derive(Debug, Default)]
pub(super) struct Calls {
    outgoing: BTreeMap<u16, Outgoing>,
    next_number: u16,
    /// The peer's requests that have no answer yet.
    unanswered: BTreeSet<u16>,
    /// The peer's requests and cancellations that the user has yet to receive.
    incoming: VecDeque<Message>,
    held_bytes: usize,
    pub held_descriptors: usize,
}

fn footprint(message: &Message) -> usize {
    size_of::<Message>() + message.payload.len()
}

impl Calls {
    /// A number for a new call.
    pub fn free_number(&self) -> Result<u16> {
        let mut numbers = (0..=u16::MAX).map(|step| self.next_number.wrapping_add(step));
        let free = numbers.find(|number| !self.outgoing.contains_key(number));
        free.ok_or_else(|| error!(LimitExceeded, "all 65,536 call numbers are in flight"))
    }

    pub fn start(&mut self, number: u16) {
        self.outgoing.insert(number, Outgoing::Waiting);
        self.next_number = number.wrapping_add(1);
    }

    /// For a call whose request never left.
    pub fn unstart(&mut self, number: u16) {
        self.outgoing.remove(&number);
    }

    /// Whether the call still lacks its reply.
    pub fn is_waiting(&self, number: u16) -> Result<bool> {
        match self.outgoing.get(&number) {
            Some(Outgoing::Waiting) => Ok(true),
            Some(Outgoing::Answered(_)) => Ok(false),
            Some(Outgoing::Abandoned) | None => Err(error!(InvalidValue, "call {number} is over")),
        }
    }

    /// Ends the call, and gives its reply if that has come.
    pub fn finish(&mut self, number: u16) -> Option<Message> {
        match self.outgoing.remove(&number)? {
            Outgoing::Answered(reply) => Some(self.release(reply)),
            Outgoing::Waiting | Outgoing::Abandoned => {
                self.outgoing.insert(number, Outgoing::Abandoned);
                None
            }
        }
    }

    pub fn has_incoming(&self) -> bool {
        !self.incoming.is_empty()
    }

    pub fn take_incoming(&mut self) -> Option<Message> {
        self.incoming.pop_front().map(|message| self.release(message))
    }

    /// Frees the number of a request that is about to be answered.
    pub fn answer(&mut self, number: u16) -> Result<()> {
        if !self.unanswered.remove(&number) {
            return Err(error!(InvalidValue, "request {number} has been answered already"));
        }
        // A late cancellation must not be taken for that of the next request with this number.
        let stale = |message: &Message| message.head.call == number && message.head.flags & Head::CONTROL != 0;
        while let Some(message) = self.incoming.iter().position(stale).and_then(|index| self.incoming.remove(index)) {
            self.release(message);
        }
        Ok(())
    }

    /// Files a message from the peer. One that belongs to no call is dropped, as in C.
    pub fn deliver(&mut self, message: Message, limits: &Limits) -> Result<()> {
        let Head { flags, status, call, .. } = message.head;
        if flags & Head::CONTROL != 0 {
            if status == Status::CANCELLED && self.unanswered.contains(&call) {
                self.hold(&message, limits)?;
                self.incoming.push_back(message);
            }
        } else if flags & Head::REPLY != 0 {
            match self.outgoing.get(&call) {
                Some(Outgoing::Waiting) => {
                    self.hold(&message, limits)?;
                    self.outgoing.insert(call, Outgoing::Answered(message));
                }
                Some(Outgoing::Abandoned) => _ = self.outgoing.remove(&call),
                Some(Outgoing::Answered(_)) | None => {}
            }
        } else if self.unanswered.insert(call) {
            self.hold(&message, limits)?;
            self.incoming.push_back(message);
        } else {
            return Err(error!(Malformed, "peer reused call number {call}, which is still in flight"));
        }
        Ok(())
    }

    fn hold(&mut self, message: &Message, limits: &Limits) -> Result<()> {
        if self.held_bytes > limits.max_message {
            return Err(error!(
                LimitExceeded,
                "messages that wait to be taken are over the {} bytes of `Limits::max_message`", limits.max_message
            ));
        }
        self.held_bytes += footprint(message);
        self.held_descriptors += message.descriptors.len();
        Ok(())
    }

    fn release(&mut self, message: Message) -> Message {
        self.held_bytes -= footprint(&message);
        self.held_descriptors -= message.descriptors.len();
        message
    }
}
