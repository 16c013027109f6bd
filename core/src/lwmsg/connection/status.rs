//! The C library's status numbers.

use core::fmt::{self, Debug};

use crate::types::print::display_as_debug;
use crate::{Error, ErrorKind};

/// Why a call failed, as the C library numbers it.
///
/// Daemons report their own errors as ordinary replies; a status is for a call that got none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Status(pub u32);

macro_rules! statuses {
    ($($name:ident = $number:literal,)*) => {
        impl Status {
            $(
                #[doc = concat!("`LWMSG_STATUS_", stringify!($name), "`.")]
                pub const $name: Self = Self($number);
            )*
        }

        impl Debug for Status {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0 {
                    $($number => write!(f, "{} ({})", stringify!($name), $number),)*
                    other => write!(f, "{other}"),
                }
            }
        }
    };
}

statuses! {
    SUCCESS = 0, ERROR = 1, AGAIN = 2, MEMORY = 3, MALFORMED = 4, EOF = 5, NOT_FOUND = 6, UNIMPLEMENTED = 7,
    INVALID_PARAMETER = 8, OVERFLOW = 9, UNDERFLOW = 10, SYSTEM = 11, TIMEOUT = 12, SECURITY = 13, CANCELLED = 14,
    FILE_NOT_FOUND = 15, CONNECTION_REFUSED = 16, INVALID_STATE = 17, PEER_RESET = 18, PEER_CLOSE = 19, PEER_ABORT = 20,
    SESSION_LOST = 21, UNSUPPORTED = 22, INVALID_HANDLE = 23, BUSY = 24, PENDING = 25, INTERNAL = 26, RESOURCE_LIMIT = 27,
    BUFFER_TOO_SMALL = 28,
}

display_as_debug!(Status);

impl core::error::Error for Status {}

impl Status {
    /// The peer's status if `error` is [`ErrorKind::CallFailed`]; otherwise the status that
    /// describes it best. To answer a request with an error, use [`fail_with`](super::Connection::fail_with).
    pub fn of(error: &Error) -> Self {
        if let Some(status) = core::error::Error::source(error).and_then(|source| source.downcast_ref()) {
            return *status;
        }
        match error.kind() {
            ErrorKind::UnexpectedEnd => Self::EOF,
            ErrorKind::TooLarge => Self::OVERFLOW,
            ErrorKind::LimitExceeded => Self::RESOURCE_LIMIT,
            ErrorKind::InvalidHandle => Self::INVALID_HANDLE,
            ErrorKind::TimedOut => Self::TIMEOUT,
            ErrorKind::Closed => Self::PEER_CLOSE,
            ErrorKind::Io => Self::SYSTEM,
            _ => Self::MALFORMED,
        }
    }

    /// Whether the C client finishes a call that is failed with this.
    pub(super) fn can_fail_a_call(self) -> bool {
        !matches!(self, Self::SUCCESS | Self::ERROR)
    }

    /// Like `of`, but always one that can fail a call.
    pub(super) fn to_answer(error: &Error) -> Self {
        Some(Self::of(error)).filter(|status| status.can_fail_a_call()).unwrap_or(Self::INTERNAL)
    }
}
