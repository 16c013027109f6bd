//! Picks the enums, typedefs and tables out of a file's tokens.

use std::collections::HashMap;
use std::rc::Rc;

use super::constants::{Names, Unknown};
use super::preprocess::preprocess;
use super::sources::Sources;
use super::token::{FileId, Place, Token, closing, split};
use crate::from_c::report::Report;

/// One C file with its headers.
pub struct Unit {
    pub file: FileId,
    pub names: Names,
    pub initializers: Vec<Initializer>,
    by_name: HashMap<Rc<str>, usize>,
    /// Whether it was read to its end without an error.
    pub is_complete: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Declared {
    Table,
    Protocol,
    /// An `LWMsgTypeClass`, which describes a custom type.
    Class,
}

/// A variable of one of the library's types.
pub struct Initializer {
    pub declared: Declared,
    pub name: Rc<str>,
    pub place: Place,
    pub is_static: bool,
    /// What stands between the braces.
    pub tokens: Vec<Token>,
}

impl Unit {
    pub fn read(sources: &mut Sources, file: FileId, report: &Report) -> Self {
        let tokens = preprocess(sources, file, report);
        let (names, initializers, by_name) = Default::default();
        let mut unit = Self { file, names, initializers, by_name, is_complete: tokens.is_some() };
        let tokens = tokens.unwrap_or_default();
        let (mut rest, mut is_static) = (&tokens[..], false);
        while let Some(token) = rest.split_off_first() {
            match &*token.text {
                ";" | "{" | "}" => is_static = false,
                "static" => is_static = true,
                "enum" => unit.enumeration(&mut rest),
                "typedef" => unit.typedef(rest),
                "LWMsgTypeSpec" => unit.initializer(Declared::Table, is_static, &mut rest, report),
                "LWMsgProtocolSpec" => unit.initializer(Declared::Protocol, is_static, &mut rest, report),
                "LWMsgTypeClass" => unit.initializer(Declared::Class, is_static, &mut rest, report),
                _ => {}
            }
        }
        unit
    }

    /// The positions of the initializers of one type.
    pub fn positions(&self, declared: Declared) -> impl Iterator<Item = usize> {
        (0..self.initializers.len()).filter(move |&position| self.initializers[position].declared == declared)
    }

    pub fn position_of(&self, declared: Declared, name: &str) -> Option<usize> {
        self.by_name.get(name).copied().filter(|&position| self.initializers[position].declared == declared)
    }

    fn enumeration(&mut self, rest: &mut &[Token]) {
        let head = rest.iter().take(8).take_while(|token| token.is_name() || token.is(":")).count();
        let Some(body) = rest.get(head).is_some_and(|open| open.is("{")).then(|| braced(rest, head)).flatten() else {
            return;
        };
        let mut next = Ok(0);
        for enumerator in split(body) {
            let value = match enumerator {
                [_] => next,
                [_, equals, value @ ..] if equals.is("=") => self.names.evaluate(value),
                // An unknown macro may stand for any number of constants.
                _ => Err(enumerator.first().map_or(Unknown::Expression, |name| Unknown::Name(name.text.clone()))),
            };
            next = value.clone().map(|value| value + 1);
            enumerator.iter().take(1).for_each(|name| self.names.add_constant(&name.text, value.clone()));
        }
    }

    fn typedef(&mut self, rest: &[Token]) {
        let (words, after) = rest.split_at(rest.iter().take(8).take_while(|token| token.is_name()).count());
        if let ([meaning @ .., name], [end, ..]) = (words, after)
            && (end.is(";") || end.is(","))
        {
            self.names.add_typedef(&name.text, meaning);
        }
    }

    /// Reads `name[] = { .. }`, and any further ones after a comma.
    fn initializer(&mut self, declared: Declared, mut is_static: bool, rest: &mut &[Token], report: &Report) {
        loop {
            let head = rest.iter().take(40).take_while(|token| !matches!(&*token.text, "=" | ";" | "{")).count();
            let (declarator, [equals, open, ..]) = rest.split_at(head) else { return };
            let Some(name) = declarator.iter().take_while(|token| token.is_name() && !token.is("__attribute__")).last()
            else {
                return;
            };
            if !equals.is("=") || !open.is("{") {
                return;
            }
            is_static |= declarator.iter().any(|token| token.is("static"));
            let Some(tokens) = braced(rest, head + 1) else {
                self.is_complete = false;
                return report.error(name.place, format_args!("`{}` is not closed; check its brackets", name.text));
            };
            let (name, place) = (name.text.clone(), name.place);
            if self.by_name.insert(name.clone(), self.initializers.len()).is_some() {
                report.error(
                    place,
                    format_args!("`{name}` is defined twice in this file; rename one, or choose one with -D"),
                );
            }
            self.initializers.push(Initializer { declared, name, place, is_static, tokens: tokens.into() });
            match rest {
                [comma, after @ ..] if comma.is(",") => *rest = after,
                _ => return,
            }
        }
    }
}

/// Takes all up to the brace that closes the one at `open`, and returns what is between them. Without one it takes all.
fn braced<'a>(rest: &mut &'a [Token], open: usize) -> Option<&'a [Token]> {
    let from_open = &std::mem::take(rest)[open..];
    let end = closing(from_open)?;
    *rest = &from_open[end + 1..];
    Some(&from_open[1..end])
}
