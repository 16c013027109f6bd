//! Records of named fields: what Frozen, GPacket and Dano share.
//!
//! A format supplies its bytes: [`Entries`] to walk a record, and a way to begin a field. Matching
//! names, flattening, and unknown and missing fields are all here.

mod clashes;
mod codec;
mod feed;
mod flatten;
mod group;
mod lookup;
mod map;
mod names;
mod pattern;
mod round;
mod shape;
mod shortcut;
mod taken;
pub(crate) mod values;

pub(crate) use codec::codecs;
pub use codec::{AsBytes, InMode};
pub use feed::{Entries, Feed, NamedFormat, Source, missing, reader_of};
pub(crate) use feed::{Keep, failure, keep_rest, repeated};
pub use flatten::{flatten, flattened};
pub use group::{DecodeFields, EncodeFields, Flatten, Flattens, ReadsGroup, Record, WritesGroup};
pub use lookup::{Lookup, NOWHERE};
pub(crate) use map::methods::ordered_map;
pub(crate) use map::{MapBuilder, NameMap, SmallBytes};
pub use names::{Name, Names, Pattern, Stop, Unknown};
pub use pattern::PatternMap;
pub use round::Round;
pub use shape::Shape;
pub use shortcut::{Shortcut, no_shortcut};
pub use taken::Chosen;
