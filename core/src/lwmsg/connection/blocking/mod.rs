//! The connection for a thread that can block.

mod connection;
mod link;
mod open;

pub use connection::Connection;
