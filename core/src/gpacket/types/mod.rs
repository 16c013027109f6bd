//! The traits for Rust's types, and for Java's `Text` and `Object`.

pub(crate) mod byte_array;
mod sets;
pub(crate) mod text;
pub(crate) mod values;
