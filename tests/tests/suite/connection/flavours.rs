//! One face for every kind of connection, so that each test holds them all to the same results.

use std::os::unix::net::UnixStream;
use std::path::Path;
use std::time::Duration;

use marshalry::Result;
use marshalry::lwmsg::*;
use marshalry_tests::peer::{Message, RawPeer};
use tokio::runtime::{Builder, Runtime};

pub const DEFAULTS: ConnectionOptions = ConnectionOptions::new();
pub const BRIEF: Option<Duration> = Some(Duration::from_millis(20));
pub const NO_WAIT: Option<Duration> = Some(Duration::ZERO);
pub const FLAVOURS: [Flavour; 3] = [Flavour::Blocking, Flavour::ReadingAhead, Flavour::Async];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flavour {
    Blocking,
    ReadingAhead,
    Async,
}

#[derive(Debug)]
pub enum End<P> {
    Blocking(Box<Connection<P>>),
    /// The runtime runs only within a method.
    Async(AsyncConnection<P>, Runtime),
}

/// Only within a runtime.
pub fn for_tokio(stream: UnixStream) -> tokio::net::UnixStream {
    stream.set_nonblocking(true).unwrap();
    stream.try_into().unwrap()
}

impl Flavour {
    pub fn connect<P: Protocol>(self, options: ConnectionOptions, path: &Path) -> Result<End<P>> {
        self.open(options, path, ConnectionOptions::connect, ConnectionOptions::connect_async)
    }

    pub fn connect_stream<P: Protocol>(self, options: ConnectionOptions, stream: UnixStream) -> Result<End<P>> {
        self.open(options, stream, ConnectionOptions::connect_stream, async |options, stream| {
            options.connect_stream_async(for_tokio(stream)).await
        })
    }

    pub fn accept<P: Protocol>(self, options: ConnectionOptions, stream: UnixStream) -> Result<End<P>> {
        self.open(options, stream, ConnectionOptions::accept, async |options, stream| {
            options.accept_async(for_tokio(stream)).await
        })
    }

    /// A raw client, and our server.
    pub fn server(self, options: ConnectionOptions) -> (RawPeer, End<Message>) {
        RawPeer::greeting(2, |stream| self.accept(options, stream))
    }

    /// A raw server, and our client.
    pub fn client(self, options: ConnectionOptions) -> (RawPeer, End<Message>) {
        RawPeer::greeting(3, |stream| self.connect_stream(options, stream))
    }

    /// A raw server, and our client that takes no requests.
    pub fn typed_client(self, options: ConnectionOptions) -> (RawPeer, End<()>) {
        RawPeer::greeting(3, |stream| self.connect_stream(options, stream))
    }

    fn open<P, T>(
        self,
        options: ConnectionOptions,
        target: T,
        blocking: impl FnOnce(&ConnectionOptions, T) -> Result<Connection<P>>,
        asynchronous: impl AsyncFnOnce(ConnectionOptions, T) -> Result<AsyncConnection<P>>,
    ) -> Result<End<P>> {
        // It shows with the output of a test that fails.
        println!("{self:?}");
        if self != Self::Async {
            return Ok(End::Blocking(blocking(&options.read_ahead(self == Self::ReadingAhead), target)?.into()));
        }
        let runtime = Builder::new_current_thread().enable_all().build().unwrap();
        Ok(End::Async(runtime.block_on(asynchronous(options, target))?, runtime))
    }
}

/// Forwards methods by name, which also shows that both connections have them under the same one.
macro_rules! forward {
    ($run:expr; $(fn $name:ident$(<$generic:ident: $bound:path>)?($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        pub fn $name$(<$generic: $bound>)?(&mut self, $($argument: $type),*) -> $output {
            match self {
                Self::Blocking(connection) => connection.$name($($argument),*),
                Self::Async(connection, runtime) => $run(runtime, connection.$name($($argument),*)),
            }
        }
    )*};
}

fn at_once<T>(_: &Runtime, output: T) -> T {
    output
}

impl<P: Protocol> End<P> {
    forward! { Runtime::block_on;
        fn call(request: &P) -> Result<P>;
        fn request<R: TypedRequest>(request: &R) -> Result<R::Reply>;
        fn start(request: &P) -> Result<Call>;
        fn start_request<R: TypedRequest>(request: &R) -> Result<TypedCall<R::Reply>>;
        fn wait(call: Call) -> Result<P>;
        fn wait_reply<R: DecodeMessage>(call: TypedCall<R>) -> Result<R>;
        fn cancel(call: Call) -> Result<()>;
        fn receive() -> Result<Option<Incoming<P>>>;
        fn next_event() -> Result<Option<Event<P>>>;
        fn reply(request: Request, reply: &P) -> Result<()>;
        fn respond<M: EncodeMessage>(request: Request, reply: &M) -> Result<()>;
        fn fail(request: Request, status: Status) -> Result<()>;
        fn fail_with(request: Request, error: &marshalry::Error) -> Result<()>;
    }

    forward! { at_once;
        fn abandon(call: Call) -> ();
        fn take_late_reply() -> Option<LateReply>;
        fn decode_late<R: DecodeMessage>(late: LateReply) -> Result<R>;
        fn peer_credentials() -> Result<Credentials>;
        fn calls_in_flight() -> usize;
        fn set_call_timeout(timeout: Option<Duration>) -> ();
        fn set_receive_timeout(timeout: Option<Duration>) -> ();
    }

    pub fn shutdown(self) -> Result<()> {
        match self {
            Self::Blocking(connection) => connection.shutdown(),
            Self::Async(connection, runtime) => runtime.block_on(connection.shutdown()),
        }
    }

    pub fn with_handles<T>(&mut self, action: impl FnOnce(&mut HandleTable) -> T) -> T {
        match self {
            Self::Blocking(connection) => action(connection.handles_mut()),
            Self::Async(connection, _) => action(&mut connection.handles_mut()),
        }
    }

    #[track_caller]
    pub fn next_request(&mut self) -> (Request, Result<P>) {
        let Some(Incoming::Request(id, request)) = self.receive().unwrap() else { panic!("no request") };
        (id, request)
    }
}
