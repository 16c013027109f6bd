//! The connection protocol of the C library, over a Unix stream socket.

mod assembler;
mod calls;
mod link;
mod options;
mod packet;
mod socket;
mod status;

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::time::Duration;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::path::Path;

use assembler::Message;
use link::Link;
pub use options::ConnectionOptions;
use packet::{Head, Role};
pub use socket::Credentials;
use socket::{Deadline, MAX_DESCRIPTORS};
pub use status::Status;

use super::layout::{DecodeArm, EncodeArm, NoLen, Sibling, Union, read_arm};
use super::{Context, HandleTable};
use crate::error::error;
use crate::{ErrorKind, Result};

/// The messages of a [`Connection`]: a union that derives `LwMsg`, whose tags are the message tags.
///
/// It must own its data and have no `outer_len`. Tags are 16 bits, and -1 is reserved.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an LWMsg protocol",
    note = "derive `LwMsg` for an enum that owns its data, with `#[lwmsg(tag = ..)]` on each variant"
)]
pub trait Protocol: Union<Outer = NoLen> + EncodeArm + for<'de> DecodeArm<'de> {}

#[diagnostic::do_not_recommend]
impl<P: Union<Outer = NoLen> + EncodeArm + for<'de> DecodeArm<'de>> Protocol for P {}

/// A call that this side has started.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use = "`wait` for a call or `abandon` it"]
pub struct Call(u16);

/// A call that the peer has started. Each is to get one [`reply`](Connection::reply) or [`fail`](Connection::fail).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Request(u16);

/// What [`Connection::receive`] yields.
#[derive(Debug)]
#[non_exhaustive]
pub enum Incoming<P> {
    /// A request. If it did not decode the connection is still in step: answer with [`Status::of`] the error.
    Request(Request, Result<P>),
    /// The peer no longer wants this request done. It still needs its answer, usually [`Status::CANCELLED`].
    Cancel(Request),
}

/// One end of a blocking LWMsg connection that speaks the protocol `P` (feature `unix`).
///
/// Either end may call and receive. Threads and dispatch are up to the user. A timeout, a failed
/// call and a message that does not encode or decode leave the connection usable; a peer that breaks
/// the protocol or a limit closes it.
///
/// After a timeout against the C server, reconnect: it may have lost its place in the stream, or hand
/// an earlier request's descriptor to a later one.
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
///             Incoming::Request(id, Err(error)) => connection.fail(id, Status::of(&error))?,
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
    context: Context,
    protocol: PhantomData<fn(P) -> P>,
}

/// A message ready to send.
struct Encoded {
    tag: i16,
    payload: Vec<u8>,
    descriptors: Vec<OwnedFd>,
}

impl<P: Protocol> Connection<P> {
    /// Connects to the server that listens at `path`, with the default [`ConnectionOptions`].
    pub fn connect(path: impl AsRef<Path>) -> Result<Self> {
        ConnectionOptions::new().connect(path)
    }

    /// Makes the server's handshake on an accepted socket, with the default [`ConnectionOptions`].
    pub fn accept(stream: UnixStream) -> Result<Self> {
        ConnectionOptions::new().accept(stream)
    }

    /// Sends a request and waits for its reply.
    ///
    /// A failure status is [`ErrorKind::CallFailed`]; [`Status::of`] tells which. After
    /// [`ErrorKind::TimedOut`] the call is abandoned: its late reply is dropped.
    pub fn call(&mut self, request: &P) -> Result<P> {
        let deadline = self.call_deadline("the reply");
        let call = self.start_by(request, deadline)?;
        self.wait_until(call, deadline).inspect_err(|error| {
            if error.kind() == ErrorKind::TimedOut {
                self.abandon(call);
            }
        })
    }

    /// Sends a request without waiting. Several calls may be in flight.
    pub fn start(&mut self, request: &P) -> Result<Call> {
        self.start_by(request, self.call_deadline("room to send"))
    }

    /// Waits for a call's reply. After a timeout the call is still in flight, and may be waited for again.
    pub fn wait(&mut self, call: Call) -> Result<P> {
        self.wait_until(call, self.call_deadline("the reply"))
    }

    /// Asks the peer to stop a call. It still gets its one reply, so `wait` for it or `abandon` it.
    pub fn cancel(&mut self, call: Call) -> Result<()> {
        self.link.check_open()?;
        if !self.link.calls.is_waiting(call.0)? {
            return Ok(());
        }
        self.link.send(
            Head::status(Head::CONTROL, Status::CANCELLED, call.0),
            &[],
            &[],
            self.call_deadline("room to send"),
        )
    }

    /// Gives a call up without telling the peer. Its reply is dropped whenever it comes.
    pub fn abandon(&mut self, call: Call) {
        self.link.calls.finish(call.0);
    }

    /// Waits for the peer's next request or cancellation. `None` is a clean end of the connection.
    pub fn receive(&mut self) -> Result<Option<Incoming<P>>> {
        let deadline = Deadline::after(self.link.options.receive_timeout, "a request");
        self.link.read_until(deadline, |calls| Ok(calls.has_incoming()))?;
        Ok(self.link.calls.take_incoming().map(|message| {
            let request = Request(message.head.call);
            match message.head.flags & Head::CONTROL {
                0 => Incoming::Request(request, self.decode(message)),
                _ => Incoming::Cancel(request),
            }
        }))
    }

