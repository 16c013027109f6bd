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

mod containers;
pub(crate) mod derived;
mod element;
mod envelope;
mod frame;
mod maps;
mod numbers;
mod raw;
mod reader;
mod shortcut;
mod strings;
mod timeval;
mod traits;
mod value;
mod writer;

pub use element::Kind;
pub use envelope::{AssumedKeys, Envelope, EnvelopeKeys, TraceLevel};
pub use frame::{Frame, take_from_slices, to_slices};
pub use raw::Raw;
pub use reader::Reader;
pub use timeval::Timeval;
pub use traits::{Decode, Encode};
pub use value::{Hash, Value};
pub use writer::{HashWriter, Writer};

use crate::cursor::raw::Output;
use crate::verbs::framing::Framing;
use crate::verbs::{stream_verbs, verbs};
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
    fn framing<'de, T: Decode<'de>>() -> Framing {
        if T::FRAMED { frame::FRAMING } else { element::FRAMING }
    }

    #[inline]
    fn write<T: Encode + ?Sized>(&self, value: &T, output: Output<'_>) -> Result<usize> {
        let mut writer = Writer::new(output, &self.limits);
        let result = if T::FRAMED { frame::write(value, &mut writer) } else { value.encode(&mut writer) };
        crate::verbs::finish(result, writer.output)
    }

    #[inline]
    fn read<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Self::framing::<T>().read(bytes, |message| {
            let element = if T::FRAMED { frame::content(message)? } else { element::Element::whole(message)? };
            T::decode(&mut Reader::new(element, &self.limits)).map_err(|error| error.at(element.bytes))
        })
    }
}

verbs!(Encode, Decode);
stream_verbs!(Encode, Decode);
