//! Flattened `BMessage`s of Haiku, BeOS R5, and BeOS Dano and Zeta: named, typed fields, each a list of items.
//!
//! Every reader detects the [`Format`] and the byte order. A derived type writes Dano unless [`Options`] asks
//! for another format, so **for Haiku, ask for [`Format::Haiku`]**:
//!
//! ```
//! use marshalry::DanoMessage;
//! use marshalry::dano::{self, Format};
//!
//! #[derive(DanoMessage)]
//! #[dano(what = "PREF")]
//! struct Preferences {
//!     frame: dano::Rect,
//!     #[dano(rename = "recent file")]
//!     recent: Vec<String>,
//! }
//!
//! const HAIKU: dano::Options = dano::Options::new().format(Format::Haiku);
//!
//! let frame = dano::Rect { left: 0.0, top: 0.0, right: 639.0, bottom: 479.0 };
//! let bytes = HAIKU.to_vec(&Preferences { frame, recent: vec!["a".into(), "b".into()] })?;
//! assert_eq!(dano::from_slice::<Preferences>(&bytes)?.recent, ["a", "b"]);
//!
//! let view: dano::View = dano::from_slice(&bytes)?;
//! assert_eq!((view.format(), view.item::<&str>("recent file", 1)?), (Format::Haiku, "b"));
//! # Ok::<(), marshalry::Error>(())
//! ```
//!
//! [`#[derive(DanoMessage)]`](crate::DanoMessage) has the reference of types and attributes. [`Message`] holds any
//! message, [`View`] looks into one without allocating, and [`find`] searches a file for them. [`Stored`] writes a
//! derived type back in the format that it was read in.

mod api;
pub(crate) mod derived;
mod message;
mod reader;
pub(crate) mod record;
mod traits;
pub(crate) mod types;
pub(crate) mod untyped;
pub(crate) mod wire;
mod writer;

pub use reader::Reader;
pub use traits::{Decode, Encode};
pub use types::strings::EntryRef;
pub use types::structs::{Color, Point, Rect, Size};
pub use untyped::field::Field;
pub use untyped::message::{Message, Section};
pub use untyped::view::View;
pub use wire::code::Code;
pub use wire::format::Format;
pub use wire::order::ByteOrder;
pub use writer::Writer;

pub use self::api::*;
pub use self::message::find::find;
pub use self::message::stored::Stored;
pub use self::writer::fields::FieldsWriter;
