//! The values that attributes take. The screen replaces any error from here with the attribute's usage.

use std::fmt::{self, Display};

use darling::ast::NestedMeta;
use darling::{Error, FromMeta, Result};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Expr, ExprLit, ExprPath, ExprRange, Ident, Lit, Member, RangeLimits, UnOp, WherePredicate};

use crate::spans::span_at;

/// Sees through the invisible group around a `macro_rules!` fragment.
pub fn ungrouped(expr: &Expr) -> &Expr {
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

/// Whether an expression starts with a minus sign, so that its type must be signed.
pub fn is_negative(expr: &Expr) -> bool {
    match ungrouped(expr) {
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => number.base10_digits().starts_with('-'),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)),
        Expr::Binary(binary) => is_negative(&binary.left),
        Expr::Paren(inside) => is_negative(&inside.expr),
        _ => false,
    }
}

fn invalid() -> Error {
    Error::custom("invalid value")
}

/// A key that stands by itself. darling's own `Flag` panics on `skip()`.
#[derive(Clone)]
pub struct Flag;

impl FromMeta for Flag {
    fn from_word() -> Result<Self> {
        Ok(Self)
    }
}

/// An integer that the compiler works out.
#[derive(Clone)]
pub struct Constant(pub Expr);

impl FromMeta for Constant {
    fn from_expr(expr: &Expr) -> Result<Self> {
        match literal(expr) {
            None if !matches!(expr, Expr::Verbatim(_)) => Ok(Self(expr.clone())),
            Some(Lit::Int(_) | Lit::Byte(_)) => Ok(Self(expr.clone())),
            _ => Err(invalid()),
        }
    }
}

#[derive(Clone)]
pub struct Width(pub usize);

impl FromMeta for Width {
    fn from_value(value: &Lit) -> Result<Self> {
        match usize::from_value(value)? {
            bytes @ 1..=16 => Ok(Self(bytes)),
            _ => Err(invalid()),
        }
    }
}

#[derive(Clone)]
pub struct Range {
    pub start: Option<Expr>,
    pub end: Option<Expr>,
    pub includes_end: bool,
}

impl FromMeta for Range {
    fn from_expr(expr: &Expr) -> Result<Self> {
        let ExprRange { start, end, limits, .. } = ExprRange::from_expr(expr)?;
        let constant =
            |bound: Option<Box<Expr>>| bound.map(|bound| Constant::from_expr(&bound).map(|it| it.0)).transpose();
        Ok(Self {
            start: constant(start)?,
            end: constant(end)?,
            includes_end: matches!(limits, RangeLimits::Closed(_)),
        })
    }
}

/// The name of a field, and of any fields inside it, as in `header.count`.
#[derive(Clone)]
pub struct FieldName {
    /// The name of the type's own field without any `r#`, or its position in a tuple struct.
    pub own: String,
    pub nested: Vec<Member>,
}

impl FromMeta for FieldName {
    fn from_expr(expr: &Expr) -> Result<Self> {
        match ungrouped(expr) {
            Expr::Path(name) => Ok(Self { own: name.path.require_ident()?.unraw().to_string(), nested: Vec::new() }),
            Expr::Field(access) => Self::from_expr(&access.base).map(|mut name| {
                name.nested.push(access.member.clone());
                name
            }),
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => {
                let (span, text) = (span_at(text), text.value());
                let mut parts = text.split('.').map(|part| part.trim_start_matches("r#"));
                let own = parts.next().unwrap_or_default().into();
                Ok(Self { own, nested: parts.map(|part| member(part, span)).collect::<Result<_>>()? })
            }
            _ => Err(invalid()),
        }
    }
}

/// A member at the string that names it, so that the compiler reports an unknown one there.
fn member(name: &str, span: Span) -> Result<Member> {
    if let Ok(index) = name.parse() {
        return Ok(Member::Unnamed(syn::Index { index, span }));
    }
    let mut ident: Ident = syn::parse_str(name).or_else(|_| syn::parse_str(&format!("r#{name}")))?;
    ident.set_span(span);
    Ok(Member::Named(ident))
}

pub fn member_name(member: &Member) -> String {
    match member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(position) => position.index.to_string(),
    }
}

