//! `tag` and `reply` on a struct, which make it a message and a request.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::spec::as_i128;
use crate::expand::bounds::Direction::{Encode, Layout};
use crate::expand::context::Context;
use crate::parse::Key;

pub fn expand(cx: &Context<'_>) -> TokenStream {
    let attrs = &cx.container.attrs;
    match (attrs.token(Key::Tag), attrs.token(Key::Reply)) {
        (None, None) => TokenStream::new(),
        (Some(_), None) => message(cx),
        (_, Some(_)) => [message(cx), request(cx)].into_iter().collect(),
    }
}

fn message(cx: &Context<'_>) -> TokenStream {
    let container = cx.container;
    // A missing or invalid tag has been reported, so the stub gets the one that no message may have.
    let tag = container.attrs.tag.as_ref().map_or_else(
        || quote!(-1),
        |attribute| {
            let tag = cx.constant(quote!(__TAG), quote!(__m::i128), as_i128(&attribute.0));
            cx.assert(attribute, quote!(__f::invalid_message_tag(#tag)));
            tag
        },
    );
    let typed = cx.implement(Layout, quote!(__f::TypedMessage), quote!(const TAG: __m::i16 = __f::message_tag(#tag);));
    let encode = cx.implement(
        Encode,
        quote!(__f::EncodeMessage),
        quote! {
            #[inline]
            fn message_tag(&self) -> __m::Result<__m::i16> {
                __m::Ok(<Self as __f::TypedMessage>::TAG)
            }

            #[inline]
            fn encode_payload(&self, __writer: &mut __f::Writer<'_>) -> __m::Result<()> {
                __f::Encode::encode(self, __writer)
            }
        },
    );
    // A reply outlives its bytes. A type that borrows gets no impl, so that its error says this and not "lifetime".
    let can_be_a_reply = container.decodes() && container.generics.lifetimes().next().is_none();
    let decode = can_be_a_reply.then(|| {
        let items = quote! {
            #[inline]
            fn decode_payload(__tag: __m::i16, __reader: &mut __f::Reader<'_, '_>) -> __m::Result<Self> {
                __f::read_message(__tag, __reader)
            }
        };
        let owns_its_data = quote!(Self: for<'__input> __f::Decode<'__input>);
        cx.implement_generic(Layout, None, quote!(__f::DecodeMessage), Some(owns_its_data), items)
    });
    quote!(#typed #encode #decode)
}

fn request(cx: &Context<'_>) -> TokenStream {
    let Some(attribute) = &cx.container.attrs.reply else {
        return cx.implement(
            Encode,
            quote!(__f::TypedRequest),
            quote!(
                type Reply = __f::BrokenReply;
            ),
        );
    };
    let reply = (**attribute).to_token_stream();
    if !cx.container.encodes() {
        // The request is never sent, but its `reply` is still checked to be a type.
        cx.constant(quote!(_), quote!(__m::PhantomData<#reply>), quote!(__m::PhantomData::<#reply>));
        return TokenStream::new();
    }
    let bound = cx.parameters.are_in(&reply).then(|| quote!(#reply: __f::DecodeMessage));
    // A generic request's reply is checked where the request is made.
    let ambiguity = quote!(<Self as __f::TypedRequest>::AMBIGUITY);
    if !cx.parameters.are_in(&ambiguity) {
        cx.assert(attribute, ambiguity);
    }
    cx.implement_generic(Encode, None, quote!(__f::TypedRequest), bound, quote!(type Reply = #reply;))
}
