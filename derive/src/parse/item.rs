//! Splits an attribute's list into items: `key`, `key = value` or `key(..)`.
//!
//! darling's own splitter fails on some unquoted types, such as `via = [Doubled<u8>; 1]` and `via = $ty`. This one
//! keeps a value that is no expression as `Expr::Verbatim`.

use darling::ast::NestedMeta;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::token::{Brace, Bracket, Paren};
use syn::{Expr, Ident, Lit, LitBool, Meta, MetaNameValue, Path, Token};

pub fn split(list: TokenStream) -> syn::Result<Vec<NestedMeta>> {
    let items = |input: ParseStream<'_>| Punctuated::<_, Token![,]>::parse_terminated_with(input, item);
    Ok(items.parse2(list)?.into_iter().collect())
}

/// What an error about the item should underline: its value, if it has one.
pub fn value_tokens(item: &Meta) -> TokenStream {
    match item {
        Meta::NameValue(MetaNameValue { value: Expr::Verbatim(nothing), path, .. }) if nothing.is_empty() => {
            path.to_token_stream()
        }
        Meta::NameValue(item) => item.value.to_token_stream(),
        Meta::Path(_) | Meta::List(_) => item.to_token_stream(),
    }
}

fn item(input: ParseStream<'_>) -> syn::Result<NestedMeta> {
    if input.peek(Lit) && !(input.peek(LitBool) && input.peek2(Token![=])) {
        return input.parse().map(NestedMeta::Lit);
    }
    keyed_item(input).map(NestedMeta::Meta)
}

pub fn keyed_item(input: ParseStream<'_>) -> syn::Result<Meta> {
    let path = key(input)?;
    if input.peek(Paren) || input.peek(Bracket) || input.peek(Brace) {
        // syn reads the brackets, behind a placeholder since it refuses a keyword as the key.
        let brackets: TokenTree = input.parse()?;
        return Ok(Meta::List(syn::MetaList { path, ..syn::parse_quote!(key #brackets) }));
    }
    Ok(match input.parse()? {
        Some(eq_token) => Meta::NameValue(MetaNameValue { path, eq_token, value: value(input)? }),
        None => Meta::Path(path),
    })
}

/// Keywords are keys too: `crate` is one of ours, and `type` one of other crates.
fn key(input: ParseStream<'_>) -> syn::Result<Path> {
    let leading_colon = input.parse()?;
    let segments = Punctuated::parse_separated_nonempty_with(input, |input| {
        Ident::parse_any(input)
            .map(Into::into)
            .map_err(|error| syn::Error::new(error.span(), "expected the name of an attribute"))
    })?;
    Ok(Path { leading_colon, segments })
}

fn value(input: ParseStream<'_>) -> syn::Result<Expr> {
    if let Some(ty) = attempt(input, type_with_comma) {
        return Ok(ty);
    }
    // syn would take an attribute for part of the expression.
    if !input.peek(Token![#])
        && let Some(expr) = attempt(input, only_literal).or_else(|| attempt(input, Expr::parse))
    {
        return Ok(expr);
    }
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(Expr::Verbatim(tokens))
}

/// Parsed this way, a negative number is one literal, and a literal from `macro_rules!` loses its invisible group.
fn only_literal(input: ParseStream<'_>) -> syn::Result<Expr> {
    let literal = Expr::Lit(input.parse()?);
    if input.is_empty() || input.peek(Token![,]) { Ok(literal) } else { Err(input.error("more follows")) }
}

/// Reads a type such as `Result<A, B>`, whose start would pass for the expression `Result < A`.
fn type_with_comma(input: ParseStream<'_>) -> syn::Result<Expr> {
    let tokens = input.parse::<syn::Type>()?.into_token_stream();
    let is_comma = |token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    let is_whole = input.is_empty() || input.peek(Token![,]);
    match tokens.clone().into_iter().any(is_comma) && is_whole {
        // With a turbofish, it is also the path of a function or a constant.
        true => Ok(syn::parse2(tokens.clone()).map_or(Expr::Verbatim(tokens), Expr::Path)),
        false => Err(input.error("not such a type")),
    }
}

/// Takes nothing from `input` if `parse` fails.
fn attempt(input: ParseStream<'_>, parse: fn(ParseStream<'_>) -> syn::Result<Expr>) -> Option<Expr> {
    let ahead = input.fork();
    parse(&ahead).ok().inspect(|_| input.advance_to(&ahead))
}
