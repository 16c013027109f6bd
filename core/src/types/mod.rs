//! What the formats need of Rust's own types, written once for all of them.

pub(crate) mod blob;
#[cfg(feature = "std")]
pub(crate) mod clock;
pub(crate) mod list;
pub(crate) mod map;
pub(crate) mod pointer;
pub(crate) mod print;
pub(crate) mod sequence;
#[cfg(feature = "serde")]
pub(crate) mod serialize;
pub(crate) mod text;
