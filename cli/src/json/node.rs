//! One value in a parsed JSON text.

use std::borrow::Cow;
use std::fmt::Display;

use jiter::Jiter;

use super::{Document, Mistake, Result};
use crate::terminal::excerpt;

#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) document: &'a Document<'a>,
    pub(super) index: usize,
}

/// What a node is. A number stays text, so that no digit is lost.
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    Text(Cow<'a, str>),
    Array,
    Object,
}

impl<'a> Node<'a> {
    pub fn json(self) -> Json<'a> {
        let source = &self.document.text[self.offset()..];
        match source.as_bytes()[0] {
            b'n' => Json::Null,
            first @ (b't' | b'f') => Json::Bool(first == b't'),
            b'[' => Json::Array,
            b'{' => Json::Object,
            b'"' => Json::Text(match source[1..].split_at(source[1..].find(['"', '\\']).unwrap_or(0)) {
                (plain, rest) if rest.starts_with('"') => plain.into(),
                _ => Jiter::new(source.as_bytes()).next_str().unwrap_or_default().to_owned().into(),
            }),
            _ => Json::Number(source.split([',', ']', '}', ' ', '\t', '\r', '\n']).next().unwrap_or(source)),
        }
    }

    pub fn is_object(self) -> bool {
        self.document.text.as_bytes()[self.offset()] == b'{'
    }

    pub fn text(self) -> Result<Cow<'a, str>> {
        if let Json::Text(text) = self.json() { Ok(text) } else { Err(self.expected("a string")) }
    }

    pub fn flag(self) -> Result<bool> {
        if let Json::Bool(flag) = self.json() { Ok(flag) } else { Err(self.expected("true or false")) }
    }

    pub fn elements(self) -> Result<impl Iterator<Item = Self>> {
        if let Json::Array = self.json() { Ok(self.children()) } else { Err(self.expected("an array")) }
    }

    /// The value of one of these words.
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.text().unwrap_or_default();
        let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(&text));
        found.map(|&(_, value)| value).ok_or_else(|| self.expected(one_of(choices.iter().map(|(word, _)| *word))))
    }

    /// One member of an object, whatever others it has.
    pub fn member(self, key: &str) -> Option<Self> {
        self.entries().ok()?.find(|(found, _)| found.text().is_ok_and(|found| found == key)).map(|(_, value)| value)
    }

    /// Like [`member`](Self::member), for one that must be there.
    pub fn required(self, key: &str) -> Result<Self> {
        match self.member(key) {
            Some(value) => Ok(value),
            None if self.is_object() => Err(self.mistake(format_args!("\"{key}\" is missing"))),
            None => Err(self.expected(format_args!("an object with \"{key}\""))),
        }
    }

    /// The members with these keys. Any other key is a mistake, and so is one that stands twice.
    pub fn members<const N: usize>(self, keys: [&str; N]) -> Result<[Option<Self>; N]> {
        let mut members = [None; N];
        for (key, value) in self.entries()? {
            let text = key.text()?;
            let Some(position) = keys.iter().position(|known| *known == text) else {
                let known = one_of(keys.into_iter());
                return Err(key.mistake(format_args!("the key {} is unknown here; expected {known}", excerpt(&text))));
            };
            if members[position].replace(value).is_some() {
                return Err(key.mistake(format_args!("the key \"{text}\" stands twice")));
            }
        }
        Ok(members)
    }

    /// The value of an object that has this one key.
    pub fn only(self, key: &str) -> Result<Self> {
        self.members([key]).and_then(|_| self.required(key))
    }

    pub fn mistake(self, problem: impl Display) -> Mistake {
        Mistake::new(self.offset(), problem)
    }

    pub fn expected(self, wanted: impl Display) -> Mistake {
        let found = match self.json() {
            Json::Null => "null".into(),
            Json::Bool(flag) => flag.to_string(),
            Json::Number(digits) => excerpt(digits).replace('"', ""),
            Json::Text(text) => excerpt(&text),
            Json::Array => "an array".into(),
            Json::Object => "an object".into(),
        };
        self.mistake(format_args!("expected {wanted}, found {found}"))
    }

    fn entries(self) -> Result<impl Iterator<Item = (Self, Self)>> {
        let mut children = self.is_object().then(|| self.children()).ok_or_else(|| self.expected("an object"))?;
        Ok(std::iter::from_fn(move || children.next().zip(children.next())))
    }

    fn children(self) -> impl Iterator<Item = Self> {
        let end_of = move |index: usize| self.document.tokens[index].end as usize;
        let inside = move |index: usize| (index < end_of(self.index)).then_some(index);
        std::iter::successors(inside(self.index + 1), move |&index| inside(end_of(index)))
            .map(move |index| Self { index, ..self })
    }

    fn offset(self) -> usize {
        self.document.tokens[self.index].offset as usize
    }
}

fn one_of<'w>(words: impl Iterator<Item = &'w str>) -> String {
    let words: Vec<_> = words.map(|word| format!("\"{word}\"")).collect();
    match &words[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}
