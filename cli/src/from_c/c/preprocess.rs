//! Follows the directives of one C file and its headers, and expands its macros.

use std::collections::HashSet;

use super::constants::Names;
use super::macros::{Limit, MAX_DEPTH, MAX_TOKENS, Macros};
use super::sources::Sources;
use super::token::{FileId, Token, TokenKind, spelling};
use crate::from_c::report::Report;
use crate::from_c::tables::is_library_macro;

/// The tokens that a compiler would see, except that the macros of the LWMsg library stay as they are written.
///
/// It gives `None`, with an error, if a limit is reached.
pub fn preprocess(sources: &mut Sources, file: FileId, report: &Report) -> Option<Vec<Token>> {
    let mut macros = Macros::default();
    sources.definitions.iter().for_each(|definition| macros.define(definition));
    let (once, waiting, output) = Default::default();
    let mut preprocessor = Preprocessor { sources, report, macros, once, waiting, output };
    let (place, problem) = match preprocessor.file(file, 0).and_then(|()| preprocessor.flush()) {
        Ok(()) => return Some(preprocessor.output),
        Err(Limit::Tokens(place)) => {
            (place, format!("includes and macros come to over the limit of {MAX_TOKENS} tokens"))
        }
        Err(Limit::Depth(place)) => {
            (place, format!("includes or macros nest deeper than the limit of {MAX_DEPTH} levels"))
        }
    };
    report.error(place, format!("{problem}; look for a header without a guard, or a macro that repeats another"));
    None
}

struct Preprocessor<'a> {
    sources: &'a mut Sources,
    report: &'a Report,
    macros: Macros,
    /// The files that said `#pragma once`.
    once: HashSet<FileId>,
    /// Tokens whose expansion waits until a macro changes, since an `#if` may stand among a macro's arguments.
    waiting: Vec<Token>,
    output: Vec<Token>,
}

/// The state of one `#if`.
#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// A later `#elif` or `#else` may be taken.
    NoneYet,
    Done,
}

impl Preprocessor<'_> {
    fn file(&mut self, file: FileId, depth: usize) -> Result<(), Limit> {
        let (tokens, mut branches) = (self.sources.tokens(file), Vec::new());
        for line in tokens.chunk_by(|_, next| !next.starts_line) {
            self.macros.spend(line.len(), line[0].place)?;
            let is_on = branches.last().is_none_or(|branch| *branch == Branch::Taken);
            let (word, rest) = match line {
                [hash, word, rest @ ..] if hash.is("#") => (word, rest),
                _ => {
                    self.waiting.extend(line.iter().filter(|_| is_on && !line[0].is("#")).cloned());
                    continue;
                }
            };
            match (&*word.text, branches.last_mut()) {
                ("if" | "ifdef" | "ifndef", _) if !is_on => branches.push(Branch::Done),
                ("if" | "ifdef" | "ifndef", _) => branches.push(self.branch(word, rest)?),
                ("elif" | "elifdef" | "elifndef" | "else", Some(branch)) => {
                    *branch = if *branch == Branch::NoneYet { self.branch(word, rest)? } else { Branch::Done };
                }
                ("endif", _) => drop(branches.pop()),
                _ if is_on => self.directive(word, rest, depth)?,
                _ => {}
            }
        }
        if let (Some(last), false, 0) = (tokens.last(), branches.is_empty(), depth) {
            self.report.error(last.place, "the file ends inside an `#if`; add its `#endif`");
        }
        Ok(())
    }

    fn directive(&mut self, word: &Token, rest: &[Token], depth: usize) -> Result<(), Limit> {
        match (&*word.text, rest.first()) {
            ("define" | "undef", Some(name)) if is_library_macro(&name.text) => {}
            ("define", _) => self.flush().map(|()| self.macros.define(rest))?,
            ("undef", Some(name)) => self.flush().map(|()| self.macros.undefine(&name.text))?,
            ("include", _) if depth == MAX_DEPTH => return Err(Limit::Depth(word.place)),
            ("include", _) => {
                // A search costs far more than a token.
                self.macros.spend(100, word.place)?;
                let header = self.header(rest, word.place.file)?.filter(|header| !self.once.contains(header));
                header.map_or(Ok(()), |header| self.file(header, depth + 1))?;
            }
            ("pragma", Some(what)) if what.is("once") => drop(self.once.insert(word.place.file)),
            ("pragma", Some(what)) if what.is("pop_macro") => {
                self.report.warn(word.place, "`pop_macro` is not followed, so the macro keeps its last definition");
            }
            ("error", _) if depth == 0 => self.report.warn(word.place, "this `#error` is reached; is a -D missing?"),
            _ => {}
        }
        Ok(())
    }

    fn header(&mut self, tokens: &[Token], from: FileId) -> Result<Option<FileId>, Limit> {
        let is_computed = tokens.first().is_some_and(Token::is_name);
        let tokens = if is_computed { self.macros.expand(tokens.into(), 0)? } else { tokens.into() };
        Ok(match &tokens[..] {
            [name, ..] if name.kind == TokenKind::Text => self.sources.include(name.text.trim_matches('"'), true, from),
            [open, rest @ ..] if open.is("<") => {
                let name: String = rest.iter().take_while(|token| !token.is(">")).map(|token| &*token.text).collect();
                self.sources.include(&name, false, from)
            }
            _ => None,
        })
    }

    fn branch(&mut self, word: &Token, rest: &[Token]) -> Result<Branch, Limit> {
        let holds = match &*word.text {
            "else" => true,
            "ifdef" | "elifdef" => rest.first().is_some_and(|name| self.is_defined(name)),
            "ifndef" | "elifndef" => rest.first().is_some_and(|name| !self.is_defined(name)),
            _ => {
                let condition = self.without_defined(rest);
                let value = Names::condition(&self.macros.expand(condition, 0)?);
                if value.is_err() {
                    let problem = format!("the condition `{}` cannot be worked out", spelling(rest));
                    self.report.warn(word.place, problem + " and is taken as false; define its macros with -D");
                }
                value.unwrap_or(false)
            }
        };
        Ok(if holds { Branch::Taken } else { Branch::NoneYet })
    }

    fn is_defined(&self, name: &Token) -> bool {
        self.macros.is_defined(&name.text) || is_library_macro(&name.text)
    }

    /// Puts 0 or 1 in the place of each `defined NAME` and `defined(NAME)`.
    fn without_defined(&self, mut rest: &[Token]) -> Vec<Token> {
        let mut tokens = Vec::new();
        while let [first, after @ ..] = rest {
            let name;
            (name, rest) = match after {
                [open, name, _, after @ ..] if first.is("defined") && open.is("(") => (Some(name), after),
                [name, after @ ..] if first.is("defined") => (Some(name), after),
                _ => (None, after),
            };
            let number = name.map(|name| if self.is_defined(name) { "1" } else { "0" });
            tokens.push(number.map_or(first.clone(), |it| Token {
                kind: TokenKind::Number,
                text: it.into(),
                ..first.clone()
            }));
        }
        tokens
    }

    fn flush(&mut self) -> Result<(), Limit> {
        let expanded = self.macros.expand(std::mem::take(&mut self.waiting), 0)?;
        self.output.extend(expanded);
        Ok(())
    }
}
