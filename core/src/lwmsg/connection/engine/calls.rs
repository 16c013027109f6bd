//! The calls that this side has in flight.

use alloc::collections::BTreeMap;
use core::mem::replace;

use super::backlog::{Backlog, Rank};
use crate::error::error;
use crate::lwmsg::connection::event::{Call, LateReply};
use crate::lwmsg::connection::options::ConnectionOptions;
use crate::lwmsg::connection::packet::Received;
use crate::lwmsg::message::stamp::Stamp;
use crate::{Error, Result};

/// Whether somebody is waiting for a call's reply at this moment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lwmsg::connection) enum Attention {
    /// The reply goes straight to its caller, so it is no event and counts against no limit.
    Awaited,
    Unattended,
}

enum Progress {
    Waiting(Attention),
    /// The reply has come. It has a rank in the backlog, unless it is awaited.
    Answered(Received, Option<Rank>),
    /// Nobody wants the reply, but the number stays taken so that the reply finds no other call.
    Abandoned,
}

pub(super) struct Calls {
    in_flight: BTreeMap<u16, (Stamp, Progress)>,
    next_number: u16,
    /// Marks this connection's late replies.
    connection: Stamp,
}

impl Calls {
    pub fn new() -> Self {
        Self { in_flight: BTreeMap::new(), next_number: 0, connection: Stamp::fresh() }
    }

    pub fn len(&self) -> usize {
        self.in_flight.len()
    }

    pub fn start(&mut self, attention: Attention) -> Result<Call> {
        if self.len() > usize::from(u16::MAX) {
            return Err(error!(LimitExceeded, "all 65,536 call numbers are in flight"));
        }
        while self.in_flight.contains_key(&self.next_number) {
            self.next_number = self.next_number.wrapping_add(1);
        }
        let call = Call { number: self.next_number, stamp: Stamp::fresh() };
        self.next_number = call.number.wrapping_add(1);
        self.in_flight.insert(call.number, (call.stamp, Progress::Waiting(attention)));
        Ok(call)
    }

    /// Frees a call's number, and gives its reply if that has come.
    pub fn remove(&mut self, call: Call, backlog: &mut Backlog) -> Option<Received> {
        self.progress(call)?;
        let (_, Progress::Answered(reply, rank)) = self.in_flight.remove(&call.number)? else { return None };
        if let Some(rank) = rank {
            backlog.remove_reply(rank, &reply);
        }
        Some(reply)
    }

    /// Whether the call still lacks its reply.
    pub fn is_waiting(&mut self, call: Call) -> Result<bool> {
        match self.progress(call) {
            Some(Progress::Waiting(_)) => Ok(true),
            Some(Progress::Answered(..)) => Ok(false),
            Some(Progress::Abandoned) | None => Err(over(call)),
        }
    }

    /// Ends the call if its reply has come.
    pub fn take_reply(&mut self, call: Call, backlog: &mut Backlog) -> Result<Option<Received>> {
        Ok(if self.is_waiting(call)? { None } else { self.remove(call, backlog) })
    }

    #[cfg(feature = "tokio")]
    pub fn set_attention(&mut self, call: Call, attention: Attention, backlog: &mut Backlog) {
        match self.progress(call) {
            Some(Progress::Waiting(current)) => *current = attention,
            Some(Progress::Answered(reply, rank @ None)) if attention == Attention::Unattended => {
                *rank = Some(backlog.add_reply(call, reply));
            }
            _ => {}
        }
    }

    pub fn abandon(&mut self, call: Call, backlog: &mut Backlog, options: &ConnectionOptions) {
        if let Some(progress @ (Progress::Waiting(_) | Progress::Abandoned)) = self.progress(call) {
            *progress = Progress::Abandoned;
        } else if let Some(reply) = self.remove(call, backlog).filter(|_| options.keep_late_replies) {
            backlog.add_late_reply(LateReply { call, reply, connection: self.connection });
        }
    }

    /// Files a reply from the peer, and returns whether that made an event. One that belongs to no
    /// call is dropped, as in C.
    pub fn deliver(&mut self, mut reply: Received, backlog: &mut Backlog, options: &ConnectionOptions) -> Result<bool> {
        let number = reply.head.call;
        let Some((stamp, progress)) = self.in_flight.get_mut(&number) else { return Ok(false) };
        let call = Call { number, stamp: *stamp };
        let is_event = match progress {
            Progress::Answered(..) => return Ok(false),
            Progress::Waiting(attention) => *attention == Attention::Unattended,
            Progress::Abandoned => options.keep_late_replies,
        };
        if is_event {
            backlog.check_capacity(&options.limits)?;
        }
        let rank =
            matches!(progress, Progress::Waiting(Attention::Unattended)).then(|| backlog.add_reply(call, &mut reply));
        if let Progress::Abandoned = replace(progress, Progress::Answered(reply, rank)) {
            self.abandon(call, backlog, options);
        }
        Ok(is_event)
    }

    /// Unwraps a late reply, if it came over this connection.
    pub fn unwrap_late(&self, late: LateReply) -> Result<Received> {
        match late.connection == self.connection {
            true => Ok(late.reply),
            false => Err(error!(InvalidValue, "the late reply came over another connection")),
        }
    }

    /// Ends all calls, and keeps only the replies that their callers are already waiting for.
    pub fn close(&mut self) {
        self.in_flight.retain(|_, (_, progress)| matches!(progress, Progress::Answered(_, None)));
    }

    fn progress(&mut self, call: Call) -> Option<&mut Progress> {
        self.in_flight.get_mut(&call.number).filter(|(stamp, _)| *stamp == call.stamp).map(|(_, progress)| progress)
    }
}

fn over(call: Call) -> Error {
    error!(InvalidValue, "call {} is over", call.number)
}
