//! What every impl for one type shares: its header, and its compile-time assertions.

use std::cell::RefCell;
use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericParam, Lifetime};

use super::bounds::{self, Direction, Requirement};
use super::generics::Parameters;
use crate::model::{Container, Field, Variant};
use crate::spans::{span_at, without_lints};

pub struct Context<'a> {
    pub container: &'a Container,
    pub parameters: Parameters<'a>,
    /// The input's lifetime.
    pub de: Lifetime,
    predicates: [Vec<TokenStream>; 3],
    /// Constants outside the impls, which `cargo check` evaluates.
    constants: RefCell<TokenStream>,
    /// Assertions that depend on a parameter. They must stand inside the impls, where only a build evaluates them.
    generic_assertions: RefCell<Vec<(Direction, TokenStream)>>,
}

impl<'a> Context<'a> {
    pub fn new(container: &'a Container, require: Requirement<'_>) -> Self {
        let de = Parameters(container).input_lifetime();
        let predicates = [Direction::Layout, Direction::Encode, Direction::Decode]
            .map(|direction| bounds::predicates(container, direction, &de, require));
        Self {
            container,
            parameters: Parameters(container),
            de,
            predicates,
            constants: RefCell::default(),
            generic_assertions: RefCell::default(),
        }
    }

    /// Adds a predicate to every impl.
    pub fn require(&mut self, predicate: &TokenStream) {
        self.predicates.iter_mut().for_each(|predicates| predicates.push(predicate.clone()));
    }

    /// `impl path for Type { items }`, or nothing if the type does not go in that direction.
    pub fn implement(&self, direction: Direction, path: TokenStream, items: TokenStream) -> TokenStream {
        self.implement_generic(direction, None, path, None, items)
    }

