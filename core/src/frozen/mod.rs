//! Frozen, the IPC encoding of n2svcd: little-endian, self-describing and shaped like Perl data.
//!
//! [`#[derive(Frozen)]`](crate::Frozen) has the reference of types and attributes. A message is a
//! [`Frame`] around an [`Envelope`]; [`Value`] holds anything. No real n2svcd was available, so this
//! follows the published specification alone, and the envelope's keys are assumed.
//!
//! ```
//! use marshalry::{Frozen, frozen};
//!
//! #[derive(Frozen, Debug, PartialEq)]
//! struct Request<'a> {
//!     uri: &'a str,
//!     remote_port: Option<u16>,
//! }
//!
//! let bytes = frozen::to_vec(&Request { uri: "/orders", remote_port: Some(80) })?;
//! let value: frozen::Value = frozen::from_slice(&bytes)?;
//! assert_eq!(value.to_string(), r#"{"uri": "/orders", "remote_port": 80}"#);
//! # Ok::<(), marshalry::Error>(())
//! ```

mod api;
pub(crate) mod derived;
mod message;
mod reader;
pub(crate) mod record;
mod traits;
pub(crate) mod types;
mod untyped;
mod wire;
mod writer;

pub use reader::Reader;
pub use traits::{Decode, Encode};
pub use writer::{HashWriter, Writer};

pub use self::api::*;
pub use self::message::envelope::{AssumedKeys, Envelope, EnvelopeKeys, TraceLevel, TypedDetails};
pub use self::message::frame::Frame;
pub use self::message::ring::{frame_len, take_from_slices, to_slices};
pub use self::types::timeval::Timeval;
pub use self::untyped::raw::Raw;
pub use self::untyped::value::{Hash, Value};
pub use self::wire::element::Kind;
