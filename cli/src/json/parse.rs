//! Parses JSON into a list of positions, which takes eight bytes for each value or key.

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, Peek};

use super::{Mistake, Node, Result, Within};

/// The longest text, since positions have 32 bits.
pub const MAX_LEN: usize = u32::MAX as usize;

/// The deepest message that the library reads takes four levels of JSON for each of its 128.
const MAX_DEPTH: usize = 600;

/// A JSON text whose syntax has been checked.
pub struct Document<'a> {
    pub(super) text: &'a str,
    /// Each value and key, in the order of the text.
    pub(super) tokens: Vec<Token>,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub offset: u32,
    /// The index of the first token that is not inside this one.
    pub end: u32,
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        if text.len() > MAX_LEN {
            return Err(Mistake::new(0, "the text is over the limit of 4 GiB"));
        }
        let mut parser = Parser { jiter: Jiter::new(text.as_bytes()), document: Self { text, tokens: Vec::new() } };
        parser.value(0, false)?;
        parser.jiter.finish().map_err(|error| explain(text, &error))?;
        Ok(parser.document)
    }

    pub fn root(&self) -> Node<'_> {
        Node { document: self, index: 0 }
    }
}

struct Parser<'a> {
    jiter: Jiter<'a>,
    document: Document<'a>,
}

impl<'a> Parser<'a> {
    /// `holds_items` tells whether a position in this value, if it is an array, belongs in a field path.
    fn value(&mut self, depth: usize, holds_items: bool) -> Result<()> {
        let peek = self.step(Jiter::peek)?;
        let (offset, index) = (self.jiter.current_index(), self.document.tokens.len());
        self.push(offset);
        match peek {
            _ if depth > MAX_DEPTH => return Err(Mistake::new(offset, "values are nested too deeply")),
            Peek::Array => self.array(depth + 1, holds_items)?,
            Peek::Object => self.object(depth + 1)?,
            Peek::String => self.step(|jiter| jiter.known_str().map(drop))?,
            _ => self.step(|jiter| jiter.known_skip(peek))?,
        }
        self.document.tokens[index].end = self.document.tokens.len() as u32;
        Ok(())
    }

    fn array(&mut self, depth: usize, holds_items: bool) -> Result<()> {
        let (mut next, mut index) = (self.step(Jiter::known_array)?, 0);
        while next.is_some() {
            let result = self.value(depth, holds_items);
            if holds_items {
                result.in_item(index)?
            } else {
                result?
            }
            (next, index) = (self.step(Jiter::array_step)?, index + 1);
        }
        Ok(())
    }

    fn object(&mut self, depth: usize) -> Result<()> {
        let mut name = None;
        let result = self.members(depth, &mut name);
        match name.filter(|_| result.is_err()).map(|index| Node { document: &self.document, index }.text()) {
            Some(Ok(name)) => result.in_field(name.as_bytes()),
            _ => result,
        }
    }

    /// Sets `name` to the token that names a field, so that even a syntax error has a field path.
    fn members(&mut self, depth: usize, name: &mut Option<usize>) -> Result<()> {
        let role = |key: &str| (matches!(key, "name" | "key"), matches!(key, "value" | "values"));
        let mut before_key = self.jiter.current_index();
        let mut next = self.step(|jiter| Ok(jiter.known_object()?.map(role)))?;
        while let Some((is_name, holds_items)) = next {
            self.push(before_key + self.document.text[before_key..].find('"').unwrap_or(0));
            let index = self.document.tokens.len();
            self.value(depth, holds_items)?;
            *name = if is_name { Some(index) } else { *name };
            before_key = self.jiter.current_index();
            next = self.step(|jiter| Ok(jiter.next_key()?.map(role)))?;
        }
        Ok(())
    }

    fn push(&mut self, offset: usize) {
        let tokens = &mut self.document.tokens;
        tokens.push(Token { offset: offset as u32, end: tokens.len() as u32 + 1 });
    }

    fn step<T>(&mut self, read: impl FnOnce(&mut Jiter<'a>) -> std::result::Result<T, JiterError>) -> Result<T> {
        read(&mut self.jiter).map_err(|error| explain(self.document.text, &error))
    }
}

fn explain(text: &str, error: &JiterError) -> Mistake {
    use JsonErrorType as Syntax;
    let rest = text.get(error.index..).unwrap_or_default();
    let problem = match &error.error_type {
        _ if text.trim().is_empty() => "the text is empty".into(),
        _ if error.index >= text.len() => "the text ends too soon".into(),
        JiterErrorType::JsonError(Syntax::ControlCharacterWhileParsingString) => {
            r"a string has a line break or another control character; close it, or write an escape such as \n".into()
        }
        JiterErrorType::JsonError(Syntax::InvalidEscape) => r"this escape is unknown; write a backslash as \\".into(),
        JiterErrorType::JsonError(Syntax::TrailingComma) => "JSON allows no comma before a closing bracket".into(),
        _ if rest.starts_with(['/', '#']) => "JSON has no comments".into(),
        _ if rest.starts_with(['\'', '“', '”', '„']) => "JSON takes only straight double quotes".into(),
        _ if rest.starts_with("NaN") || rest.starts_with("Infinity") => "NaN and Infinity need quotes".into(),
        JiterErrorType::JsonError(Syntax::TrailingCharacters) => "more text follows the one JSON document".into(),
        JiterErrorType::JsonError(Syntax::ExpectedSomeIdent) => "expected a value; text needs quotes".into(),
        other => match rest.chars().next().filter(|found| !found.is_ascii_graphic()) {
            Some(found) => format!("{other}, found U+{:04X}", u32::from(found)),
            None => other.to_string(),
        },
    };
    Mistake::new(error.index, problem)
}
