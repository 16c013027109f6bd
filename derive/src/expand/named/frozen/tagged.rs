//! A Frozen enum with `tag`. It is a record, so it can be flattened too.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::{string, variant_names};
use crate::expand::bounds::Direction::{Decode, Layout};
use crate::expand::fields::{Constructor, local, select};
use crate::expand::named::Expander;
use crate::model::WireName;
use crate::parse::Attr;
use crate::spans::spanned_as;

/// One variant's names, and statements that write and read its fields.
struct Arm {
    names: TokenStream,
    write: TokenStream,
    read: TokenStream,
}

pub fn expand(expander: &Expander<'_>, tag: &Attr<String>) -> TokenStream {
    let (cx, de, key) = (&expander.cx, &expander.cx.de, [WireName::given(tag)]);
    let own_names = |variant, parts| expander.names(variant, [("tag", &key[..])].into_iter(), parts);
    let arms = Constructor::of_variants(cx.container).map(|constructor| match constructor.variant {
        Some(variant) if !variant.is_other() => {
            known(expander, constructor, string(tag), string(&variant.wire_names[0].text))
        }
        _ => other(constructor, own_names(constructor.variant_name(), quote!(unknown: __m::Unknown::Keep,))),
    });
    let arms: Vec<_> = arms.collect();
    let patterns: Vec<_> = Constructor::of_variants(cx.container).map(Constructor::pattern).collect();
    let (tables, writes, positions) =
        (arms.iter().map(|arm| &arm.names), arms.iter().map(|arm| &arm.write), 0..arms.len());
    let (variants, unknown, assertions) = (variant_names(expander), expander.unknown(), cx.generic_assertions(Decode));
    let record = expander.record_impls(
        None,
        own_names("", quote!(variants: &[#(#tables),*], #unknown)),
        quote!(match self { #(#patterns => { #writes })* }),
        quote!(__f::read_flattened(__source)),
    );
    let tagged = cx.implement(Layout, quote!(__f::Tagged), quote!(const VARIANTS: &'static __m::Names = #variants;));
    let read = select(quote!(__variant), arms.iter().map(|Arm { read, .. }| quote!({ #read })));
    let variant = cx.implement(Decode, quote!(__f::DecodeVariant<#de>), quote! {
        fn decode_variant(__variant: __m::usize, __source: impl __m::FieldSource<#de, __f::Frozen>) -> __m::Result<Self, __m::RecordError> {
            #assertions
            #read
        }
    });
    let value = expander.value_impls(
        quote!(__f::write_tagged(self, match self { #(#patterns => #positions,)* }, __writer)),
        quote!(__f::read_tagged(__reader)),
    );
    quote!(#record #tagged #variant #value)
}

fn known<'a>(expander: &Expander<'a>, constructor: Constructor<'a>, key: TokenStream, name: TokenStream) -> Arm {
    let (names, write, read) =
        (expander.record_names(constructor), expander.write_fields(constructor), expander.read_fields(constructor));
    Arm {
        write: quote!(let __names = const { #names }; __f::write_name(__f::begin_field(__fields, #key), #name)?; #write),
        read: quote!(let __names = const { #names }; #read),
        names,
    }
}

fn other(constructor: Constructor<'_>, names: TokenStream) -> Arm {
    let Some([field]) = constructor.contents() else {
        return Arm { names, write: quote!(__m::broken()), read: quote!(__m::broken()) };
    };
    let (ty, value, wrapped) = (field.ty(), local(field), constructor.construct(|_| quote!(__value)));
    let item = |item| spanned_as(ty, quote!(<#ty as __f::OtherHash>::#item::<Self>));
    let (write, read) = (item(quote!(write)), item(quote!(read)));
    Arm {
        names,
        write: quote!(#write(#value, __all, __fields)),
        read: quote!(__m::Result::map(#read(__source), |__value| #wrapped)),
    }
}
