//! The methods of an asynchronous connection.

use alloc::sync::Arc;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::time::Duration;
use std::os::fd::AsFd;

use super::driver::Driver;
use super::handles::{HandlesGuard, SharedMarshaller};
#[cfg(doc)]
use crate::lwmsg::Connection;
use crate::lwmsg::connection::engine::{Attention, Engine, Topic};
use crate::lwmsg::connection::event::{Call, Event, Incoming, LateReply, Request, TypedCall};
use crate::lwmsg::connection::marshaller::Marshaller;
use crate::lwmsg::connection::options::ConnectionOptions;
use crate::lwmsg::connection::packet::Encoded;
use crate::lwmsg::connection::protocol::Protocol;
use crate::lwmsg::connection::socket::credentials::Credentials;
use crate::lwmsg::connection::status::Status;
use crate::lwmsg::{DecodeMessage, EncodeMessage, TypedRequest};
use crate::{Error, Result};

/// One end of an LWMsg connection for tokio (features `tokio` and `unix`). It has the methods of [`Connection`].
///
/// Clones share the connection, and any number of tasks may use them at once. A task of its own serves
/// the socket. It closes with the last clone.
///
/// Dropping a future at any point leaves the stream in step:
///
/// | Future | If it is dropped after its first poll |
/// |---|---|
/// | `call`, `request`, `start`, `start_request` | A request that has not begun to leave is taken back. Any other is sent whole, and its call abandoned. |
/// | `wait`, `wait_reply`, `receive`, `next_event` | Nothing is lost. |
/// | `reply`, `respond`, `fail`, `fail_with`, `cancel`, `shutdown` | The message is sent all the same, as long as a clone lives. |
///
/// # Panics
///
/// Opening a connection, and any wait with a timeout, panics unless it runs in a tokio runtime with I/O and time
/// enabled, as `#[tokio::main]` and `Builder::enable_all` make one.
///
/// # Examples
///
/// ```
/// use marshalry::LwMsg;
/// use marshalry::lwmsg::{AsyncConnection, ConnectionOptions, Incoming, TypedMessage};
///
/// #[derive(LwMsg)]
/// #[lwmsg(tag = 1, reply = "Sum")]
/// struct Add(u32, u32);
///
/// #[derive(LwMsg)]
/// #[lwmsg(tag = 2)]
/// struct Sum(u64);
///
/// #[derive(LwMsg)]
/// enum Requests {
///     #[lwmsg(tag = Add::TAG)]
///     Add(Add),
/// }
///
/// async fn serve(stream: tokio::net::UnixStream) -> marshalry::Result<()> {
///     let connection = AsyncConnection::accept(stream).await?;
///     while let Some(incoming) = connection.receive().await? {
///         match incoming {
///             Incoming::Request(id, Ok(Requests::Add(Add(a, b)))) => {
///                 connection.respond(id, &Sum(a as u64 + b as u64)).await?
///             }
///             Incoming::Request(id, Err(error)) => connection.fail_with(id, &error).await?,
///             _ => {}
///         }
///     }
///     Ok(())
/// }
///
/// # tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
/// let (near, far) = tokio::net::UnixStream::pair()?;
/// let server = tokio::spawn(serve(far));
///
/// let client = ConnectionOptions::new().connect_stream_async::<()>(near).await?;
/// let clone = client.clone();
/// let other = tokio::spawn(async move { clone.request(&Add(1, 1)).await });
/// assert_eq!(client.request(&Add(40, 2)).await?.0, 42);
/// assert_eq!(other.await.unwrap()?.0, 2);
/// client.shutdown().await?;
/// server.await.unwrap()
/// # })?;
/// # Ok::<(), marshalry::Error>(())
/// ```
pub struct AsyncConnection<P> {
    driver: Arc<Driver>,
    marshaller: Arc<SharedMarshaller>,
    protocol: PhantomData<fn(P) -> P>,
}

impl<P: Protocol> AsyncConnection<P> {
    /// Sends a request and waits for its reply. See [`Connection::call`].
    pub async fn call(&self, request: &P) -> Result<P> {
        let reply = self.driver.exchange(self.encode(request)?).await?;
        self.marshaller.lock()?.reply(reply)
    }

    /// Makes a typed call. See [`Connection::request`].
    pub async fn request<R: TypedRequest>(&self, request: &R) -> Result<R::Reply> {
        let reply = self.driver.exchange(self.encode(request)?).await?;
        self.marshaller.lock()?.typed_reply(reply)
    }

    /// Sends a request without waiting for its reply. See [`Connection::start`].
    pub async fn start(&self, request: &P) -> Result<Call> {
        self.start_unattended(self.encode(request)?).await
    }

    /// Starts a typed call. See [`Connection::start_request`].
    pub async fn start_request<R: TypedRequest>(&self, request: &R) -> Result<TypedCall<R::Reply>> {
        self.start_unattended(self.encode(request)?).await.map(TypedCall::new)
    }

    /// Waits for a call's reply. See [`Connection::wait`].
    pub async fn wait(&self, call: Call) -> Result<P> {
        self.marshaller.refuse_lent()?;
        let reply = self.driver.wait(call).await?;
        self.marshaller.lock()?.reply(reply)
    }

    /// Waits for a typed call's reply. See [`Connection::wait_reply`].
    pub async fn wait_reply<R: DecodeMessage>(&self, call: TypedCall<R>) -> Result<R> {
        self.marshaller.refuse_lent()?;
        let reply = self.driver.wait(call.call()).await?;
        self.marshaller.lock()?.typed_reply(reply)
    }

    /// Asks the peer to stop a call. See [`Connection::cancel`].
    pub async fn cancel(&self, call: Call) -> Result<()> {
        match self.driver.with(|engine| engine.cancel(call))? {
            Some(send_id) => self.driver.send(send_id).await,
            None => Ok(()),
        }
    }

