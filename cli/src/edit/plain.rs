//! Values as a shell has them: like those of the text form, but without JSON's quotes around text and numbers.

use super::problem::{Problem, Result};
use crate::json::{self, Document, Node, quoted};
use crate::terminal::excerpt;
use crate::text::bytes::{hex, read_hex};

/// A value as `get` prints it.
pub struct Plain(pub Vec<u8>);

impl Plain {
    pub fn blob(bytes: &[u8]) -> Self {
        Self(hex(bytes).into())
    }

    /// Takes the JSON of a flag, a number or an array of numbers. That of an object stays as it is.
    pub fn numbers(json: String) -> Self {
        Self(if json.starts_with('{') { json } else { json.replace('"', "") }.into())
    }
}

/// What `set` was given.
pub struct NewValue {
    pub value: Vec<u8>,
    /// The name of the type, if the field is to have another than it has, or is new.
    pub type_name: Option<String>,
}

impl NewValue {
    /// Reads the value as JSON.
    pub fn json<T>(&self, read: impl FnOnce(Node<'_>) -> json::Result<T>) -> Result<T> {
        read_json(self.text()?, read)
    }

    /// Reads a flag, a number, or several numbers with commas or spaces between them.
    pub fn numbers<T>(&self, read: impl FnOnce(Node<'_>) -> json::Result<T>) -> Result<T> {
        let text = self.text()?.trim();
        let inside = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
        let numbers = inside.unwrap_or(text).split([',', ' ']).filter(|number| !number.is_empty());
        match &numbers.map(quoted).collect::<Vec<_>>()[..] {
            _ if matches!(text, "true" | "false") || text.starts_with('{') => read_json(text, read),
            [] | [_] if inside.is_none() => read_json(&quoted(text), read),
            several => read_json(&format!("[{}]", several.join(",")), read),
        }
    }

    pub fn blob(&self) -> Result<Vec<u8>> {
        read_json(&quoted(self.text()?), read_hex)
    }

    pub fn text(&self) -> Result<&str> {
        str::from_utf8(&self.value).map_err(|_| Problem::new(&[], "the value is not UTF-8"))
    }

    /// What `--type` names among these, if it was given.
    pub fn type_among<T: Copy>(&self, types: &[(&str, T)]) -> Result<Option<T>> {
        let choose = |name: &String| read_json(&quoted(name), |node| node.choice(types).map(Some));
        self.type_name.as_ref().map_or(Ok(None), choose)
    }

    pub fn unknown_type(name: &str, wanted: &str) -> Problem {
        Problem::new(&[], format_args!("--type takes {wanted}, not {}", excerpt(name)))
    }
}

fn read_json<T>(text: &str, read: impl FnOnce(Node<'_>) -> json::Result<T>) -> Result<T> {
    let result = Document::parse(text).and_then(|document| read(document.root()));
    result.map_err(|mistake| Problem::new(&[], mistake.without_position()))
}
