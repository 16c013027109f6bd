//! The three formats of named fields. Each says in its [`Conventions`] how it differs; the rest is shared.

pub mod dano;
mod defaults;
pub mod frozen;
pub mod gpacket;
mod integer;
mod matcher;
mod names;
mod newtype;
mod record;
mod tagged;
mod value;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::bounds::Direction::{Decode, Encode, Layout};
use super::bounds::Need;
use super::context::Context;
use crate::model::{Container, Field, Role, WireName};
use crate::parse::{Attr, Code, is_negative};
use crate::spans::spanned_as;

/// What one named format contributes to the shared expansion.
pub struct Conventions {
    /// Core's marker type.
    format: TokenStream,
    /// The traits of a field's value, and their methods and arguments.
    encode_trait: TokenStream,
    decode_trait: TokenStream,
    encode_method: TokenStream,
    decode_method: TokenStream,
    writer: TokenStream,
    reader: TokenStream,
    /// Further items for the encoding impl of a struct or enum.
    encode_items: TokenStream,
    /// Whether an empty list is left out, as `None` is.
    drops_empty: bool,
    /// The ways in which a name may stand on the wire, the one that is written first.
    spellings: fn(&WireName) -> Vec<Vec<u8>>,
    /// What core compares the next field with, to tell whether it has this name.
    key: fn(&[u8]) -> Vec<u8>,
    /// Begins a field of `__fields` and gives its writer, from its key and its index in sorted name order.
    begin_field: fn(Vec<u8>, usize) -> TokenStream,
}

/// One format's further items for a type's impls of the value traits.
#[derive(Default)]
struct Extras {
    encode: TokenStream,
    decode: TokenStream,
}

/// The expansion of one type in one named format.
struct Expander<'a> {
    cx: Context<'a>,
    conventions: &'a Conventions,
}

impl<'a> Expander<'a> {
    fn new(container: &'a Container, conventions: &'a Conventions) -> Self {
        let Conventions { format, encode_trait, decode_trait, .. } = conventions;
        let cx = Context::new(container, &|Need { ty, field, direction, de, is_indirect }| {
            let field = field.map(|(field, _)| field);
            let mode = field.map_or_else(|| quote!(()), mode);
            if let Some(field) = field.filter(|field| field.is_parallel()) {
                let label = dano::label_type(&field.name);
                return Some(match direction {
                    Layout => quote!(#ty: __f::ParallelList),
                    Encode => quote!(__f::Parallel<#label>: __m::EncodeFlattened<#format, #ty>),
                    Decode => quote!(__f::Parallel<#label>: __m::DecodeFlattened<#de, #format, #ty>),
                });
            }
            match (field.map(Field::role), direction) {
                (Some(Role::Flattened), Layout) => Some(quote!(#ty: __m::Record<#format>)),
                (Some(Role::Flattened), Encode) => Some(quote!(#ty: __m::EncodeFields<#format>)),
                (Some(Role::Flattened), Decode) => Some(quote!(#ty: __m::DecodeFields<#de, #format>)),
                (Some(Role::Content), Encode) => Some(quote!(#ty: __f::Encode)),
                (Some(Role::Content), Decode) => Some(quote!(#ty: __f::Decode<#de>)),
                // The newtype may hold a property or a set of them, so each impl has its own condition.
                _ if newtype::is_undecided(container) => None,
                (_, Layout) => None,
                (_, Encode) => Some(quote!(#ty: #encode_trait<#mode>)),
                (_, Decode) if is_indirect => Some(adapter_decodes(conventions, ty, &mode, de)),
                (_, Decode) => Some(quote!(#ty: #decode_trait<#de, #mode>)),
            }
        });
        let expander = Self { cx, conventions };
        expander.cx.define_stub_unless(container.fields().filter_map(|field| expander.requirement(field)).collect());
        expander
    }

    /// The requirement that the field's type must meet, as a type that implements `Supported` if it does.
    fn requirement(&self, field: &'a Field) -> Option<TokenStream> {
        let (container, format, ty) = (self.cx.container, &self.conventions.format, field.ty());
        match field.role() {
            Role::Flattened if field.is_parallel() => Some(quote!(__f::CanBeParallel<#ty>)),
            Role::Flattened => Some(quote!(__m::CanFlatten<#format, #ty>)),
            Role::Value | Role::Matching if container.encodes() && !newtype::is_undecided(container) => {
                self.value(field).requirement(&self.cx)
            }
            _ => None,
        }
    }

    /// Implements the value traits from the bodies of their main methods.
    fn value_impls(&self, encode: TokenStream, decode: TokenStream) -> TokenStream {
        let (de, Conventions { encode_trait, decode_trait, encode_items, .. }) = (&self.cx.de, self.conventions);
        let encode = self.encode_method(encode);
        let encode = self.cx.implement(Encode, encode_trait.clone(), quote!(#encode_items #encode));
        let decode = self.cx.implement(Decode, quote!(#decode_trait<#de>), self.decode_method(decode));
        quote!(#encode #decode)
    }

    fn encode_method(&self, body: TokenStream) -> TokenStream {
        let (Conventions { encode_method, writer, .. }, assertions) =
            (self.conventions, self.cx.generic_assertions(Encode));
        quote! {
            #[inline]
            fn #encode_method(&self, __writer: &mut #writer) -> __m::Result<()> {
                #assertions
                #body
            }
        }
    }

    fn decode_method(&self, body: TokenStream) -> TokenStream {
        let (Conventions { decode_method, reader, .. }, de, assertions) =
            (self.conventions, &self.cx.de, self.cx.generic_assertions(Decode));
        quote! {
            #[inline]
            fn #decode_method(__reader: &mut #reader<#de>) -> __m::Result<Self> {
                #assertions
                #body
            }
        }
    }
}

/// The predicates by which the adapter of `mode` decodes a `ty`.
fn adapter_decodes(conventions: &Conventions, ty: &dyn ToTokens, mode: &TokenStream, de: &Lifetime) -> TokenStream {
    let (format, items) = (&conventions.format, conventions.drops_empty.then(|| quote!(+ __f::DecodeItems<#de, #ty>)));
    quote!(__m::InMode<#mode>: __m::DecodeField<#de, #format, #ty> #items)
}

/// The type that selects among a value's impls.
fn mode(field: &Field) -> TokenStream {
    match (&field.attrs.bytes, &field.attrs.packed) {
        (Some(_), _) => quote!(__m::AsBytes),
        (_, Some(_)) => quote!(__f::Packed),
        _ => quote!(__m::DefaultMode),
    }
}

/// An expression of core's `dano::Code`, for a `what` or a `type_code`.
fn code(attribute: &Attr<Code>) -> TokenStream {
    match &**attribute {
        Code::Number(number) => quote!(__f::Code(#number)),
        Code::Constant(constant) => {
            let signed = is_negative(constant).then(|| quote!(::<__m::i32>));
            spanned_as(attribute, quote!(__f::Constant #signed(#constant).code()))
        }
    }
}

fn as_utf8(name: &WireName) -> Vec<Vec<u8>> {
    vec![name.text.clone().into_bytes()]
}

/// A byte string literal, with zeros up to a multiple of `align`.
fn padded(mut bytes: Vec<u8>, align: usize) -> Literal {
    bytes.resize(bytes.len().next_multiple_of(align), 0);
    Literal::byte_string(&bytes)
}

/// Tells core that an impl needs no check of how many values it wrote.
fn writes_one_value() -> TokenStream {
    quote! {
        #[inline]
        fn writes_one_value(&self) -> __m::bool {
            true
        }
    }
}
