//! The closure that a record's decoder passes to core as `take_known`. It reads fields for as long as they come in declared order.
//!
//! With few keys it tries each in turn. With many it looks the next field up and goes on from that key. Rust has no
//! `goto`, so the attempts follow nested blocks, and a `break` picks the first:
//!
//! ```text
//! 'key1: {
//!     'key0: { match start { 0 => break 'key0, _ => break 'key1 } }
//!     attempt 0
//! }
//! attempt 1
//! ```

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Expander;
use crate::expand::fields::{Constructor, local};

/// Up to so many keys, trying each is quicker than a lookup.
const FEW: usize = 12;

/// How many blocks nest at most, which spares the compiler's stack.
const NESTED: usize = 64;

/// The code that reads the next field if it has one particular name.
struct Attempt {
    key: Literal,
    /// The type arguments of core's `take`.
    generics: TokenStream,
    arguments: TokenStream,
}

impl<'a> Expander<'a> {
    /// The body of a closure of `__cursor`.
    pub(super) fn match_fields(&self, constructor: Constructor<'a>) -> TokenStream {
        let (format, attempts) = (&self.conventions.format, self.attempts(constructor));
        let begin = quote!(let mut __matcher = __m::FieldMatcher::new::<#format>(__cursor, __names););
        if attempts.len() <= FEW {
            let each = attempts.iter().flatten().map(|Attempt { key, generics, arguments }| {
                or_fail(quote!(__m::FieldMatcher::take_if_next::<#generics>(&mut __matcher, #key, #arguments)))
            });
            return quote!(#begin #(#each)* __m::Ok(()));
        }
        let (slots, names) = ((4 * attempts.len()).next_power_of_two(), self.names_constant(constructor));
        let runs = attempts.chunks(NESTED).enumerate().map(|(number, run)| run_from_any(format, number * NESTED, run));
        // The attempts stand in a loop, since the optimiser would otherwise take each for rare and inline nothing.
        quote! {
            #begin
            let (mut __start, mut __tried) = (0, __m::NOWHERE);
            while __start != __m::NOWHERE {
                #(#runs)*
                __start = __m::FieldMatcher::look_up::<#format, #slots>(&__matcher, const { &__m::Lookup::of(#names.own) }, &mut __tried);
            }
            __m::Ok(())
        }
    }

    /// One for each of the record's `Names`, in their order: main names, any tag, then aliases.
    fn attempts(&self, constructor: Constructor<'a>) -> Vec<Option<Attempt>> {
        let format = &self.conventions.format;
        let (mut main, mut others) = (Vec::new(), Vec::new());
        for field in constructor.fields.values() {
            let mut names =
                field.wire_names.iter().flat_map(self.conventions.spellings).map(|name| Some((field, name)));
            main.extend(names.next());
            others.extend(names);
        }
        main.extend(constructor.container.attrs.tag_key.as_ref().map(|_| None));
        let attempts = main.into_iter().chain(others).enumerate().map(|(index, named)| {
            let (field, name) = named?;
            let (ty, slot, value) = (field.ty(), local(field), self.value(field));
            let (key, read) = (Literal::byte_string(&(self.conventions.key)(&name)), value.reader());
            let read_fast = value.fast_reader().unwrap_or_else(|| quote!(|_| __m::None));
            let arguments = quote!(#index, &mut #slot, #read_fast, #read);
            Some(Attempt { key, generics: quote!(#format, #ty), arguments })
        });
        attempts.collect()
    }
}

fn or_fail(result: TokenStream) -> TokenStream {
    quote!(if let __m::Err(__error) = #result { return __m::Err(__error); })
}

/// The attempts from `first` on, if `__start` is among them.
fn run_from_any(format: &TokenStream, first: usize, attempts: &[Option<Attempt>]) -> TokenStream {
    let label = |index: usize| Lifetime::new(&format!("'__key{index}"), Span::call_site());
    let present = (first..).zip(attempts).filter_map(|(index, attempt)| Some((index, attempt.as_ref()?)));
    let arms =
        present.clone().map(|(index, _)| (index, label(index))).map(|(index, label)| quote!(#index => break #label,));
    let jump = quote!(match __start { #(#arms)* _ => break '__run });
    let run = present.fold(jump, |before, (index, Attempt { key, generics, arguments })| {
        let (label, take) =
            (label(index), or_fail(quote!(__m::FieldMatcher::take::<#generics>(&mut __matcher, #arguments))));
        quote! {
            #label: { #before }
            if !__m::FieldMatcher::next_is::<#format>(&__matcher, #key) { break '__run; }
            #take
        }
    });
    quote!('__run: { #run })
}
