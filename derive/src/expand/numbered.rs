//! An enum that travels as a number, in any format.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::fields::{Constructor, local};
use crate::model::{Container, Variant};
use crate::spans::{spanned_as, without_lints};

/// Expressions over the enum's numbers, which are `i128`s.
pub struct NumberedEnum {
    /// Its `repr` type.
    pub repr: TokenStream,
    /// A table of core's `Tag`s, without `other`.
    pub tags: TokenStream,
    /// The number of `self`.
    pub number: TokenStream,
    /// The body of a function that gives the variant of `__number`, if there is one.
    pub variant: TokenStream,
    /// A result that refuses `self` if it is `other` with the number of another variant.
    pub check: TokenStream,
}

impl NumberedEnum {
    pub fn new(container: &Container) -> Self {
        let repr = repr_type(container);
        let (mut tags, mut numbers, mut variants) = (Vec::new(), Vec::new(), Vec::new());
        let (mut fallback, mut held) = (quote!(__m::None), None);
        for (constructor, variant) in Constructor::of_variants(container).filter_map(|it| Some((it, it.variant?))) {
            let (pattern, name, value) =
                (constructor.pattern(), &variant.name, constructor.construct(|_| quote!(__value)));
            if !variant.is_other() {
                let number = discriminant(container, variant);
                tags.push(quote!((#name, #number)));
                numbers.push(quote!(#pattern => #number,));
                variants.push(quote!(if __number == #number { return __m::Some(#value); }));
            } else if let (Some([field]), Some(_)) = (constructor.contents(), container.repr.width) {
                let (ty, local) = (field.ty(), local(field));
                let item = |item| spanned_as(ty, quote!(<#ty as __m::OtherNumber<#repr>>::#item));
                let (number, of) = (item(quote!(number)), item(quote!(of)));
                numbers.push(quote!(#pattern => #number(#local),));
                fallback = quote!(__m::Option::map(#of(__number), |__value| #value));
                held = Some((pattern, quote!(#number(#local))));
            } else {
                numbers.push(quote!(#pattern => __m::broken(),));
            }
        }
        let tags = quote!(const { &[#(#tags),*] });
        let check = match held {
            Some((pattern, number)) => quote!(match self {
                #pattern => __m::refuse_known(#number, #tags),
                #[allow(unreachable_patterns)]
                _ => __m::Ok(()),
            }),
            None => quote!(__m::Result::<()>::Ok(())),
        };
        Self {
            repr,
            tags,
            number: quote!(match self { #(#numbers)* }),
            variant: quote!(#(#variants)* #fallback),
            check,
        }
    }
}

pub fn repr_type(container: &Container) -> TokenStream {
    let repr = Ident::new(container.repr.integer().as_deref().unwrap_or("isize"), Span::call_site());
    quote!(__m::#repr)
}

/// A variant's number. Only an enum of unit variants can be cast, so in any other this counts on from the last one
/// given.
pub fn discriminant(container: &Container, variant: &Variant) -> TokenStream {
    if container.variants().iter().all(|variant| variant.fields.syntax.is_unit()) {
        let ident = without_lints(&variant.ident);
        return quote!((Self::#ident as __m::i128));
    }
    let (mut start, mut steps) = (quote!(0), -1);
    for earlier in &container.variants()[..=variant.index] {
        (start, steps) = earlier.discriminant.as_ref().map_or((start, steps + 1), |given| (quote!(#given), 0));
    }
    let (steps, repr) = (Literal::i128_unsuffixed(steps), repr_type(container));
    quote!(({ let __start: #repr = #start; __start } as __m::i128 + #steps))
}