    /// Answers a request. If `reply` does not encode, the call is failed instead and the error returned.
    pub fn reply(&mut self, request: Request, reply: &P) -> Result<()> {
        match self.encode(reply) {
            Ok(Encoded { tag, payload, descriptors }) => self.answer(
                Head { flags: Head::REPLY, status: Status::SUCCESS, call: request.0, tag },
                &payload,
                &descriptors,
            ),
            Err(error) => {
                self.answer(Head::status(Head::REPLY | Head::SYNTHETIC, Status::of(&error), request.0), &[], &[])?;
                Err(error)
            }
        }
    }

    /// Answers a request with a failure status.
    ///
    /// [`Status::SUCCESS`] and [`Status::ERROR`] are refused, since the C client would never finish such a call.
    pub fn fail(&mut self, request: Request, status: Status) -> Result<()> {
        if matches!(status, Status::SUCCESS | Status::ERROR) {
            return Err(error!(InvalidValue, "a call cannot be failed with status {status}; choose a specific one"));
        }
        self.answer(Head::status(Head::REPLY, status, request.0), &[], &[])
    }

    /// Tells the peer that this end is done, and closes. Dropping a connection just closes it.
    pub fn shutdown(mut self) -> Result<()> {
        self.link.shutdown(self.call_deadline("room to send"))
    }

    /// The handles of this connection. The objects that remain are dropped with it.
    pub fn handles(&self) -> &HandleTable {
        self.context.handles()
    }

    /// The handle table, to issue and release handles.
    pub fn handles_mut(&mut self) -> &mut HandleTable {
        self.context.handles_mut()
    }

    /// Who is at the other end. Linux only; elsewhere it is an I/O error.
    pub fn peer_credentials(&self) -> Result<Credentials> {
        socket::credentials(&self.link.stream)
    }

    /// The longest packet that both ends agreed on.
    pub fn max_packet(&self) -> u32 {
        self.link.options.max_packet
    }

    /// Changes [`ConnectionOptions::call_timeout`].
    pub fn set_call_timeout(&mut self, timeout: Option<Duration>) {
        self.link.options.call_timeout = timeout;
    }

    /// Changes [`ConnectionOptions::receive_timeout`].
    pub fn set_receive_timeout(&mut self, timeout: Option<Duration>) {
        self.link.options.receive_timeout = timeout;
    }

    fn open(stream: UnixStream, role: Role, options: ConnectionOptions) -> Result<Self> {
        let mut context = Context::new();
        *context.handles_mut() = HandleTable::with_limit(options.max_handles);
        Ok(Self { link: Link::open(stream, role, options)?, context, protocol: PhantomData })
    }

    fn call_deadline(&self, purpose: &'static str) -> Deadline {
        Deadline::after(self.link.options.call_timeout, purpose)
    }

    fn start_by(&mut self, request: &P, deadline: Deadline) -> Result<Call> {
        let Encoded { tag, payload, descriptors } = self.encode(request)?;
        let call = self.link.calls.free_number()?;
        self.link.calls.start(call);
        let head = Head { flags: Head::REQUEST, status: Status::SUCCESS, call, tag };
        self.link.send(head, &payload, &descriptors, deadline).inspect_err(|_| self.link.calls.unstart(call))?;
        Ok(Call(call))
    }

    fn wait_until(&mut self, Call(number): Call, deadline: Deadline) -> Result<P> {
        self.link.read_until(deadline, |calls| Ok(!calls.is_waiting(number)?))?;
        let reply = self
            .link
            .calls
            .finish(number)
            .ok_or_else(|| error!(Closed, "peer closed the connection before it replied"))?;
        match reply.head.status {
            Status::SUCCESS => self.decode(reply),
            status => Err(error!(CallFailed, "peer failed the call with status {status}").caused_by(status)),
        }
    }

    fn answer(&mut self, head: Head, payload: &[u8], descriptors: &[OwnedFd]) -> Result<()> {
        self.link.check_open()?;
        self.link.calls.answer(head.call)?;
        self.link.send(head, payload, descriptors, self.call_deadline("room to send"))
    }

    fn encode(&mut self, message: &P) -> Result<Encoded> {
        let (arm, tag) = P::ARMS[message.arm()];
        let tag = i16::try_from(tag).ok().filter(|&tag| tag != Head::NO_TAG);
        let tag = tag.ok_or_else(|| {
            error!(InvalidValue, "`{arm}` cannot be a message: its tag must fit in 16 signed bits and not be -1")
        })?;
        let payload =
            self.context.encode(&self.link.options.limits, |writer| message.encode_arm(Sibling::NONE, writer))?;
        match self.context.take_descriptors() {
            descriptors if descriptors.len() <= MAX_DESCRIPTORS => Ok(Encoded { tag, payload, descriptors }),
            more => Err(error!(Descriptor, "message has {} descriptors, but can carry {MAX_DESCRIPTORS}", more.len())),
        }
    }

    fn decode(&mut self, Message { head, payload, descriptors }: Message) -> Result<P> {
        self.context.descriptors = descriptors.into();
        let tag = Sibling { name: "tag", value: head.tag.into() };
        let message =
            self.context.decode(&self.link.options.limits, &payload, |reader| read_arm(tag, Sibling::NONE, reader));
        // Unclaimed ones must not go to a later message.
        self.context.descriptors.clear();
        message
    }
}

impl<P> Debug for Connection<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Connection").field("stream", &self.link.stream).finish_non_exhaustive()
    }
}
