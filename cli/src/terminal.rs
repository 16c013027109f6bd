//! Colour, and text that a terminal cannot take for a command.

use std::io::BufWriter;
use std::path::Path;

use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

pub const ERROR: Style = AnsiColor::Red.on_default().bold();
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
    let mut name = String::new();
    for character in path.to_string_lossy().chars() {
        if needs_escape(character) { name.extend(character.escape_debug()) } else { name.push(character) }
    }
    name
}
