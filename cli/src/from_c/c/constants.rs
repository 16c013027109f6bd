//! Works out constant expressions, whose macros have been expanded.

use std::collections::HashMap;
use std::rc::Rc;

use super::macros::MAX_DEPTH;
use super::number::{INT, IntegerType, Number, PROMOTED};
use super::token::{Token, TokenKind, closing, spelling};

/// The binary operators, from the loosest to the tightest.
const PRECEDENCE: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// Why an expression has no value.
#[derive(Clone)]
pub enum Unknown {
    /// No file that was found defines this constant.
    Name(Rc<str>),
    /// Two enums give this constant different values.
    Ambiguous(Rc<str>),
    /// The size of this type is not known.
    Type(String),
    /// It is no integer constant, or it divides by zero.
    Expression,
}

type Value = Result<Number, Unknown>;

/// The enum constants and integer typedefs of one file.
#[derive(Default)]
pub struct Names {
    constants: HashMap<Rc<str>, Value>,
    types: HashMap<Rc<str>, IntegerType>,
}

impl Names {
    /// A cast to an unknown type is accepted only if the value is the same whichever of the common types that is.
    pub fn evaluate(&self, tokens: &[Token]) -> Result<i128, Unknown> {
        let assuming = |assumed| {
            let mut parser = Parser { assumed, ..Parser::new(Some(self), tokens) };
            (parser.whole().map(|number| number.value), parser.unknown_type)
        };
        let (value, unknown_type) = assuming(INT);
        let Some(ty) = unknown_type else { return value };
        let agrees = |&assumed: &IntegerType| assuming(assumed).0.ok() == value.clone().ok();
        if PROMOTED.iter().all(agrees) { value } else { Err(Unknown::Type(ty)) }
    }

    /// Whether the condition of an `#if` holds. Any name in it counts as 0, but for the limits of C's integers.
    pub(super) fn condition(tokens: &[Token]) -> Result<bool, Unknown> {
        Parser::new(None, tokens).whole().map(|number| number.value != 0)
    }

    pub(super) fn add_constant(&mut self, name: &Rc<str>, value: Result<i128, Unknown>) {
        let value = match (self.constants.get(name), value) {
            (Some(Ok(earlier)), Ok(value)) if earlier.value != value => Err(Unknown::Ambiguous(name.clone())),
            (Some(Err(Unknown::Ambiguous(_))), _) => return,
            (_, value) => value.and_then(|value| Number::of(value).ok_or(Unknown::Expression)),
        };
        self.constants.insert(name.clone(), value);
    }

    pub(super) fn add_typedef(&mut self, name: &Rc<str>, meaning: &[Token]) {
        self.types.extend(self.integer_type(meaning).map(|ty| (name.clone(), ty)));
    }

    /// How many bytes an integer type takes in memory, if that is known.
    pub fn size_of(&self, ty: &[Token]) -> Option<usize> {
        self.integer_type(ty).map(|ty| ty.bytes as usize)
    }

    fn integer_type(&self, ty: &[Token]) -> Option<IntegerType> {
        let words: Vec<_> = ty.iter().map(|token| &*token.text).filter(|word| *word != "const").collect();
        IntegerType::named(&words).or_else(|| if let [name] = words[..] { self.types.get(name).copied() } else { None })
    }

    fn constant(&self, name: &Rc<str>) -> Value {
        let standard = || standard_constant(name).and_then(Number::of).ok_or_else(|| Unknown::Name(name.clone()));
        self.constants.get(name).cloned().unwrap_or_else(standard)
    }
}

/// The constants of the C and LWMsg libraries, whose headers need not be there.
fn standard_constant(name: &str) -> Option<i128> {
    Some(match name {
        "FALSE" | "LW_FALSE" | "LWMSG_FALSE" | "false" | "NULL" | "LWMSG_SIGNED" => 0,
        "TRUE" | "LW_TRUE" | "LWMSG_TRUE" | "true" | "LWMSG_UNSIGNED" => 1,
        _ => standard_limit(name)?,
    })
}

/// A constant of `stdint.h` or `limits.h`, such as `UINT32_MAX`.
fn standard_limit(name: &str) -> Option<i128> {
    let (ty, end) = name.rsplit_once('_')?;
    let ty = match ty {
        "UCHAR" => "UINT8",
        "SHRT" => "INT16",
        "USHRT" => "UINT16",
        "INT" => "INT32",
        "UINT" => "UINT32",
        "LONG" | "LLONG" => "INT64",
        "ULONG" | "ULLONG" | "SIZE" => "UINT64",
        exact => exact,
    };
    let IntegerType { bytes, is_unsigned } = IntegerType::named(&[&format!("{}_t", ty.to_ascii_lowercase())])?;
    let count = 1_i128 << (8 * bytes - u32::from(!is_unsigned));
    match (end, is_unsigned) {
        ("MAX", _) => Some(count - 1),
        ("MIN", false) => Some(-count),
        _ => None,
    }
}

