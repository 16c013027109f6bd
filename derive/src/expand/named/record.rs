//! Named fields, of a struct or of one variant.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Expander;
use super::dano::label_type;
use crate::expand::bounds::Direction::{self, Decode, Encode, Layout};
use crate::expand::context::or_stub;
use crate::expand::fields::{Constructor, local, member};
use crate::expand::hooks;
use crate::model::{Field, Role};
use crate::spans::spanned_as;

/// What the format's `write_record` and `read_record` take.
pub struct Record {
    /// An expression of `&'static Names`.
    pub names: TokenStream,
    /// A function that writes the fields, once the locals are bound.
    pub write: TokenStream,
    /// A function that builds `Self` from a `FieldSource`.
    pub read: TokenStream,
}

/// One format's further items for a type's impls of the record traits.
#[derive(Default)]
pub struct RecordItems {
    pub encode: TokenStream,
    pub decode: TokenStream,
}

impl<'a> Expander<'a> {
    /// A struct's fields go into impls of the record traits, through which it can also be flattened.
    pub(super) fn struct_record(&self, constructor: Constructor<'a>, items: RecordItems) -> TokenStream {
        let (table, names) = (self.record_names(constructor), self.own_record().names);
        let (destructure, write, read) =
            (constructor.destructure(), self.write_fields(constructor), self.read_fields(constructor));
        self.record_impls(
            None,
            table,
            quote!(let __names = #names; #destructure #write),
            quote!(let __names = #names; #read),
            items,
        )
    }

    /// The record of a type that implements the record traits.
    pub(super) fn own_record(&self) -> Record {
        let (format, de) = (&self.conventions.format, &self.cx.de);
        let names = quote!(<Self as __m::Record<#format>>::NAMES);
        let write = quote!(#[cfg_attr(not(debug_assertions), inline(always))] |__fields| <Self as __m::EncodeFields<#format>>::encode_fields(self, #names, __fields));
        Record {
            names,
            write,
            read: quote!(|__source| <Self as __m::DecodeFields<#de, #format>>::decode_fields(__source)),
        }
    }

    /// A variant's fields go into closures.
    pub(super) fn variant_record(&self, constructor: Constructor<'a>) -> Record {
        let (table, write, read) =
            (self.record_names(constructor), self.write_fields(constructor), self.read_fields(constructor));
        let names = quote!(const { #table });
        let write = quote!(|__fields| { let __names = #names; let __all = __names; #write });
        Record { write, read: quote!(|__source| { let __names = #names; #read }), names }
    }

    /// Implements the three record traits; for a newtype, only if its `content` does.
    pub(super) fn record_impls(
        &self,
        content: Option<&TokenStream>,
        names: TokenStream,
        write: TokenStream,
        read: TokenStream,
        RecordItems { encode: more_encode, decode: more_decode }: RecordItems,
    ) -> TokenStream {
        let (cx, format, de) = (&self.cx, &self.conventions.format, &self.cx.de);
        let implement = |direction, path, items| {
            let condition = content.map(|content| self.is_record(content, direction));
            cx.implement_if(condition, direction, path, items)
        };
        let (encode_assertions, decode_assertions) = (cx.generic_assertions(Encode), cx.generic_assertions(Decode));
        let record =
            implement(Layout, quote!(__m::Record<#format>), quote!(const NAMES: &'static __m::Names = #names;));
        let encode = implement(
            Encode,
            quote!(__m::EncodeFields<#format>),
            quote! {
                #more_encode

                #[inline]
                fn encode_fields<'__a, '__w: '__a>(&self, __all: &'static __m::Names, __fields: &mut <#format as __m::NamedFormat>::Fields<'__a, '__w>) -> __m::Result<()> {
                    #encode_assertions
                    #write
                }
            },
        );
        let decode = implement(
            Decode,
            quote!(__m::DecodeFields<#de, #format>),
            // It is not inlined, since each caller would optimise it again, which doubles the time of a release build.
            quote! {
                #more_decode

                #[inline(never)]
                fn decode_fields(__source: impl __m::FieldSource<#de, #format>) -> __m::Result<Self, __m::RecordError> {
                    #decode_assertions
                    #read
                }
            },
        );
        quote!(#record #encode #decode)
    }

    /// The condition, for `implement_if`, that a newtype's `content` is a record.
    ///
    /// It bounds a reference, whose lifetime keeps rustc from evaluating it where the newtype is declared. For newtypes
    /// that hold each other, that would never end.
    pub(super) fn is_record(&self, content: &dyn ToTokens, direction: Direction) -> TokenStream {
        let (format, de) = (&self.conventions.format, &self.cx.de);
        match direction {
            Layout => quote!(&'__lazy #content: __m::Record<#format>),
            Encode => quote!(&'__lazy #content: __m::EncodeFields<#format>),
            Decode => {
                quote!(&'__lazy #content: __m::Record<#format>, for<'__lazy> #content: __m::DecodeFields<#de, #format>)
            }
        }
    }

    pub(super) fn write_fields(&self, constructor: Constructor<'a>) -> TokenStream {
        let format = &self.conventions.format;
        let statements = constructor.fields.all.iter().map(|field| {
            let (result, error) = match field.role() {
                Role::Value => {
                    let name = &field.wire_names[0];
                    let rank = constructor.fields.values().filter(|other| other.wire_names[0].text < name.text).count();
                    let (position, key) =
                        (position(field, constructor), (self.conventions.key)(&(self.conventions.spellings)(name)[0]));
                    let write = self.write_field(constructor, field, (self.conventions.begin_field)(key, rank));
                    (write, quote!(__names.blame(#position, __error)))
                }
                Role::Flattened => {
                    let (adapter, ty, value) = (flattening_adapter(field), field.ty(), local(field));
                    (
                        hooks::verified(
                            field,
                            &value,
                            quote!(<#adapter as __m::EncodeFlattened<#format, #ty>>::write(#value, __all, __fields)),
                        ),
                        quote!(__error),
                    )
                }
                Role::Matching => {
                    let (value, index, write) =
                        (local(field), position(field, constructor), self.value(field).entry_writer());
                    let write =
                        map_call(field, quote!(write), quote!(#value, &__names.patterns[#index], __all, #write));
                    (hooks::verified(field, &value, write), quote!(__names.patterns[#index].blame(__error)))
                }
                Role::What => {
                    let (ty, value) = (field.ty(), local(field));
                    return Some(quote!(__f::offer_what(__fields, <#ty as __f::What>::code(#value));));
                }
                Role::Content | Role::Skipped | Role::Broken => return None,
            };
            Some(quote!(if let __m::Err(__error) = (#result) { return __m::Err(#error); }))
        });
        quote!(#(#statements)* __m::Ok(()))
    }

    pub(super) fn read_fields(&self, constructor: Constructor<'a>) -> TokenStream {
        let format = &self.conventions.format;
        let slots = constructor
            .fields
            .all
            .iter()
            .filter(|field| matches!(field.role(), Role::Value | Role::Flattened))
            .map(local);
        let what = constructor
            .fields
            .with_role(Role::What)
            .next()
            .map(|_| quote!(let __what = __f::found_what(&mut __source);));
        let flattened = constructor.fields.with_role(Role::Flattened).map(|field| {
            let (adapter, ty, slot) = (flattening_adapter(field), field.ty(), local(field));
            let adapter = if self.value(field).coerces { quote!(__f::Coercing<#adapter>) } else { adapter };
            quote!(let __source = &mut __m::flatten::<#format, #adapter, #ty>(__source, &mut #slot);)
        });
        let maps = constructor.fields.with_role(Role::Matching);
        let (map_slots, empty_maps) =
            (maps.clone().map(local), maps.clone().map(|field| map_call(field, quote!(empty), quote!())));
        let maps = maps.enumerate().map(|(index, field)| {
            let (slot, read) = (local(field), self.value(field).reader());
            let source = map_call(
                field,
                quote!(collect_from::<#format>),
                quote!(&mut #slot, __source, &__names.patterns[#index], #read),
            );
            quote!(let __source = &mut #source;)
        });
        let match_fields = self.match_fields(constructor);
        let value = match constructor.container_default() {
            Some(default) => self.over_default(constructor, default),
            None => constructor.construct(|field| self.finished(field, constructor)),
        };
        quote! {
            #(let mut #slots = __m::None;)*
            #(let mut #map_slots = #empty_maps;)*
            let mut __source = __source;
            #what
            let __result = {
                let __source = &mut __source;
                #(#flattened)*
                #(#maps)*
                __m::FieldSource::<#format>::decode(__source, |__cursor| { #match_fields })
            };
            if let __m::Err(__error) = __result {
                return __m::Err(__error);
            }
            let __reader = __m::reader_of::<#format, _>(&mut __source);
            __m::Ok(#value)
        }
    }

    /// Puts the fields into the struct's default, since none can be moved out of one that has `Drop`.
    fn over_default(&self, constructor: Constructor<'a>, default: TokenStream) -> TokenStream {
        let assignments = constructor.fields.all.iter().map(|field| {
            let (member, slot) = (member(field), local(field));
            let value = match (field.role(), constructor.own_default(field)) {
                (Role::Value, None) => {
                    return quote!(if let __m::Some(__value) = #slot { __default.#member = __value; });
                }
                (Role::Skipped, Some(default)) => default,
                (Role::Skipped | Role::Broken, _) => return TokenStream::new(),
                _ => self.finished(field, constructor),
            };
            quote!(__default.#member = #value;)
        });
        quote!({ let mut __default: Self = #default; #(#assignments)* __default })
    }

    /// A field's value once the whole record has been read.
    fn finished(&self, field: &'a Field, constructor: Constructor<'a>) -> TokenStream {
        let (ty, slot) = (field.ty(), local(field));
        let or_return = |result: TokenStream, error: TokenStream| quote!(match #result { __m::Ok(__value) => __value, __m::Err(__error) => return __m::Err(__m::RecordError::Failed(#error)) });
        let checked = |wire: TokenStream, error: TokenStream| match field.has_hooks() {
            true => or_return(hooks::decoded(field, quote!(__m::Result::<_>::Ok(#wire))), error),
            false => wire,
        };
        match field.role() {
            Role::What => quote!(<#ty as __f::What>::of(__what)),
            Role::Flattened => checked(quote!(__m::flattened(#slot)), quote!(__error)),
            Role::Matching => {
                let result = hooks::verified(field, &quote!(&#slot), quote!(__m::Result::<_>::Ok(#slot)));
                let index = position(field, constructor);
                or_return(result, quote!(__names.patterns[#index].blame(__error)))
            }
            _ => {
                let position = position(field, constructor);
                let fallback = constructor.own_default(field).unwrap_or_else(|| {
                    let missing = self.value(field).read_missing_wire();
                    let value = checked(quote!(__wire), quote!(__names.blame(#position, __error)));
                    quote!(match __m::missing(#missing, __names, #position) { __m::Ok(__wire) => #value, __m::Err(__error) => return __m::Err(__error) })
                });
                quote!(match #slot { __m::Some(__value) => __value, __m::None => #fallback })
            }
        }
    }
}

/// The adapter that merges a flattened field into its record.
pub fn flattening_adapter(field: &Field) -> TokenStream {
    let label = label_type(&field.name);
    or_stub(&if field.is_parallel() { quote!(__f::Parallel<#label>) } else { quote!(__m::Flatten) })
}

/// The `Names` that a flattened field adds to its record.
pub fn flattened_names(field: &Field, format: &TokenStream) -> TokenStream {
    let ty = field.ty();
    if field.is_parallel() {
        quote!(<#ty as __f::ParallelList>::NAMES)
    } else {
        quote!(<#ty as __m::Record<#format>>::NAMES)
    }
}

/// Its place among the fields that have its role.
fn position(field: &Field, constructor: Constructor<'_>) -> usize {
    constructor.fields.with_role(field.role()).take_while(|other| other.index < field.index).count()
}

/// Calls a function of core's `PatternMap`, with the span of the field's type, so that a non-map is reported once.
fn map_call(field: &Field, function: TokenStream, arguments: TokenStream) -> TokenStream {
    let ty = field.ty();
    let function = spanned_as(ty, quote!(<#ty as __m::PatternMap>::#function));
    spanned_as(ty, quote!(#function(#arguments)))
}
