//! Finds the messages in a file.

mod damage;
mod event;
mod host;
mod input;
mod message;
mod signature;
mod stream;

pub use damage::without_offset;
pub use event::{Event, Filler, Found};
pub use message::{Kind, Value};
pub use signature::ICON_PREFIX;
pub use stream::scan;
