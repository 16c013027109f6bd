//! Properties whose types are not known beforehand.

pub(crate) mod props;
pub(crate) mod raw;
#[cfg(feature = "serde")]
mod serialize;