/// Reads an expression. Its outer result is for syntax, and the inner one for a value, which `&&` may not need.
struct Parser<'a> {
    /// `None` in an `#if`.
    names: Option<&'a Names>,
    rest: &'a [Token],
    depth: usize,
    /// What a cast to an unknown type converts to.
    assumed: IntegerType,
    /// The first such type that was met.
    unknown_type: Option<String>,
}

impl<'a> Parser<'a> {
    fn new(names: Option<&'a Names>, rest: &'a [Token]) -> Self {
        Self { names, rest, depth: 0, assumed: INT, unknown_type: None }
    }

    fn whole(&mut self) -> Value {
        match (self.conditional(), self.rest) {
            (Some(value), []) | (Some(value @ Err(_)), _) => value,
            _ => Err(Unknown::Expression),
        }
    }

    fn takes(&mut self, text: &str) -> bool {
        let is_next = self.rest.first().is_some_and(|token| token.is(text));
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    fn nested(&mut self, read: fn(&mut Self) -> Option<Value>) -> Option<Value> {
        self.depth += 1;
        let value = if self.depth > MAX_DEPTH { None } else { read(self) };
        self.depth -= 1;
        value
    }

    fn conditional(&mut self) -> Option<Value> {
        let condition = self.binary(0)?;
        if !self.takes("?") {
            return Some(condition);
        }
        let then = self.nested(Self::conditional).filter(|_| self.takes(":"))?;
        let otherwise = self.nested(Self::conditional)?;
        Some(condition.and_then(|condition| if condition.value != 0 { then } else { otherwise }))
    }

    /// Reads operands with the operators between them that bind at least as tightly as `level`.
    fn binary(&mut self, level: usize) -> Option<Value> {
        let mut left = self.nested(Self::unary)?;
        let level_of = |token: &Token| PRECEDENCE.iter().position(|operators| operators.contains(&&*token.text));
        while let [operator, rest @ ..] = self.rest
            && let Some(own) = level_of(operator).filter(|&own| own >= level)
        {
            self.rest = rest;
            let right = self.binary(own + 1)?;
            left = left.and_then(|left| match (&*operator.text, left.value != 0) {
                ("||", true) | ("&&", false) => Ok(Number::truth(left.value != 0)),
                ("||" | "&&", _) => Ok(Number::truth(right?.value != 0)),
                (operator, _) => left.binary(operator, right?).ok_or(Unknown::Expression),
            });
        }
        Some(left)
    }

    fn unary(&mut self) -> Option<Value> {
        let token = self.rest.split_off_first()?;
        let literal = match (token.kind, self.names) {
            (TokenKind::Number, None) => {
                Number::literal(&token.text).map(|it| it.widened(token.text.contains(['u', 'U'])))
            }
            (TokenKind::Number, _) => Number::literal(&token.text),
            (TokenKind::Character, _) => Number::character(&token.text),
            (TokenKind::Name, None) => Number::of(standard_limit(&token.text).unwrap_or(0)).map(|it| it.widened(false)),
            (TokenKind::Name, Some(names)) if token.is("sizeof") => return self.size(names),
            (TokenKind::Name, Some(names)) => return Some(names.constant(&token.text)),
            _ if token.is("(") => return self.cast().or_else(|| self.conditional().filter(|_| self.takes(")"))),
            _ => {
                return Some(self.nested(Self::unary)?.and_then(|it| it.unary(&token.text).ok_or(Unknown::Expression)));
            }
        };
        Some(literal.ok_or(Unknown::Expression))
    }

    fn size(&mut self, names: &Names) -> Option<Value> {
        let operand = self.rest.split_off(..=closing(self.rest)?)?;
        let ty = operand.get(1..operand.len() - 1)?;
        Some(names.size_of(ty).and_then(|size| Number::of(size as i128)).ok_or_else(|| Unknown::Type(spelling(ty))))
    }

    /// Reads a cast and its operand, if one follows the parenthesis that has just been read.
    fn cast(&mut self) -> Option<Value> {
        let (names, len) = (self.names?, self.rest.iter().take(8).take_while(|it| it.is_name() || it.is("*")).count());
        let (ty @ [first, ..], [close, next, ..]) = self.rest.split_at(len) else { return None };
        let (known, starts_operand) =
            (names.integer_type(ty), next.kind != TokenKind::Other || next.is("(") || next.is("~"));
        if !close.is(")") || known.is_none() && (!starts_operand || names.constant(&first.text).is_ok()) {
            return None;
        }
        self.rest = &self.rest[len + 1..];
        if known.is_none() {
            self.unknown_type.get_or_insert_with(|| spelling(ty));
        }
        let (operand, ty) =
            (self.nested(Self::unary).unwrap_or(Err(Unknown::Expression)), known.unwrap_or(self.assumed));
        Some(operand.map(|operand| match ty.convert(operand.value) {
            // An unknown type is taken to hold a positive constant, since nobody casts one in order to cut it.
            cut if known.is_none() && operand.value >= 0 && cut.value != operand.value => operand,
            converted => converted,
        }))
    }
}
