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
mod shortcut;

pub use codec::{AsBytes, InMode};
pub(crate) use codec::{codecs, for_each_blob};
pub use feed::{Entries, Feed, Source, Stop, take};
pub(crate) use feed::{decode_record, keep_rest, repeated};
pub use flatten::{flatten, flattened};
pub use group::{Flatten, Flattens, ReadsGroup, WritesGroup};
pub(crate) use map::{NameMap, ordered_map};
pub use names::{Name, Names, Unknown};
pub use shortcut::{Shortcut, no_shortcut};

use crate::Result;

/// A format of named fields.
pub trait Format: Sized {
    /// Takes the fields of one record.
    type Fields<'a, 'w: 'a>;
    /// Holds the value of one field.
    type Value<'de>;
    /// What a record has besides its fields.
    type Header;
    /// Whether a repeated name is refused. Otherwise the last one wins.
    const UNIQUE_NAMES: bool;
}

/// A type made of named fields, which can therefore be flattened into another.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no named fields to merge into this record",
    label = "cannot be flattened",
    note = "use a struct with the same derive, an `Option` of one, or the format's untyped value"
)]
pub trait Record<F> {
    /// Its names on the wire.
    const NAMES: &'static Names;
}

/// A record that can be encoded.
#[diagnostic::on_unimplemented(message = "the fields of `{Self}` cannot be encoded in this format")]
pub trait EncodeFields<F: Format>: Record<F> {
    /// Writes the fields. `all` is the outermost record, whose names a kept rest must avoid.
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()>;
}

/// A record that can be decoded.
#[diagnostic::on_unimplemented(message = "the fields of `{Self}` cannot be decoded from this format")]
pub trait DecodeFields<'de, F: Format>: Record<F> + Sized {
    /// Takes its own fields from `feed`.
    fn decode_fields(feed: impl Feed<'de, F>) -> Result<Self, Stop>;
}
