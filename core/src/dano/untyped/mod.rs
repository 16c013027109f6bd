//! Messages and fields whose types are not known beforehand.

mod checked;
mod encoding;
mod equality;
pub(crate) mod field;
mod known;
pub(crate) mod message;
mod owned_items;
#[cfg(feature = "serde")]
mod serialize;
pub(crate) mod view;
