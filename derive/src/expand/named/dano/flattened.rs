//! What only Dano asks of flattened fields: the rest that a tag needs, and the elements of a `parallel` list.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::expand::bounds::Direction::{self, Decode, Encode};
use crate::expand::fields::{Constructor, local};
use crate::expand::named::Expander;
use crate::expand::named::record::{RecordItems, flattened_names, flattening_adapter};
use crate::model::{Field, Role};
use crate::spans::spanned_as;

/// The generated type that names a `parallel` field for errors.
pub fn label_type(field_name: &str) -> Ident {
    format_ident!("__Label_{field_name}")
}

/// Checks the element of each `parallel` field, and returns the definitions of their label types.
pub fn parallel_fields(expander: &Expander<'_>) -> TokenStream {
    let container = expander.cx.container;
    let direction = if container.encodes() { Encode } else { Decode };
    let fields = || container.fields().filter(|field| field.is_parallel());
    for field in fields() {
        let (names, list) = (flattened_names(field, &quote!(__f::BMessage)), first_list_of(field, direction));
        expander.cx.assert_in(direction, field.ty(), quote!(__f::unfit_element(#names, #list)));
    }
    let labels = fields().map(|field| &field.name).collect::<BTreeSet<_>>().into_iter().map(|name| {
        let label = label_type(name);
        quote! {
            #[allow(non_camel_case_types)]
            struct #label;

            impl __f::Label for #label {
                const LABEL: &'static __m::str = #name;
            }
        }
    });
    labels.collect()
}

/// The flattened or `other` `Message` among the bound fields, as an `Option`.
pub fn rest(constructor: Constructor<'_>) -> TokenStream {
    if let Some([other]) = constructor.contents() {
        let (ty, value) = (other.ty(), local(other));
        let message = spanned_as(ty, quote!(<#ty as __f::OtherRecord>::message));
        return quote!(__m::Some(#message(#value)));
    }
    constructor.fields.with_role(Role::Flattened).fold(quote!(__m::None), |earlier, field| {
        let (adapter, ty, value) = (flattening_adapter(field), field.ty(), local(field));
        quote!(__m::Option::or(#earlier, <#adapter as __m::EncodeFlattened<__f::BMessage, #ty>>::rest(#value)))
    })
}

/// The `FIRST_LIST` and `rest` of a struct.
pub fn record_items<'a>(expander: &Expander<'a>, constructor: Constructor<'a>) -> RecordItems {
    let first_list = |direction| {
        let all = constructor.fields.all.iter().filter(|field| !field.is_ordinary());
        let shapes = all.clone().filter_map(|field| {
            let is_no_item = field.is_parallel() || field.role() == Role::What || field.attrs.skip_default.is_some();
            let shape = match field.role() {
                _ if is_no_item => quote!(__f::Shape::List),
                Role::Value => expander.value(field).shape(direction)?,
                _ => return None,
            };
            let name = &field.name;
            Some(quote!((#name, #shape)))
        });
        let flattened = all.filter(|field| field.role() == Role::Flattened && !field.is_parallel());
        let flattened = flattened.map(|field| first_list_of(field, direction));
        quote!(const FIRST_LIST: __m::Option<&'static __m::str> = __f::first_list(&[#(#shapes),*], &[#(#flattened),*]);)
    };
    let (destructure, found) = (constructor.destructure(), rest(constructor));
    // The fields of a packed struct are `Copy`, so none of them is a `Message`.
    let may_have_rest =
        !constructor.container.repr.packed && constructor.fields.with_role(Role::Flattened).next().is_some();
    let rest = may_have_rest.then(|| {
        quote! {
            #[inline]
            fn rest(&self) -> __m::Option<&<__f::BMessage as __m::NamedFormat>::Rest> {
                #destructure
                #found
            }
        }
    });
    let encode = first_list(Encode);
    RecordItems { encode: quote!(#encode #rest), decode: first_list(Decode) }
}

/// The `FIRST_LIST` of a flattened struct, or of a `parallel` list's element.
fn first_list_of(field: &Field, direction: Direction) -> TokenStream {
    let (adapter, ty) = (flattening_adapter(field), field.ty());
    let flattened = if direction == Encode { quote!(EncodeFlattened) } else { quote!(DecodeFlattened) };
    quote!(<#adapter as __m::#flattened<__f::BMessage, #ty>>::FIRST_LIST)
}
