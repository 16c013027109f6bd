//! Elements whose type is not known beforehand.

#[cfg(feature = "serde")]
mod deserialize;
pub(crate) mod raw;
#[cfg(feature = "serde")]
mod serialize;
pub(crate) mod value;
