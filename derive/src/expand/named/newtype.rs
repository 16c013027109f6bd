//! A newtype is its content.

use proc_macro2::TokenStream;
use quote::quote;

use super::record::RecordItems;
use super::{Conventions, Expander, Extras, adapter_decodes};
use crate::expand::bounds::Direction::{Decode, Encode};
use crate::expand::fields::{Constructor, local};
use crate::expand::hooks;
use crate::format::Format;
use crate::model::{Container, Field, Style};

/// Whether a field has no attribute that only a single value can have, so that it may be a record.
fn is_bare(container: &Container, field: &Field) -> bool {
    field.attrs.given.is_empty() || container.is_converted && field.attrs.via.is_some()
}

/// Whether this is a GPacket newtype that may be a property or a set of them.
pub fn is_undecided(container: &Container) -> bool {
    container.format == Format::GPacket
        && container
            .field_lists()
            .any(|fields| fields.style == Style::Newtype && fields.values().all(|field| is_bare(container, field)))
}

impl<'a> Expander<'a> {
    pub(super) fn newtype(&self, constructor: Constructor<'a>, field: &'a Field, extras: Extras) -> TokenStream {
        let (cx, de, Conventions { format, encode_trait, decode_trait, .. }) =
            (&self.cx, &self.cx.de, self.conventions);
        let (value, destructure, wrapped) =
            (self.value(field), constructor.destructure(), constructor.construct(|_| quote!(__value)));
        let (write, is_absent, read, missing) =
            (value.write(quote!(__writer)), value.is_absent(), value.read(), value.missing_wire());
        let (encode, decode) = (
            self.encode_method(quote!(#destructure #write)),
            self.decode_method(quote!(__m::Result::map(#read, |__value| #wrapped))),
        );
        let (read_missing, reader) = (value.read_missing_wire(), &self.conventions.reader);
        let found = hooks::decoded(field, quote!(__m::Result::<_>::Ok(__wire)));
        let (ty, Extras { encode: more_encode, decode: more_decode }) = (&field.declared_wire_type(), extras);
        let implement = |direction, path, items| {
            let condition = match direction {
                Decode => adapter_decodes(self.conventions, ty, &quote!(()), de),
                _ => quote!((): __m::EncodeField<'__lazy, #format, #ty>),
            };
            cx.implement_if(is_undecided(cx.container).then_some(condition), direction, path, items)
        };
        let encode = implement(
            Encode,
            encode_trait.clone(),
            quote! {
                #encode
                #more_encode

                #[inline]
                fn is_absent(&self) -> __m::bool {
                    #destructure
                    #is_absent
                }
            },
        );
        let converted = hooks::decoded(field, quote!(__m::Result::<_>::Ok(#missing?)));
        let decode_fast = value.fast_reader().map(|read_fast| {
            quote! {
                #[inline]
                fn decode_fast(__field: &mut __m::FastFieldOf<'_, #de, #format>) -> __m::Option<Self> {
                    __m::Option::map(#read_fast(__field), |__value| #wrapped)
                }
            }
        });
        let decode = implement(
            Decode,
            quote!(#decode_trait<#de>),
            quote! {
                #decode
                #more_decode

                #[inline]
                fn missing() -> __m::Option<Self> {
                    let __value = __m::Result::ok(#converted)?;
                    __m::Some(#wrapped)
                }

                #[inline]
                fn decode_missing(__reader: &mut #reader<#de>) -> __m::Result<__m::Option<Self>> {
                    let __m::Some(__wire) = #read_missing? else { return __m::Ok(__m::None) };
                    __m::Ok(__m::Option::map(__m::Result::ok(#found), |__value| #wrapped))
                }

                #decode_fast
            },
        );
        let record = is_bare(cx.container, field).then(|| self.forward_record(constructor, field));
        quote!(#encode #decode #record)
    }

    /// Lets the newtype be flattened if its content can be.
    fn forward_record(&self, constructor: Constructor<'a>, field: &Field) -> TokenStream {
        let (format, de, ty, value) = (&self.conventions.format, &self.cx.de, field.declared_wire_type(), local(field));
        let (destructure, wrapped) = (constructor.destructure(), constructor.construct(|_| quote!(__value)));
        let write = hooks::encode(
            field,
            &value,
            |value| quote!(<&#ty as __m::EncodeFields<#format>>::encode_fields(&#value, __all, __fields)),
        );
        let read = hooks::decoded(
            field,
            quote!(__m::Result::<_>::Ok(<#ty as __m::DecodeFields<#de, #format>>::decode_fields(__source)?)),
        );
        let first_list = |record| quote!(const FIRST_LIST: __m::Option<&'static __m::str> = <#record>::FIRST_LIST;);
        let mut encode = first_list(quote!(&#ty as __m::EncodeFields<#format>));
        // A converted or packed value is only a copy, which nothing can borrow from.
        if !field.converts() && !constructor.container.repr.packed {
            encode.extend(quote! {
                #[inline]
                fn rest(&self) -> __m::Option<&<#format as __m::NamedFormat>::Rest> {
                    #destructure
                    <&#ty as __m::EncodeFields<#format>>::rest_behind(#value)
                }
            });
        }
        let items = RecordItems { encode, decode: first_list(quote!(#ty as __m::DecodeFields<#de, #format>)) };
        self.record_impls(
            Some(&quote!(#ty)),
            quote!(<&#ty as __m::Record<#format>>::NAMES),
            quote!(#destructure #write),
            quote!(let __value = (#read)?; __m::Ok(#wrapped)),
            items,
        )
    }
}

/// The one field of a newtype, unless it has a mistake.
pub fn content<'a>(constructor: Constructor<'a>) -> Option<&'a Field> {
    constructor.fields.values().next().filter(|_| constructor.fields.style == Style::Newtype)
}
