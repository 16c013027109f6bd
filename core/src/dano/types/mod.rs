//! Rust types as the items of a field.

mod builtin;
pub(crate) mod fixed;
pub(crate) mod shape;
pub(super) mod strings;
pub(super) mod structs;
