//! Colour, and text that a terminal cannot take for a command.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

pub const ERROR: Style = AnsiColor::Red.on_default().bold();
pub const NOTE: Style = AnsiColor::Yellow.on_default().bold();
pub const FILE: Style = Style::new().bold().underline();
pub const HEADING: Style = AnsiColor::Cyan.on_default().bold();
pub const ASIDE: Style = Style::new().dimmed();

/// A standard stream, buffered.
pub struct Screen<S: RawStream + AsLockedWrite> {
    pub out: BufWriter<AutoStream<S>>,
    has_colour: bool,
}

impl<S: RawStream + AsLockedWrite> Screen<S> {
    pub fn new(stream: S) -> Self {
        let has_colour = stream.is_terminal() && AutoStream::choice(&stream) != ColorChoice::Never;
        // Without colour no escape is written, so the stream need not search for any to strip.
        let choice = if has_colour { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
        Self { out: BufWriter::with_capacity(1 << 16, AutoStream::new(stream, choice)), has_colour }
    }

    /// `wanted`, or plain where colour is not.
    pub fn style(&self, wanted: Style) -> Style {
        if self.has_colour { wanted } else { Style::new() }
    }
}

/// Whether it is a control character, an invisible one, or one that changes how its neighbours look.
pub fn needs_escape(character: char) -> bool {
    if character.is_ascii() { character.is_ascii_control() } else { character.escape_debug().len() > 1 }
}

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What to call a file in a message.
pub fn file_name(path: &Path) -> String {
    if is_standard_stream(path) {
        return "standard input".into();
    }
    escaped(path.to_string_lossy().as_bytes(), needs_escape)
}

/// Bytes as text, with Rust's escapes for those that are not UTF-8 and for the characters that `needs` picks.
pub fn escaped(bytes: &[u8], needs: impl Fn(char) -> bool) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if needs(character) { text.extend(character.escape_debug()) } else { text.push(character) }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// Bytes from a file in quotes, as a PATH may have them.
pub fn in_quotes(bytes: &[u8]) -> String {
    format!("\"{}\"", escaped(bytes, |character| matches!(character, '"' | '\\') || needs_escape(character)))
}

/// The start of some input in quotes, for an error to repeat.
pub fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(48).collect();
    in_quotes(start.as_bytes()) + if start.len() < text.len() { "..." } else { "" }
}

/// Says something on standard error, after a label such as `error`.
pub fn remark(label: &str, style: Style, message: &str) {
    let mut screen = Screen::new(io::stderr().lock());
    let style = screen.style(style);
    // There is nowhere left to report that this failed.
    let _ = writeln!(screen.out, "{style}{label}:{style:#} {message}");
}
