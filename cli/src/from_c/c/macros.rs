//! Defines and expands macros.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::lexer::tokenize;
use super::token::{Place, Token, TokenKind, closing, split};

/// How many tokens one C file may take, with its headers and all that its macros expand to.
pub const MAX_TOKENS: usize = 4_000_000;
/// How deep includes may nest, and macros inside the arguments of others.
pub const MAX_DEPTH: usize = 100;

/// A limit that was reached, and where.
pub enum Limit {
    Tokens(Place),
    Depth(Place),
}

#[derive(Default)]
pub struct Macros {
    definitions: HashMap<Rc<str>, Rc<Macro>>,
    /// The macros whose expansions are being read.
    active: HashSet<Rc<str>>,
    tokens_spent: usize,
}

struct Macro {
    /// `None` for a macro that is used without parentheses.
    parameters: Option<Vec<Rc<str>>>,
    /// Whether the last parameter takes all further arguments.
    is_variadic: bool,
    body: Vec<Token>,
}

/// What is left to read, last first.
enum Pending {
    Token(Token),
    EndOf(Rc<str>),
}

impl Macros {
    /// Takes the tokens after `#define`.
    pub fn define(&mut self, tokens: &[Token]) {
        let [name, rest @ ..] = tokens else { return };
        let has_parameters = rest.first().is_some_and(|open| open.is("(") && !open.follows_space);
        let definition = match closing(rest).filter(|_| has_parameters) {
            None => Macro { parameters: None, is_variadic: false, body: rest.into() },
            Some(end) => {
                let name_of = |parameter: &[Token]| match parameter.first().filter(|first| first.is_name()) {
                    Some(name) => name.text.clone(),
                    None => "__VA_ARGS__".into(),
                };
                let parameters = Some(split(&rest[1..end]).into_iter().map(name_of).collect());
                Macro { parameters, is_variadic: rest[end - 1].is("..."), body: rest[end + 1..].into() }
            }
        };
        self.definitions.insert(name.text.clone(), definition.into());
    }

