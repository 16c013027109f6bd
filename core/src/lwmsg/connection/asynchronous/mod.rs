//! The connection for tokio's tasks.

mod connection;
mod driver;
mod handles;
mod open;
mod waiting;

pub use connection::AsyncConnection;
pub use handles::HandlesGuard;
