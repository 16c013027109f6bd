//! `verify` and conversions, around whatever a format does with a field's value.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use crate::model::Field;
use crate::parse::Attrs;
use crate::spans::{span_at, spanned_as};

/// The first two arguments of core's `Via`, if the attributes convert anything.
pub fn conversion(attrs: &Attrs) -> Option<(TokenStream, TokenStream)> {
    match (&attrs.via, &attrs.as_text) {
        (Some(wire), _) => Some(((**wire).to_token_stream(), quote!(__m::Direct))),
        (_, Some(_)) => Some((quote!(__m::String), quote!(__m::AsText))),
        _ => conversion(attrs.each.as_deref()?).map(|(wire, how)| (quote!(__m::Vec<#wire>), quote!(__m::Each<#how>))),
    }
}

/// An item of the field's `Via` impl, if it is converted. The compiler infers the route.
fn via(field: &Field, item: TokenStream) -> Option<TokenStream> {
    let (ty, (wire, how)) = (field.value_type(), conversion(&field.attrs)?);
    Some(spanned_as(field.ty(), quote!(<#ty as __m::Via<#wire, #how, _>>::#item)))
}

/// A call of a function of that impl. Every use has the same span, so that rustc reports a failure once.
fn via_call(field: &Field, name: TokenStream, value: &dyn ToTokens) -> Option<TokenStream> {
    via(field, name).map(|function| spanned_as(field.ty(), quote!(#function(#value))))
}

/// The type that the format sees.
pub fn wire_type(field: &Field) -> TokenStream {
    via(field, quote!(Wire)).unwrap_or_else(|| field.value_type().to_token_stream())
}

/// Converts `value` for the wire, and evaluates `then` on a reference to that. If it fails, `otherwise` gets `__cause`.
pub fn on_wire_value(
    field: &Field,
    value: &dyn ToTokens,
    then: impl FnOnce(TokenStream) -> TokenStream,
    otherwise: TokenStream,
) -> TokenStream {
    let Some(to_wire) = via_call(field, quote!(to_wire), value) else { return then(value.to_token_stream()) };
    let then = then(quote!(&__wire));
    quote!(match #to_wire { __m::Ok(__wire) => #then, __m::Err(__cause) => #otherwise })
}

/// Evaluates `then`, a result, unless `verify` refuses `value`.
pub fn verified(field: &Field, value: &dyn ToTokens, then: TokenStream) -> TokenStream {
    let Some(verify) = &field.attrs.verify else { return then };
    let function = &**verify;
    let verdict = quote_spanned!(span_at(verify)=> __m::Verdict::into_result(__m::verify(#function, #value)));
    quote!(match #verdict { __m::Ok(()) => #then, __m::Err(__error) => __m::Err(__error) })
}

/// Encodes the reference `value`; `write` gets a reference to the value for the wire.
pub fn encode(field: &Field, value: &dyn ToTokens, write: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
    verified(field, value, on_wire_value(field, value, write, quote!(__m::Err(__cause.explain()))))
}

/// Turns `wire`, a result with the value from the wire, into a result with the field's value.
pub fn decoded(field: &Field, wire: TokenStream) -> TokenStream {
    if !field.converts() && !field.verifies_value() {
        return wire;
    }
    let ty = field.value_type();
    let mut value = quote!(__m::Result::<#ty>::Ok(__value));
    if field.verifies_value() {
        value = verified(field, &quote!(&__value), value);
    }
    if let Some(from_wire) = via_call(field, quote!(from_wire), &quote!(__value)) {
        value =
            quote!(match #from_wire { __m::Ok(__value) => #value, __m::Err(__cause) => __m::Err(__cause.explain()) });
    }
    quote!(match #wire { __m::Ok(__value) => #value, __m::Err(__error) => __m::Err(__error) })
}

/// Decodes from `__reader`; `read` is a result with the value from the wire.
pub fn decode(field: &Field, read: TokenStream) -> TokenStream {
    if !field.has_hooks() {
        return read;
    }
    let read = match via(field, quote!(cost)).filter(|_| field.converts_elements()) {
        Some(cost) => quote!(__m::charge_conversion(#read, #cost, __reader)),
        None => read,
    };
    let (ty, value) = (field.value_type(), decoded(field, read));
    quote!(__m::located::<_, #ty>(__reader, |__reader| #value))
}
