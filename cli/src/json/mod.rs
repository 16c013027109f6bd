//! JSON as such. What the command's text form means is in `text/`.

mod encoding;
mod line;
mod mistake;
mod node;
mod parse;
mod writer;

pub use encoding::decode;
pub use line::write_line;
pub use mistake::{Mistake, Result, Within};
pub use node::{Json, Node};
pub use parse::{Document, MAX_LEN};
pub use writer::{Writer, quoted};
