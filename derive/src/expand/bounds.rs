//! The where-clauses of the generated impls.
//!
//! A field made only of parameters and standard wrappers, such as `Vec<T>`, gets exactly the bound that it needs. A
//! bound on any other, such as `Tree<T>`, could be circular, so its parameters are bounded as plain values instead.
//! `bound` replaces these guesses.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Lifetime, WherePredicate};

use super::conversions;
use super::generics::{Parameters, mentions};
use crate::model::{Container, Field, Fields, Role};
use crate::parse::{Attrs, Fallback, Key};
use crate::spelling::value_of_map;

/// Which impls a bound or assertion is for. `Layout` is for the impls that both directions need, and holds in both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Layout,
    Encode,
    Decode,
}

/// A field, and the list that it is in.
pub type Placed<'a> = (&'a Field, &'a Fields);

/// A type that a format must carry in one direction.
#[derive(Clone, Copy)]
pub struct Need<'a> {
    pub ty: &'a dyn ToTokens,
    /// The field that has the type. Without one it is a plain value.
    pub field: Option<Placed<'a>>,
    pub direction: Direction,
    /// The input's lifetime.
    pub de: &'a Lifetime,
    /// Whether to bound the adapter that decodes the type, and not the type itself; see [`may_bound_adapters`].
    pub is_indirect: bool,
}

/// A format's way to spell a need as a predicate.
pub type Requirement<'a> = &'a dyn Fn(Need<'_>) -> Option<TokenStream>;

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
    let (mut predicates, may_bound_adapters) = (Vec::new(), may_bound_adapters(container));
    for predicate in given.into_iter().flatten() {
        // A user's bound on `Encode` or `Decode` is reduced to the bound that a layout needs of that type.
        let is_directed = mentions(quote!(#predicate), &|name| {
            name.to_string().starts_with("Encode") || name.to_string().starts_with("Decode")
        });
        if let (true, WherePredicate::Type(bounded)) = (is_directed, predicate) {
            predicates.extend(require(Need {
                ty: &bounded.bounded_ty,
                field: None,
                direction: Direction::Layout,
                de,
                is_indirect: false,
            }));
        }
        predicates.extend(
            (direction != Direction::Layout || !is_directed).then(|| parameters.with_input_lifetime(predicate, de)),
        );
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
            let borrowed =
                parameters.lifetimes_in(wire).into_iter().filter(|it| field.module().is_none() || it.ident != "static");
            predicates.extend(borrowed.map(|lifetime| quote!(#de: #lifetime)));
        }
        if field.converts() && (parameters.are_in(value) || parameters.are_in(wire)) {
            let behind_alias =
                (is_map && spelled.is_none()).then(|| conversions::behind_alias(parameters, field)).flatten();
            predicates.extend(behind_alias.or_else(|| conversions::by_spelling(value, &field.attrs)));
        }
        if direction == Direction::Encode && field.attrs.skip_default.is_some() && parameters.are_in(field.ty()) {
            let ty = field.ty();
            predicates.push(quote!(#ty: __m::Comparable));
        }
        if field.module().is_some() || !parameters.are_in(wire) {
            continue;
        }
        let usage = parameters.usage(if field.converts() { wire } else { spelled.unwrap_or(field.ty()) });
        let mut add = |ty: &dyn ToTokens, field: Option<Placed<'_>>| {
            let is_indirect = may_bound_adapters && parameters.declared_bounds(ty).next().is_some();
            let need = Need { ty, field, direction, de, is_indirect };
            predicates.extend(require(Need { direction: Direction::Layout, ..need }));
            let is_declared =
                parameters.decodes_any_input(ty) && field.is_none_or(|(field, _)| needs_only_decode(field));
            if direction == Direction::Encode || direction == Direction::Decode && !is_declared {
                predicates.extend(require(need));
            }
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

/// Whether the plain `Decode` of its type is all that a field needs, so that a user's bound on that is enough.
fn needs_only_decode(field: &Field) -> bool {
    use Key::*;
    const LAYOUT: &[Key] = &[
        Bytes,
        Packed,
        Discrim,
        DiscrimPrefix,
        Len,
        LenPrefix,
        OuterLen,
        ZeroTerminated,
        MaxLen,
        Wide,
        Width,
        Range,
        Mask,
        LocalFor,
    ];
    field.role() != Role::Flattened && !field.attrs.keys().any(|(key, _)| LAYOUT.contains(&key))
}

/// Whether only adapters need the parameters to decode, so that a bound on each adapter is enough.
///
/// That matters if a user's trait on `T` has the supertrait `for<'a> Decode<'a>`. rustc cannot choose between that and
/// `T: Decode<'de>`, and a derive cannot see it.
fn may_bound_adapters(container: &Container) -> bool {
    let parameters = Parameters(container);
    let calls_a_function =
        |attrs: &Attrs| attrs.verify.is_some() || attrs.default.as_deref().is_some_and(|it| it.0.is_some());
    let is_plain = |field: &Field| {
        let has_hooks = field.has_hooks() || calls_a_function(&field.attrs);
        field.role() == Role::Value && !has_hooks && !parameters.usage(field.ty()).opaque
    };
    !calls_a_function(&container.attrs)
        && container.fields().filter(|field| parameters.are_in(field.ty())).all(is_plain)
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
