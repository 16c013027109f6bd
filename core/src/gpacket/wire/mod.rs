//! GPacket's bytes. Nothing here knows a Rust type, a reader or a writer.

pub(crate) mod flags;
pub(crate) mod header;
pub(crate) mod kind;
pub(crate) mod mutf8;
