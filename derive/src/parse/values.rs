//! The values that attributes take. A refusal here is reported as the attribute's usage.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprLit, ExprPath, ExprRange, Lit, Path, RangeLimits, Token, Type, WherePredicate};

use super::item::{Given, Item, name_of};

/// Each method leads to the next, so a type implements the last that sees all its spellings.
pub trait Value: Sized {
    fn from_given(given: &Given) -> Option<Self> {
        let Given::Expr(expr) = given else { return None };
        Self::from_expr(expr)
    }

    fn from_expr(expr: &Expr) -> Option<Self> {
        let Lit::Str(text) = literal(expr)? else { return None };
        Self::from_text(&text.value())
    }

    fn from_text(_: &str) -> Option<Self> {
        None
    }
}

/// Sees through the invisible group around a `macro_rules!` fragment.
fn ungrouped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungrouped(&group.expr),
        other => other,
    }
}

fn literal(expr: &Expr) -> Option<&Lit> {
    match ungrouped(expr) {
        Expr::Lit(ExprLit { lit, .. }) => Some(lit),
        _ => None,
    }
}

/// Rust code in quotes.
fn quoted<T: Parse>(expr: &Expr) -> Option<T> {
    let Lit::Str(text) = literal(expr)? else { return None };
    text.parse().ok()
}

/// A key that stands by itself.
#[derive(Clone)]
pub struct Flag;

impl Value for Flag {
    fn from_given(given: &Given) -> Option<Self> {
        matches!(given, Given::Nothing).then_some(Self)
    }
}

impl Value for String {
    fn from_text(text: &str) -> Option<Self> {
        Some(text.into())
    }
}

impl Value for Path {
    fn from_expr(expr: &Expr) -> Option<Self> {
        if let Expr::Path(bare) = ungrouped(expr) { Some(bare.path.clone()) } else { quoted(expr) }
    }
}

impl Value for Type {
    fn from_given(given: &Given) -> Option<Self> {
        match given {
            Given::Expr(expr) => quoted(expr).or_else(|| syn::parse2(ungrouped(expr).to_token_stream()).ok()),
            Given::Tokens(tokens) => syn::parse2(tokens.clone()).ok(),
            Given::Nothing | Given::List(_) => None,
        }
    }
}

/// An integer that the compiler works out.
#[derive(Clone)]
pub struct Constant(pub Expr);

impl Value for Constant {
    fn from_expr(expr: &Expr) -> Option<Self> {
        matches!(literal(expr), None | Some(Lit::Int(_) | Lit::Byte(_))).then(|| Self(expr.clone()))
    }
}

#[derive(Clone)]
pub struct Width(pub usize);

impl Value for Width {
    fn from_expr(expr: &Expr) -> Option<Self> {
        let digits = match literal(expr)? {
            Lit::Int(number) => number.base10_digits().into(),
            _ => String::from_expr(expr)?,
        };
        digits.parse().ok().filter(|bytes| (1..=16).contains(bytes)).map(Self)
    }
}

#[derive(Clone)]
pub struct Range {
    pub start: Option<Expr>,
    pub end: Option<Expr>,
    pub includes_end: bool,
}

impl Value for Range {
    fn from_expr(expr: &Expr) -> Option<Self> {
        let ExprRange { start, end, limits, .. } =
            if let Expr::Range(bare) = ungrouped(expr) { bare.clone() } else { quoted(expr)? };
        let (start, end) = (start.map(|start| *start), end.map(|end| *end));
        let are_constants = start.iter().chain(&end).all(|bound| Constant::from_expr(bound).is_some());
        are_constants.then_some(Self { start, end, includes_end: matches!(limits, RangeLimits::Closed(_)) })
    }
}

/// A field's name without any `r#`, or its position in a tuple struct.
#[derive(Clone)]
pub struct FieldName(pub String);

impl Value for FieldName {
    fn from_expr(expr: &Expr) -> Option<Self> {
        match ungrouped(expr) {
            Expr::Path(name) => Some(Self(name.path.get_ident()?.unraw().to_string())),
            _ => Some(Self(String::from_expr(expr)?.trim_start_matches("r#").into())),
        }
    }
}

#[derive(Clone)]
pub enum Length {
    Field(FieldName),
    Static(Expr),
    /// A bare name: a field's if there is such a field, or else a constant's.
    Either(FieldName, Expr),
}

