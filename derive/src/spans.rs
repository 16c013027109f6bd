//! Where errors and lints about generated code land.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// Makes an error about the whole of `generated` underline `culprit`. Stable Rust cannot join
/// spans, but the compiler does that with those of the first and last token.
pub fn spanned_as(culprit: &dyn ToTokens, generated: TokenStream) -> TokenStream {
    let mut spans = culprit.to_token_stream().into_iter().map(|token| token.span());
    let mut tokens: Vec<TokenTree> = generated.into_iter().collect();
    if let (Some(start), [first, .., last]) = (spans.next(), &mut tokens[..]) {
        first.set_span(start);
        last.set_span(spans.last().unwrap_or(start));
    }
    tokens.into_iter().collect()
}

/// The place of a user's token, but counting as the macro's: errors land there and lints do not.
pub fn span_at(node: &dyn ToTokens) -> Span {
    node.to_token_stream()
        .into_iter()
        .next()
        .map_or_else(Span::call_site, |token| Span::call_site().located_at(token.span()))
}

/// A user's name as the macro's own token, so that using a deprecated one raises no lint.
pub fn without_lints(ident: &Ident) -> Ident {
    let mut without_lints = ident.clone();
    without_lints.set_span(span_at(ident));
    without_lints
}
