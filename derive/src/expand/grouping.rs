//! Keeps the grouping of `macro_rules!` fragments.
//!
//! With `$base` = `1 << 4`, the tokens of `$base + 1` have an invisible group around the shift. rustc ignores such groups
//! in a derive's output (rust-lang/rust#67062), and would compute `1 << 4 + 1`. So they become real parentheses.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{Expr, Type};

pub fn parenthesize(tokens: TokenStream) -> TokenStream {
    let rewrite = |token| match token {
        TokenTree::Group(group) => {
            let (delimiter, span) = match group.delimiter() {
                // The parentheses count as the macro's, so that they raise no lint where they are not needed.
                Delimiter::None if has_operator(group.stream()) => {
                    (Delimiter::Parenthesis, Span::call_site().located_at(group.span()))
                }
                delimiter => (delimiter, group.span()),
            };
            let mut rewritten = Group::new(delimiter, parenthesize(group.stream()));
            rewritten.set_span(span);
            rewritten.into()
        }
        other => other,
    };
    tokens.into_iter().map(rewrite).collect()
}

/// Whether a fragment could bind differently without its group. Other kinds, such as paths, must not get parentheses.
fn has_operator(fragment: TokenStream) -> bool {
    match syn::parse2(fragment.clone()) {
        // `A + B` also parses as a trait object.
        Ok(Type::TraitObject(object)) => object.bounds.len() > 1,
        Ok(_) => false,
        Err(_) => matches!(
            syn::parse2(fragment),
            Ok(Expr::Binary(_)
                | Expr::Unary(_)
                | Expr::Cast(_)
                | Expr::Range(_)
                | Expr::Reference(_)
                | Expr::If(_)
                | Expr::Match(_)
                | Expr::Block(_)
                | Expr::Const(_)
                | Expr::Unsafe(_))
        ),
    }
}
