//! The traits for Rust's types, and for Java's `Text` and `Object`.

mod sets;
pub(crate) mod text;
pub(crate) mod values;
