//! What the `marshalry` command needs beyond the public API. None of it is API, so the command pins this crate's version.

pub use crate::types::print::{Blob, Detail, Tree};

pub mod dano {
    pub use crate::dano::untyped::raw::{Header, RawField, read, write};
}
