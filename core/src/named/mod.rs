//! Records of named fields: what Frozen, GPacket and Dano share.
//!
//! A format supplies a [`FieldCursor`] that walks a record's bytes, and a `begin_field` that writes a name. Matching
//! names, flattening, and unknown and missing fields are all here.

mod adapter;
pub(crate) mod decode;
mod format;
pub(crate) mod module;
pub(crate) mod names;
mod record;
pub(crate) mod tagged;
pub(crate) mod values;

pub use names::{Name, Names, Pattern, RecordError, Unknown};

pub(crate) use self::adapter::impl_adapters;
pub use self::adapter::{
    AsBytes, CanEncode, CanEncodeValuesOf, DecodeField, DefaultMode, EncodeField, FastFieldOf, InMode,
};
pub use self::decode::fast_field::FastField;
pub use self::decode::flatten::{flatten, flattened};
pub use self::decode::lookup::{Lookup, NOWHERE};
pub use self::decode::matcher::FieldMatcher;
pub use self::decode::pattern::PatternMap;
pub use self::decode::source::{FieldSource, RootSource, missing, reader_of};
pub(crate) use self::decode::source::{OnUnknown, collect_unknown, collect_unknown_or, failure, repeated};
pub use self::format::{FieldCursor, NamedFormat};
pub use self::names::owner::ActiveVariants;
pub use self::record::{CanFlatten, DecodeFields, DecodeFlattened, EncodeFields, EncodeFlattened, Flatten, Record};
