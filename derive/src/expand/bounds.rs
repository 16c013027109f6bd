//! The where-clauses of the generated impls.
//!
//! A field made only of parameters and standard wrappers gets the very bound that it needs. For any
//! other that could be circular, so its parameters are guessed to be plain values; `bound` replaces
//! the guesses.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Lifetime, Type, WherePredicate};

use super::generics::{Parameters, mentions, unwrap};
use crate::model::{Container, Field, Role};
use crate::parse::Fallback;

/// Which impls something is for. A layout's bounds hold in both directions too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Layout,
    Encode,
    Decode,
}

/// A format's predicate that says a type can go in one direction: as `field`, or else as a plain value.
pub type Requirement<'a> = &'a dyn Fn(&dyn ToTokens, Option<&Field<'_>>, Direction, &Lifetime) -> Option<TokenStream>;

pub fn predicates(
    container: &Container<'_>,
    direction: Direction,
    de: &Lifetime,
    require: Requirement<'_>,
) -> Vec<TokenStream> {
    let parameters = Parameters(container.input);
    let bound = container.attrs.bound.as_deref();
    let given = bound
        .and_then(|bound| if direction == Direction::Decode { bound.decode.as_ref() } else { bound.encode.as_ref() });
    let mut predicates = Vec::new();
    for predicate in given.into_iter().flatten() {
        // What the user bounds by a direction's trait must have a layout too, and that is all a layout needs of it.
        let is_directed = mentions(quote!(#predicate), &|name| {
            name.to_string().starts_with("Encode") || name.to_string().starts_with("Decode")
        });
        if let (true, WherePredicate::Type(bounded)) = (is_directed, predicate) {
            predicates.extend(require(&bounded.bounded_ty, None, Direction::Layout, de));
        }
        predicates.extend((direction != Direction::Layout || !is_directed).then(|| quote!(#predicate)));
    }
    for field in container.fields().filter(|field| matches!(field.role(), Role::Value | Role::Flattened)) {
        let wire = field.declared_wire_type();
        if direction == Direction::Decode {
            let borrowed = parameters
                .lifetimes_in(wire)
                .into_iter()
                .filter(|it| field.attrs.with.is_none() || it.ident != "static");
            predicates.extend(borrowed.map(|lifetime| quote!(#de: #lifetime)));
        }
        if field.attrs.via.is_some() && (parameters.are_in(field.ty()) || parameters.are_in(wire)) {
            predicates.push(converts(field.ty(), wire));
        }
        if field.attrs.with.is_some() || !parameters.are_in(wire) {
            continue;
        }
        let usage = parameters.usage(wire);
        let mut add = |ty: &dyn ToTokens, field| {
            predicates.extend(require(ty, field, Direction::Layout, de));
            predicates.extend(require(ty, field, direction, de).filter(|_| direction != Direction::Layout));
        };
        if !usage.opaque || field.role() == Role::Flattened {
            add(wire, Some(field));
        } else if given.is_none() {
            usage.parameters.iter().for_each(|parameter| add(parameter, None));
        }
    }
    if direction == Direction::Decode {
        predicates
            .extend(defaulted_types(container).filter(|ty| parameters.are_in(ty)).map(|ty| quote!(#ty: __m::Default)));
    }
    predicates
}

/// `via` passes through the `Option` and `Box` that the wire type does not have itself.
fn converts(ty: &Type, wire: &Type) -> TokenStream {
    match (unwrap(ty), unwrap(wire)) {
        (Some((wrapper, content)), other) if other.is_none_or(|(other, _)| other != wrapper) => converts(content, wire),
        _ => quote!(#ty: __m::Clone + __m::TryFrom<#wire>, #wire: __m::TryFrom<#ty>),
    }
}

/// The types whose `Default` a decoder calls.
fn defaulted_types(container: &Container<'_>) -> impl Iterator<Item = TokenStream> {
    let own = container.attrs.default.as_deref();
    let fields = container.fields().filter(move |field| match field.attrs.default.as_deref() {
        Some(Fallback(function)) => function.is_none(),
        None => field.role() == Role::Skipped && own.is_none(),
    });
    fields.map(|field| field.ty().to_token_stream()).chain(matches!(own, Some(Fallback(None))).then(|| quote!(Self)))
}
