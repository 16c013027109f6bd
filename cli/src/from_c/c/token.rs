//! The tokens of C, and slices of them.

use std::rc::Rc;

use crate::terminal::{escaped, needs_escape};

/// A file, by the order in which the files were opened.
pub type FileId = usize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: FileId,
    pub line: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Number,
    /// A string literal, with its quotes.
    Text,
    Character,
    /// Punctuation, or anything that is not C.
    Other,
}

#[derive(Clone)]
pub struct Token {
    pub kind: TokenKind,
    pub text: Rc<str>,
    /// Where it stands, or for a token from a macro, where that was used.
    pub place: Place,
    pub starts_line: bool,
    pub follows_space: bool,
    /// The macro without parameters that it came from, so that a constant keeps its name.
    pub origin: Option<Rc<str>>,
    /// Whether it named a macro inside that macro's own expansion, so that it is never expanded.
    pub is_final: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_name(&self) -> bool {
        self.kind == TokenKind::Name
    }

    /// By how much it changes the depth of brackets.
    fn nesting(&self) -> isize {
        match &*self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// The position of the bracket that closes the one that `tokens` start with.
pub fn closing(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += token.nesting();
        depth <= 0
    })
}

/// The parts between the commas that are outside all brackets. A last empty part is left out.
pub fn split(tokens: &[Token]) -> Vec<&[Token]> {
    let mut depth = 0;
    let is_separator = |token: &Token| {
        depth += token.nesting();
        depth == 0 && token.is(",")
    };
    let mut parts: Vec<_> = tokens.split(is_separator).collect();
    parts.pop_if(|last| last.is_empty());
    parts
}

/// Whether it is `NULL`, in any of the ways that headers define that, and with any cast.
pub fn is_null(tokens: &[Token]) -> bool {
    let last = tokens.iter().rfind(|token| !token.is(")"));
    last.is_some_and(|last| matches!(&*last.text, "NULL" | "nullptr" | "__null" | "0" | "0L"))
}

/// The tokens as text that is safe to print.
pub fn spelling(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens.iter().take(40) {
        let joins_words = token.is_name() && text.ends_with(|last: char| last.is_alphanumeric() || last == '_');
        text += if joins_words { " " } else { "" };
        text += &escaped(token.text.as_bytes(), needs_escape);
    }
    text
}
