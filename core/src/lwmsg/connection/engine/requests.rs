//! The calls that the peer has in flight.

use alloc::collections::BTreeMap;
use alloc::collections::btree_map::Entry;

use super::backlog::{Backlog, Rank};
use crate::Result;
use crate::error::error;
use crate::lwmsg::connection::event::Request;
use crate::lwmsg::message::stamp::Stamp;

struct Unanswered {
    stamp: Stamp,
    /// The position of its cancellation in the backlog, if one has come.
    cancellation: Option<Rank>,
    answer_is_queued: bool,
}

/// The peer's open calls. A number stays taken until its answer starts to be sent, which bounds the queued answers.
#[derive(Default)]
pub(super) struct Requests(BTreeMap<u16, Unanswered>);

impl Requests {
    pub fn open(&mut self, number: u16) -> Result<Request> {
        let Entry::Vacant(entry) = self.0.entry(number) else {
            return Err(error!(Malformed, "peer reused call number {number}, which is still in flight"));
        };
        let stamp =
            entry.insert(Unanswered { stamp: Stamp::fresh(), cancellation: None, answer_is_queued: false }).stamp;
        Ok(Request { number, stamp })
    }

    /// Files a cancellation. One that is repeated, comes too late or names no call is dropped.
    pub fn cancel(&mut self, number: u16, backlog: &mut Backlog) {
        if let Some(Unanswered { stamp, cancellation: rank @ None, answer_is_queued: false }) = self.0.get_mut(&number)
        {
            *rank = Some(backlog.add_cancellation(Request { number, stamp: *stamp }));
        }
    }

    pub fn queue_answer(&mut self, request: Request, backlog: &mut Backlog) -> Result<()> {
        match self.0.get_mut(&request.number) {
            Some(open) if open.stamp == request.stamp && !open.answer_is_queued => {
                open.answer_is_queued = true;
                open.cancellation.into_iter().for_each(|rank| backlog.remove_cancellation(rank));
                Ok(())
            }
            _ => Err(error!(InvalidValue, "request {} has been answered already", request.number)),
        }
    }

    /// Forgets an answer of which nothing was sent, so that the request may be answered again.
    pub fn unqueue_answer(&mut self, request: Request) {
        if let Some(open) = self.0.get_mut(&request.number).filter(|open| open.stamp == request.stamp) {
            open.answer_is_queued = false;
        }
    }

    pub fn answer_is_leaving(&mut self, request: Request) {
        self.0.remove(&request.number);
    }
}
