//! Messages and fields whose types are not known beforehand.

mod checked;
mod editing;
mod encoding;
mod equality;
pub(crate) mod field;
mod fitting;
mod flattened;
mod known;
pub(crate) mod message;
pub(super) mod owned_items;
mod printing;
pub(crate) mod raw;
#[cfg(feature = "serde")]
mod serialize;
pub(crate) mod view;
