//! Lets a Frozen newtype, or an enum without data, be the key of a map.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::expand::bounds::Direction::{Decode, Encode};
use crate::expand::fields::{Constructor, local, select};
use crate::expand::hooks;
use crate::expand::named::Expander;
use crate::expand::numbered::NumberedEnum;
use crate::model::Field;

/// Implements both key traits. `condition` returns the predicate, if any, under which the impl of a trait applies.
fn implement(
    expander: &Expander<'_>,
    condition: impl Fn(TokenStream) -> Option<TokenStream>,
    write: TokenStream,
    read: TokenStream,
) -> TokenStream {
    let (cx, de) = (&expander.cx, &expander.cx.de);
    let implement =
        |direction, path: TokenStream, items| cx.implement_if(condition(path.clone()), direction, path, items);
    let encode = quote!(fn write_key(&self, __write: impl __f::KeySink) -> __m::Result<()> { #write });
    let decode = quote!(fn from_key(__key: &#de [__m::u8], __budget: &mut __f::Budget) -> __m::Result<Self> { #read });
    [implement(Encode, quote!(__f::EncodeKey), encode), implement(Decode, quote!(__f::DecodeKey<#de>), decode)]
        .into_iter()
        .collect()
}

pub fn newtype<'a>(expander: &Expander<'a>, constructor: Constructor<'a>, field: &'a Field) -> TokenStream {
    if field.module().is_some() || field.converts_elements() {
        return TokenStream::new();
    }
    let (ty, destructure, wrapped) =
        (field.ty(), constructor.destructure(), constructor.construct(|_| quote!(__value)));
    // The route is spelled out, since the compiler could infer one through an `Option`, which is no key.
    let (value, via) = (local(field), hooks::conversion(&field.attrs).map(|(wire, how)| quote!(#wire, #how, #how)));
    let condition = |path| match &via {
        Some(via) => Some(quote!(#ty: __m::Via<#via, Wire: #path>)),
        None => Some(quote!(#ty: #path)),
    };
    let (mut write, mut key) =
        (quote!(__f::EncodeKey::write_key(#value, __write)), quote!(__f::DecodeKey::from_key(__key, __budget)));
    if let Some(via) = via.as_ref().map(|via| quote!(<#ty as __m::Via<#via>>)) {
        let explained = |result| quote!(__m::Result::map_err(#result, |__cause| __cause.explain()));
        let converted = explained(quote!(#via::to_wire(#value)));
        (write, key) =
            (quote!(__f::EncodeKey::write_key(&#converted?, __write)), explained(quote!(#via::from_wire(#key?))));
    }
    let verified = hooks::verified(field, &quote!(&__value), quote!(__m::Ok(#wrapped)));
    let (write, read) = (hooks::verified(field, &value, write), quote!(let __value: #ty = #key?; #verified));
    implement(expander, condition, quote!(#destructure #write), read)
}

pub fn integer(expander: &Expander<'_>) -> TokenStream {
    let (NumberedEnum { repr, number, variant, check, .. }, name) =
        (NumberedEnum::new(expander.cx.container), &expander.cx.container.name);
    let write = quote!(#check?; __f::EncodeKey::write_key(&(#number as #repr), __write));
    let read = quote!(<#repr as __f::DecodeKey>::from_key(__key, __budget)? as __m::i128);
    implement(expander, |_| None, write, quote!(__m::variant_of(#read, #name, |__number| { #variant })))
}

pub fn names(expander: &Expander<'_>) -> TokenStream {
    let (container, variants) = (expander.cx.container, expander.variant_names());
    let (mut encode, mut decode, mut other, mut held) = (Vec::new(), Vec::new(), None, None);
    for (constructor, variant) in Constructor::of_variants(container).filter_map(|it| Some((it, it.variant?))) {
        let (pattern, value) = (constructor.pattern(), constructor.construct(|_| quote!(__value)));
        if let Some([field]) = constructor.contents() {
            let (ty, local) = (field.ty(), local(field));
            encode.push(quote!(#pattern => { __f::OtherName::check(#local, const { #variants })?; __f::EncodeKey::write_key(#local, __write) }));
            other = Some(quote!(if __f::is_unknown(const { #variants }, __key) {
                return __m::Result::map(__f::DecodeKey::from_key(__key, __budget), |__value| #value);
            }));
            held = Some(ty.to_token_stream());
        } else if !variant.is_other() && variant.fields.syntax.is_unit() {
            let name = Literal::byte_string(variant.wire_names[0].text.as_bytes());
            encode.push(quote!(#pattern => __write(#name),));
            decode.push(quote!(__m::Ok(#value)));
        } else {
            return TokenStream::new();
        }
    }
    let read = select(quote!(__f::select(const { #variants }, __key)?), decode.into_iter());
    let condition = |path| held.as_ref().map(|ty| quote!(#ty: #path + __f::OtherName));
    implement(expander, condition, quote!(match self { #(#encode)* }), quote!(#other #read))
}
