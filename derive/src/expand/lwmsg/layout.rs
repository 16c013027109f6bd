//! The description of a type's layout, and the assertions `size`, `max_size` and `offset` on it.

use proc_macro2::TokenStream;
use quote::quote;

use super::members::Members;
use crate::expand::bounds::Direction::Layout;
use crate::expand::context::Context;
use crate::model::Role;

/// The impl that lists the fields of a struct, or those of each of a union's arms with their `tags`.
pub fn describe(cx: &Context<'_>, lists: &[Members<'_>], tags: &TokenStream) -> TokenStream {
    let (name, fields) = (&cx.container.name, lists.iter().map(Members::described));
    let derived = quote! {
        const DERIVED: __f::Derived =
            __f::Derived { name: #name, identity: __m::type_name::<Self>, tags: #tags, fields: &[#(#fields),*] };
    };
    cx.implement_generic(Layout, Some(quote!(__Steps: __f::Steps)), quote!(__f::Describe<__Steps>), None, derived)
}

/// A function called `name` that returns the type of a shape, which may use `__Steps`.
pub fn shape_function(name: TokenStream, shape: TokenStream) -> TokenStream {
    quote!(fn #name<__Steps: __f::Steps>() -> #shape { __f::described() })
}

pub fn assert_sizes(cx: &Context<'_>) {
    let (container, shape) = (cx.container, quote!(__f::shape_of::<Self>()));
    // A field with a mistake is left out, so no size or offset would be right.
    if container.fields().any(|field| field.role() == Role::Broken) {
        return;
    }
    let (name, attrs) = (&container.name, &container.attrs);
    for (attribute, check) in [(&attrs.size, quote!(wrong_size)), (&attrs.max_size, quote!(wrong_max_size))] {
        if let Some(attribute) = attribute {
            let stated = &attribute.0;
            cx.assert(attribute, quote!(__f::#check(#shape, #name, #stated)));
        }
    }
    for (arm, fields) in container.field_lists().enumerate() {
        for (index, field) in fields.values().enumerate() {
            // Beside `with`, a `size` is a statement that is checked at run time.
            let (name, size) = (&field.name, field.attrs.size.as_ref().filter(|_| field.module().is_none()));
            for (attribute, check) in
                [(field.attrs.offset.as_ref(), quote!(wrong_offset)), (size, quote!(wrong_field_size))]
            {
                if let Some(attribute) = attribute {
                    let stated = &attribute.0;
                    cx.assert(attribute, quote!(__f::#check(#shape, #arm, #index, #name, #stated)));
                }
            }
        }
    }
}
