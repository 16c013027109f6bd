//! Explains bytes that do not decode.

use marshalry::{Error, ErrorKind};

use super::message::Kind;

const ROW: usize = 16;

/// `bytes` start with the message, which stands at `offset` in its file. Every number counts from the file's start.
pub fn explain(kind: Kind, error: &Error, bytes: &[u8], offset: u64) -> String {
    let verdict = match error.kind() {
        ErrorKind::WrongFormat | ErrorKind::LimitExceeded => "cannot read the",
        _ => "damaged",
    };
    let place = if offset == 0 { String::new() } else { format!(" at offset {offset}") };
    let fault = error.offset().unwrap_or(0);
    let (reason, byte) = (without_offset(error), offset + fault as u64);
    format!("{verdict} {kind}{place}: {reason} (at byte {byte})\n{}", around(bytes, offset, fault))
}

/// An error's text without its offset, which does not count from the start of the file.
pub fn without_offset(error: &Error) -> String {
    let text = error.to_string();
    let suffix = error.offset().map(|offset| format!(" (at byte {offset})")).unwrap_or_default();
    text.strip_suffix(&suffix).unwrap_or(&text).into()
}

/// An error's text without its offset and its path.
pub fn problem_alone(error: &Error) -> String {
    let text = without_offset(error);
    text.strip_prefix(&format!("{}: ", error.path())).unwrap_or(&text).into()
}

/// A dump of the rows near `bytes[fault]`, with a mark under that byte. `bytes` stand at `offset` in their file.
pub fn around(bytes: &[u8], offset: u64, fault: usize) -> String {
    let (marked, mut lines) = (fault / ROW, Vec::new());
    let width = (offset + (fault + 2 * ROW) as u64).to_string().len().max(8);
    for (row, chunk) in bytes.chunks(ROW).enumerate().take(marked + 3).skip(marked.saturating_sub(2)) {
        let digits: String = chunk.iter().map(|byte| format!("{byte:02x} ")).collect();
        let text: String =
            chunk.iter().map(|&byte| if byte.is_ascii_graphic() { char::from(byte) } else { '.' }).collect();
        lines.push(format!("{:width$}  {digits:48} {text}", offset + (row * ROW) as u64));
        if row == marked {
            lines.push(format!("{:indent$}^^", "", indent = width + 2 + 3 * (fault % ROW)));
        }
    }
    lines.join("\n")
}
