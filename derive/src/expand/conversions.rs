//! The bounds that `via` and `as_text` need of a generic field.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

use super::generics::Parameters;
use super::hooks;
use crate::model::Field;
use crate::parse::Attrs;
use crate::spelling::{element_of, unwrap, value_of_map};

/// The predicates for a type whose wrappers are spelled out. A conversion passes through any `Option` and `Box` that the
/// wire type lacks.
pub fn by_spelling(ty: &Type, attrs: &Attrs) -> Option<TokenStream> {
    let wire = attrs.via.as_deref();
    if let Some((wrapper, content)) = unwrap(ty, &["Option", "Box"])
        && !matches!(content, Type::Slice(_))
        && wire.and_then(|wire| unwrap(wire, &["Option", "Box"])).is_none_or(|(other, _)| other != wrapper)
    {
        return by_spelling(content, attrs);
    }
    let Some(each) = attrs.each.as_deref().filter(|_| !attrs.converts()) else {
        return Some(converts(&quote!(#ty), attrs));
    };
    if let Some(value) = value_of_map(ty) {
        let (key, value) = (element_of(ty)?, by_spelling(value, each)?);
        return Some(quote!(#key: __m::Clone, #ty: __m::Map<Key = #key>, #value));
    }
    let element = element_of(ty)?;
    let list = (!matches!(ty, Type::Array(_))).then(|| quote!(#ty: __m::FromElements<Element = #element>,));
    let element = by_spelling(element, each)?;
    Some(quote!(#list #element))
}

/// The predicates for a `pattern` map that is an alias, whose wrappers only the compiler can see. It counts them in an
/// example of the type, since a constant cannot depend on a parameter.
pub fn behind_alias(parameters: Parameters<'_>, field: &Field) -> Option<TokenStream> {
    let (map, example) = (field.ty(), parameters.example_of(field.ty())?);
    let (mut ty, mut example) = (quote!(<#map as __m::MapOf>::Value), quote!(<#example as __m::MapOf>::Value));
    let is_map = quote!(#map: __m::PatternMap<Content = #ty>);
    for level in field.attrs.levels() {
        let is_direct =
            hooks::conversion(level).filter(|_| level.converts() && !parameters.are_in(&level.via.as_deref()));
        let is_direct = is_direct
            .map_or_else(|| quote!(false), |(wire, how)| holds(quote!(__m::ConvertsDirectly<#example, #wire, #how>)));
        let wrapped = (1..=3_usize).map(|count| holds(quote!(__m::HasWrappers<#example, #count>)));
        let count = quote!({ if #is_direct { 0 } else { 0 #(+ #wrapped as __m::usize)* } });
        let unwrapped = |ty| quote!(<#ty as __m::Unwrap<#count>>::Content);
        (ty, example) = (unwrapped(ty), unwrapped(example));
        if level.converts() {
            let converts = converts(&ty, level);
            return Some(quote!(#is_map, #converts));
        }
        let element = |list| quote!(<#list as __m::Sequence>::Element);
        (ty, example) = (element(ty), element(example));
    }
    None
}

fn holds(requirement: TokenStream) -> TokenStream {
    quote!(__m::IsSupported::<#requirement>::VALUE)
}

/// The predicates by which `ty` itself converts, as `attrs` say.
fn converts(ty: &TokenStream, attrs: &Attrs) -> TokenStream {
    match attrs.via.as_deref() {
        Some(wire) => quote!(#ty: __m::Clone + __m::TryFrom<#wire>, #wire: __m::TryFrom<#ty>),
        None => quote!(#ty: __m::Display + __m::FromStr),
    }
}
