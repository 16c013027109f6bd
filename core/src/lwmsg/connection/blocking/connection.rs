//! The methods of a blocking connection.

use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::time::Duration;
use std::os::fd::{AsFd, BorrowedFd};
use std::time::Instant;

use super::link::Link;
use crate::lwmsg::connection::engine::{Attention, Engine, SendId};
use crate::lwmsg::connection::event::{Call, Event, Incoming, LateReply, Request, TypedCall};
use crate::lwmsg::connection::marshaller::Marshaller;
use crate::lwmsg::connection::packet::Received;
use crate::lwmsg::connection::protocol::Protocol;
use crate::lwmsg::connection::socket::credentials::Credentials;
use crate::lwmsg::connection::socket::deadline::Deadline;
use crate::lwmsg::connection::status::Status;
use crate::lwmsg::{DecodeMessage, EncodeMessage, HandleTable, TypedRequest};
use crate::{Error, Result};

/// One end of a blocking LWMsg connection that speaks the protocol `P` (feature `unix`).
///
/// Either end may call and receive. Threads and dispatch are up to the user. A timeout, a failed
/// call and a message that does not encode or decode leave the connection usable; a peer that breaks
/// the protocol or a limit closes it, and so does a timeout in the middle of sending a message.
///
/// After a timeout against the C server, reconnect: it may have lost its place in the stream, or hand
/// an earlier request's descriptor to a later one. The old connection's handles are refused by the new one.
///
/// ```
/// use marshalry::LwMsg;
/// use marshalry::lwmsg::{Connection, ConnectionOptions, Incoming, Status};
///
/// #[derive(LwMsg, Debug, PartialEq)]
/// enum Adder {
///     #[lwmsg(tag = 1)]
///     Add(u32, u32),
///     #[lwmsg(tag = 2)]
///     Sum(u64),
/// }
///
/// let (near, far) = std::os::unix::net::UnixStream::pair()?;
/// let server = std::thread::spawn(|| -> marshalry::Result<()> {
///     let mut connection = Connection::accept(far)?;
///     while let Some(incoming) = connection.receive()? {
///         match incoming {
///             Incoming::Request(id, Ok(Adder::Add(a, b))) => connection.reply(id, &Adder::Sum(a as u64 + b as u64))?,
///             Incoming::Request(id, Ok(_)) => connection.fail(id, Status::UNIMPLEMENTED)?,
///             Incoming::Request(id, Err(error)) => connection.fail_with(id, &error)?,
///             _ => {}
///         }
///     }
///     Ok(())
/// });
///
/// let mut client = ConnectionOptions::new().connect_stream(near)?;
/// assert_eq!(client.call(&Adder::Add(40, 2))?, Adder::Sum(42));
/// client.shutdown()?;
/// server.join().unwrap()?;
/// # Ok::<(), marshalry::Error>(())
/// ```
pub struct Connection<P> {
    link: Link,
    marshaller: Marshaller,
    protocol: PhantomData<fn(P) -> P>,
}

impl<P: Protocol> Connection<P> {
    /// Sends a request and waits for its reply.
    ///
    /// A failure status is [`CallFailed`](crate::ErrorKind::CallFailed); [`Status::of`] tells which. After
    /// [`TimedOut`](crate::ErrorKind::TimedOut) the call is [abandoned](Self::abandon).
    pub fn call(&mut self, request: &P) -> Result<P> {
        let reply = self.exchange(request)?;
        self.marshaller.reply(reply)
    }

    /// Like [`call`](Self::call), for a struct that names its reply. It need not be part of `P`.
    ///
    /// A reply with another tag is [`UnknownVariant`](crate::ErrorKind::UnknownVariant), and leaves the
    /// connection usable.
    pub fn request<R: TypedRequest>(&mut self, request: &R) -> Result<R::Reply> {
        let reply = self.exchange(request)?;
        self.marshaller.typed_reply(reply)
    }

