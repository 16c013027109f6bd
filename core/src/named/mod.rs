//! Records of named fields: what Frozen, GPacket and Dano share.
//!
//! A format supplies its bytes: [`Entries`] to walk a record, and a way to begin a field. Matching
//! names, flattening, and unknown and missing fields are all here.

mod adapter;
pub(crate) mod decode;
pub(crate) mod names;
mod record;
mod shape;
pub(crate) mod values;

pub use names::{Name, Names, Pattern, Stop, Unknown};
pub use shape::Shape;

pub(crate) use self::adapter::codecs;
pub use self::adapter::{AsBytes, InMode};
pub use self::decode::fast_field::{Shortcut, no_shortcut};
pub use self::decode::flatten::{flatten, flattened};
pub use self::decode::lookup::{Lookup, NOWHERE};
pub use self::decode::matcher::Round;
pub use self::decode::pattern::PatternMap;
pub use self::decode::source::{Entries, Feed, NamedFormat, Source, missing, reader_of};
pub(crate) use self::decode::source::{Keep, failure, keep_rest, repeated};
pub use self::names::owner::Chosen;
pub use self::record::{DecodeFields, EncodeFields, Flatten, Flattens, ReadsGroup, Record, WritesGroup};
