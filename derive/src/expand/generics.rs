//! Finds how types and tokens depend on the generic parameters.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit::{self, Visit};
use syn::{Lifetime, Type, TypePath};

use crate::model::Container;
use crate::spans::{span_at, without_lints};

/// Generic types that cannot lead back to the user's, so that a bound on one cannot be circular.
const WRAPPERS: &[&str] = &[
    "Option",
    "Box",
    "Rc",
    "Arc",
    "Vec",
    "VecDeque",
    "BTreeSet",
    "HashSet",
    "Cow",
    "BTreeMap",
    "HashMap",
    "PhantomData",
    "Handle",
    "Object",
];

#[derive(Clone, Copy)]
pub struct Parameters<'a>(pub &'a Container);

/// How a field's type uses the type parameters.
#[derive(Default)]
pub struct Usage {
    /// Each `T` or `T::Assoc` that may have a value on the wire.
    pub parameters: Vec<TypePath>,
    /// Whether some generic type other than a wrapper takes part.
    pub opaque: bool,
}

pub fn mentions(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => is_wanted(&ident),
        TokenTree::Group(group) => mentions(group.stream(), is_wanted),
        _ => false,
    })
}

impl Parameters<'_> {
    /// Whether `tokens` depend on a type or const parameter.
    pub fn are_in(self, tokens: &dyn ToTokens) -> bool {
        let generics = &self.0.generics;
        let names: Vec<_> =
            generics.type_params().map(|it| &it.ident).chain(generics.const_params().map(|it| &it.ident)).collect();
        !names.is_empty() && mentions(tokens.to_token_stream(), &|ident| ident == "Self" || names.contains(&ident))
    }

    /// The lifetimes that `tokens` depend on, `'static` included.
    pub fn lifetimes_in(self, tokens: &dyn ToTokens) -> Vec<Lifetime> {
        let declared = self.0.generics.lifetimes().map(|it| it.lifetime.clone());
        let all = declared.chain([Lifetime::new("'static", Span::call_site())]);
        all.filter(|lifetime| mentions(tokens.to_token_stream(), &|ident| *ident == lifetime.ident)).collect()
    }

    /// Rewrites tokens that name no type parameter, so that they can stand outside an impl: `Self` and lifetimes go.
    pub fn outside_impl(self, tokens: TokenStream) -> TokenStream {
        let mut after_quote = false;
        let rewrite = |token: TokenTree| {
            let is_lifetime = std::mem::replace(
                &mut after_quote,
                matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\''),
            );
            match token {
                TokenTree::Ident(name)
                    if is_lifetime && self.0.generics.lifetimes().any(|it| it.lifetime.ident == name) =>
                {
                    Ident::new("static", name.span()).into_token_stream()
                }
                TokenTree::Ident(this) if this == "Self" => {
                    let (name, lifetimes) =
                        (without_lints(&self.0.ident), self.0.generics.lifetimes().map(|_| quote!('static)));
                    quote_spanned!(span_at(&this)=> #name::<#(#lifetimes),*>)
                }
                TokenTree::Group(group) => {
                    let mut rewritten = Group::new(group.delimiter(), self.outside_impl(group.stream()));
                    rewritten.set_span(group.span());
                    rewritten.into_token_stream()
                }
                other => other.into(),
            }
        };
        tokens.into_iter().map(rewrite).collect()
    }

    pub fn usage(self, ty: &Type) -> Usage {
        let mut finder = Finder { parameters: self, usage: Usage::default() };
        finder.visit_type(ty);
        finder.usage
    }
}

struct Finder<'a> {
    parameters: Parameters<'a>,
    usage: Usage,
}

impl Visit<'_> for Finder<'_> {
    fn visit_type_path(&mut self, ty: &TypePath) {
        let (input, segments) = (self.parameters.0, &ty.path.segments);
        let (Some(first), Some(last), true) = (segments.first(), segments.last(), self.parameters.are_in(ty)) else {
            return;
        };
        if ty.qself.is_some() || input.generics.type_params().any(|parameter| parameter.ident == first.ident) {
            return self.usage.parameters.push(ty.clone());
        }
        let is_this_type = first.ident == "Self" || first.ident == input.ident;
        self.usage.opaque |= is_this_type || !WRAPPERS.iter().any(|wrapper| last.ident == wrapper);
        if !is_this_type && last.ident != "PhantomData" && last.ident != "Handle" {
            visit::visit_type_path(self, ty);
        }
    }
}

/// The content of a type that is spelled as one of `wrappers`, and which it is.
pub fn unwrap<'a>(ty: &'a Type, wrappers: &[&str]) -> Option<(&'a Ident, &'a Type)> {
    argument(ty, 0).filter(|(name, _)| wrappers.iter().any(|wrapper| name == wrapper))
}

/// The elements of what is spelled like a list or an array.
pub fn element_of(ty: &Type) -> Option<&Type> {
    match (ty, argument(ty, 0)) {
        (Type::Array(array), _) => Some(&array.elem),
        (_, Some((_, Type::Slice(slice)))) => Some(&slice.elem),
        (_, first) => Some(first?.1),
    }
}

/// The values of what is spelled as one of the standard maps.
pub fn value_of_map(ty: &Type) -> Option<&Type> {
    argument(ty, 1).filter(|(name, _)| *name == "BTreeMap" || *name == "HashMap").map(|(_, value)| value)
}

/// A generic type's name, and one of its arguments.
fn argument(ty: &Type, index: usize) -> Option<(&Ident, &Type)> {
    let last = match ty {
        Type::Group(group) => return argument(&group.elem, index),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let syn::PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let syn::GenericArgument::Type(content) = arguments.args.get(index)? else { return None };
    Some((&last.ident, content))
}
