//! The bytes of a message. Nothing here knows a Rust type, a reader or a writer.

pub(super) mod code;
pub(super) mod fob2;
pub(super) mod items;
pub(super) mod order;
