//! What the attributes that all four derives share do at run time.

pub(crate) mod hooks;
pub(crate) mod module;
pub(crate) mod packed;
pub(crate) mod unwrap;
pub(crate) mod variants;
pub(crate) mod via;
