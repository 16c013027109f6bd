//! What the `marshalry` command needs beyond the public API. None of it is API, so the command pins this crate's version.

pub use crate::types::print::{Blob, Detail, Tree};

pub mod dano {
    pub use crate::dano::untyped::raw::{Header, RawField, check_name, read, write};
}

pub mod gpacket {
    pub use crate::gpacket::untyped::props::each_property;
}
