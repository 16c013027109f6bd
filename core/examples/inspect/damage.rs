//! Explains a file that does not decode.

use marshalry::{Error, ErrorKind};

use crate::sample::Format;

const ROW: usize = 16;

pub fn explain(format: Format, error: &Error, bytes: &[u8]) -> String {
    let verdict =
        if error.kind() == ErrorKind::WrongFormat { "cannot be read".into() } else { format!("damaged {format}") };
    format!("{verdict}: {error}\n{}", around(bytes, error.offset().unwrap_or(0)))
}

/// A dump of the rows near `offset`, with a mark under that byte.
pub fn around(bytes: &[u8], offset: usize) -> String {
    let (marked, mut lines) = (offset / ROW, Vec::new());
    for (row, chunk) in bytes.chunks(ROW).enumerate().take(marked + 3).skip(marked.saturating_sub(2)) {
        let digits: String = chunk.iter().map(|byte| format!("{byte:02x} ")).collect();
        let text: String =
            chunk.iter().map(|&byte| if byte.is_ascii_graphic() { char::from(byte) } else { '.' }).collect();
        lines.push(format!("{:8}  {digits:48} {text}", row * ROW));
        if row == marked {
            lines.push(format!("{:width$}^^", "", width = 10 + 3 * (offset % ROW)));
        }
    }
    lines.join("\n")
}
