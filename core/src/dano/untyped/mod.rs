//! Messages and fields whose types are not known beforehand.

mod codec;
mod equality;
pub(super) mod field;
pub(super) mod find;
mod known;
pub(super) mod message;
#[cfg(feature = "serde")]
mod serialize;
mod stored;
pub(super) mod view;
mod walk;
