//! Decodes a record in one pass over its fields, in whatever order they come.

pub(crate) mod fast_field;
pub(crate) mod flatten;
pub(crate) mod lookup;
pub(crate) mod matcher;
pub(crate) mod pattern;
pub(crate) mod source;
