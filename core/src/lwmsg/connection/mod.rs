//! The connection protocol of the C library, over a Unix stream socket.
//!
//! `engine` is the protocol, free of I/O. `transfer` moves its bytes through a socket. `blocking` and
//! `asynchronous` add only their way of waiting.

#[cfg(feature = "tokio")]
mod asynchronous;
mod blocking;
mod engine;
mod event;
mod marshaller;
mod options;
mod packet;
mod protocol;
mod socket;
mod status;

#[cfg(feature = "tokio")]
pub use asynchronous::{AsyncConnection, HandlesGuard};
pub use blocking::Connection;
pub use event::{Call, Event, Incoming, LateReply, Request, TypedCall};
pub use options::ConnectionOptions;
pub use protocol::Protocol;
pub use status::Status;

pub use self::socket::credentials::Credentials;
