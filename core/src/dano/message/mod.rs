//! Whole messages as files hold them.

pub(crate) mod find;
pub(super) mod stored;
