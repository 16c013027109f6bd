//! The connection for a thread that can block.

mod connection;
mod link;
mod open;
mod read_ahead;

pub use connection::Connection;
