//! `GPacketProps`.

mod packet_types;

use proc_macro2::TokenStream;
use quote::quote;

use super::record::{Record, RecordItems};
use super::{Conventions, Expander, Extras, newtype, padded};
use crate::expand::bounds::Direction::{Decode, Encode};
use crate::expand::fields::Constructor;
use crate::model::{Body, Container, Style, WireName};

pub fn expand(container: &Container) -> TokenStream {
    let conventions = Conventions {
        format: quote!(__f::GPacket),
        encode_trait: quote!(__f::EncodeValue),
        decode_trait: quote!(__f::DecodeValue),
        encode_method: quote!(encode_value),
        decode_method: quote!(decode_value),
        writer: quote!(__f::ValueWriter<'_>),
        reader: quote!(__f::ValueReader),
        encode_items: quote!(),
        drops_empty: false,
        spellings,
        key: |name| [&(name.len() as u16).to_be_bytes(), name].concat(),
        begin_field: |key, _| {
            let key = padded(key, 1);
            quote!(__f::begin_field(__fields, #key))
        },
    };
    let expander = Expander::new(container, &conventions);
    let Some(constructor) = Constructor::of_struct(container) else {
        let impls = if container.is_integer() {
            expander.integer(Extras::default())
        } else {
            packet_types::enumeration(&expander)
        };
        return expander.cx.finish(impls);
    };
    let impls = match newtype::content(constructor) {
        Some(field) if newtype::is_undecided(container) => {
            let ty = &field.declared_wire_type();
            if container.encodes() && !expander.cx.parameters.are_in(ty) {
                expander.cx.constant(quote!(_), quote!(()), quote!(<#ty as __f::NewtypeContent<_>>::CARRIED));
            }
            let (value, props) = (expander.newtype(constructor, field, Extras::default()), props(&expander, Some(ty)));
            quote!(#value #props)
        }
        Some(field) => expander.newtype(constructor, field, Extras::default()),
        None => {
            let (record, props) = (expander.struct_record(constructor, RecordItems::default()), props(&expander, None));
            // A tuple struct with a mistake may have been meant as one property, so it gets stubs of those traits too.
            let is_stub =
                constructor.fields.style != Style::Record || matches!(container.body, Body::Unsupported(_, _));
            let stub = is_stub.then(|| expander.value_impls(quote!(__m::broken()), quote!(__m::broken())));
            quote!(#record #props #stub)
        }
    };
    expander.cx.finish(impls)
}

/// Names are read as modified UTF-8 or as standard.
fn spellings(name: &WireName) -> Vec<Vec<u8>> {
    let mut spellings = vec![name.modified_utf8(), name.text.clone().into_bytes()];
    spellings.dedup();
    spellings
}

/// Implements the traits of a set of properties over the record traits; for a newtype, only if its `content` has those.
fn props(expander: &Expander<'_>, content: Option<&syn::Type>) -> TokenStream {
    let (cx, de, Record { names, write, read }) = (&expander.cx, &expander.cx.de, expander.own_record());
    let condition = |direction| {
        let is_record = expander.is_record(content?, direction);
        Some(quote!(#is_record, for<'__lazy> &'__lazy #content: __f::HasPacketType))
    };
    let packet_type = quote!(<Self as __f::HasPacketType>::PACKET_TYPE);
    let typed = packet_types::of_struct(expander, content);
    let encode = cx.implement_if(
        condition(Encode),
        Encode,
        quote!(__f::Encode),
        quote! {
            #[inline]
            fn encode(&self, __writer: &mut __f::Writer<'_>) -> __m::Result<()> {
                __f::write_record(__writer, #names, #packet_type, #write)
            }
        },
    );
    let decode = cx.implement_if(
        condition(Decode),
        Decode,
        quote!(__f::Decode<#de>),
        quote! {
            #[inline]
            fn decode(__reader: &mut __f::Reader<#de>) -> __m::Result<Self> {
                __f::read_record(__reader, #names, #packet_type, #read)
            }
        },
    );
    quote!(#typed #encode #decode)
}
