//! What has arrived and waits for the user, in the order of its arrival.

use alloc::collections::BTreeMap;

use crate::error::error;
use crate::lwmsg::connection::event::{Call, Event, Incoming, LateReply, Request};
use crate::lwmsg::connection::packet::Received;
use crate::{Error, Limits, Result};

/// A position in the order of arrival.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(u64);

/// The queues, one for each kind of event, since some methods take only one kind.
#[derive(Default)]
pub(super) struct Backlog {
    last_rank: Rank,
    incoming: BTreeMap<Rank, Incoming<Received>>,
    /// The calls that have their reply. The reply itself is stored with its call.
    answered: BTreeMap<Rank, Call>,
    late: BTreeMap<Rank, LateReply>,
    held_bytes: usize,
    pub held_descriptors: usize,
}

/// About what a waiting message costs apart from its payload, in maps whose nodes are half full.
const OVERHEAD: usize = 2 * size_of::<(Rank, Incoming<Received>)>();

fn footprint(message: &Received) -> usize {
    OVERHEAD + message.payload.len()
}

fn over_limit(limits: &Limits) -> Error {
    error!(
        LimitExceeded,
        "messages that wait to be taken are over the {} bytes of `Limits::max_message`", limits.max_message
    )
}

impl Backlog {
    /// Whether one more message from the peer may be held.
    pub fn check_capacity(&self, limits: &Limits) -> Result<()> {
        if self.held_bytes > limits.max_message { Err(over_limit(limits)) } else { Ok(()) }
    }

    /// The most to allocate for a message of which `len` bytes have arrived. With what waits, it may take twice
    /// `max_message`, so a message of the full size can arrive behind another.
    pub fn capacity_for_arrival(&self, len: usize, limits: &Limits) -> Result<usize> {
        let excess = self.held_bytes.saturating_sub(limits.max_message.saturating_add(OVERHEAD));
        let capacity = limits.max_message.saturating_sub(excess);
        if len > capacity { Err(over_limit(limits)) } else { Ok(capacity) }
    }

    #[cfg(feature = "tokio")]
    pub fn holds_a_message(&self) -> bool {
        self.held_bytes > 0
    }

    pub fn add_request(&mut self, request: Request, mut message: Received) {
        let rank = self.hold(&mut message);
        self.incoming.insert(rank, Incoming::Request(request, Ok(message)));
    }

    /// Queues a cancellation. It counts against no limit, since there is at most one for each request.
    pub fn add_cancellation(&mut self, request: Request) -> Rank {
        let rank = self.next_rank();
        self.incoming.insert(rank, Incoming::Cancel(request));
        rank
    }

    pub fn remove_cancellation(&mut self, rank: Rank) {
        self.incoming.remove(&rank);
    }

    pub fn add_reply(&mut self, call: Call, reply: &mut Received) -> Rank {
        let rank = self.hold(reply);
        self.answered.insert(rank, call);
        rank
    }

    pub fn remove_reply(&mut self, rank: Rank, reply: &Received) {
        self.answered.remove(&rank);
        self.release(reply);
    }

    pub fn add_late_reply(&mut self, mut late: LateReply) {
        let rank = self.hold(&mut late.reply);
        self.late.insert(rank, late);
    }

    pub fn take_incoming(&mut self) -> Option<Incoming<Received>> {
        let (_, incoming) = self.incoming.pop_first()?;
        if let Incoming::Request(_, Ok(message)) = &incoming {
            self.release(message);
        }
        Some(incoming)
    }

    pub fn take_late_reply(&mut self) -> Option<LateReply> {
        self.late.pop_first().map(|(_, late)| late).inspect(|late| self.release(&late.reply))
    }

    /// Takes the oldest event of any kind.
    pub fn take_event(&mut self) -> Option<Event<Received>> {
        let (incoming, late) = (self.incoming.keys().next(), self.late.keys().next());
        match [incoming, late, self.answered.keys().next()].into_iter().flatten().min()? {
            oldest if Some(oldest) == incoming => self.take_incoming().map(Event::Incoming),
            oldest if Some(oldest) == late => self.take_late_reply().map(Event::LateReply),
            _ => self.answered.pop_first().map(|(_, call)| Event::Reply(call)),
        }
    }

    fn next_rank(&mut self) -> Rank {
        self.last_rank.0 += 1;
        self.last_rank
    }

    fn hold(&mut self, message: &mut Received) -> Rank {
        // The limit counts the payload's length, so no spare capacity may stay.
        message.payload.shrink_to_fit();
        self.held_bytes += footprint(message);
        self.held_descriptors += message.descriptors.len();
        self.next_rank()
    }

    fn release(&mut self, message: &Received) {
        self.held_bytes -= footprint(message);
        self.held_descriptors -= message.descriptors.len();
    }
}
