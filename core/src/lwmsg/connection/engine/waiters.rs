//! The tasks that wait on the engine. A blocking connection has none.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::take;
use core::task::Waker;

use super::outbox::SendId;

/// What a task waits for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::lwmsg::connection) enum Topic {
    /// Any event, or a step of the handshake.
    Arrival,
    /// The reply to the call with this number.
    Reply(u16),
    Sent(SendId),
}

/// Names one waiting task.
pub(in crate::lwmsg::connection) type WaiterId = (Topic, u64);

#[derive(Default)]
pub(in crate::lwmsg::connection) struct Waiters {
    wakers: BTreeMap<WaiterId, Waker>,
    /// The tasks to wake once the engine's lock is released.
    due: Vec<Waker>,
    #[cfg(feature = "tokio")]
    last_id: u64,
}

impl Waiters {
    pub(super) fn wake(&mut self, topic: Topic) {
        while let Some((&waiter, _)) = self.wakers.range((topic, 0)..=(topic, u64::MAX)).next() {
            self.due.extend(self.wakers.remove(&waiter));
        }
    }

    pub(super) fn wake_all(&mut self) {
        self.due.extend(take(&mut self.wakers).into_values());
    }
}

#[cfg(feature = "tokio")]
impl Waiters {
    pub fn new_id(&mut self, topic: Topic) -> WaiterId {
        self.last_id += 1;
        (topic, self.last_id)
    }

    pub fn register(&mut self, waiter: WaiterId, waker: &Waker) {
        self.wakers.insert(waiter, waker.clone());
    }

    pub fn unregister(&mut self, waiter: WaiterId) {
        self.wakers.remove(&waiter);
    }

    pub fn is_empty(&self) -> bool {
        self.wakers.is_empty()
    }

    pub fn take_due(&mut self) -> Vec<Waker> {
        take(&mut self.due)
    }
}
