//! What goes with the bytes of a message: its tag, its handles and its descriptors.

pub(crate) mod context;
pub(crate) mod handle_table;
pub(crate) mod stamp;
pub(crate) mod typed;
