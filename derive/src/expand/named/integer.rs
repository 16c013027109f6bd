//! An enum that says `integer` is its `repr` type, checked.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Conventions, Expander, Extras};
use crate::expand::bounds::Direction::{Decode, Encode};
use crate::expand::numbered::NumberedEnum;

impl Expander<'_> {
    /// Implements the value traits.
    pub(super) fn integer(&self, Extras { encode: more_encode, decode: more_decode }: Extras) -> TokenStream {
        let (cx, de, name) = (&self.cx, &self.cx.de, &self.cx.container.name);
        let Conventions { format, encode_trait, decode_trait, encode_method, decode_method, .. } = self.conventions;
        if cx.container.attrs.broken.get() {
            return self.value_impls(quote!(__m::broken()), quote!(__m::broken()));
        }
        let NumberedEnum { repr, number, variant, check, .. } = NumberedEnum::new(cx.container);
        let encode = self.encode_method(quote! {
            #check?;
            <#repr as #encode_trait>::#encode_method(&(#number as #repr), __writer)
        });
        let mut read = quote!(<#repr as #decode_trait<#de>>::#decode_method(__reader));
        if cx.container.attrs.coerce.is_some() {
            read = quote!(__f::coercing(__reader, |__reader| #read));
        }
        let variant = quote!(|__number: __m::i128| -> __m::Option<Self> { #variant });
        let decode = self.decode_method(quote! {
            __m::located(__reader, |__reader| __m::variant_of(#read? as __m::i128, #name, #variant))
        });
        let encode = cx.implement(Encode, encode_trait.clone(), quote!(#encode #more_encode));
        let decode = cx.implement(Decode, quote!(#decode_trait<#de>), quote! {
            #more_decode
            #decode

            #[inline]
            fn decode_fast(__field: &mut __m::FastFieldOf<'_, #de, #format>) -> __m::Option<Self> {
                __m::Option::and_then(__m::Some(<#repr as #decode_trait<#de>>::decode_fast(__field)? as __m::i128), #variant)
            }
        });
        quote!(#encode #decode)
    }
}
