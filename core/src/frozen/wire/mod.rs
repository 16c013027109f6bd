//! Frozen's bytes. Nothing here knows a Rust type, a reader or a writer.

pub(crate) mod element;
