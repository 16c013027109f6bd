//! What `#[derive(LwMsg)]` calls.

pub(crate) mod fields;
pub(crate) mod spec;
