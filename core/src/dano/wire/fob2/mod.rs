//! The wire of Dano and Zeta, `'FOB2'`.

pub(crate) mod sections;
pub(crate) mod shortcut;
