//! What n2svcd puts around a value: an envelope, a frame and a ring buffer.

pub(crate) mod envelope;
pub(crate) mod frame;
pub(crate) mod ring;
