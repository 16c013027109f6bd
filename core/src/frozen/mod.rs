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

mod coerce;
pub(crate) mod derived;
mod element;
mod enums;
mod envelope;
mod frame;
mod keys;
mod maps;
mod numbers;
mod raw;
mod reader;
mod record;
mod ring;
#[cfg(feature = "serde")]
mod serialize;
mod tagged;
mod timeval;
mod traits;
mod tuples;
mod value;
mod values;
mod verbs;
mod writer;

pub use element::Kind;
pub use envelope::{AssumedKeys, Envelope, EnvelopeKeys, TraceLevel};
pub use frame::Frame;
pub use raw::Raw;
pub use reader::Reader;
pub use ring::{take_from_slices, to_slices};
pub use timeval::Timeval;
pub use traits::{Decode, Encode};
pub use value::{Hash, Value};
pub use verbs::*;
pub use writer::{HashWriter, Writer};
