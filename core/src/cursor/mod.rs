//! Bytes in and bytes out: the cursors under every format's reader and writer.

pub(crate) mod input;
pub(crate) mod scalar;
pub(crate) mod unchecked;
pub(crate) mod unwind;

/// Marks the branch that calls it as unlikely, as `core::hint::cold_path` does from Rust 1.95 on.
#[cold]
#[inline]
pub(crate) fn cold_path() {}
