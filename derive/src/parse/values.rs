//! The values that attributes take. A refusal here is reported as the attribute's usage.

use darling::ast::NestedMeta;
use darling::{Error, FromMeta, Result};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, ExprLit, ExprPath, ExprRange, Lit, LitStr, RangeLimits, Token, WherePredicate};

fn refuse<T>() -> Result<T> {
    Err(Error::custom("see the usage"))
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

/// An integer that the compiler works out.
#[derive(Clone)]
pub struct Constant(pub Expr);

impl FromMeta for Constant {
    fn from_expr(expr: &Expr) -> Result<Self> {
        match literal(expr) {
            None | Some(Lit::Int(_) | Lit::Byte(_)) => Ok(Self(expr.clone())),
            Some(_) => refuse(),
        }
    }
}

#[derive(Clone)]
pub struct Width(pub usize);

impl FromMeta for Width {
    fn from_value(value: &Lit) -> Result<Self> {
        match usize::from_value(value)? {
            bytes @ 1..=16 => Ok(Self(bytes)),
            _ => refuse(),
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
        let bound =
            |bound: Option<Box<Expr>>| bound.map(|bound| Constant::from_expr(&bound).map(|bound| bound.0)).transpose();
        Ok(Self { start: bound(start)?, end: bound(end)?, includes_end: matches!(limits, RangeLimits::Closed(_)) })
    }
}

/// A field's name without any `r#`, or its position in a tuple struct.
#[derive(Clone)]
pub struct FieldName(pub String);

impl FromMeta for FieldName {
    fn from_expr(expr: &Expr) -> Result<Self> {
        match (literal(expr), ungrouped(expr)) {
            (Some(Lit::Str(name)), _) => Ok(Self(name.value().trim_start_matches("r#").into())),
            (_, Expr::Path(name)) if let Some(name) = name.path.get_ident() => Ok(Self(name.unraw().to_string())),
            _ => refuse(),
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
            _ => refuse(),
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
            None => return Ok(Self::Constant(expr.clone())),
            Some(Lit::Int(number)) => return Ok(Self::Number(number.base10_parse()?)),
            Some(Lit::Str(text)) if text.value().is_ascii() => text.value().into_bytes(),
            Some(Lit::ByteStr(bytes)) => bytes.value(),
            Some(_) => return refuse(),
        };
        characters.try_into().map_or_else(|_| refuse(), |four| Ok(Self::Number(u32::from_be_bytes(four))))
    }
}

/// What stands around the key in a name.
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
            _ => refuse(),
        }
    }
}

#[derive(Clone)]
pub struct Function(pub ExprPath);

impl FromMeta for Function {
    fn from_expr(expr: &Expr) -> Result<Self> {
        ExprPath::from_expr(expr).map(Self)
    }
}

/// `default`, with its function if it names one.
#[derive(Clone)]
pub struct Fallback(pub Option<ExprPath>);

impl FromMeta for Fallback {
    fn from_word() -> Result<Self> {
        Ok(Self(None))
    }

    fn from_expr(expr: &Expr) -> Result<Self> {
        ExprPath::from_expr(expr).map(|function| Self(Some(function)))
    }
}

/// Replaces the guessed bounds, in each direction for which it has any.
#[derive(Clone)]
pub struct Bound {
    pub encode: Option<Vec<WherePredicate>>,
    pub decode: Option<Vec<WherePredicate>>,
}

fn predicates(text: &LitStr) -> Result<Option<Vec<WherePredicate>>> {
    let tokens: proc_macro2::TokenStream = text.parse()?;
    Ok(Some(Punctuated::<WherePredicate, Token![,]>::parse_terminated.parse2(tokens)?.into_iter().collect()))
}

impl FromMeta for Bound {
    fn from_value(value: &Lit) -> Result<Self> {
        let both = predicates(&LitStr::from_value(value)?)?;
        Ok(Self { encode: both.clone(), decode: both })
    }

    fn from_list(items: &[NestedMeta]) -> Result<Self> {
        #[derive(FromMeta)]
        struct Directions {
            encode: Option<LitStr>,
            decode: Option<LitStr>,
        }
        let Directions { encode, decode } = Directions::from_list(items)?;
        Ok(Self {
            encode: encode.as_ref().map_or(Ok(None), predicates)?,
            decode: decode.as_ref().map_or(Ok(None), predicates)?,
        })
    }
}

/// The rules of `rename_all`, as serde has them.
#[derive(Clone, Copy, FromMeta)]
pub enum Case {
    #[darling(rename = "lowercase")]
    Lower,
    #[darling(rename = "UPPERCASE")]
    Upper,
    #[darling(rename = "PascalCase")]
    Pascal,
    #[darling(rename = "camelCase")]
    Camel,
    #[darling(rename = "snake_case")]
    Snake,
    #[darling(rename = "SCREAMING_SNAKE_CASE")]
    ScreamingSnake,
    #[darling(rename = "kebab-case")]
    Kebab,
    #[darling(rename = "SCREAMING-KEBAB-CASE")]
    ScreamingKebab,
}
