//! `Encode` and `Decode` for Rust's types, and for `Timeval`.

mod builtin;
pub(crate) mod keys;
mod maps;
mod numbers;
pub(crate) mod timeval;
pub(crate) mod tuples;
