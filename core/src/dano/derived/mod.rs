//! What `#[derive(DanoMessage)]` calls.

pub(crate) mod codes;
pub(crate) mod fields;
pub(crate) mod records;
