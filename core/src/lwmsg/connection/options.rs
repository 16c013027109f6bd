//! The settings of a connection.

use core::time::Duration;

use super::packet::MAX_DESCRIPTORS;
use crate::Limits;
use crate::lwmsg::HandleTable;

/// Opens a [`Connection`](super::Connection) or an `AsyncConnection` with other than the default settings.
///
/// A timeout of `None` waits for ever. One of zero does not wait, but takes what has arrived.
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
    pub(super) keep_late_replies: bool,
    pub(super) read_ahead: bool,
}

impl ConnectionOptions {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            limits: Limits::new(),
            max_packet: 8192,
            max_descriptors: MAX_DESCRIPTORS,
            max_handles: HandleTable::DEFAULT_LIMIT,
            handshake_timeout: Some(Duration::from_secs(10)),
            call_timeout: Some(Duration::from_secs(60)),
            receive_timeout: None,
            keep_late_replies: false,
            read_ahead: false,
        }
    }

    /// The limits of each message. Those that wait to be taken and the one that is arriving hold at most twice
    /// `max_message` together.
    pub const fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The longest packet to offer: 8192 by default, at least 20. The smaller offer of the two holds.
    pub const fn max_packet(self, max_packet: u32) -> Self {
        Self { max_packet, ..self }
    }

    /// How many of the peer's descriptors may be held before they are decoded: 253 by default.
    pub const fn max_descriptors(self, max_descriptors: usize) -> Self {
        Self { max_descriptors, ..self }
    }

    /// How many handles of each side the table holds: 65,536 by default.
    pub const fn max_handles(self, max_handles: u32) -> Self {
        Self { max_handles, ..self }
    }

    /// How long connecting and the handshake may take together: 10 seconds by default.
    pub const fn handshake_timeout(self, handshake_timeout: Option<Duration>) -> Self {
        Self { handshake_timeout, ..self }
    }

    /// How long a call, a wait or a send may take: 60 seconds by default.
    pub const fn call_timeout(self, call_timeout: Option<Duration>) -> Self {
        Self { call_timeout, ..self }
    }

    /// How long `receive` and `next_event` wait: for ever by default.
    pub const fn receive_timeout(self, receive_timeout: Option<Duration>) -> Self {
        Self { receive_timeout, ..self }
    }

    /// Whether the reply to a call that was given up is kept as a [`LateReply`](super::LateReply): by
    /// default it is dropped. Those that are kept must be taken, since they count against the limits.
    pub const fn keep_late_replies(self, keep_late_replies: bool) -> Self {
        Self { keep_late_replies, ..self }
    }

    /// Whether a blocking connection on Linux may read past the message that it waits for: by default it does not.
    ///
    /// That saves system calls when many calls are in flight. Leave it off if you poll the socket through a
    /// descriptor of your own. Descriptors reach the same messages either way.
    pub const fn read_ahead(self, read_ahead: bool) -> Self {
        Self { read_ahead, ..self }
    }
}

impl Default for ConnectionOptions {
    fn default() -> Self {
        Self::new()
    }
}