impl Value for Length {
    fn from_expr(expr: &Expr) -> Option<Self> {
        match (FieldName::from_expr(expr), Constant::from_expr(expr)) {
            (Some(name), Some(constant)) => Some(Self::Either(name, constant.0)),
            (Some(name), None) => Some(Self::Field(name)),
            (None, constant) => constant.map(|constant| Self::Static(constant.0)),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Sender,
    Receiver,
}

impl Value for Side {
    fn from_text(side: &str) -> Option<Self> {
        match side {
            "sender" => Some(Self::Sender),
            "receiver" => Some(Self::Receiver),
            _ => None,
        }
    }
}

/// A four-character code.
#[derive(Clone)]
pub enum Code {
    Number(u32),
    Constant(Expr),
}

impl Value for Code {
    fn from_expr(expr: &Expr) -> Option<Self> {
        let characters = match literal(expr) {
            None => return Some(Self::Constant(expr.clone())),
            Some(Lit::Int(number)) => return number.base10_parse().ok().map(Self::Number),
            Some(Lit::Str(text)) if text.value().is_ascii() => text.value().into_bytes(),
            Some(Lit::ByteStr(bytes)) => bytes.value(),
            Some(_) => return None,
        };
        Some(Self::Number(u32::from_be_bytes(characters.try_into().ok()?)))
    }
}

/// What stands around the key in a name.
#[derive(Clone, PartialEq)]
pub struct Pattern {
    pub prefix: String,
    pub suffix: String,
}

impl Value for Pattern {
    fn from_text(pattern: &str) -> Option<Self> {
        let (prefix, suffix) = pattern.split_once("{}").filter(|(_, suffix)| !suffix.contains("{}"))?;
        Some(Self { prefix: prefix.into(), suffix: suffix.into() })
    }
}

#[derive(Clone)]
pub struct Function(pub ExprPath);

impl Value for Function {
    fn from_expr(expr: &Expr) -> Option<Self> {
        if let Expr::Path(bare) = ungrouped(expr) { Some(Self(bare.clone())) } else { quoted(expr).map(Self) }
    }
}

/// `default`, with its function if it names one.
#[derive(Clone)]
pub struct Fallback(pub Option<ExprPath>);

impl Value for Fallback {
    fn from_given(given: &Given) -> Option<Self> {
        match given {
            Given::Nothing => Some(Self(None)),
            _ => Function::from_given(given).map(|function| Self(Some(function.0))),
        }
    }
}

/// Replaces the guessed bounds, in each direction for which it has any.
#[derive(Clone)]
pub struct Bound {
    pub encode: Option<Vec<WherePredicate>>,
    pub decode: Option<Vec<WherePredicate>>,
}

fn predicates(given: &Given) -> Option<Vec<WherePredicate>> {
    let Given::Expr(expr) = given else { return None };
    let list = Punctuated::<WherePredicate, Token![,]>::parse_terminated.parse2(quoted::<TokenStream>(expr)?);
    Some(list.ok()?.into_iter().collect())
}

impl Value for Bound {
    fn from_given(given: &Given) -> Option<Self> {
        let Given::List(list) = given else {
            return predicates(given).map(|both| Self { encode: Some(both.clone()), decode: Some(both) });
        };
        let mut bound = Self { encode: None, decode: None };
        for item in Item::list(list.stream()).ok()? {
            let Item::Keyed(key, given) = item else { return None };
            let direction = match name_of(&key).as_str() {
                "encode" if bound.encode.is_none() => &mut bound.encode,
                "decode" if bound.decode.is_none() => &mut bound.decode,
                _ => return None,
            };
            *direction = Some(predicates(&given)?);
        }
        Some(bound)
    }
}

/// The rules of `rename_all`, as serde has them.
#[derive(Clone, Copy)]
pub enum Case {
    Lower,
    Upper,
    Pascal,
    Camel,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
}

impl Value for Case {
    fn from_given(given: &Given) -> Option<Self> {
        let name = match given {
            Given::List(list) => match Item::list(list.stream()).ok()?.as_slice() {
                [Item::Keyed(name, Given::Nothing)] => name_of(name),
                _ => return None,
            },
            _ => String::from_given(given)?,
        };
        Some(match name.as_str() {
            "lowercase" => Self::Lower,
            "UPPERCASE" => Self::Upper,
            "PascalCase" => Self::Pascal,
            "camelCase" => Self::Camel,
            "snake_case" => Self::Snake,
            "SCREAMING_SNAKE_CASE" => Self::ScreamingSnake,
            "kebab-case" => Self::Kebab,
            "SCREAMING-KEBAB-CASE" => Self::ScreamingKebab,
            _ => return None,
        })
    }
}
