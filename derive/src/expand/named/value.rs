//! One field's value, with its hooks and the format's own attributes around it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Expander, dano, mode};
use crate::expand::context::{Context, or_stub_for};
use crate::expand::fields::local;
use crate::expand::hooks;
use crate::model::{Field, Role};
use crate::spans::spanned_as;

pub struct Value<'a> {
    field: &'a Field,
    wire: TokenStream,
    /// The encoder reports a type that the format cannot carry, so only it is not gated.
    adapter: TokenStream,
    pub coerces: bool,
}

impl<'a> Expander<'a> {
    pub(super) fn value(&self, field: &'a Field) -> Value<'a> {
        let (container, wire, mode) = (self.cx.container, hooks::wire_type(field), mode(field));
        let adapter = quote!(__m::InMode<#mode>);
        Value { field, wire, adapter, coerces: field.attrs.coerce.is_some() || container.attrs.coerce.is_some() }
    }
}

impl Value<'_> {
    /// Checks that the format can carry the field, and gives the claim that it does.
    pub fn requirement(&self, cx: &Context<'_>) -> Option<TokenStream> {
        let (Self { field, adapter, .. }, wire) = (self, self.field.declared_wire_type());
        if field.attrs.with.is_some() {
            return None;
        }
        cx.check_alone(field, self.item(adapter, quote!(EncodeField), quote!(write)));
        match field.ty() {
            _ if field.converts_elements() => None,
            map if field.role() == Role::Matching && !field.converts() => {
                Some(quote!(__f::CanEncodeEntries<#adapter, #map>))
            }
            _ => Some(quote!(__f::CanEncode<#adapter, #wire>)),
        }
    }

    /// For a map with a `pattern`: a function that writes one name and value to `__fields`.
    pub fn entry_writer(&self) -> TokenStream {
        let (is_absent, write) =
            (self.wire_is_absent(&quote!(__wire)), self.write_wire(&quote!(__wire), quote!(__writer)));
        let entry =
            |wire| quote!({ let __wire = #wire; __f::write_entry(__fields, __name, #is_absent, |__writer| #write) });
        let refusal = quote!(__f::write_entry(__fields, __name, false, |_| __m::Err(__cause.explain())));
        let entry = hooks::on_wire_value(self.field, &quote!(__value), entry, refusal);
        spanned_as(self.field.ty(), quote!(|__name, __value| { #entry }))
    }

    /// An item of one of the codec's traits, through the gate.
    pub fn or_stub(&self, trait_name: TokenStream, item: TokenStream) -> TokenStream {
        self.item(&or_stub_for(self.field, &self.adapter), trait_name, item)
    }

    fn item(&self, adapter: &TokenStream, trait_name: TokenStream, item: TokenStream) -> TokenStream {
        let (adapter, wire) = (spanned_as(self.field.ty(), adapter.clone()), &self.wire);
        spanned_as(self.field.ty(), quote!(<#adapter as __f::#trait_name<#wire>>::#item))
    }

    /// Writes the field's local to `writer`.
    pub fn write(&self, writer: TokenStream) -> TokenStream {
        hooks::encode(self.field, &local(self.field), |value| self.write_wire(&value, writer))
    }

    /// Like `write`, but does not even evaluate `writer` if the value is absent.
    pub fn write_unless_absent(&self, writer: TokenStream) -> TokenStream {
        hooks::encode(self.field, &local(self.field), |value| {
            let (is_absent, write) = (self.wire_is_absent(&value), self.write_wire(&value, writer));
            quote!(if #is_absent { __m::Ok(()) } else { #write })
        })
    }

    /// For a field that reads as something else if it is missing: only Frozen can write an absent value.
    pub fn write_present(&self, writer: TokenStream, has_null: bool) -> TokenStream {
        if has_null && self.field.attrs.with.is_none() {
            return self.write(writer);
        }
        hooks::encode(self.field, &local(self.field), |value| {
            let (is_absent, write) = (self.wire_is_absent(&value), self.write_wire(&value, writer));
            quote!(if #is_absent { __m::Err(__m::absent_is_not_default()) } else { #write })
        })
    }

    /// A value that does not convert or verify is not absent: writing it gives the error.
    pub fn is_absent(&self) -> TokenStream {
        let value = local(self.field);
        let absent = hooks::on_wire_value(self.field, &value, |value| self.wire_is_absent(&value), quote!(false));
        let verified = hooks::verified(self.field, &value, quote!(__m::Result::<()>::Ok(())));
        quote!((#absent) && __m::Result::is_ok(&#verified))
    }

    /// Reads from `__reader`.
    pub fn read(&self) -> TokenStream {
        let (field, read) = (self.field, self.or_stub(quote!(DecodeField), quote!(read)));
        let mut read = hooks::module_decode(field).unwrap_or_else(|| quote!(#read(__reader)));
        if self.coerces {
            read = quote!(__f::coercing(__reader, |__reader| #read));
        }
        if let Some(code) = field.attrs.type_code.as_ref().map(dano::code) {
            read = quote!(__f::read_as(#code, __reader, |__reader| #read));
        }
        hooks::decode(field, read)
    }

    /// A function that reads. Without attributes it is no closure, so that fields of one type share their code.
    pub fn reader(&self) -> TokenStream {
        if self.coerces || self.changes_reading() {
            let read = self.read();
            return quote!(|__reader| #read);
        }
        self.or_stub(quote!(DecodeField), quote!(read))
    }

    /// A function that may read the value in its usual form, where nothing needs coercing.
    pub fn shortcut(&self) -> TokenStream {
        if self.changes_reading() {
            quote!(__m::no_fast_path)
        } else {
            self.or_stub(quote!(DecodeField), quote!(shortcut))
        }
    }

    /// An `Option` of what stands for the wire's value if the field is missing.
    pub fn missing_wire(&self) -> TokenStream {
        let missing = self.or_stub(quote!(DecodeField), quote!(missing));
        self.presence().map_or_else(|| quote!(#missing()), |presence| quote!(#presence.missing()))
    }

    /// Like `missing_wire`, within the limits of `__reader` and so a result.
    pub fn read_missing_wire(&self) -> TokenStream {
        let (missing, read_missing) = (self.missing_wire(), self.or_stub(quote!(DecodeField), quote!(read_missing)));
        match hooks::module_decode(self.field) {
            Some(read) => quote!(__m::Result::<_>::Ok(match #missing {
                __m::None => __m::ReadValue::decode_nothing(__reader, |__reader| #read),
                __missing => __missing,
            })),
            None => quote!(#read_missing(__reader)),
        }
    }

    /// Whether the field's local is a `None`, and so not an empty list.
    pub fn is_none(&self) -> TokenStream {
        let is_none = self.item(&self.adapter, quote!(EncodeField), quote!(is_none_inside));
        let is_none = self.presence().map_or(is_none, |presence| quote!(#presence.is_absent));
        hooks::on_wire_value(self.field, &local(self.field), |value| quote!(#is_none(#value)), quote!(false))
    }

    fn changes_reading(&self) -> bool {
        self.field.has_hooks() || self.field.attrs.type_code.is_some()
    }

    fn write_wire(&self, value: &dyn ToTokens, mut writer: TokenStream) -> TokenStream {
        let (field, write) = (self.field, self.item(&self.adapter, quote!(EncodeField), quote!(write)));
        if let Some(code) = field.attrs.type_code.as_ref().map(dano::code) {
            writer = quote!(__f::write_as(#code, #writer));
        }
        hooks::module_encode(field, quote!(__m::write_with), value, &writer)
            .unwrap_or_else(|| quote!(#write(#value, #writer)))
    }

    fn wire_is_absent(&self, value: &dyn ToTokens) -> TokenStream {
        let is_absent = self.item(&self.adapter, quote!(EncodeField), quote!(is_absent));
        self.presence().map_or_else(|| quote!(#is_absent(#value)), |presence| quote!(#presence.is_absent(#value)))
    }

    /// Stands in for the codec where a `with` module leaves the type without one.
    fn presence(&self) -> Option<TokenStream> {
        let wire = &self.wire;
        self.field.attrs.with.as_ref().map(|_| quote!(__m::Presence::<#wire>(__m::PhantomData)))
    }
}
