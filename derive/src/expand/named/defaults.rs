//! Writes a field that has a default, so that it reads back as it was.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Expander;
use crate::expand::bounds::Direction::Encode;
use crate::expand::fields::{Constructor, local, member};
use crate::format::Format;
use crate::model::Field;
use crate::parse::{Attr, Fallback};
use crate::spans::{span_at, spanned_as};

/// Where a field's default comes from.
struct DefaultSource {
    fallback: Attr<Fallback>,
    /// The type of `__default`: the field's, or the struct's.
    owner: TokenStream,
    /// A reference to the field's part of `__default`.
    of_field: TokenStream,
}

fn source(constructor: Constructor<'_>, field: &Field) -> Option<DefaultSource> {
    let (container, ty, member) = (constructor.container, field.ty(), member(field));
    let (fallback, owner, of_field) = match (field.fallback(&container.attrs), container.attrs.default.clone()) {
        (Some(fallback), _) => (fallback, quote!(#ty), quote!(&__default)),
        (_, fallback) if container.repr.packed => (fallback?, quote!(Self), quote!(&{ __default.#member })),
        (_, fallback) => (fallback?, quote!(Self), quote!(&__default.#member)),
    };
    Some(DefaultSource { fallback, owner, of_field })
}

impl<'a> Expander<'a> {
    /// A result of writing a named field to `writer`, or of leaving it out.
    pub(super) fn write_field(
        &self,
        constructor: Constructor<'a>,
        field: &'a Field,
        writer: TokenStream,
    ) -> TokenStream {
        let (format, value) = (constructor.container.format, self.value(field));
        let skipped = source(constructor, field).filter(|_| field.attrs.skip_default.is_some());
        let mut write = match skipped {
            Some(_) => value.write_present(writer, format == Format::Frozen),
            None => value.write_unless_absent(writer),
        };
        if self.conventions.drops_empty {
            write = guard_empty(self, constructor, field, write);
        }
        let Some(DefaultSource { owner, of_field, .. }) = skipped else { return write };
        let (ty, value) = (field.ty(), local(field));
        let default = constructor.own_default(field).or_else(|| constructor.container_default());
        let is = spanned_as(ty, quote!(<#ty as __m::Comparable>::is));
        quote!({
            let __default: #owner = #default;
            if #is(#value, #of_field) { __m::Ok(()) } else { #write }
        })
    }
}

/// Wraps `write` for a field with a default. An empty list is left out, so it must not read back as another default.
fn guard_empty<'a>(
    expander: &Expander<'a>,
    constructor: Constructor<'a>,
    field: &'a Field,
    write: TokenStream,
) -> TokenStream {
    let (container, value) = (constructor.container, local(field));
    let Some(DefaultSource { fallback, owner, of_field }) = source(constructor, field) else { return write };
    let default = match &fallback.0 {
        _ if !container.decodes() => return write,
        // The encoder cannot call the function, which may need bounds that `bound` gives only the decoder.
        Some(_) if container.attrs.bound.is_some() => return write,
        Some(function) => quote_spanned!(span_at(function)=> __m::Some(#function())),
        None => quote!(__m::DefaultOf::<#owner>(__m::PhantomData).get()),
    };
    let is_none = expander.value(field).is_none();
    let can_be_empty =
        expander.value(field).shape(Encode).map(|shape| quote!(const { __f::required(&[#shape]) == 0 } &&));
    quote!({
        let __count = __f::field_count(__fields);
        match (#write) {
            __m::Ok(()) if #can_be_empty __f::field_count(__fields) == __count && !(#is_none) => {
                let __default: __m::Option<#owner> = #default;
                __m::Option::map_or(__default, __m::Ok(()), |__default| {
                    let #value = #of_field;
                    __f::expect_empty_default(__fields, |__fields| #write)
                })
            }
            __result => __result,
        }
    })
}
