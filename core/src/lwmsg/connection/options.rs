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

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty = $default:expr;)*) => {
        /// The defaults.
        pub const fn new() -> Self {
            Self { $($name: $default,)* }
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
        /// How long connecting and the handshake may take together: 10 seconds by default.
        handshake_timeout: Option<Duration> = Some(Duration::from_secs(10));
        /// How long a call, a wait or a send may take: 60 seconds by default.
        call_timeout: Option<Duration> = Some(Duration::from_secs(60));
        /// How long `receive` and `next_event` wait: for ever by default.
        receive_timeout: Option<Duration> = None;
        /// Whether the reply to a call that was given up is kept as a [`LateReply`](super::LateReply): by
        /// default it is dropped. Those that are kept must be taken, since they count against the limits.
        keep_late_replies: bool = false;
        /// Whether a blocking connection on Linux may read past the message that it waits for: by default it does not.
        ///
        /// That saves system calls when many calls are in flight. Leave it off if you poll the socket through a
        /// descriptor of your own. Descriptors reach the same messages either way.
        read_ahead: bool = false;
    }
}

impl Default for ConnectionOptions {
    fn default() -> Self {
        Self::new()
    }
}
