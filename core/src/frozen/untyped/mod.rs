//! Elements whose type is not known beforehand.

pub(crate) mod raw;
#[cfg(feature = "serde")]
mod serialize;
pub(crate) mod value;
