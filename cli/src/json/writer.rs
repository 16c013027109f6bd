//! Writes indented JSON.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use serde::Serializer as _;
use serde_json::ser::{Formatter, Serializer};

use crate::terminal::needs_escape;

/// JSON text in the making. The caller chooses what gets a line of its own.
#[derive(Default)]
pub struct Writer {
    pub text: String,
    level: usize,
}

impl Writer {
    /// Appends what is JSON already.
    pub fn put(&mut self, json: impl Display) -> &mut Self {
        write!(self.text, "{json}").expect("a `String` takes any text");
        self
    }

    /// Starts the next element of an array on a new line.
    pub fn element(&mut self) -> &mut Self {
        if !self.text.ends_with(['[', '{']) {
            self.text.push(',');
        }
        self.new_line()
    }

    /// Starts the next member of an object on a new line.
    pub fn member(&mut self, key: &str) -> &mut Self {
        self.element().put(format_args!("\"{key}\": "))
    }

    /// Opens an array or object whose content is indented.
    pub fn open(&mut self, bracket: char) -> &mut Self {
        self.level += 1;
        self.put(bracket)
    }

    pub fn close(&mut self, bracket: char) -> &mut Self {
        self.level -= 1;
        if !self.text.ends_with(['[', '{']) {
            self.new_line();
        }
        self.put(bracket)
    }

    fn new_line(&mut self) -> &mut Self {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.level));
        self
    }
}

/// A JSON string.
pub fn quoted(text: &str) -> String {
    let mut json = Vec::with_capacity(text.len() + 2);
    Serializer::with_formatter(&mut json, SafeForTerminals).serialize_str(text).expect("a `Vec` takes any bytes");
    String::from_utf8(json).expect("JSON is UTF-8")
}

/// JSON itself escapes only what is below a space, and lets through such controls as U+009B and U+202E.
pub struct SafeForTerminals;

impl Formatter for SafeForTerminals {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        let mut written = 0;
        for (start, character) in text.match_indices(needs_escape) {
            out.write_all(&text.as_bytes()[written..start])?;
            character.encode_utf16().try_for_each(|unit| write!(out, "\\u{unit:04x}"))?;
            written = start + character.len();
        }
        out.write_all(&text.as_bytes()[written..])
    }
}