impl Display for FieldName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.own)?;
        self.nested.iter().try_for_each(|member| write!(f, ".{}", member_name(member)))
    }
}

#[derive(Clone)]
pub enum Length {
    Field(FieldName),
    Static(Expr),
    /// A name without quotes, which means a field if there is one of that name, and else a constant.
    Either(FieldName, Expr),
}

impl FromMeta for Length {
    fn from_expr(expr: &Expr) -> Result<Self> {
        match (FieldName::from_expr(expr), Constant::from_expr(expr)) {
            (Ok(name), Ok(constant)) => Ok(Self::Either(name, constant.0)),
            (Ok(name), Err(_)) => Ok(Self::Field(name)),
            (Err(_), constant) => constant.map(|constant| Self::Static(constant.0)),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Sender,
    Receiver,
}

impl FromMeta for Side {
    fn from_string(side: &str) -> Result<Self> {
        match side {
            "sender" => Ok(Self::Sender),
            "receiver" => Ok(Self::Receiver),
            other => Err(Error::unknown_value(other)),
        }
    }
}

/// A four-character code.
#[derive(Clone)]
pub enum Code {
    Number(u32),
    Constant(Expr),
}

impl FromMeta for Code {
    fn from_expr(expr: &Expr) -> Result<Self> {
        let characters = match literal(expr) {
            None => return Constant::from_expr(expr).map(|constant| Self::Constant(constant.0)),
            Some(Lit::Int(_)) if is_negative(expr) => return Ok(Self::Constant(expr.clone())),
            Some(Lit::Int(number)) => return Ok(Self::Number(number.base10_parse()?)),
            Some(Lit::Str(text)) if text.value().is_ascii() => text.value().into_bytes(),
            Some(Lit::ByteStr(bytes)) => bytes.value(),
            Some(other) => return Err(Error::unexpected_lit_type(other)),
        };
        Ok(Self::Number(u32::from_be_bytes(characters.try_into().map_err(|_| invalid())?)))
    }
}

/// What stands before and after the key in a name.
#[derive(Clone, PartialEq)]
pub struct Pattern {
    pub prefix: String,
    pub suffix: String,
}

impl FromMeta for Pattern {
    fn from_string(pattern: &str) -> Result<Self> {
        match pattern.split_once("{}") {
            Some((prefix, suffix)) if !suffix.contains("{}") => {
                Ok(Self { prefix: prefix.into(), suffix: suffix.into() })
            }
            _ => Err(Error::unknown_value(pattern)),
        }
    }
}

/// `default`, with its function if it names one.
#[derive(Clone)]
pub struct Fallback(pub Option<ExprPath>);

impl FromMeta for Fallback {
    fn from_word() -> Result<Self> {
        Ok(Self(None))
    }

    fn from_expr(function: &Expr) -> Result<Self> {
        ExprPath::from_expr(function).map(|function| Self(Some(function)))
    }
}

/// Replaces the inferred bounds, in each direction for which it has any.
#[derive(Clone, FromMeta)]
#[darling(from_expr = Bound::for_both_directions)]
pub struct Bound {
    pub encode: Option<Predicates>,
    pub decode: Option<Predicates>,
}

impl Bound {
    fn for_both_directions(predicates: &Expr) -> Result<Self> {
        Predicates::from_expr(predicates).map(|both| Self { encode: Some(both.clone()), decode: Some(both) })
    }
}

type Predicates = syn::punctuated::Punctuated<WherePredicate, syn::Token![,]>;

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

impl FromMeta for Case {
    fn from_list(items: &[NestedMeta]) -> Result<Self> {
        let [NestedMeta::Meta(syn::Meta::Path(name))] = items else { return Err(invalid()) };
        Self::from_string(&darling::util::path_to_string(name))
    }

    fn from_string(name: &str) -> Result<Self> {
        Ok(match name {
            "lowercase" => Self::Lower,
            "UPPERCASE" => Self::Upper,
            "PascalCase" => Self::Pascal,
            "camelCase" => Self::Camel,
            "snake_case" => Self::Snake,
            "SCREAMING_SNAKE_CASE" => Self::ScreamingSnake,
            "kebab-case" => Self::Kebab,
            "SCREAMING-KEBAB-CASE" => Self::ScreamingKebab,
            other => return Err(Error::unknown_value(other)),
        })
    }
}
