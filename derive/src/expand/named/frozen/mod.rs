//! `Frozen`.

mod details;
mod keys;
mod names;

use darling::ast;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use self::names::{string, unpadded_string};
use super::record::{Record, RecordItems};
use super::tagged::TagConventions;
use super::{Conventions, Expander, Extras, as_utf8, newtype, padded, writes_one_value};
use crate::expand::fields::{Constructor, local, select};
use crate::model::{Container, Style, Variant};
use crate::spans::spanned_as;

pub fn expand(container: &Container) -> TokenStream {
    let conventions = Conventions {
        format: quote!(__f::Frozen),
        encode_trait: quote!(__f::Encode),
        decode_trait: quote!(__f::Decode),
        encode_method: quote!(encode),
        decode_method: quote!(decode),
        writer: quote!(__f::Writer<'_>),
        reader: quote!(__f::Reader),
        encode_items: writes_one_value(),
        drops_empty: false,
        spellings: as_utf8,
        key: unpadded_string,
        begin_field: |key, _| {
            let key = padded(key, 4);
            quote!(__f::begin_field(__fields, #key))
        },
    };
    let expander = Expander::new(container, &conventions);
    let impls = match (Constructor::of_struct(container), &container.attrs.tag_key) {
        (Some(constructor), _) => structure(&expander, constructor),
        _ if container.is_integer() => {
            [expander.integer(Extras { encode: writes_one_value(), ..Extras::default() }), keys::integer(&expander)]
                .into_iter()
                .collect()
        }
        _ if container.is_details() => details::expand(&expander),
        (None, Some(tag)) => tagged(&expander, tag),
        (None, None) => [enumeration(&expander), keys::names(&expander)].into_iter().collect(),
    };
    expander.cx.finish(impls)
}

fn structure<'a>(expander: &Expander<'a>, constructor: Constructor<'a>) -> TokenStream {
    if let Some(field) = newtype::content(constructor) {
        let value = expander.newtype(constructor, field, Extras::default());
        [value, keys::newtype(expander, constructor, field)].into_iter().collect()
    } else if constructor.fields.style == Style::Tuple {
        let (destructure, Content { write, read }) = (constructor.destructure(), unnamed(expander, constructor));
        expander.value_impls(quote!(#destructure #write), read)
    } else {
        let (record, Content { write, read }) =
            (expander.struct_record(constructor, RecordItems::default()), hash(expander.own_record()));
        [record, expander.value_impls(write, read)].into_iter().collect()
    }
}

/// Expressions that write one element to `__writer`, and read `Self` from `__reader`.
struct Content {
    write: TokenStream,
    read: TokenStream,
}

fn hash(Record { names, write, read }: Record) -> Content {
    Content {
        write: quote!(__f::write_record(__writer, #names, #write)),
        read: quote!(__f::read_record(__reader, #names, #read)),
    }
}

/// The content of a newtype variant, or the ARRAY of a tuple.
fn unnamed<'a>(expander: &Expander<'a>, constructor: Constructor<'a>) -> Content {
    let (write, read) = if let Some(value) = newtype::content(constructor).map(|field| expander.value(field)) {
        let (read, wrapped) = (value.read(), constructor.construct(|_| quote!(__value)));
        (value.write(quote!(__writer)), quote!(__m::Result::map(#read, |__value| #wrapped)))
    } else {
        let fields = constructor.fields.values();
        let (len, positions, locals) = (fields.clone().count(), 0..fields.clone().count(), fields.clone().map(local));
        let writes = fields.clone().map(|field| expander.value(field).write(quote!(__writer)));
        let (reads, written) = (fields.map(|field| expander.value(field).read()), positions.clone());
        let value = constructor.construct(|field| local(field).into_token_stream());
        let write = quote!(__f::write_tuple(__writer, |__writer| {
            #(if let __m::Err(__error) = (#writes) { return __m::Err(__f::in_item(__error, #written)); })*
            __m::Ok(())
        }));
        (
            write,
            quote!(__f::read_tuple(__reader, #len, |mut __tuple| {
                #(let #locals = __tuple.read(#positions, |__reader| #reads)?;)*
                __m::Ok(#value)
            })),
        )
    };
    let names = expander.names(constructor.variant_name(), std::iter::empty(), TokenStream::new());
    Content {
        write: quote!(const { #names }.blame_record_if_failed(#write)),
        read: quote!(const { #names }.blame_record_if_failed(#read)),
    }
}

fn tagged(expander: &Expander<'_>, tag: &str) -> TokenStream {
    let write_tag = |_, variant: &Variant| {
        let (key, name) = (string(tag), string(&variant.wire_names[0].text));
        quote!(__f::write_name(__f::begin_field(__fields, #key), #name))
    };
    let record = expander.tagged_record(TagConventions {
        select: quote!(__f::select_by_name::<Self>(__tag)),
        write_tag: &write_tag,
        other_trait: quote!(__f::OtherHash),
        items: RecordItems::default(),
    });
    let position = expander.variant_position();
    let value =
        expander.value_impls(quote!(__f::write_tagged(self, #position, __writer)), quote!(__f::read_tagged(__reader)));
    quote!(#record #value)
}

fn enumeration(expander: &Expander<'_>) -> TokenStream {
    let variants = expander.variant_names();
    let (mut encode, mut decode, mut other) = (Vec::new(), Vec::new(), None);
    for constructor in Constructor::of_variants(expander.cx.container) {
        let write = match (constructor.variant, constructor.contents()) {
            (Some(variant), _) if !variant.is_other() => {
                let Content { write, read } = named_outside(expander, constructor, string(&variant.wire_names[0].text));
                decode.push(read);
                write
            }
            (_, Some([field])) => {
                let (ty, value, wrapped) = (field.ty(), local(field), constructor.construct(|_| quote!(__value)));
                let check = spanned_as(ty, quote!(<#ty as __f::OtherName>::check));
                other = Some(quote!(if __f::is_other(__reader, const { #variants }) {
                    return __m::Result::map(__f::Reader::read::<#ty>(__reader), |__value| #wrapped);
                }));
                quote!({ #check(#value, const { #variants })?; __f::Writer::write(__writer, #value) })
            }
            _ => quote!(__m::broken()),
        };
        let pattern = constructor.pattern();
        encode.push(quote!(#pattern => #write,));
    }
    let decode = select(quote!(__variant), decode.into_iter());
    let decode = quote!(#other __f::read_variant(__reader, const { #variants }, |__variant, __data| #decode));
    expander.value_impls(quote!(match self { #(#encode)* }), decode)
}

/// A variant of an enum without `tag`: its name, or a HASH from its name to its `__data`.
fn named_outside<'a>(expander: &Expander<'a>, constructor: Constructor<'a>, name: TokenStream) -> Content {
    let Content { write, read } = match constructor.fields.syntax {
        ast::Style::Unit => {
            let value = constructor.construct(|_| TokenStream::new());
            return Content {
                write: quote!(__f::write_name(__writer, #name)),
                read: quote!(__m::Result::map(__f::no_variant_data(__data), |()| #value)),
            };
        }
        ast::Style::Struct => hash(expander.variant_record(constructor)),
        ast::Style::Tuple => unnamed(expander, constructor),
    };
    Content {
        write: quote!(__f::write_variant(__writer, #name, |__writer| #write)),
        read: quote!({ let __reader = __f::variant_data(__data)?; #read }),
    }
}
