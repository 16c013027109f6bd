//! `DanoMessage`.

mod flattened;
mod tagged;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub(super) use self::flattened::label_type;
use super::record::Record;
use super::{Conventions, Expander, Extras, as_utf8, code, newtype, padded};
use crate::expand::bounds::Direction::{Decode, Encode};
use crate::expand::fields::{Constructor, local, select};
use crate::expand::hooks;
use crate::model::{Container, Field, Role};
use crate::spans::spanned_as;

pub fn expand(container: &Container) -> TokenStream {
    let conventions = Conventions {
        format: quote!(__f::BMessage),
        encode_trait: quote!(__f::Encode),
        decode_trait: quote!(__f::Decode),
        encode_method: quote!(encode),
        decode_method: quote!(decode),
        writer: quote!(__f::Writer<'_, '_>),
        reader: quote!(__f::Reader),
        encode_items: quote!(
            const SHAPE: __f::Shape = __f::Shape::Record;
        ),
        drops_empty: true,
        spellings: as_utf8,
        key: |name| [&[name.len() as u8], name, &[0]].concat(),
        begin_field: |key, rank| {
            let key = padded(key, 8);
            quote!(&mut __f::begin_field(__fields, const { &__f::FieldKey::new(#key) }, #rank))
        },
    };
    let expander = Expander::new(container, &conventions);
    assert_flat_lists(&expander);
    let labels = flattened::parallel_fields(&expander);
    let impls = match Constructor::of_struct(container) {
        Some(constructor) => match newtype::content(constructor) {
            Some(field) => expander.newtype(constructor, field, newtype_extras(&expander, constructor, field)),
            None => structure(&expander, constructor),
        },
        None if container.is_integer() => expander.integer(integer_extras(container)),
        None if container.attrs.tag_key.is_some() => tagged::expand(&expander),
        None => enumeration(&expander),
    };
    expander.cx.finish(quote!(#labels #impls))
}

fn structure<'a>(expander: &Expander<'a>, constructor: Constructor<'a>) -> TokenStream {
    let (record, Record { names, write, read }) =
        (expander.struct_record(constructor, flattened::record_items(expander, constructor)), expander.own_record());
    let fixed = constructor.container.attrs.what.as_ref().map(code);
    let held = constructor.fields.with_role(Role::What).next().map(|field| {
        let (ty, value) = (field.ty(), local(field));
        let destructure = constructor.destructure();
        quote!({ #destructure <#ty as __f::What>::code(#value) })
    });
    let policy = match (&fixed, &held) {
        (Some(code), _) => quote!(Checks(#code)),
        (None, Some(_)) => quote!(Takes),
        (None, None) => quote!(Leaves),
    };
    let written = fixed.or(held).map_or_else(|| quote!(__m::None), |code| quote!(__m::Some(#code)));
    let record_layout = record_layout(expander, constructor, &names);
    let impls = expander.value_impls(
        quote!(__f::write_record(__writer, #record_layout, #written, __m::EncodeFields::<__f::BMessage>::rest(self), #write)),
        quote!(__f::read_record(__reader, #names, __f::WhatPolicy::#policy, #read)),
    );
    quote!(#record #impls)
}

fn enumeration<'a>(expander: &Expander<'a>) -> TokenStream {
    let container = expander.cx.container;
    let tags = expander.cx.tags("what", |variant| {
        let what = variant.attrs.what.as_ref()?;
        let code = code(what);
        Some((what.to_token_stream(), quote!(#code.0 as __m::i128)))
    });
    let (mut encode, mut decode) = (Vec::new(), Vec::new());
    for constructor in Constructor::of_variants(container) {
        if constructor.is_other() {
            let (pattern, (write, read)) = (constructor.pattern(), other(constructor, &tags));
            encode.push(quote!(#pattern => #write,));
            decode.push(read);
            continue;
        }
        let (pattern, Record { names, write, read }) = (constructor.pattern(), expander.variant_record(constructor));
        let what = constructor
            .variant
            .and_then(|variant| variant.attrs.what.as_ref())
            .map_or_else(|| quote!(__m::broken()), code);
        let record_layout = record_layout(expander, constructor, &names);
        let rest = flattened::rest(constructor);
        encode.push(quote!(#pattern => __f::write_record(__writer, #record_layout, __m::Some(#what), #rest, #write),));
        decode.push(quote!(__f::read_record(__reader, #names, __f::WhatPolicy::Takes, #read)));
    }
    let (name, has_other) = (&container.name, container.has_other());
    expander.value_impls(
        quote!(match self { #(#encode)* }),
        select(quote!(__f::find_variant(__reader, #name, #tags, #has_other)?), decode.into_iter()),
    )
}

/// Writes and reads the variant that keeps a message with any other `what`.
fn other(constructor: Constructor<'_>, tags: &TokenStream) -> (TokenStream, TokenStream) {
    let Some([field]) = constructor.contents() else { return (quote!(__m::broken()), quote!(__m::broken())) };
    let (ty, value, wrapped) = (field.ty(), local(field), constructor.construct(|_| quote!(__value)));
    let (write, read) = (
        spanned_as(ty, quote!(<#ty as __f::OtherMessage>::write)),
        spanned_as(ty, quote!(<#ty as __f::OtherMessage>::read)),
    );
    (quote!(#write(#value, #tags, __writer)), quote!(__m::Result::map(#read(__reader), |__value| #wrapped)))
}

fn integer_extras(container: &Container) -> Extras {
    let size = container.repr.width.unwrap_or_default();
    let shape = quote!(
        const SHAPE: __f::Shape = __f::Shape::Item;
    );
    let encode = quote! {
        #shape

        #[inline]
        fn fixed_size(&self) -> __m::Option<__m::usize> {
            __m::Some(#size)
        }
    };
    Extras { encode, decode: shape }
}

/// An expression of core's `RecordLayout`.
fn record_layout<'a>(expander: &Expander<'a>, constructor: Constructor<'a>, names: &TokenStream) -> TokenStream {
    let shapes = constructor
        .fields
        .values()
        .filter(|field| field.attrs.skip_default.is_none())
        .filter_map(|field| expander.value(field).shape(Encode));
    let count = constructor.fields.values().count();
    quote!(const { &__f::RecordLayout::<#count>::new(#names, &[#(#shapes),*]) })
}

fn assert_flat_lists(expander: &Expander<'_>) {
    let container = expander.cx.container;
    let direction = if container.encodes() { Encode } else { Decode };
    for field in
        container.fields().filter(|field| matches!(field.role(), Role::Value | Role::Matching) && !field.is_ordinary())
    {
        if let Some(shape) = expander.value(field).shape(direction) {
            expander.cx.assert_in(direction, field.ty(), quote!(__f::impossible(#shape)));
        }
    }
}

fn newtype_extras<'a>(expander: &Expander<'a>, constructor: Constructor<'a>, field: &'a Field) -> Extras {
    let (value, destructure) = (expander.value(field), constructor.destructure());
    let (is_none, wire) = (value.is_none(), &value.wire);
    let is_none_inside = quote! {
        #[inline]
        fn is_none_inside(&self) -> __m::bool {
            #destructure
            #is_none
        }
    };
    // A generic newtype's own check waits for a build, so its users must still make theirs.
    let checked = (!expander.cx.parameters.are_in(field.ty())).then(|| quote!(.once_checked()));
    let shapes = |direction| -> Option<TokenStream> {
        let constant = |name: TokenStream| {
            let shape = value.shape_constant(direction, name.clone())?;
            Some(quote!(const #name: __f::Shape = #shape #checked;))
        };
        [quote!(SHAPE), quote!(SHAPE_IN_OPTION), quote!(SHAPE_IN_LIST)].into_iter().map(constant).collect()
    };
    let (Some(encoded), Some(decoded)) = (shapes(Encode), shapes(Decode)) else {
        return Extras { encode: is_none_inside, ..Extras::default() };
    };
    let fixed_size = value.adapter_item(quote!(__f::EncodeItems<#wire>), quote!(fixed_size));
    let size = hooks::on_wire_value(field, &local(field), |value| quote!(#fixed_size(#value)), quote!(__m::None));
    let encode = quote! {
        #encoded

        #is_none_inside

        #[inline]
        fn fixed_size(&self) -> __m::Option<__m::usize> {
            #destructure
            #size
        }
    };
    Extras { encode, decode: decoded }
}