    /// Sends a request without waiting. Several calls may be in flight.
    pub fn start(&mut self, request: &P) -> Result<Call> {
        self.start_by(request, Attention::Unattended, self.call_deadline("room to send"))
    }

    /// Like [`start`](Self::start), for a struct that names its reply.
    pub fn start_request<R: TypedRequest>(&mut self, request: &R) -> Result<TypedCall<R::Reply>> {
        self.start_by(request, Attention::Unattended, self.call_deadline("room to send")).map(TypedCall::new)
    }

    /// Waits for a call's reply. After a timeout the call is still in flight, and may be waited for again.
    pub fn wait(&mut self, call: Call) -> Result<P> {
        let reply = self.wait_until(call, self.call_deadline("the reply"))?;
        self.marshaller.reply(reply)
    }

    /// Like [`wait`](Self::wait), for a call from [`start_request`](Self::start_request).
    pub fn wait_reply<R: DecodeMessage>(&mut self, call: TypedCall<R>) -> Result<R> {
        let reply = self.wait_until(call.call(), self.call_deadline("the reply"))?;
        self.marshaller.typed_reply(reply)
    }

    /// Asks the peer to stop a call. It still gets its one reply, so `wait` for it or `abandon` it.
    pub fn cancel(&mut self, call: Call) -> Result<()> {
        self.link.engine.cancel(call)?.map_or(Ok(()), |send_id| self.send(send_id))
    }

    /// Gives a call up without telling the peer. Its reply is dropped whenever it comes, unless
    /// [`keep_late_replies`](crate::lwmsg::ConnectionOptions::keep_late_replies) is set.
    pub fn abandon(&mut self, call: Call) {
        self.link.engine.abandon(call);
    }

    /// Waits for the peer's next request or cancellation. `None` is a clean end of the connection.
    pub fn receive(&mut self) -> Result<Option<Incoming<P>>> {
        let incoming = self.link.run(self.receive_deadline("a request"), Engine::take_incoming)?;
        Ok(incoming.map(|incoming| self.marshaller.incoming(incoming)))
    }

    /// Waits for whatever comes next: a request, a cancellation or a reply. `None` is a clean end.
    ///
    /// Events come once each, in the order of their arrival. If the peer may call back before it
    /// replies, [`start`](Self::start) the call and then loop over this.
    pub fn next_event(&mut self) -> Result<Option<Event<P>>> {
        let event = self.link.run(self.receive_deadline("an event"), Engine::take_event)?;
        Ok(event.map(|event| self.marshaller.event(event)))
    }

    /// The oldest late reply that has been read already. [`next_event`](Self::next_event) waits for one.
    pub fn take_late_reply(&mut self) -> Option<LateReply> {
        self.link.engine.take_late_reply()
    }

    /// Decodes one of this connection's late replies as an `R`, and enters its handles in the table.
    pub fn decode_late<R: DecodeMessage>(&mut self, late: LateReply) -> Result<R> {
        self.marshaller.typed_reply(self.link.engine.unwrap_late(late)?)
    }

    /// Answers a request. If `reply` does not encode, the call is failed instead and the error returned.
    pub fn reply(&mut self, request: Request, reply: &P) -> Result<()> {
        self.respond(request, reply)
    }

    /// Like [`reply`](Self::reply), with a message, any union, or a `Result` of two messages.
    pub fn respond(&mut self, request: Request, reply: &impl EncodeMessage) -> Result<()> {
        let (send_id, encoded) = self.link.engine.reply(request, self.marshaller.encode(reply))?;
        self.send(send_id).and(encoded)
    }

    /// Answers a request with a failure status.
    ///
    /// [`Status::SUCCESS`] and [`Status::ERROR`] are refused, since the C client would never finish such a call.
    pub fn fail(&mut self, request: Request, status: Status) -> Result<()> {
        let send_id = self.link.engine.fail(request, status)?;
        self.send(send_id)
    }

