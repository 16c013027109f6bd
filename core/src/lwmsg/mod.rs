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

#[cfg(all(feature = "unix", unix))]
mod connection;
mod context;
#[cfg(all(feature = "unix", unix))]
mod descriptor;
mod handle;
mod handle_table;
pub(crate) mod layout;
pub(crate) mod message;
mod reader;
mod stamp;
mod traits;
mod writer;

use alloc::vec::Vec;

#[cfg(all(feature = "unix", feature = "tokio", unix))]
pub use connection::{AsyncConnection, HandlesGuard};
#[cfg(all(feature = "unix", unix))]
pub use connection::{
    Call, Connection, ConnectionOptions, Credentials, Event, Incoming, LateReply, Protocol, Request, Status, TypedCall,
};
pub use context::Context;
pub use handle::Handle;
pub use handle_table::HandleTable;
pub use message::{DecodeMessage, EncodeMessage, TypedMessage, TypedRequest};
pub use reader::Reader;
pub use traits::{Decode, Encode, Member};
pub use writer::Writer;

use crate::cursor::raw::Output;
use crate::verbs::{both_ways, verbs};
use crate::{Limits, Result};

/// The verbs of this module, with other [`Limits`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
}

impl Options {
    /// The defaults.
    #[inline]
    pub const fn new() -> Self {
        Self { limits: Limits::new() }
    }

    #[inline]
    fn write<T: Encode + ?Sized>(&self, value: &T, output: Output<'_>) -> Result<usize> {
        Writer::new(output, &self.limits, None).run(|writer| value.encode(writer))
    }

    #[inline]
    fn read<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Reader::new(bytes, &self.limits, None).run(T::decode)
    }
}

verbs!(Encode, Decode);

both_ways! { options;
    /// Encodes, checking handles against `context` and queueing a copy of each descriptor in it.
    ///
    /// On failure the context is left as it was.
    fn encode_with[T: Encode + ?Sized](value: &T, context: &mut Context) -> Vec<u8> {
        context.encode(&options.limits, |writer| value.encode(writer))
    }

    /// Decodes exactly one value, checking handles against `context` and taking descriptors from it.
    ///
    /// On failure the peer's new handles are not kept, and the descriptors taken are closed.
    fn decode_with['de, T: Decode<'de>](bytes: &'de [u8], context: &mut Context) -> T {
        context.decode(&options.limits, bytes, T::decode)
    }
}