    /// Gives a call up without telling the peer. See [`Connection::abandon`].
    pub fn abandon(&self, call: Call) {
        self.driver.with(|engine| engine.abandon(call));
    }

    /// Waits for the peer's next request or cancellation, which goes to one task only. `None` is a clean end.
    pub async fn receive(&self) -> Result<Option<Incoming<P>>> {
        self.marshaller.refuse_lent()?;
        let deadline = self.driver.receive_deadline("a request");
        let incoming = self.driver.until(Topic::Arrival, deadline, Engine::take_incoming).await?;
        incoming.map(|incoming| Ok(self.marshaller.lock()?.incoming(incoming))).transpose()
    }

    /// Waits for whatever comes next. See [`Connection::next_event`]. A reply that a task is waiting for
    /// goes to that task, and is no event.
    pub async fn next_event(&self) -> Result<Option<Event<P>>> {
        self.marshaller.refuse_lent()?;
        let deadline = self.driver.receive_deadline("an event");
        let event = self.driver.until(Topic::Arrival, deadline, Engine::take_event).await?;
        event.map(|event| Ok(self.marshaller.lock()?.event(event))).transpose()
    }

    /// The oldest late reply that has arrived, unless it is behind a request that waits. See [`Connection::take_late_reply`].
    pub fn take_late_reply(&self) -> Option<LateReply> {
        self.driver.take_late_reply()
    }

    /// Decodes one of this connection's late replies. See [`Connection::decode_late`].
    pub fn decode_late<R: DecodeMessage>(&self, late: LateReply) -> Result<R> {
        let reply = self.driver.with(|engine| engine.unwrap_late(late))?;
        self.marshaller.lock()?.typed_reply(reply)
    }

    /// Answers a request. See [`Connection::reply`].
    pub async fn reply(&self, request: Request, reply: &P) -> Result<()> {
        self.respond(request, reply).await
    }

    /// Answers a request with any message. See [`Connection::respond`].
    pub async fn respond(&self, request: Request, reply: &impl EncodeMessage) -> Result<()> {
        self.marshaller.refuse_lent()?;
        let reply = self.encode(reply);
        let (send_id, encoded) = self.driver.with(|engine| engine.reply(request, reply))?;
        self.driver.send(send_id).await.and(encoded)
    }

    /// Answers a request with a failure status. See [`Connection::fail`].
    pub async fn fail(&self, request: Request, status: Status) -> Result<()> {
        self.driver.send(self.driver.with(|engine| engine.fail(request, status))?).await
    }

    /// Answers a request with any error. See [`Connection::fail_with`].
    pub async fn fail_with(&self, request: Request, error: &Error) -> Result<()> {
        self.fail(request, Status::to_answer(error)).await
    }

    /// Sends what is queued, tells the peer that this end is done, and closes for every clone.
    ///
    /// Their calls fail as [`Closed`](crate::ErrorKind::Closed), and their `receive` gives `None`. If this times
    /// out, so does the `shutdown` of every other clone.
    pub async fn shutdown(self) -> Result<()> {
        self.driver.shut_down().await
    }

    /// Locks the handle table.
    ///
    /// # Panics
    ///
    /// If this thread has it locked already.
    #[track_caller]
    pub fn handles(&self) -> HandlesGuard<'_> {
        self.marshaller.lend()
    }

    /// The same as [`handles`](Self::handles), under the name that [`Connection`] has for changing the table.
    #[track_caller]
    pub fn handles_mut(&self) -> HandlesGuard<'_> {
        self.handles()
    }

    /// Who is at the other end. Linux only; elsewhere it is an I/O error.
    pub fn peer_credentials(&self) -> Result<Credentials> {
        Credentials::of_peer(self.driver.stream.as_fd())
    }

    /// How many call numbers are taken. See [`Connection::calls_in_flight`].
    pub fn calls_in_flight(&self) -> usize {
        self.driver.with(|engine| engine.calls_in_flight())
    }

    /// The longest packet that both ends agreed on.
    pub fn max_packet(&self) -> u32 {
        self.driver.with(|engine| engine.options.max_packet)
    }

    /// Changes [`ConnectionOptions::call_timeout`] for every clone. Waits that have begun keep theirs.
    pub fn set_call_timeout(&self, timeout: Option<Duration>) {
        self.driver.with(|engine| engine.options.call_timeout = timeout);
    }

    /// Changes [`ConnectionOptions::receive_timeout`] for every clone. Waits that have begun keep theirs.
    pub fn set_receive_timeout(&self, timeout: Option<Duration>) {
        self.driver.with(|engine| engine.options.receive_timeout = timeout);
    }

    pub(super) fn over(driver: Arc<Driver>, options: &ConnectionOptions) -> Self {
        Self { driver, marshaller: Arc::new(SharedMarshaller::new(Marshaller::new(options))), protocol: PhantomData }
    }

    fn encode(&self, message: &impl EncodeMessage) -> Result<Encoded> {
        self.marshaller.lock()?.encode(message)
    }

    async fn start_unattended(&self, request: Encoded) -> Result<Call> {
        self.driver.start(request, Attention::Unattended, self.driver.call_deadline("room to send")).await
    }
}

// This is written by hand, since a derive would require `P: Clone`.
impl<P> Clone for AsyncConnection<P> {
    fn clone(&self) -> Self {
        Self { driver: self.driver.clone(), marshaller: self.marshaller.clone(), protocol: PhantomData }
    }
}

impl<P> Debug for AsyncConnection<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncConnection").field("stream", &self.driver.stream).finish_non_exhaustive()
    }
}
