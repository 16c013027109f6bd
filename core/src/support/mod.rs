//! What exists only for generated code, whatever the format. `exports.rs` is the module `__private`.

pub(crate) mod advice;
pub(crate) mod gate;
pub(crate) mod hooks;
pub(crate) mod problem;
pub(crate) mod variants;
pub(crate) mod via;
