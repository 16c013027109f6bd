//! What turns a mistake in a derived type into one clear compile error.

pub(crate) mod advice;
pub(crate) mod const_error;
pub mod short_names;
pub(crate) mod stub;
