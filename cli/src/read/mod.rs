//! Finds the messages in a file.

mod census;
mod damage;
mod event;
mod gaps;
mod host;
mod input;
mod message;
mod signature;
mod stream;

pub use census::Census;
pub use damage::{problem_alone, without_offset};
pub use event::{Event, Filler, Found};
pub use input::whole;
pub use message::{Kind, Value};
pub use signature::{ICON_PREFIX, is_handshake};
pub use stream::{scan, scan_bytes};
