//! The bytes of a message in its three formats. Nothing here knows a Rust type, a reader or a writer.
//!
//! `fob2/`, `r5/` and `haiku/` each read and write the types of `items.rs` and `parts.rs`. `read.rs` and `write.rs`
//! choose among them at run time, so that generated code is not compiled once for each.

pub(super) mod check;
pub(super) mod code;
pub(super) mod fob2;
pub(super) mod format;
pub(super) mod haiku;
pub(super) mod items;
pub(super) mod numbers;
pub(crate) mod one_item;
pub(super) mod order;
pub(crate) mod parts;
pub(super) mod r5;
pub(super) mod read;
pub(super) mod swap;
pub(super) mod write;
