//! Records of named fields: what Frozen, GPacket and Dano share.
//!
//! A format supplies its bytes: [`Entries`] to walk a record, and a way to begin a field. Matching
//! names, flattening, and unknown and missing fields are all here.

mod codec;
mod feed;
mod flatten;
mod group;
mod index;
mod map;
mod names;
mod shape;
mod shortcut;
pub(crate) mod values;

pub(crate) use codec::codecs;
pub use codec::{AsBytes, InMode};
pub use feed::{Entries, Feed, NamedFormat, Source, take};
pub(crate) use feed::{decode_record, keep_rest, repeated};
pub use flatten::{flatten, flattened};
pub use group::{DecodeFields, EncodeFields, Flatten, Flattens, ReadsGroup, Record, WritesGroup};
pub(crate) use map::{NameMap, ordered_map};
pub use names::{Name, Names, Stop, Unknown};
pub use shape::Shape;
pub use shortcut::{Shortcut, no_shortcut};
