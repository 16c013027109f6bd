//! The names of calls, and what a connection reports about them.

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::packet::Received;
use super::status::Status;
use crate::Result;
use crate::lwmsg::message::stamp::Stamp;

/// A call that this side has started. It means nothing to another connection, or once it is over.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use = "`wait` for a call or `abandon` it"]
pub struct Call {
    pub(super) number: u16,
    pub(super) stamp: Stamp,
}

/// A call that the peer has started. Each is to get one [`reply`](super::Connection::reply) or
/// [`fail`](super::Connection::fail), after which it means nothing, even if its number comes again.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Request {
    pub(super) number: u16,
    pub(super) stamp: Stamp,
}

/// A call that [`start_request`](super::Connection::start_request) has started, whose reply is an `R`.
#[must_use = "`wait_reply` for a call or `abandon` it"]
pub struct TypedCall<R> {
    call: Call,
    reply: PhantomData<fn() -> R>,
}

/// What [`Connection::receive`](super::Connection::receive) yields.
#[derive(Debug)]
#[non_exhaustive]
pub enum Incoming<P> {
    /// A request. If it did not decode the connection is still in step: answer it with
    /// [`fail_with`](super::Connection::fail_with).
    Request(Request, Result<P>),
    /// The peer no longer wants this request done. It still needs its answer, usually [`Status::CANCELLED`].
    /// This comes once, however often the peer asks.
    Cancel(Request),
}

/// What [`Connection::next_event`](super::Connection::next_event) yields.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<P> {
    /// What `receive` would yield.
    Incoming(Incoming<P>),
    /// A started call has its reply, which `wait` or `wait_reply` now gives at once.
    Reply(Call),
    /// Only with [`keep_late_replies`](super::ConnectionOptions::keep_late_replies).
    LateReply(LateReply),
}

/// The reply to a call that was abandoned, timed out or dropped.
///
/// [`decode_late`](super::Connection::decode_late) gives its value, so that the handles in it can be closed.
#[derive(Debug)]
pub struct LateReply {
    pub(super) call: Call,
    pub(super) reply: Received,
    /// The connection that it came over. On any other, its handles would name other objects.
    pub(super) connection: Stamp,
}

impl LateReply {
    /// The call that it answers.
    pub fn call(&self) -> Call {
        self.call
    }

    /// Its tag, or `None` if the call failed.
    pub fn tag(&self) -> Option<i16> {
        (self.status() == Status::SUCCESS).then_some(self.reply.head.tag)
    }

    /// [`Status::SUCCESS`], or what the call failed with.
    pub fn status(&self) -> Status {
        self.reply.head.status
    }
}

impl<R> TypedCall<R> {
    pub(super) fn new(call: Call) -> Self {
        Self { call, reply: PhantomData }
    }

    /// The call itself, to `cancel` or `abandon`, or to compare with that of an [`Event`].
    pub fn call(self) -> Call {
        self.call
    }
}

// These are written by hand, since derives would require the same traits of `R`.
impl<R> Copy for TypedCall<R> {}

impl<R> Clone for TypedCall<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Debug for TypedCall<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.call.fmt(f)
    }
}

impl Debug for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Call").field(&self.number).finish()
    }
}

impl Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Request").field(&self.number).finish()
    }
}
