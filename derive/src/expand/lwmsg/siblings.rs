//! The earlier fields that `len` and `discrim` name, which may lie inside a nested struct.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Member;

use super::spec::{self, Purpose};
use crate::expand::context::Context;
use crate::expand::fields::local;
use crate::expand::hooks;
use crate::model::Field;
use crate::parse::{FieldName, member_name};
use crate::spans::span_at;

/// An expression of core's `Sibling`. `borrow` is set where the locals hold values and not references.
pub fn value(field: &Field, name: &FieldName, purpose: Purpose, borrow: Option<&TokenStream>) -> TokenStream {
    let (text, local) = (name.to_string(), local(field));
    if name.nested.is_empty() {
        let wire = hooks::wire_type(field);
        let offer = |value| quote!(<#wire as __f::WireInteger>::sibling(#value, #text));
        return hooks::on_wire_value(field, &quote!(#borrow #local), offer, quote!(return __m::Err(__cause.explain())));
    }
    let (ty, members, span) = (field.ty(), &name.nested, span_at(&name.nested.last()));
    let sibling = match purpose {
        // A length is copied, since a field of a packed struct cannot be borrowed. A discriminator need not be `Copy`.
        Purpose::Length => {
            quote_spanned!(span=> <_ as __f::NestedInteger>::sibling(&{ (*__outer) #(.#members)* }, #text))
        }
        Purpose::Discriminator => {
            let discriminator = discriminator(field, members);
            quote!((#discriminator.sibling)(&(*__outer) #(.#members)*, #text))
        }
    };
    quote!({ let __outer: &#ty = #borrow #local; #sibling })
}

/// An expression of the `Domain` of a discriminator.
pub fn domain(field: &Field, name: &FieldName) -> TokenStream {
    if name.nested.is_empty() {
        let (wire, narrowing) =
            (hooks::wire_type(field), spec::integer(&field.attrs).unwrap_or_else(|| quote!(__f::Whole)));
        return quote!(<#narrowing>::narrow(<#wire as __f::WireInteger>::DOMAIN));
    }
    let discriminator = discriminator(field, &name.nested);
    quote!(#discriminator.domain)
}

fn discriminator(field: &Field, members: &[Member]) -> TokenStream {
    let accessor = accessor(field, members);
    quote_spanned!(span_at(&members.last())=> __f::nested_discriminator(#accessor))
}

/// Checks that no nested field on the way is skipped, since a decoder would then see only its default.
pub fn assert_on_wire(cx: &Context<'_>, field: &Field, name: &FieldName) {
    for (depth, member) in name.nested.iter().enumerate() {
        let (owner, member_name) = (accessor(field, &name.nested[..depth]), member_name(member));
        // The struct has no layout of its own if a module or a conversion stands for it.
        if field.module().is_none() && !field.converts() {
            cx.assert(member, quote!(__f::skipped_in(#owner, #member_name)));
        }
    }
}

/// A function from the field to these members of it, by which core learns their type.
fn accessor(field: &Field, members: &[Member]) -> impl ToTokens {
    let ty = field.ty();
    quote!(|__outer: &#ty| &(*__outer) #(.#members)*)
}
