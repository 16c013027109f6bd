//! `packet_type`, on a struct or on each variant of an enum.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::expand::bounds::Direction::{Decode, Encode, Layout};
use crate::expand::fields::{Constructor, local, select};
use crate::expand::named::Expander;
use crate::expand::named::record::Record;
use crate::parse::{Attrs, Key};
use crate::spans::{span_at, spanned_as};

/// A constant expression of the `u16`.
fn number(attrs: &Attrs) -> Option<TokenStream> {
    let constant = &attrs.packet_type.as_ref()?.0;
    Some(quote_spanned!(span_at(constant)=> const { let __type: __m::u16 = #constant; __type }))
}

fn typed_props(expander: &Expander<'_>, condition: Option<TokenStream>, packet_type: TokenStream) -> TokenStream {
    let method = quote!(#[inline] fn packet_type(&self) -> __m::u16 { #packet_type });
    expander.cx.implement_if(condition, Encode, quote!(__f::TypedProps), method)
}

/// Implements the traits that give a struct's packet type. A newtype has that of its `content`.
pub fn of_struct(expander: &Expander<'_>, content: Option<&syn::Type>) -> TokenStream {
    let packet_type = match (content, number(&expander.cx.container.attrs)) {
        (Some(content), _) => quote!(<&#content as __f::HasPacketType>::PACKET_TYPE),
        (None, Some(number)) => quote!(__m::Some(#number)),
        (None, None) => quote!(__m::None),
    };
    let constant = expander.cx.implement_if(
        content.map(|content| quote!(&'__lazy #content: __f::HasPacketType)),
        Layout,
        quote!(__f::HasPacketType),
        quote!(const PACKET_TYPE: __m::Option<__m::u16> = #packet_type;),
    );
    let typed = typed_struct(expander, content);
    quote!(#constant #typed)
}

/// Implements `TypedProps`, if the struct has a packet type.
fn typed_struct(expander: &Expander<'_>, content: Option<&syn::Type>) -> Option<TokenStream> {
    let container = expander.cx.container;
    if let Some(content) = content.filter(|_| !container.is_converted) {
        let constructor = Constructor::of_struct(container)?;
        let (destructure, value) = (constructor.destructure(), local(constructor.fields.values().next()?));
        let packet_type = quote!(#destructure __f::TypedProps::packet_type(&#value));
        return Some(typed_props(expander, Some(quote!(&'__lazy #content: __f::TypedProps)), packet_type));
    }
    container.attrs.token(Key::PacketType)?;
    Some(typed_props(expander, None, number(&container.attrs).unwrap_or_else(|| quote!(__m::broken()))))
}

pub fn enumeration(expander: &Expander<'_>) -> TokenStream {
    let (cx, de, container) = (&expander.cx, &expander.cx.de, expander.cx.container);
    let tags = cx.tags("packet_type", |variant| {
        let number = number(&variant.attrs)?;
        Some((variant.attrs.packet_type.to_token_stream(), quote!(#number as __m::i128)))
    });
    let arms: Vec<_> =
        Constructor::of_variants(container).map(|constructor| arm(expander, constructor, &tags)).collect();
    let patterns: Vec<_> = Constructor::of_variants(container).map(Constructor::pattern).collect();
    let (types, writes) = (arms.iter().map(|[packet_type, ..]| packet_type), arms.iter().map(|[_, write, _]| write));
    let (name, has_other) = (&container.name, container.has_other());
    let typed = typed_props(expander, None, quote!(match self { #(#patterns => #types,)* }));
    let (encode_assertions, decode_assertions) = (cx.generic_assertions(Encode), cx.generic_assertions(Decode));
    let encode = cx.implement(
        Encode,
        quote!(__f::Encode),
        quote! {
            fn encode(&self, __writer: &mut __f::Writer<'_>) -> __m::Result<()> {
                #encode_assertions
                __f::write_type(__writer, __f::TypedProps::packet_type(self), #name)?;
                match self { #(#patterns => #writes,)* }
            }
        },
    );
    let read = select(quote!(__variant), arms.iter().map(|[.., read]| read.clone()));
    let decode = cx.implement(
        Decode,
        quote!(__f::Decode<#de>),
        quote! {
            const NEEDS_HEADER: __m::bool = true;

            fn decode(__reader: &mut __f::Reader<#de>) -> __m::Result<Self> {
                #decode_assertions
                let (__variant, __type) = __f::find_variant(__reader, #name, #tags, #has_other)?;
                #read
            }
        },
    );
    let reason = spanned_as(&container.ident, quote!(__f::SelectedWithoutHeader<Self>));
    let no_record = cx.implement_if(
        Some(quote!((): #reason)),
        Layout,
        quote!(__m::Record<__f::GPacket>),
        quote! {
            const NAMES: &'static __m::Names = &__m::Names::NONE;
        },
    );
    // An enum with a mistake may have been meant as one property, so it gets stubs of those traits too.
    let stub = container.attrs.broken.get().then(|| expander.value_impls(quote!(__m::broken()), quote!(__m::broken())));
    quote!(#typed #encode #decode #no_record #stub)
}

/// Expressions that give a variant's type, write it and read it.
fn arm<'a>(expander: &Expander<'a>, constructor: Constructor<'a>, tags: &TokenStream) -> [TokenStream; 3] {
    let names = expander.names(constructor.variant_name(), std::iter::empty(), quote!());
    let own_type =
        constructor.variant.and_then(|variant| number(&variant.attrs)).unwrap_or_else(|| quote!(__m::broken()));
    let (packet_type, check, props) = match (constructor.is_other(), constructor.contents(), constructor.contents()) {
        (true, Some([held, props]), _) => {
            let (ty, held) = (held.ty(), local(held));
            let held = quote!(*#held);
            let check = quote!(const { #names }.blame_record_if_failed(__m::refuse_known(#held as __m::i128, #tags))?;);
            (quote_spanned!(span_at(ty)=> #held), Some(check), props)
        }
        (false, _, Some([props])) => (own_type, None, props),
        (true, ..) => return [(); 3].map(|()| quote!(__m::broken())),
        (false, ..) => {
            let Record { names, write, read } = expander.variant_record(constructor);
            return [
                own_type,
                quote!(__f::write_record(__writer, #names, __m::None, #write)),
                quote!(__f::read_record(__reader, #names, __m::None, #read)),
            ];
        }
    };
    let (ty, value) = (props.ty(), local(props));
    let wrapped =
        constructor.construct(|field| if field.index == props.index { quote!(__value) } else { quote!(__type) });
    let (write, read) =
        (spanned_as(ty, quote!(<#ty as __f::Encode>::encode)), spanned_as(ty, quote!(<#ty as __f::Decode>::decode)));
    [
        packet_type,
        quote!({ #check const { #names }.blame_record_if_failed(#write(#value, __writer)) }),
        quote!(__m::Result::map(const { #names }.blame_record_if_failed(#read(__reader)), |__value| #wrapped)),
    ]
}
