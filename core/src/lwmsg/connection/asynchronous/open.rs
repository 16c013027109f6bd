//! The ways to make an [`AsyncConnection`].

use core::time::Duration;
use std::io;
use std::path::Path;

use tokio::net::UnixStream;

use super::connection::AsyncConnection;
use super::driver::Driver;
use super::waiting::{before, deadline_in};
use crate::Result;
use crate::lwmsg::connection::engine::{Engine, Topic};
use crate::lwmsg::connection::options::ConnectionOptions;
use crate::lwmsg::connection::packet::Role;
use crate::lwmsg::connection::protocol::Protocol;
use crate::lwmsg::connection::socket::deadline::Deadline;
use crate::lwmsg::connection::socket::dial;

/// How long to wait before connecting again, since no event tells when a full backlog has space.
const RETRY_PAUSE: Duration = Duration::from_millis(10);

impl<P: Protocol> AsyncConnection<P> {
    /// Connects to the server that listens at `path`, with the default [`ConnectionOptions`].
    ///
    /// # Panics
    ///
    /// Unless it runs in a tokio runtime with I/O and time enabled.
    pub async fn connect(path: impl AsRef<Path>) -> Result<Self> {
        ConnectionOptions::new().connect_async(path).await
    }

    /// Makes the server's handshake on an accepted socket, with the default [`ConnectionOptions`].
    ///
    /// # Panics
    ///
    /// Unless it runs in a tokio runtime with I/O and time enabled.
    pub async fn accept(stream: UnixStream) -> Result<Self> {
        ConnectionOptions::new().accept_async(stream).await
    }
}

/// These take the options by value, so that their futures can be spawned.
impl ConnectionOptions {
    /// Like [`connect`](Self::connect), for an [`AsyncConnection`].
    ///
    /// # Panics
    ///
    /// Unless it runs in a tokio runtime with I/O and time enabled.
    pub async fn connect_async<P: Protocol>(self, path: impl AsRef<Path>) -> Result<AsyncConnection<P>> {
        let (path, deadline) = (path.as_ref(), deadline_in(self.handshake_timeout, dial::ACCEPTANCE));
        let connection = async {
            let stream = before(deadline, connect(path)).await.ok_or_else(|| deadline.missed())??;
            self.open_async_by(stream, Role::Client, deadline).await
        };
        connection.await.map_err(|error| dial::naming(path, error))
    }

    /// Like [`connect_stream`](Self::connect_stream), for an [`AsyncConnection`].
    ///
    /// # Panics
    ///
    /// Unless it runs in a tokio runtime with I/O and time enabled.
    pub async fn connect_stream_async<P: Protocol>(self, stream: UnixStream) -> Result<AsyncConnection<P>> {
        self.open_async(stream, Role::Client).await
    }

    /// Like [`accept`](Self::accept), for an [`AsyncConnection`].
    ///
    /// # Panics
    ///
    /// Unless it runs in a tokio runtime with I/O and time enabled.
    pub async fn accept_async<P: Protocol>(self, stream: UnixStream) -> Result<AsyncConnection<P>> {
        self.open_async(stream, Role::Server).await
    }

    async fn open_async<P: Protocol>(self, stream: UnixStream, role: Role) -> Result<AsyncConnection<P>> {
        self.open_async_by(stream, role, deadline_in(self.handshake_timeout, "the handshake")).await
    }

    async fn open_async_by<P: Protocol>(
        self,
        stream: UnixStream,
        role: Role,
        deadline: Deadline,
    ) -> Result<AsyncConnection<P>> {
        let driver = Driver::spawn(stream, Engine::new(role, self, P::TAKES_REQUESTS)?);
        match driver.until(Topic::Arrival, deadline, Engine::handshake_outcome).await {
            Ok(()) => Ok(AsyncConnection::over(driver, &self)),
            Err(error) => Err(driver.with(|engine| engine.abort_reporting(error))),
        }
    }
}

async fn connect(path: &Path) -> io::Result<UnixStream> {
    loop {
        match UnixStream::connect(path).await {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => tokio::time::sleep(RETRY_PAUSE).await,
            outcome => return outcome,
        }
    }
}
