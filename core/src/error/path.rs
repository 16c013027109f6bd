//! Where in a value an error happened.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Write};

/// How many bytes of a name from the wire an error repeats.
const SHOWN: usize = 48;

/// The way to a value, such as `LookupReply.objects[3].name`.
///
/// It prints in that form and compares equal to its text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Path {
    root: Option<&'static str>,
    /// Innermost first, as an error gathers them on its way out.
    reversed: Vec<Segment>,
}

/// One step of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Segment {
    /// A field or variant, by its Rust name.
    Field(&'static str),
    /// A name from the wire, escaped and cut short.
    Key(String),
    /// A position in a list.
    Index(usize),
}

impl Path {
    /// The name of the outermost type, if it is a derived one.
    pub fn root(&self) -> Option<&'static str> {
        self.root
    }

    /// The steps from the outermost value inwards.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = &Segment> + ExactSizeIterator {
        self.reversed.iter().rev()
    }

    /// Whether the path has neither a root nor a step.
    pub fn is_empty(&self) -> bool {
        self.root.is_none() && self.reversed.is_empty()
    }

    pub(crate) fn prepend(&mut self, segment: Segment) {
        self.root = None;
        self.reversed.push(segment);
    }

    pub(crate) fn set_root(&mut self, name: &'static str) {
        self.root = Some(name);
    }
}

impl Segment {
    pub(crate) fn key(name: &[u8]) -> Self {
        Self::Key(Shortened(name).to_string())
    }
}

impl Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_word = |key: &str| !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || c == '_');
        f.write_str(self.root.unwrap_or(""))?;
        let mut dot = if self.root.is_some() { "." } else { "" };
        for segment in self.segments() {
            match segment {
                Segment::Field(name) => write!(f, "{dot}{name}")?,
                Segment::Key(key) if is_word(key) => write!(f, "{dot}{key}")?,
                Segment::Key(key) => write!(f, "[\"{key}\"]")?,
                Segment::Index(index) => write!(f, "[{index}]")?,
            }
            dot = ".";
        }
        Ok(())
    }
}

impl PartialEq<str> for Path {
    fn eq(&self, text: &str) -> bool {
        self.to_string().as_str() == text
    }
}

/// Prints bytes from the wire with escapes, so that they cannot control a terminal or forge a log line.
pub(crate) struct Escaped<'a>(pub &'a [u8]);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.0.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\'' => f.write_char(character)?,
                    _ => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        Ok(())
    }
}

struct Shortened<'a>(&'a [u8]);

impl Display for Shortened<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.split_at_checked(SHOWN) {
            Some((shown, [_, ..])) => write!(f, "{}...", Escaped(shown)),
            _ => Escaped(self.0).fmt(f),
        }
    }
}

/// Prints a name from the wire for an error: escaped, cut short and in quotes.
pub(crate) struct Quoted<'a>(pub &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", Shortened(self.0))
    }
}
