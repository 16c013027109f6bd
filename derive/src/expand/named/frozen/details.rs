//! A Frozen enum whose variants say `message`. It is the details of an envelope, whose name selects the variant.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Content, hash};
use crate::expand::bounds::Direction::{Decode, Encode, Layout};
use crate::expand::fields::{Constructor, local, select};
use crate::expand::named::Expander;
use crate::spans::spanned_as;

/// One variant's name, and expressions that write and read its details.
struct Arm {
    name: TokenStream,
    write: TokenStream,
    read: TokenStream,
}

pub fn expand(expander: &Expander<'_>) -> TokenStream {
    let (cx, de, variants) = (&expander.cx, &expander.cx.de, expander.variant_names());
    let variants = quote!(const { #variants });
    let constructors = Constructor::of_variants(cx.container);
    let arms = constructors.clone().enumerate().map(|(position, constructor)| match constructor.variant {
        Some(variant) if !variant.is_other() => {
            let (name, Content { write, read }) =
                (&variant.wire_names[0].text, hash(expander.variant_record(constructor)));
            let write = quote!({ __f::expect_message(#variants, #position, __message)?; #write });
            Arm { name: quote!(#name), write, read }
        }
        _ => other(constructor, &variants),
    });
    let (arms, patterns): (Vec<_>, Vec<_>) = (arms.collect(), constructors.map(Constructor::pattern).collect());
    let (names, writes) = (arms.iter().map(|arm| &arm.name), arms.iter().map(|arm| &arm.write));
    let (refusal, known) = (quote!(__m::Err(__f::outside_envelope(#variants))), cx.container.known_variants().count());
    let read =
        select(quote!(__f::select_message(#variants, #known, __message)?), arms.iter().map(|arm| arm.read.clone()));
    let (encode, decode) = (expander.encode_method(refusal.clone()), expander.decode_method(refusal));
    let (encode_assertions, decode_assertions) = (cx.generic_assertions(Encode), cx.generic_assertions(Decode));
    let encode = cx.implement(
        Encode,
        quote!(__f::Encode),
        quote! {
            #encode

            fn encode_details(&self, __message: &__m::str, __writer: &mut __f::Writer<'_>) -> __m::Result<()> {
                #encode_assertions
                match self { #(#patterns => #writes,)* }
            }
        },
    );
    let decode = cx.implement(
        Decode,
        quote!(__f::Decode<#de>),
        quote! {
            #decode

            fn decode_details(__message: &__m::str, __reader: &mut __f::Reader<#de>) -> __m::Result<Self> {
                #decode_assertions
                #read
            }
        },
    );
    let typed = cx.implement(
        Layout,
        quote!(__f::TypedDetails),
        quote! {
            fn message(&self) -> &__m::str {
                match self { #(#patterns => #names,)* }
            }
        },
    );
    quote!(#encode #decode #typed)
}

/// The variant that keeps any other name, and its details.
fn other(constructor: Constructor<'_>, variants: &TokenStream) -> Arm {
    let Some([name, details]) = constructor.contents() else {
        return Arm { name: quote!(__m::broken()), write: quote!(__m::broken()), read: quote!(__m::broken()) };
    };
    let (ty, details_type) = (name.ty(), details.ty());
    let item = |item| spanned_as(ty, quote!(<#ty as __f::OtherMessageName>::#item));
    let (text, check, read) = (item(quote!(name)), item(quote!(check)), item(quote!(read)));
    let value = constructor.construct(|field| match field.index == name.index {
        true => quote!(#read(__message, __reader)?),
        false => spanned_as(details_type, quote!(__f::Reader::read::<#details_type>(__reader)?)),
    });
    let (name, details) = (local(name), local(details));
    Arm {
        name: quote!(#text(#name)),
        write: quote!({ #check(#name, #variants, __message)?; __f::Writer::write(__writer, #details) }),
        read: quote!(__m::Ok(#value)),
    }
}
