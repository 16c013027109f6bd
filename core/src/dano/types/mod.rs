//! Rust types as the items of a field.

mod builtin;
pub(super) mod fixed;
pub(super) mod strings;
pub(super) mod structs;