    /// Answers a request with [`Status::of`] any error. Where that is one which [`fail`](Self::fail)
    /// refuses, as when a daemon's failure is passed on, [`Status::INTERNAL`] is sent.
    pub fn fail_with(&mut self, request: Request, error: &Error) -> Result<()> {
        self.fail(request, Status::to_answer(error))
    }

    /// Tells the peer that this end is done, and closes. Dropping a connection just closes it.
    pub fn shutdown(mut self) -> Result<()> {
        let outcome = self.link.engine.shut_down().and_then(|send_id| self.send(send_id));
        self.link.finish_shutdown(outcome)
    }

    /// The handles of this connection. The objects that remain are dropped with it.
    pub fn handles(&self) -> &HandleTable {
        self.marshaller.context.handles()
    }

    /// The handle table, to issue and release handles.
    pub fn handles_mut(&mut self) -> &mut HandleTable {
        self.marshaller.context.handles_mut()
    }

    /// Who is at the other end. Linux only; elsewhere it is an I/O error.
    pub fn peer_credentials(&self) -> Result<Credentials> {
        Credentials::of_peer(self.link.socket.as_fd())
    }

    /// How many of the 65,536 call numbers are taken. An abandoned call keeps its own until its reply comes.
    pub fn calls_in_flight(&self) -> usize {
        self.link.engine.calls_in_flight()
    }

    /// The longest packet that both ends agreed on.
    pub fn max_packet(&self) -> u32 {
        self.link.engine.options.max_packet
    }

    /// Changes [`call_timeout`](crate::lwmsg::ConnectionOptions::call_timeout).
    pub fn set_call_timeout(&mut self, timeout: Option<Duration>) {
        self.link.engine.options.call_timeout = timeout;
    }

    /// Changes [`receive_timeout`](crate::lwmsg::ConnectionOptions::receive_timeout).
    pub fn set_receive_timeout(&mut self, timeout: Option<Duration>) {
        self.link.engine.options.receive_timeout = timeout;
    }

    pub(super) fn over(link: Link) -> Self {
        Self { marshaller: Marshaller::new(&link.engine.options), link, protocol: PhantomData }
    }

    fn call_deadline(&self, purpose: &'static str) -> Deadline {
        Deadline::after(self.link.engine.options.call_timeout, Instant::now, purpose)
    }

    fn receive_deadline(&self, purpose: &'static str) -> Deadline {
        Deadline::after(self.link.engine.options.receive_timeout, Instant::now, purpose)
    }

    fn send(&mut self, send_id: SendId) -> Result<()> {
        self.link.send(send_id, self.call_deadline("room to send"))
    }

    fn exchange(&mut self, request: &impl EncodeMessage) -> Result<Received> {
        let deadline = self.call_deadline("the reply");
        let call = self.start_by(request, Attention::Awaited, deadline)?;
        self.wait_until(call, deadline).inspect_err(|_| self.abandon(call))
    }

    fn start_by(&mut self, request: &impl EncodeMessage, attention: Attention, deadline: Deadline) -> Result<Call> {
        let (call, send_id) = self.link.engine.start(self.marshaller.encode(request)?, attention)?;
        self.link.send(send_id, deadline).map(|()| call)
    }

    fn wait_until(&mut self, call: Call, deadline: Deadline) -> Result<Received> {
        self.link.run(deadline, |engine| engine.take_reply(call))
    }
}

/// The socket, to wait on with `poll` or the like. Do not read it or write it.
///
/// Any method that waits may read messages that it was not after, and then the socket no longer tells
/// of them. So before polling, call [`next_event`](Connection::next_event) with a receive timeout of zero
/// until it times out. Asking for the socket ends [`read_ahead`](crate::lwmsg::ConnectionOptions::read_ahead).
impl<P> AsFd for Connection<P> {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.link.may_read_ahead.set(false);
        self.link.socket.as_fd()
    }
}

impl<P> Debug for Connection<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Connection").field("stream", &self.link.socket.stream).finish_non_exhaustive()
    }
}
