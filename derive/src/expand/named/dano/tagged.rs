//! A Dano enum with `tag`.

use proc_macro2::TokenStream;
use quote::quote;

use super::flattened::rest;
use crate::expand::fields::Constructor;
use crate::expand::named::record::RecordItems;
use crate::expand::named::tagged::TagConventions;
use crate::expand::named::{Expander, code};
use crate::expand::numbered::{discriminant, repr_type};
use crate::model::{Role, Variant};
use crate::parse::Key;

pub fn expand(expander: &Expander<'_>) -> TokenStream {
    let container = expander.cx.container;
    let (repr, is_number) = (repr_type(container), container.attrs.has(Key::Integer) && !container.attrs.broken.get());
    let select = if is_number {
        let tags = container.known_variants().map(|variant| (&variant.name, discriminant(container, variant)));
        let tags = tags.map(|(name, number)| quote!((#name, #number)));
        quote!(__f::select_by_number::<Self, #repr>(__tag, const { &[#(#tags),*] }))
    } else {
        quote!(__f::select_by_name::<Self>(__tag))
    };
    let write_tag = |position: usize, variant: &Variant| {
        let (name, number) = (&variant.wire_names[0].text, discriminant(container, variant));
        let tag = if is_number { quote!((#number as #repr)) } else { quote!(#name) };
        quote!(__f::write_tag::<Self>(#position, &#tag, __fields))
    };
    let constructors = Constructor::of_variants(container);
    let (patterns, rests) = (constructors.clone().map(Constructor::pattern), constructors.clone().map(rest));
    let encode = quote! {
        fn rest(&self) -> __m::Option<&<__f::BMessage as __m::NamedFormat>::Rest> {
            match self { #(#patterns => #rests,)* }
        }
    };
    let items = RecordItems { encode, ..RecordItems::default() };
    let record = expander.tagged_record(TagConventions {
        select,
        write_tag: &write_tag,
        other_trait: quote!(__f::OtherRecord),
        items,
    });

    let (whats, policies): (Vec<_>, Vec<_>) = constructors.map(what).unzip();
    let position = expander.variant_position();
    let value = expander.value_impls(
        quote!(__f::write_tagged(self, #position, const { &[#(#whats),*] }, __writer)),
        quote!(__f::read_tagged(__reader, const { &[#(__f::WhatPolicy::#policies),*] })),
    );
    quote!(#record #value)
}

/// The `what` that a variant is written with, if it is fixed, and its `WhatPolicy`.
fn what(constructor: Constructor<'_>) -> (TokenStream, TokenStream) {
    let own = constructor.variant.and_then(|variant| variant.attrs.what.as_ref());
    match own.or(constructor.container.attrs.what.as_ref()).map(code) {
        Some(code) => (quote!(__m::Some(#code)), quote!(Checks(#code))),
        None if constructor.fields.with_role(Role::What).next().is_some() => (quote!(__m::None), quote!(Takes)),
        None => (quote!(__m::None), quote!(Leaves)),
    }
}
