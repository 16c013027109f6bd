//! LWMsg, the marshalling of Likewise and PBIS daemons: big-endian, with no names or types.
//!
//! [`#[derive(LwMsg)]`](crate::LwMsg) has the reference of types and attributes. A value does not
//! state its own size, so there is no `from_reader`; between processes use `Connection` (feature
//! `unix`).
//!
//! ```
//! use marshalry::{LwMsg, lwmsg};
//!
//! #[derive(LwMsg, Debug, PartialEq)]
//! struct ReadReply<'a> {
//!     count: u32,
//!     #[lwmsg(len = "count")]
//!     data: &'a [u8],
//! }
//!
//! let reply = ReadReply { count: 2, data: b"hi" };
//! assert_eq!(lwmsg::to_vec(&reply)?, b"\0\0\0\x02hi");
//! assert_eq!(lwmsg::from_slice::<ReadReply>(b"\0\0\0\x02hi")?, reply);
//! # Ok::<(), marshalry::Error>(())
//! ```

mod api;
#[cfg(all(feature = "unix", unix))]
mod connection;
pub(crate) mod derived;
pub(crate) mod explain;
pub(crate) mod layout;
pub(crate) mod message;
mod reader;
mod traits;
pub(crate) mod types;
pub(crate) mod wire;
mod writer;

#[cfg(all(feature = "unix", feature = "tokio", unix))]
pub use connection::{AsyncConnection, HandlesGuard};
#[cfg(all(feature = "unix", unix))]
pub use connection::{
    Call, Connection, ConnectionOptions, Credentials, Event, Incoming, LateReply, Protocol, Request, Status, TypedCall,
};
pub use reader::Reader;
pub use traits::{Decode, Encode, Member};
pub use writer::Writer;

pub use self::api::*;
pub use self::explain::{Explanation, explain};
pub use self::layout::{Layout, layout};
pub use self::message::context::Context;
pub use self::message::handle_table::HandleTable;
pub use self::message::typed::{DecodeMessage, EncodeMessage, TypedMessage, TypedRequest};
pub use self::types::handle::Handle;
