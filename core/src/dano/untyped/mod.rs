//! Messages and fields whose types are not known beforehand.

mod convert;
pub(super) mod field;
pub(super) mod message;
#[cfg(feature = "serde")]
mod serialize;
mod stored;
pub(super) mod view;
mod walk;
