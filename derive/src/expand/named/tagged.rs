//! An enum with `tag`, in Frozen or Dano. It is a record, so it can be flattened too.

use proc_macro2::TokenStream;
use quote::quote;

use super::Expander;
use super::record::RecordItems;
use crate::expand::bounds::Direction::{Decode, Layout};
use crate::expand::fields::{Constructor, local, select};
use crate::model::Variant;
use crate::parse::Key;
use crate::spans::spanned_as;

/// What one format contributes to such an enum.
pub struct TagConventions<'a> {
    /// The position of the variant that `__tag` selects, as a result.
    pub select: TokenStream,
    /// Writes the tag of the variant at a position to `__fields`.
    pub write_tag: &'a dyn Fn(usize, &Variant) -> TokenStream,
    /// Core's trait for what the `other` variant holds.
    pub other_trait: TokenStream,
    /// Further items for the impls of the record traits.
    pub items: RecordItems,
}

/// One variant's names, and statements that write and read its fields.
struct Arm {
    names: TokenStream,
    write: TokenStream,
    read: TokenStream,
}

impl<'a> Expander<'a> {
    /// Implements the record traits, and those by which core selects a variant.
    pub(super) fn tagged_record(&self, conventions: TagConventions<'_>) -> TokenStream {
        let (cx, de, format) = (&self.cx, &self.cx.de, &self.conventions.format);
        let constructors = Constructor::of_variants(cx.container);
        let arms = constructors.clone().enumerate().map(|(position, constructor)| match constructor.variant {
            Some(variant) if !variant.is_other() => self.known(constructor, (conventions.write_tag)(position, variant)),
            _ => self.other(constructor, &conventions.other_trait),
        });
        let arms: Vec<_> = arms.collect();
        let patterns = constructors.map(Constructor::pattern);
        let (tables, writes) = (arms.iter().map(|arm| &arm.names), arms.iter().map(|arm| &arm.write));
        let (variants, unknown, assertions) = (self.variant_names(), self.unknown(), cx.generic_assertions(Decode));
        let record = self.record_impls(
            None,
            self.tag_names("", quote!(variants: &[#(#tables),*], #unknown)),
            quote!(match self { #(#patterns => { #writes })* }),
            quote!(__m::read_flattened(__source)),
            conventions.items,
        );
        let default = cx.container.known_variants().position(|variant| variant.attrs.has(Key::DefaultVariant));
        let (default, by_tag) =
            (default.map_or_else(|| quote!(None), |position| quote!(Some(#position))), conventions.select);
        let tagged = cx.implement(
            Layout,
            quote!(__m::TaggedEnum<#format>),
            quote! {
                const VARIANTS: &'static __m::Names = #variants;
                const DEFAULT: __m::Option<__m::usize> = __m::#default;

                fn select(__tag: <#format as __m::TagFormat>::Tag<'_>) -> __m::Result<__m::usize> {
                    #by_tag
                }
            },
        );
        let read = select(quote!(__variant), arms.iter().map(|Arm { read, .. }| quote!({ #read })));
        let variant = cx.implement(Decode, quote!(__m::DecodeVariant<#de, #format>), quote! {
            fn decode_variant(__variant: __m::usize, __source: impl __m::FieldSource<#de, #format>) -> __m::Result<Self, __m::RecordError> {
                #assertions
                #read
            }
        });
        quote!(#record #tagged #variant)
    }

    /// The position of the variant of `self`.
    pub(super) fn variant_position(&self) -> TokenStream {
        let (positions, patterns): (Vec<_>, Vec<_>) =
            Constructor::of_variants(self.cx.container).map(Constructor::pattern).enumerate().unzip();
        quote!(match self { #(#patterns => #positions,)* })
    }

    fn known(&self, constructor: Constructor<'a>, write_tag: TokenStream) -> Arm {
        let (names, write, read) =
            (self.record_names(constructor), self.write_fields(constructor), self.read_fields(constructor));
        Arm {
            write: quote!(let __names = const { #names }; #write_tag?; #write),
            read: quote!(let __names = const { #names }; #read),
            names,
        }
    }

    fn other(&self, constructor: Constructor<'_>, other_trait: &TokenStream) -> Arm {
        let names = self.tag_names(constructor.variant_name(), quote!(unknown: __m::Unknown::Keep,));
        let Some([field]) = constructor.contents() else {
            return Arm { names, write: quote!(__m::broken()), read: quote!(__m::broken()) };
        };
        let (ty, value, wrapped) = (field.ty(), local(field), constructor.construct(|_| quote!(__value)));
        let item = |item| spanned_as(ty, quote!(<#ty as #other_trait>::#item::<Self>));
        let (write, read) = (item(quote!(write)), item(quote!(read)));
        Arm {
            names,
            write: quote!(#write(#value, __all, __fields)),
            read: quote!(__m::Result::map(#read(__source), |__value| #wrapped)),
        }
    }
}
