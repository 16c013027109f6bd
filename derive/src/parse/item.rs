//! The syntax of one item in an attribute's list: `key`, `key = value` or `key(..)`.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::token::{Brace, Bracket, Paren};
use syn::{Expr, Ident, Lit, LitBool, Path, Token};

pub enum Item {
    Keyed(Path, Given),
    /// A value without a key, which spoils only itself.
    Stray(Lit),
}

/// What follows a key.
pub enum Given {
    Nothing,
    List(Group),
    Expr(Box<Expr>),
    /// It is no expression, but may be a type.
    Tokens(TokenStream),
}

impl Item {
    pub fn list(tokens: TokenStream) -> syn::Result<Vec<Self>> {
        Ok(Punctuated::<Self, Token![,]>::parse_terminated.parse2(tokens)?.into_iter().collect())
    }
}

impl Given {
    /// What an error should underline: the value if there is one.
    pub fn tokens(&self, key: &Path) -> TokenStream {
        match self {
            Self::Expr(expr) => expr.to_token_stream(),
            Self::Tokens(tokens) if !tokens.is_empty() => tokens.clone(),
            Self::List(list) => quote!(#key #list),
            Self::Nothing | Self::Tokens(_) => key.to_token_stream(),
        }
    }
}

pub fn name_of(key: &Path) -> String {
    key.segments.iter().map(|segment| segment.ident.to_string()).collect::<Vec<_>>().join("::")
}

impl Parse for Item {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.peek(Lit) && !(input.peek(LitBool) && input.peek2(Token![=])) {
            return input.parse().map(Self::Stray);
        }
        Ok(Self::Keyed(key(input)?, input.parse()?))
    }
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

impl Parse for Given {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.peek(Paren) || input.peek(Bracket) || input.peek(Brace) {
            return input.parse().map(Self::List);
        }
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return Ok(Self::Nothing);
        }
        // syn would take an attribute for part of the expression.
        if !input.peek(Token![#])
            && let Some(expr) = attempt(input, last_literal).or_else(|| attempt(input, Expr::parse))
        {
            return Ok(Self::Expr(Box::new(expr)));
        }
        let mut tokens = TokenStream::new();
        while !input.is_empty() && !input.peek(Token![,]) {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        Ok(Self::Tokens(tokens))
    }
}

/// This way a negative number is one literal, and a literal from a `macro_rules!` fragment is in no group.
fn last_literal(input: ParseStream<'_>) -> syn::Result<Expr> {
    let literal = Expr::Lit(input.parse()?);
    if input.is_empty() { Ok(literal) } else { Err(input.error("more follows")) }
}

/// Takes nothing from `input` if `parse` fails.
fn attempt(input: ParseStream<'_>, parse: fn(ParseStream<'_>) -> syn::Result<Expr>) -> Option<Expr> {
    let ahead = input.fork();
    parse(&ahead).ok().inspect(|_| input.advance_to(&ahead))
}
