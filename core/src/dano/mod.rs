//! Flattened `BMessage`s of BeOS Dano and Zeta (`'FOB2'`): named, typed fields, each a list of items.
//!
//! [`#[derive(DanoMessage)]`](crate::DanoMessage) has the reference of types and attributes.
//! [`Message`] holds any message, and [`View`] looks into one without allocating. Both byte orders
//! are read, but big-endian is inferred, since no real sample exists. For a message inside another
//! file use [`take_from_slice`]; it may start at any address.
//!
//! ```
//! use marshalry::{DanoMessage, dano};
//!
//! #[derive(DanoMessage)]
//! #[dano(what = "PREF")]
//! struct Preferences {
//!     frame: dano::Rect,
//!     #[dano(rename = "recent file")]
//!     recent: Vec<String>,
//! }
//!
//! let frame = dano::Rect { left: 0.0, top: 0.0, right: 639.0, bottom: 479.0 };
//! let bytes = dano::to_vec(&Preferences { frame, recent: vec!["a".into(), "b".into()] })?;
//! let view: dano::View = dano::from_slice(&bytes)?;
//! assert_eq!(view.item::<&str>("recent file", 1)?, "b");
//! # Ok::<(), marshalry::Error>(())
//! ```

mod array;
mod code;
mod containers;
mod convert;
pub(crate) mod derived;
pub(crate) mod field;
mod fields_writer;
mod fixed;
mod items;
mod message;
mod order;
mod reader;
mod sections;
mod shortcut;
mod stored;
mod strings;
mod traits;
mod view;
mod walk;
mod writer;

pub use code::Code;
pub use field::Field;
pub use fields_writer::FieldsWriter;
pub use fixed::{Color, Point, Rect};
pub use message::{Message, Section};
pub use order::ByteOrder;
pub use reader::Reader;
pub use strings::EntryRef;
pub use traits::{Decode, Encode};
pub use view::View;
pub(crate) use walk::Walk;
pub use writer::Writer;

use crate::cursor::raw::Output;
use crate::limits::budget::{Budget, Depth};
use crate::verbs::framing::Framing;
use crate::verbs::{stream_verbs, verbs};
use crate::{Limits, Result};

/// The verbs of this module, with other [`Limits`] or another byte order.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
    byte_order: Option<ByteOrder>,
}

impl Options {
    /// The defaults: little-endian is written, except that a [`Message`] keeps its own order.
    #[inline]
    pub const fn new() -> Self {
        Self { limits: Limits::new(), byte_order: None }
    }

    /// Writes everything in this order, a [`Message`] too. Reading always detects the order.
    pub const fn byte_order(mut self, order: ByteOrder) -> Self {
        self.byte_order = Some(order);
        self
    }

    #[inline]
    #[allow(clippy::extra_unused_type_parameters, reason = "Frozen's framing depends on the type")]
    fn framing<T>() -> Framing {
        sections::FRAMING
    }

    #[inline]
    fn write<T: Encode + ?Sized>(&self, value: &T, mut output: Output<'_>) -> Result<usize> {
        let style = writer::Style::new(self.byte_order, Depth::new(&self.limits));
        let result = Writer::alone(&mut output, style, |writer| value.encode(writer));
        crate::verbs::finish(result, output)
    }

    #[inline]
    fn read<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Self::framing::<T>().read(bytes, |message| {
            T::decode(&mut Reader::new(items::Items::message(message), Budget::new(&self.limits, message)))
        })
    }
}

verbs!(Encode, Decode);
stream_verbs!(Encode, Decode);
