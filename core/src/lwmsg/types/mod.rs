//! The public traits for Rust's types, and for handles and descriptors.

pub(crate) mod array;
#[cfg(all(feature = "unix", unix))]
mod descriptor;
pub(crate) mod handle;
pub(crate) mod pointer;
mod primitive;
mod unsupported;
