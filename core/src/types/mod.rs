//! What the formats need of Rust's own types, written once for all of them.

pub(crate) mod borrow;
#[cfg(feature = "std")]
pub(crate) mod clock;
pub(crate) mod list;
pub(crate) mod print;
