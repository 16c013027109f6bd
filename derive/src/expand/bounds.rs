//! The where-clauses of the generated impls.
//!
//! A field made only of parameters and standard wrappers, such as `Vec<T>`, gets exactly the bound that it needs. A
//! bound on any other, such as `Tree<T>`, could be circular, so its parameters are bounded as plain values instead.
//! `bound` replaces these guesses.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Lifetime, Type, WherePredicate};

use super::generics::{Parameters, element_of, mentions, unwrap, value_of_map};
use crate::model::{Container, Field, Fields, Role};
use crate::parse::{Attrs, Fallback};

/// Which impls a bound or assertion is for. `Layout` is for the impls that both directions need, and holds in both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Layout,
    Encode,
    Decode,
}

/// A field, and the list that it is in.
pub type Placed<'a> = (&'a Field, &'a Fields);

/// A format's way to spell that it can carry a type in one direction: as the given field, or else as a plain value.
pub type Requirement<'a> = &'a dyn Fn(&dyn ToTokens, Option<Placed<'_>>, Direction, &Lifetime) -> Option<TokenStream>;

pub fn predicates(
    container: &Container,
    direction: Direction,
    de: &Lifetime,
    require: Requirement<'_>,
) -> Vec<TokenStream> {
    let parameters = Parameters(container);
    let bound = container.attrs.bound.as_deref();
    let given = bound
        .and_then(|bound| if direction == Direction::Decode { bound.decode.as_ref() } else { bound.encode.as_ref() });
    let mut predicates = Vec::new();
    for predicate in given.into_iter().flatten() {
        // A user's bound on `Encode` or `Decode` is reduced to the bound that a layout needs of that type.
        let is_directed = mentions(quote!(#predicate), &|name| {
            name.to_string().starts_with("Encode") || name.to_string().starts_with("Decode")
        });
        if let (true, WherePredicate::Type(bounded)) = (is_directed, predicate) {
            predicates.extend(require(&bounded.bounded_ty, None, Direction::Layout, de));
        }
        predicates.extend((direction != Direction::Layout || !is_directed).then(|| quote!(#predicate)));
    }
    let placed = container.field_lists().flat_map(|fields| fields.all.iter().map(move |field| (field, fields)));
    for (field, fields) in
        placed.filter(|(field, _)| !matches!(field.role(), Role::What | Role::Skipped | Role::Broken))
    {
        let (value, is_map) = (&field.value_type(), field.role() == Role::Matching);
        let spelled = value_of_map(field.ty()).filter(|_| is_map);
        let (value, wire) = (spelled.unwrap_or(value), &field.declared_wire_type());
        let wire = if field.converts() { wire } else { value };
        if is_map && parameters.are_in(field.ty()) && (spelled.is_some() || !parameters.usage(field.ty()).opaque) {
            let (map, content) = (field.ty(), spelled.map(|value| quote!(<Content = #value>)));
            predicates.push(quote!(#map: __m::PatternMap #content));
        }
        if direction == Direction::Decode {
            let borrowed = parameters
                .lifetimes_in(wire)
                .into_iter()
                .filter(|it| field.attrs.with.is_none() || it.ident != "static");
            predicates.extend(borrowed.map(|lifetime| quote!(#de: #lifetime)));
        }
        if field.converts() && (parameters.are_in(value) || parameters.are_in(wire)) {
            predicates.extend(converts(value, &field.attrs));
        }
        if direction == Direction::Encode && field.attrs.skip_default.is_some() && parameters.are_in(field.ty()) {
            let ty = field.ty();
            predicates.push(quote!(#ty: __m::Comparable));
        }
        if field.attrs.with.is_some() || !parameters.are_in(wire) {
            continue;
        }
        let usage = parameters.usage(if field.converts() { wire } else { spelled.unwrap_or(field.ty()) });
        let mut add = |ty: &dyn ToTokens, field| {
            predicates.extend(require(ty, field, Direction::Layout, de));
            predicates.extend(require(ty, field, direction, de).filter(|_| direction != Direction::Layout));
        };
        if !usage.opaque || matches!(field.role(), Role::Flattened | Role::Content) {
            add(wire, Some((field, fields)).filter(|_| !field.converts_elements()));
        } else if given.is_none() {
            usage.parameters.iter().for_each(|parameter| add(parameter, None));
        }
    }
    let defaulted = defaulted_types(container, direction).filter(|ty| parameters.are_in(ty));
    predicates.extend(defaulted.map(|ty| quote!(#ty: __m::Default)));
    predicates
}

/// Whether the field converts. A conversion passes through any `Option` and `Box` that the wire type lacks.
fn converts(ty: &Type, attrs: &Attrs) -> Option<TokenStream> {
    let wire = attrs.via.as_deref();
    if let Some((wrapper, content)) = unwrap(ty, &["Option", "Box"])
        && !matches!(content, Type::Slice(_))
        && wire.and_then(|wire| unwrap(wire, &["Option", "Box"])).is_none_or(|(other, _)| other != wrapper)
    {
        return converts(content, attrs);
    }
    Some(match (wire, &attrs.each) {
        (Some(wire), _) => quote!(#ty: __m::Clone + __m::TryFrom<#wire>, #wire: __m::TryFrom<#ty>),
        (None, Some(each)) if attrs.as_text.is_none() => {
            let element = element_of(ty)?;
            let list = (!matches!(ty, Type::Array(_))).then(|| quote!(#ty: __m::FromElements<Element = #element>,));
            let element = converts(element, each)?;
            quote!(#list #element)
        }
        (None, _) => quote!(#ty: __m::Display + __m::FromStr),
    })
}

/// The types whose `Default` is called: by a decoder, and by an encoder for `skip_default`.
fn defaulted_types(container: &Container, direction: Direction) -> impl Iterator<Item = TokenStream> {
    let own = container.attrs.default.as_deref();
    let is_needed = move |field: &&Field| match direction {
        Direction::Layout => false,
        Direction::Encode => field.attrs.skip_default.is_some(),
        Direction::Decode => true,
    };
    let fields = container.fields().filter(is_needed).filter(move |field| match field.fallback(&container.attrs) {
        Some(fallback) => fallback.0.is_none(),
        None => field.role() == Role::Skipped && own.is_none(),
    });
    let needs_own = direction == Direction::Decode || container.fields().any(|field| is_needed(&field));
    let own = (needs_own && matches!(own, Some(Fallback(None)))).then(|| quote!(Self));
    fields.map(|field| field.ty().to_token_stream()).chain(own)
}
