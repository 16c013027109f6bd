//! What `#[derive(DanoMessage)]` calls.

pub(crate) mod codes;
mod each;
pub(crate) mod fields;
pub(crate) mod parallel;
pub(crate) mod records;
pub(crate) mod tagged;
