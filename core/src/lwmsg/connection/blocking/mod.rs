//! The connection for a thread that can block.

mod connection;
mod link;
mod non_blocking;
mod open;
mod read_ahead;

pub use connection::Connection;
