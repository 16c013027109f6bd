//! The ways to make a [`Connection`].

use std::os::unix::net::UnixStream;
use std::path::Path;
use std::time::Instant;

use super::connection::Connection;
use super::link::Link;
use crate::Result;
use crate::lwmsg::connection::engine::Engine;
use crate::lwmsg::connection::options::ConnectionOptions;
use crate::lwmsg::connection::packet::Role;
use crate::lwmsg::connection::protocol::Protocol;
use crate::lwmsg::connection::socket::deadline::Deadline;
use crate::lwmsg::connection::socket::dial;

impl<P: Protocol> Connection<P> {
    /// Connects to the server that listens at `path`, with the default [`ConnectionOptions`].
    pub fn connect(path: impl AsRef<Path>) -> Result<Self> {
        ConnectionOptions::new().connect(path)
    }

    /// Makes the server's handshake on an accepted socket, with the default [`ConnectionOptions`].
    pub fn accept(stream: UnixStream) -> Result<Self> {
        ConnectionOptions::new().accept(stream)
    }
}

impl ConnectionOptions {
    /// Connects to the server that listens at `path`, which any error names.
    pub fn connect<P: Protocol>(&self, path: impl AsRef<Path>) -> Result<Connection<P>> {
        let (path, deadline) = (path.as_ref(), Deadline::after(self.handshake_timeout, Instant::now, dial::ACCEPTANCE));
        let connection = dial::connect(path, deadline).and_then(|stream| self.open_by(stream, Role::Client, deadline));
        connection.map_err(|error| dial::naming(path, error))
    }

    /// Makes the client's handshake on a connected socket, which is non-blocking until the connection is dropped.
    pub fn connect_stream<P: Protocol>(&self, stream: UnixStream) -> Result<Connection<P>> {
        self.open(stream, Role::Client)
    }

    /// Makes the server's handshake on a socket that a listener accepted, which is non-blocking until the connection is
    /// dropped.
    pub fn accept<P: Protocol>(&self, stream: UnixStream) -> Result<Connection<P>> {
        self.open(stream, Role::Server)
    }

    fn open<P: Protocol>(&self, stream: UnixStream, role: Role) -> Result<Connection<P>> {
        self.open_by(stream, role, Deadline::after(self.handshake_timeout, Instant::now, "the handshake"))
    }

    fn open_by<P: Protocol>(&self, stream: UnixStream, role: Role, deadline: Deadline) -> Result<Connection<P>> {
        Link::open(stream, Engine::new(role, *self, P::TAKES_REQUESTS)?, deadline).map(Connection::over)
    }
}
