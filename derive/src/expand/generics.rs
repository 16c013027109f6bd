//! Finds how types and tokens depend on the generic parameters.

use std::cell::Cell;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit::{self, Visit};
use syn::{BoundLifetimes, Lifetime, TraitBound, Type, TypeParamBound, TypePath, WherePredicate};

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

/// Traits that `u8` implements, or that no struct would require of its parameter.
const COMMON_TRAITS: &[&str] = &[
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Display",
    "Eq",
    "From",
    "FromStr",
    "Hash",
    "Into",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Sized",
    "Sync",
    "TryFrom",
    "TryInto",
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

/// Replaces each identifier for which `replacement` returns something. That is also told whether it names a lifetime.
fn replace(tokens: TokenStream, replacement: &dyn Fn(&Ident, bool) -> Option<TokenStream>) -> TokenStream {
    let mut after_quote = false;
    let rewrite = |token: TokenTree| {
        let is_lifetime = after_quote;
        after_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match token {
            TokenTree::Ident(name) => replacement(&name, is_lifetime).unwrap_or_else(|| name.into_token_stream()),
            TokenTree::Group(group) => {
                let mut rewritten = Group::new(group.delimiter(), replace(group.stream(), replacement));
                rewritten.set_span(group.span());
                rewritten.into_token_stream()
            }
            other => other.into(),
        }
    };
    tokens.into_iter().map(rewrite).collect()
}

fn has_de(tokens: TokenStream) -> bool {
    let found = Cell::new(false);
    replace(tokens, &|name, is_lifetime| {
        found.update(|found| found || is_lifetime && name == "de");
        None
    });
    found.get()
}

/// Whether a predicate has a `for<'de>`.
fn binds_de(predicate: &WherePredicate) -> bool {
    struct Binders(bool);

    impl Visit<'_> for Binders {
        fn visit_bound_lifetimes(&mut self, binder: &BoundLifetimes) {
            self.0 |= has_de(binder.to_token_stream());
        }
    }

    let mut binders = Binders(false);
    binders.visit_where_predicate(predicate);
    binders.0
}

impl<'a> Parameters<'a> {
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
        replace(tokens, &|name, is_lifetime| {
            if is_lifetime && self.0.generics.lifetimes().any(|it| it.lifetime.ident == *name) {
                return Some(Ident::new("static", name.span()).into_token_stream());
            }
            let (own, lifetimes) = (without_lints(&self.0.ident), self.0.generics.lifetimes().map(|_| quote!('static)));
            (name == "Self").then(|| quote_spanned!(span_at(name)=> #own::<#(#lifetimes),*>))
        })
    }

    /// The traits by which the user has bounded `ty`, each with the `for<..>` of its whole predicate.
    pub fn declared_bounds(
        self,
        ty: &dyn ToTokens,
    ) -> impl Iterator<Item = (&'a TraitBound, Option<&'a BoundLifetimes>)> + use<'a> {
        let (generics, spelling) = (&self.0.generics, ty.to_token_stream().to_string());
        let in_attribute = self.0.attrs.bound.iter().flat_map(|bound| bound.decode.iter().flatten());
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates).chain(in_attribute);
        let predicates = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(it) => Some((it.bounded_ty.to_token_stream(), &it.bounds, it.lifetimes.as_ref())),
            _ => None,
        });
        let inline = generics.type_params().map(|it| (it.ident.to_token_stream(), &it.bounds, None));
        inline.chain(predicates).filter(move |(bounded, ..)| bounded.to_string() == spelling).flat_map(
            |(_, bounds, binder)| {
                bounds.iter().filter_map(move |bound| {
                    if let TypeParamBound::Trait(bound) = bound { Some((bound, binder)) } else { None }
                })
            },
        )
    }

    /// Whether the user has written `ty: for<'a> Decode<'a>` for this format, beside which a bound of ours would be ambiguous.
    pub fn decodes_any_input(self, ty: &dyn ToTokens) -> bool {
        self.declared_bounds(ty).any(|(bound, binder)| {
            let mut names = bound.path.segments.iter().rev().map(|segment| &segment.ident);
            (bound.lifetimes.is_some() || binder.is_some())
                && names.next().is_some_and(|name| name == "Decode" || name == "DecodeValue")
                && names.next().is_none_or(|module| module == self.0.format.keyword())
        })
    }

    /// A name for the input's lifetime: `'de`, so that `bound` can name it, unless the user has that for something else.
    pub fn input_lifetime(self) -> Lifetime {
        let Container { generics, attrs, .. } = self.0;
        let (clause, types) = (
            &generics.where_clause,
            self.0.fields().flat_map(|field| [field.ty().clone(), field.declared_wire_type()]),
        );
        let mut predicates = attrs.bound.iter().flat_map(|bound| bound.encode.iter().chain(&bound.decode).flatten());
        let is_taken = has_de(quote!(#generics #clause #(#types)*)) || predicates.any(binds_de);
        Lifetime::new(if is_taken { "'__de" } else { "'de" }, Span::call_site())
    }

    /// A predicate from `bound`, in which a `'de` that means the input has the name `de`.
    pub fn with_input_lifetime(self, predicate: &WherePredicate, de: &Lifetime) -> TokenStream {
        if binds_de(predicate) || self.0.generics.lifetimes().any(|declared| declared.lifetime.ident == "de") {
            return predicate.to_token_stream();
        }
        replace(predicate.to_token_stream(), &|name, is_lifetime| {
            (is_lifetime && name == "de").then(|| de.ident.to_token_stream())
        })
    }

    /// The type with `u8` for each type parameter, if their bounds show that this is a type too.
    pub fn example_of(self, ty: &Type) -> Option<TokenStream> {
        let is_parameter = |name: &Ident| self.0.generics.type_params().any(|parameter| parameter.ident == *name);
        let is_common = |bound: &TraitBound| {
            bound.path.segments.last().is_some_and(|it| COMMON_TRAITS.iter().any(|name| it.ident == name))
        };
        let can_be_any = |used: &TypePath| {
            used.path.get_ident().is_some() && self.declared_bounds(used).all(|(bound, _)| is_common(bound))
        };
        let example = replace(ty.to_token_stream(), &|name, is_lifetime| {
            (!is_lifetime && is_parameter(name)).then(|| quote!(__m::u8))
        });
        (self.usage(ty).parameters.iter().all(can_be_any) && !self.are_in(&example)).then(|| self.outside_impl(example))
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