    /// An impl that applies only if `condition` holds, which need not mention any parameter. It may use the
    /// lifetime `'__lazy`.
    pub fn implement_if(
        &self,
        condition: Option<TokenStream>,
        direction: Direction,
        path: TokenStream,
        items: TokenStream,
    ) -> TokenStream {
        self.implement_generic(direction, None, path, condition.map(|condition| quote!(for<'__lazy> #condition)), items)
    }

    /// An impl with more type parameters and predicates of its own.
    pub fn implement_generic(
        &self,
        direction: Direction,
        parameters: Option<TokenStream>,
        path: TokenStream,
        predicate: Option<TokenStream>,
        items: TokenStream,
    ) -> TokenStream {
        let (container, generics) = (self.container, &self.container.generics);
        if direction == Direction::Encode && !container.encodes()
            || direction == Direction::Decode && !container.decodes()
        {
            return TokenStream::new();
        }
        // A `bound` may name the input's lifetime, and stands in every impl.
        let has_de = direction == Direction::Decode || container.attrs.bound.is_some();
        let de = has_de.then_some(&self.de).into_iter();
        let declared = generics.params.iter().map(without_default);
        let (name, arguments) = (without_lints(&container.ident), generics.split_for_impl().1);
        let own = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let inferred = &self.predicates[direction as usize];
        quote! {
            #[automatically_derived]
            impl<#(#de,)* #(#declared,)* #parameters> #path for #name #arguments where #(#own,)* #(#inferred,)* #predicate {
                #items
            }
        }
    }

    /// An expression for a constant that is used in several places.
    pub fn constant(&self, name: TokenStream, ty: TokenStream, value: TokenStream) -> TokenStream {
        if self.parameters.are_in(&value) {
            return quote!(const { #value });
        }
        self.constants.borrow_mut().extend(self.parameters.outside_impl(quote!(const #name: #ty = #value;)));
        name
    }

    /// Reports `error`, an expression of core's `ConstError` type, at `culprit`.
    pub fn assert(&self, culprit: &dyn ToTokens, error: TokenStream) {
        self.assert_in(Direction::Layout, culprit, error);
    }

    /// Like `assert`, for an error whose expression needs the bounds of one direction.
    pub fn assert_in(&self, direction: Direction, culprit: &dyn ToTokens, error: TokenStream) {
        let last = culprit.to_token_stream().into_iter().last();
        let arguments = quote_spanned!(span_at(&last)=> ("{}", __text));
        let panic = quote_spanned!(span_at(culprit)=> __m::panic! #arguments);
        let assertion = quote!(if let __m::Some(__text) = #error.found() { #panic });
        if self.parameters.are_in(&error) {
            self.generic_assertions.borrow_mut().push((direction, quote!(const { #assertion };)));
        } else {
            self.constants.borrow_mut().extend(self.parameters.outside_impl(quote!(const _: () = #assertion;)));
        }
    }

    /// Statements for the start of an encoder or decoder, once every assertion has been made.
    pub fn generic_assertions(&self, direction: Direction) -> TokenStream {
        let assertions = self.generic_assertions.borrow();
        assertions
            .iter()
            .filter(|(needs, _)| [direction, Direction::Layout].contains(needs))
            .map(|(_, assertion)| assertion.clone())
            .collect()
    }

    /// Has the compiler check `expression` in an item of its own. Within one item, rustc reports the same mistake only
    /// for the first field that has it.
    pub fn check_alone(&self, field: &Field, expression: TokenStream) {
        if !field.is_ordinary() && !self.parameters.are_in(&expression) {
            self.constant(quote!(_), quote!(()), quote!({ let _ = #expression; }));
        }
    }

    /// Defines the alias that `or_stub` goes through; core's `diagnostics/stub.rs` says why.
    pub fn define_stub_unless(&self, mut requirements: Vec<TokenStream>) {
        fn all(requirements: &[TokenStream]) -> TokenStream {
            match requirements {
                [] => quote!(()),
                [only] => only.clone(),
                // The pairs form a balanced tree, since a long chain would meet the compiler's recursion limit.
                _ => {
                    let (left, right) = requirements.split_at(requirements.len() / 2);
                    let (left, right) = (all(left), all(right));
                    quote!((#left, #right))
                }
            }
        }
        let mut seen = HashSet::new();
        requirements.retain(|requirement| !self.parameters.are_in(requirement) && seen.insert(requirement.to_string()));
        let all = all(&requirements);
        self.constants.borrow_mut().extend(self.parameters.outside_impl(quote! {
            use __m::NotSupported as _;
            type __StubUnlessSupported = __m::StubUnless<{ __m::IsSupported::<#all>::VALUE }>;
        }));
    }

    /// A table of core's `Tag`s, checked for repeats. `tag` gives a variant's attribute and number.
    pub fn tags(&self, attribute: &str, tag: impl Fn(&Variant) -> Option<(TokenStream, TokenStream)>) -> TokenStream {
        let tagged: Vec<_> =
            self.container.known_variants().filter_map(|variant| Some((&variant.name, tag(variant)?))).collect();
        let entries = tagged.iter().map(|(name, (_, number))| quote!((#name, #number)));
        let table = self.constant(quote!(__TAGS), quote!(&[__m::Tag]), quote!(&[#(#entries),*]));
        for (index, (_, (culprit, _))) in tagged.iter().enumerate().skip(1) {
            self.assert(culprit, quote!(__m::repeated_tag(#attribute, #table, #index)));
        }
        table
    }

    pub fn finish(self, impls: TokenStream) -> TokenStream {
        let constants = self.constants.into_inner();
        quote!(#impls #constants)
    }
}

/// The adapter, or core's `Stub` if some field of the type is unsupported.
pub fn or_stub(adapter: &TokenStream) -> TokenStream {
    quote!(<__StubUnlessSupported as __m::Select<#adapter>>::Adapter)
}

/// Like `or_stub`, but spares the compiler that step for a field that every format supports.
pub fn or_stub_for(field: &Field, adapter: &TokenStream) -> TokenStream {
    if field.is_ordinary() { adapter.clone() } else { or_stub(adapter) }
}

fn without_default(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => quote!(#ident: #bounds),
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
        GenericParam::Lifetime(lifetime) => lifetime.to_token_stream(),
    }
}
