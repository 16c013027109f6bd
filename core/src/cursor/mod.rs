//! Bytes in and bytes out: the cursors under every format's reader and writer.

pub(crate) mod input;
pub(crate) mod raw;
pub(crate) mod scalar;
