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
pub(crate) mod derived;
mod fields_writer;
mod reader;
mod record;
mod traits;
mod types;
mod untyped;
mod verbs;
mod wire;
mod writer;

pub use fields_writer::FieldsWriter;
pub use reader::Reader;
pub use traits::{Decode, Encode};
pub use types::fixed::{Color, Point, Rect};
pub use types::strings::EntryRef;
pub use untyped::field::Field;
pub use untyped::message::{Message, Section};
pub use untyped::view::View;
pub use verbs::*;
pub use wire::code::Code;
pub use wire::order::ByteOrder;
pub use writer::Writer;
