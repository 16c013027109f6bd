//! Takes a value apart into one local for each field, and puts one together from them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Member;

use crate::model::{Body, Container, Field, Fields, Role, Style, Variant};
use crate::parse::Fallback;
use crate::spans::{span_at, without_lints};

/// A struct, or one variant of an enum.
#[derive(Clone, Copy)]
pub struct Constructor<'a> {
    pub container: &'a Container,
    pub variant: Option<&'a Variant>,
    pub fields: &'a Fields,
}

/// The local that holds a field. It is named by position, so that no name of the user's can collide with it.
pub fn local(field: &Field) -> Ident {
    format_ident!("__field{}", field.index)
}

pub fn member(field: &Field) -> Member {
    match &field.member {
        Member::Named(ident) => Member::Named(without_lints(ident)),
        unnamed => unnamed.clone(),
    }
}

impl<'a> Constructor<'a> {
    /// The struct's constructor, or `None` for an enum.
    pub fn of_struct(container: &'a Container) -> Option<Self> {
        match &container.body {
            Body::Struct(fields) | Body::Unsupported(fields, _) => Some(Self { container, variant: None, fields }),
            Body::Enum(_) => None,
        }
    }

    /// The variants' constructors in declared order, but with `other` last.
    pub fn of_variants(container: &'a Container) -> impl Iterator<Item = Self> + Clone {
        let others = container.variants().iter().filter(|variant| variant.is_other());
        container.known_variants().chain(others).map(move |variant| Self {
            container,
            variant: Some(variant),
            fields: &variant.fields,
        })
    }

    pub fn is_other(self) -> bool {
        self.variant.is_some_and(Variant::is_other)
    }

    /// The fields with the role `Content`, if there are `N` of them and none has a mistake.
    pub fn contents<const N: usize>(self) -> Option<[&'a Field; N]> {
        self.fields.with_role(Role::Content).collect::<Vec<_>>().try_into().ok()
    }

    pub fn variant_name(self) -> &'a str {
        self.variant.map_or("", |variant| &variant.name)
    }

    fn path(self) -> TokenStream {
        let variant = self.variant.map(|variant| without_lints(&variant.ident)).into_iter();
        quote!(Self #(::#variant)*)
    }

    fn bound_fields(self) -> impl Iterator<Item = &'a Field> + Clone {
        self.fields.all.iter().filter(|field| !matches!(field.role(), Role::Skipped | Role::Broken))
    }

    /// Matches `&Self`, and binds a reference to each field that is on the wire.
    pub fn pattern(self) -> TokenStream {
        let (path, members, locals) = (self.path(), self.bound_fields().map(member), self.bound_fields().map(local));
        quote!(#path { #(#members: #locals,)* .. })
    }

    /// Binds the same locals as `pattern`, for a struct. A packed one's fields are copied, since they are unaligned.
    pub fn destructure(self) -> TokenStream {
        let bind = |field: &Field| {
            let (local, member) = (local(field), member(field));
            match self.container.repr.packed {
                _ if self.container.is_converted => quote!(let #local = self;),
                true => quote_spanned!(span_at(field.ty())=> let #local = &__m::copy_of_packed(self.#member);),
                false => quote!(let #local = &self.#member;),
            }
        };
        self.bound_fields().map(bind).collect()
    }

    /// Builds `Self`, with `value` for each field that is on the wire.
    pub fn construct(self, value: impl Fn(&Field) -> TokenStream) -> TokenStream {
        if matches!(self.container.body, Body::Unsupported(_, _)) {
            return quote!(__m::broken());
        }
        let mut values = self.fields.all.iter().map(|field| match field.role() {
            Role::Broken => quote!(__m::broken()),
            Role::Skipped => self.own_default(field).unwrap_or_else(|| call(&Fallback(None), field.ty())),
            _ => value(field),
        });
        if self.container.is_converted {
            return values.next().unwrap_or_default();
        }
        let (path, members) = (self.path(), self.fields.all.iter().map(member));
        quote!(#path { #(#members: #values,)* })
    }

    /// The value that the struct's `default` names.
    pub fn container_default(self) -> Option<TokenStream> {
        let fallback = self.container.attrs.default.as_deref().filter(|_| self.fields.style == Style::Record)?;
        Some(call(fallback, &self.container.ident))
    }

    /// The value that the field's own `default` names.
    pub fn own_default(self, field: &Field) -> Option<TokenStream> {
        Some(call(&*field.fallback(&self.container.attrs)?, field.ty()))
    }
}

fn call(fallback: &Fallback, culprit: &dyn quote::ToTokens) -> TokenStream {
    match &fallback.0 {
        Some(function) => quote_spanned!(span_at(function)=> #function()),
        None => quote_spanned!(span_at(culprit)=> __m::Default::default()),
    }
}

/// Evaluates the expression at the position `index`, which core has found to be in range.
pub fn select(index: TokenStream, cases: impl Iterator<Item = TokenStream>) -> TokenStream {
    let cases = cases.enumerate().map(|(position, case)| quote!(#position => #case,));
    quote!(match #index { #(#cases)* _ => __m::unreachable!(), })
}
