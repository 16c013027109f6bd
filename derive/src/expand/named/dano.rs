//! `DanoMessage`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::newtype::{self, Extras};
use super::record::Record;
use super::{Conventions, Expander, as_utf8, padded};
use crate::expand::bounds::Direction::{self, Decode, Encode};
use crate::expand::fields::{Constructor, local, member, select};
use crate::expand::hooks;
use crate::expand::spans::{blaming, near};
use crate::model::{Container, Field, Fields, Role};
use crate::parse::{Attr, Code};

pub fn expand(container: &Container<'_>) -> TokenStream {
    let conventions = Conventions {
        format: quote!(__f::Dano),
        encode_trait: quote!(__f::Encode),
        decode_trait: quote!(__f::Decode),
        encode_method: quote!(encode),
        decode_method: quote!(decode),
        writer: quote!(__f::Writer<'_, '_>),
        reader: quote!(__f::Reader),
        encode_constants: quote!(
            const SHAPE: __m::Shape = __m::Shape::Record;
        ),
        spellings: as_utf8,
        key: |name| [&[name.len() as u8], name, &[0]].concat(),
        begin_field: |key, rank| {
            let key = padded(key, 8);
            quote!(&mut __f::begin_field(__fields, const { &__f::FieldKey::new(#key) }, #rank))
        },
    };
    let expander = Expander::new(container, &conventions);
    assert_flat_lists(&expander);
    let impls = match Constructor::of_struct(container) {
        Some(constructor) if let Some(field) = newtype::content(constructor) => {
            expander.newtype(constructor, field, newtype_extras(&expander, constructor, field))
        }
        Some(constructor) => structure(&expander, constructor),
        None => enumeration(&expander),
    };
    expander.cx.finish(impls)
}

/// An expression of core's `Code`.
pub fn code(attribute: &Attr<Code>) -> TokenStream {
    match &**attribute {
        Code::Number(number) => quote!(__f::Code(#number)),
        Code::Constant(constant) => blaming(attribute, quote!(__f::Constant(#constant).code())),
    }
}

fn structure<'a>(expander: &Expander<'a>, constructor: Constructor<'a>) -> TokenStream {
    let (record, Record { names, write, read }) = (expander.struct_record(constructor), expander.own_record());
    let fixed = constructor.container.attrs.what.as_ref().map(code);
    let held = constructor.fields.with_role(Role::What).next().map(|field| {
        let (ty, value) = (field.ty(), local(field));
        let destructure = constructor.destructure();
        quote!({ #destructure <#ty as __f::What>::code(#value) })
    });
    let claim = match (&fixed, &held) {
        (Some(code), _) => quote!(Checks(#code)),
        (None, Some(_)) => quote!(Takes),
        (None, None) => quote!(Leaves),
    };
    let written = fixed.or(held).map_or_else(|| quote!(__m::None), |code| quote!(__m::Some(#code)));
    let (count, required) = (constructor.fields.values().count(), required(expander, constructor));
    let impls = expander.value_impls(
        quote!(__f::write_record::<#count>(__writer, #names, #written, #required, #write)),
        quote!(__f::read_record(__reader, #names, __f::Claim::#claim, #read)),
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
        let (pattern, count, Record { names, write, read }) =
            (constructor.pattern(), constructor.fields.values().count(), expander.variant_record(constructor, None));
        let what = constructor
            .variant
            .and_then(|variant| variant.attrs.what.as_ref())
            .map_or_else(|| quote!(__m::broken()), code);
        let required = required(expander, constructor);
        encode.push(
            quote!(#pattern => __f::write_record::<#count>(__writer, #names, __m::Some(#what), #required, #write),),
        );
        decode.push(quote!(__f::read_record(__reader, #names, __f::Claim::Takes, #read)));
    }
    let name = &container.name;
    expander.value_impls(
        quote!(match self { #(#encode)* }),
        select(quote!(__f::find_variant(__reader, #name, #tags)?), decode.into_iter()),
    )
}

/// The field's `Shape`, as the impl for `direction` has it.
fn shape_of<'a>(expander: &Expander<'a>, field: &'a Field<'a>, direction: Direction) -> Option<TokenStream> {
    let items = if direction == Encode { quote!(WritesItems) } else { quote!(Reads) };
    field.attrs.with.is_none().then(|| expander.value(field).gated(items, quote!(SHAPE)))
}

/// How many fields are never left out, for which Haiku's table can have room from the start.
fn required<'a>(expander: &Expander<'a>, constructor: Constructor<'a>) -> TokenStream {
    let shapes = constructor.fields.values().filter_map(|field| shape_of(expander, field, Encode));
    quote!(const { __f::required(&[#(#shapes),*]) })
}

/// Wraps `write`, a result, for a field with a default: an empty list is left out, and must not read back as that.
pub(super) fn guard_default<'a>(
    expander: &Expander<'a>,
    constructor: Constructor<'a>,
    field: &'a Field<'a>,
    write: TokenStream,
) -> TokenStream {
    let (container, ty, value, member) = (constructor.container, field.ty(), local(field), member(field));
    let (fallback, owner, of_field) = match (&field.attrs.default, &container.attrs.default) {
        (Some(fallback), _) => (fallback, quote!(#ty), quote!(&__default)),
        (_, Some(fallback)) if container.repr.packed => (fallback, quote!(Self), quote!(&{ __default.#member })),
        (_, Some(fallback)) => (fallback, quote!(Self), quote!(&__default.#member)),
        _ => return write,
    };
    let default = match &fallback.0 {
        _ if !container.decodes() => return write,
        // The function may need what `bound` gives only the decoder.
        Some(_) if container.attrs.bound.is_some() => return write,
        Some(function) => quote_spanned!(near(function)=> __m::Some(#function())),
        None => quote!(__m::DefaultOf::<#owner>(__m::PhantomData).get()),
    };
    let is_none = expander.value(field).is_none();
    let can_be_empty =
        shape_of(expander, field, Encode).map(|shape| quote!(const { __f::required(&[#shape]) == 0 } &&));
    quote!({
        let __count = __f::field_count(__fields);
        match (#write) {
            __m::Ok(()) if #can_be_empty __f::field_count(__fields) == __count && !(#is_none) => {
                let __default: __m::Option<#owner> = #default;
                __m::Option::map_or(__default, __m::Ok(()), |__default| {
                    let #value = #of_field;
                    __f::expect_empty_default(__fields, |__fields| #write)
                })
            }
            __result => __result,
        }
    })
}

fn assert_flat_lists(expander: &Expander<'_>) {
    let container = expander.cx.container;
    let direction = if container.encodes() { Encode } else { Decode };
    for field in container.field_lists().flat_map(Fields::values) {
        if let Some(shape) = shape_of(expander, field, direction) {
            expander.cx.assert_in(direction, field.ty(), quote!(__f::impossible(#shape)));
        }
    }
}

fn newtype_extras<'a>(expander: &Expander<'a>, constructor: Constructor<'a>, field: &'a Field<'a>) -> Extras {
    let (Some(encoded), Some(decoded)) = (shape_of(expander, field, Encode), shape_of(expander, field, Decode)) else {
        return Extras::default();
    };
    let (fixed_size, destructure) =
        (expander.value(field).gated(quote!(WritesItems), quote!(fixed_size)), constructor.destructure());
    let size = hooks::on_wire_value(field, &local(field), |value| quote!(#fixed_size(#value)), quote!(__m::None));
    let encode = quote! {
        const SHAPE: __m::Shape = #encoded;

        #[inline]
        fn fixed_size(&self) -> __m::Option<__m::usize> {
            #destructure
            #size
        }
    };
    Extras { encode, decode: quote!(const SHAPE: __m::Shape = #decoded;) }
}
