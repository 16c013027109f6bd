//! What is wrong in a JSON text, and where.

use std::fmt::Display;

use crate::path::{FieldPath, Step};

pub type Result<T> = std::result::Result<T, Mistake>;

pub struct Mistake {
    /// The byte of the text at which it is.
    offset: usize,
    path: FieldPath,
    problem: String,
}

impl Mistake {
    pub fn new(offset: usize, problem: impl Display) -> Self {
        Self { offset, path: FieldPath::default(), problem: problem.to_string() }
    }

    /// The problem, after any field path.
    pub fn without_position(&self) -> String {
        if self.path.0.is_empty() { self.problem.clone() } else { format!("{}: {}", self.path, self.problem) }
    }

    /// The whole explanation. Columns count characters, and a line may end in LF, CRLF or CR.
    pub fn in_text(&self, text: &str) -> String {
        let before = String::from_utf8_lossy(&text.as_bytes()[..self.offset.min(text.len())]);
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|character| !matches!(character, '\n' | '\r')).count();
        format!("line {line}, column {column}: {}", self.without_position())
    }
}

/// Adds to the path of a mistake on its way out.
pub trait Within: Sized {
    fn within(self, step: impl FnOnce() -> Step) -> Self;

    fn in_field(self, name: &[u8]) -> Self {
        self.within(|| Step::Name(name.into()))
    }

    fn in_item(self, index: usize) -> Self {
        self.within(|| Step::Index(index))
    }
}

impl<T> Within for Result<T> {
    fn within(mut self, step: impl FnOnce() -> Step) -> Self {
        if let Err(mistake) = &mut self {
            mistake.path.0.insert(0, step());
        }
        self
    }
}
