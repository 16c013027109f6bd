//! Rust types as the items of a field.

pub(super) mod fixed;
pub(super) mod strings;
pub(super) mod structs;
mod values;
