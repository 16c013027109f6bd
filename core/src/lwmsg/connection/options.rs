//! The settings of a connection.

use core::time::Duration;
use std::os::unix::net::UnixStream;
use std::path::Path;

use super::packet::Role;
use super::socket::MAX_DESCRIPTORS;
use super::{Connection, Protocol};
use crate::lwmsg::HandleTable;
use crate::{Limits, Result};

/// Opens a [`Connection`] with other than the default settings. A timeout of `None` waits for ever.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct ConnectionOptions {
    pub(super) limits: Limits,
    pub(super) max_packet: u32,
    pub(super) max_descriptors: usize,
    pub(super) max_handles: u32,
    pub(super) handshake_timeout: Option<Duration>,
    pub(super) call_timeout: Option<Duration>,
    pub(super) receive_timeout: Option<Duration>,
}

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty = $default:expr;)*) => {
        /// The defaults.
        pub const fn new() -> Self {
            Self { $($name: $default),* }
        }

        $(
            $(#[$doc])*
            pub const fn $name(mut self, $name: $type) -> Self {
                self.$name = $name;
                self
            }
        )*
    };
}

impl ConnectionOptions {
    setters! {
        /// The limits of each message. `max_message` also bounds those that wait to be taken, together.
        limits: Limits = Limits::new();
        /// The longest packet to offer: 8192 by default, at least 20. The smaller offer of the two holds.
        max_packet: u32 = 8192;
        /// How many of the peer's descriptors may be held before they are decoded: 253 by default.
        max_descriptors: usize = MAX_DESCRIPTORS;
        /// How many handles of each side the table holds: 65,536 by default.
        max_handles: u32 = HandleTable::DEFAULT_LIMIT;
        /// How long the handshake may take: 10 seconds by default.
        handshake_timeout: Option<Duration> = Some(Duration::from_secs(10));
        /// How long a call, a wait or a send may take: 60 seconds by default.
        call_timeout: Option<Duration> = Some(Duration::from_secs(60));
        /// How long `receive` waits: for ever by default.
        receive_timeout: Option<Duration> = None;
    }

    /// Connects to the server that listens at `path`.
    pub fn connect<P: Protocol>(&self, path: impl AsRef<Path>) -> Result<Connection<P>> {
        self.connect_stream(UnixStream::connect(path)?)
    }

    /// Makes the client's handshake on a connected socket.
    pub fn connect_stream<P: Protocol>(&self, stream: UnixStream) -> Result<Connection<P>> {
        Connection::open(stream, Role::Client, *self)
    }

    /// Makes the server's handshake on a socket that a listener accepted.
    pub fn accept<P: Protocol>(&self, stream: UnixStream) -> Result<Connection<P>> {
        Connection::open(stream, Role::Server, *self)
    }
}

impl Default for ConnectionOptions {
    fn default() -> Self {
        Self::new()
    }
}
