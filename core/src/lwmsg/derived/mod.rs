//! What `#[derive(LwMsg)]` calls.

pub(crate) mod fields;
pub(crate) mod module;
pub(crate) mod nested;
pub(crate) mod spec;
