//! The tasks that wait on the engine. A blocking connection has none.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::take;
use core::task::Waker;

use super::outbox::Ticket;

/// What a task waits for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::lwmsg::connection) enum Topic {
    /// Any event, or a step of the handshake.
    Arrival,
    /// That of the call with this number.
    Reply(u16),
    Sent(Ticket),
}

/// Names one waiting task.
pub(in crate::lwmsg::connection) type Seat = (Topic, u64);

#[derive(Default)]
pub(in crate::lwmsg::connection) struct Waiters {
    seated: BTreeMap<Seat, Waker>,
    /// To be woken once the engine's lock is free.
    due: Vec<Waker>,
    #[cfg(feature = "tokio")]
    last_seat: u64,
}

impl Waiters {
    pub(super) fn wake(&mut self, topic: Topic) {
        while let Some((&seat, _)) = self.seated.range((topic, 0)..=(topic, u64::MAX)).next() {
            self.due.extend(self.seated.remove(&seat));
        }
    }

    pub(super) fn wake_all(&mut self) {
        self.due.extend(take(&mut self.seated).into_values());
    }
}

#[cfg(feature = "tokio")]
impl Waiters {
    pub fn new_seat(&mut self, topic: Topic) -> Seat {
        self.last_seat += 1;
        (topic, self.last_seat)
    }

    pub fn sit(&mut self, seat: Seat, waker: &Waker) {
        self.seated.insert(seat, waker.clone());
    }

    pub fn leave(&mut self, seat: Seat) {
        self.seated.remove(&seat);
    }

    pub fn is_empty(&self) -> bool {
        self.seated.is_empty()
    }

    pub fn take_due(&mut self) -> Vec<Waker> {
        take(&mut self.due)
    }
}