    pub fn undefine(&mut self, name: &str) {
        self.definitions.remove(name);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// Counts tokens against [`MAX_TOKENS`].
    pub fn spend(&mut self, count: usize, place: Place) -> Result<(), Limit> {
        self.tokens_spent += count;
        if self.tokens_spent > MAX_TOKENS { Err(Limit::Tokens(place)) } else { Ok(()) }
    }

    pub fn expand(&mut self, tokens: Vec<Token>, depth: usize) -> Result<Vec<Token>, Limit> {
        let mut input: Vec<_> = tokens.into_iter().rev().map(Pending::Token).collect();
        let mut output: Vec<Token> = Vec::new();
        while let Some(mut token) = self.next(&mut input) {
            let definition = self.definitions.get(&token.text).filter(|_| token.is_name() && !token.is_final).cloned();
            token.is_final |= definition.is_some() && self.active.contains(&token.text);
            let Some(definition) = definition.filter(|it| !token.is_final && it.is_used(&input)) else {
                output.push(token);
                continue;
            };
            if depth > MAX_DEPTH {
                return Err(Limit::Depth(token.place));
            }
            let arguments = self.arguments(&definition, &mut input);
            // In `#define A B` the constant is still A. Further on in an expansion, a name stands for itself.
            let is_further_on = output.last().is_some_and(|last| last.origin == token.origin);
            if definition.parameters.is_none() && (token.origin.is_none() || is_further_on) {
                token.origin = Some(token.text.clone());
            }
            let expansion = self.substitute(&definition, &arguments, &token, depth)?;
            self.active.insert(token.text.clone());
            input.push(Pending::EndOf(token.text));
            input.extend(expansion.into_iter().rev().map(Pending::Token));
        }
        Ok(output)
    }

    fn next(&mut self, input: &mut Vec<Pending>) -> Option<Token> {
        loop {
            match input.pop()? {
                Pending::Token(token) => return Some(token),
                Pending::EndOf(name) => self.active.remove(&name),
            };
        }
    }

    /// Takes the arguments of a macro that has parameters, with their parentheses.
    fn arguments(&mut self, definition: &Macro, input: &mut Vec<Pending>) -> Vec<Vec<Token>> {
        let Some(parameters) = &definition.parameters else { return Vec::new() };
        let (mut arguments, mut argument, mut depth) = (Vec::new(), Vec::new(), 0);
        self.next(input);
        while let Some(token) = self.next(input).filter(|token| depth > 0 || !token.is(")")) {
            depth += i64::from(token.is("(")) - i64::from(token.is(")"));
            let takes_the_rest = definition.is_variadic && arguments.len() + 1 == parameters.len();
            match token.is(",") && depth == 0 && !takes_the_rest {
                true => arguments.push(std::mem::take(&mut argument)),
                false => argument.push(token),
            }
        }
        arguments.push(argument);
        arguments
    }

    /// The macro's body, with the arguments in the places of its parameters.
    fn substitute(
        &mut self,
        Macro { parameters, body, .. }: &Macro,
        arguments: &[Vec<Token>],
        call: &Token,
        depth: usize,
    ) -> Result<Vec<Token>, Limit> {
        let argument = |token: &Token| {
            let position = parameters.as_ref()?.iter().position(|parameter| *parameter == token.text)?;
            Some(arguments.get(position).map_or(&[][..], Vec::as_slice))
        };
        let (mut output, mut rest, mut was_empty) = (Vec::<Token>::new(), &body[..], false);
        let cost = 1 + parameters.as_ref().map_or(0, Vec::len) / 16;
        while let [first, after @ ..] = rest {
            let is_pasted = first.is("##") && !after.is_empty();
            rest = if is_pasted { after } else { rest };
            let (mut piece, used) = match (&rest[0], argument(&rest[0]), rest.get(1)) {
                (hash, _, Some(next)) if hash.is("#") && argument(next).is_some() => {
                    (vec![quoted(argument(next).unwrap_or_default(), call)], 2)
                }
                (_, Some(tokens), next) if is_pasted || next.is_some_and(|next| next.is("##")) => (tokens.to_vec(), 1),
                (_, Some(tokens), _) => {
                    self.spend(tokens.len(), call.place)?;
                    (self.expand(tokens.to_vec(), depth + 1)?, 1)
                }
                (token, None, _) => {
                    (vec![Token { place: call.place, origin: call.origin.clone(), ..token.clone() }], 1)
                }
            };
            let (is_empty, length) =
                (piece.is_empty(), piece.iter().map(|token| 1 + token.text.len() / 64).sum::<usize>());
            self.spend(cost + length, call.place)?;
            match output.last_mut().filter(|_| is_pasted && !was_empty) {
                // GNU C drops the comma in `, ##__VA_ARGS__` if there are no such arguments.
                Some(comma) if comma.is(",") => drop(output.pop_if(|_| is_empty)),
                Some(left) if !is_empty => {
                    paste(left, &piece.remove(0));
                    self.spend(left.text.len() / 64, call.place)?;
                }
                _ => {}
            }
            output.extend(piece);
            (rest, was_empty) = (&rest[used..], is_empty && (was_empty || !is_pasted));
        }
        Ok(output)
    }
}

impl Macro {
    /// Whether what follows the macro's name makes that a use of it.
    fn is_used(&self, input: &[Pending]) -> bool {
        let mut tokens =
            input.iter().rev().filter_map(|next| if let Pending::Token(token) = next { Some(token) } else { None });
        self.parameters.is_none() || tokens.next().is_some_and(|token| token.is("("))
    }
}

fn quoted(tokens: &[Token], call: &Token) -> Token {
    let text: String =
        tokens.iter().flat_map(|token| [if token.follows_space { " " } else { "" }, &token.text]).collect();
    Token { kind: TokenKind::Text, text: format!("{:?}", text.trim_start()).into(), ..call.clone() }
}

fn paste(left: &mut Token, right: &Token) {
    left.text = format!("{}{}", left.text, right.text).into();
    left.kind = if let [only] = &tokenize(left.text.as_bytes(), 0)[..] { only.kind } else { TokenKind::Other };
    left.is_final = false;
}
