//! The tables of core's `Names`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Expander;
use super::record::flattened_names;
use crate::expand::fields::Constructor;
use crate::model::{Field, Role, WireName};
use crate::spans::spanned_as;

impl<'a> Expander<'a> {
    /// An expression of `&Names`. `named` has each Rust name with its names on the wire; `parts` sets further members.
    pub(super) fn names<'n>(
        &self,
        variant: &str,
        named: impl Iterator<Item = (&'n str, &'n [WireName])>,
        parts: TokenStream,
    ) -> TokenStream {
        self.marked_names(variant, named.map(|(label, names)| (label, names, None)), parts)
    }

    /// The `Names` of the enum's tag alone.
    pub(super) fn tag_names(&self, variant: &str, parts: TokenStream) -> TokenStream {
        let tag = Vec::from_iter(self.cx.container.attrs.tag_key.iter().map(WireName::given));
        self.marked_names(variant, [("tag", &tag[..], Some(quote!(.as_tag())))].into_iter(), parts)
    }

    /// A constant expression of the `Names` of the variants.
    pub(super) fn variant_names(&self) -> TokenStream {
        let container = self.cx.container;
        let named = container.known_variants().map(|variant| (variant.name.as_str(), &variant.wire_names[..]));
        let unknown = container.has_other().then(|| quote!(unknown: __m::Unknown::Keep,));
        self.names("", named, quote!(#unknown))
    }

    /// Like `names`, where each may have the call of a method that marks it.
    fn marked_names<'n>(
        &self,
        variant: &str,
        named: impl Iterator<Item = (&'n str, &'n [WireName], Option<TokenStream>)>,
        parts: TokenStream,
    ) -> TokenStream {
        let (mut main, mut others) = (Vec::new(), Vec::new());
        for (position, (label, names, mark)) in named.enumerate() {
            let spellings = names.iter().flat_map(self.conventions.spellings).map(|bytes| Literal::byte_string(&bytes));
            let mut entries = spellings.map(|bytes| quote!(__m::Name::new(#bytes, #position, #label) #mark));
            main.extend(entries.next());
            others.extend(entries);
        }
        let owner = &self.cx.container.name;
        quote!(&__m::Names { owner: #owner, variant: #variant, own: &[#(#main,)* #(#others,)*], #parts ..__m::Names::NONE })
    }

    /// The member of `Names` that refuses unknown fields, if the type says so.
    pub(super) fn unknown(&self) -> Option<TokenStream> {
        self.cx.container.attrs.deny_unknown_fields.as_ref().map(|_| quote!(unknown: __m::Unknown::Deny,))
    }

    /// A constant expression of the record's `Names`, without their assertions.
    pub(super) fn names_constant(&self, constructor: Constructor<'a>) -> TokenStream {
        let table = self.names_table(constructor);
        if constructor.variant.is_some() { quote!(const { #table }) } else { self.own_record().names }
    }

    pub(super) fn record_names(&self, constructor: Constructor<'a>) -> TokenStream {
        let names = self.names_table(constructor);
        for (index, field) in constructor.fields.with_role(Role::Flattened).enumerate() {
            let is_whole = field.attrs.flatten.is_none();
            self.cx.assert(field.ty(), quote!(const { #names }.check_flattened(#index, #is_whole)));
        }
        names
    }

    fn names_table(&self, constructor: Constructor<'a>) -> TokenStream {
        let format = &self.conventions.format;
        let attrs = &constructor.container.attrs;
        let has_default = |field: &Field| attrs.default.is_some() || field.fallback(attrs).is_some();
        // The key that names a variant is no field, but it is not unknown either.
        let tag = constructor.container.attrs.tag_key.as_ref().map(|key| [WireName::given(key)]);
        let named = constructor
            .fields
            .values()
            .map(|field| {
                (field.name.as_str(), &field.wire_names[..], has_default(field).then(|| quote!(.with_default())))
            })
            .chain(tag.iter().map(|tag| ("tag", &tag[..], Some(quote!(.as_tag())))));
        let flattened = constructor.fields.with_role(Role::Flattened);
        let flattened: Vec<_> = flattened.map(|field| flattened_names(field, format)).collect();
        let patterns = constructor.fields.with_role(Role::Matching).filter_map(|field| {
            let (pattern, ty, label) = (field.attrs.pattern.as_ref()?, field.ty(), &field.name);
            let (prefix, suffix) = (&pattern.prefix, &pattern.suffix);
            let is_key = spanned_as(ty, quote!(<#ty as __m::PatternMap>::is_key));
            Some(quote!(__m::Pattern::new(#prefix, #suffix, #label, #is_key)))
        });
        let unknown = self.unknown();
        self.marked_names(
            constructor.variant_name(),
            named,
            quote!(flattened: &[#(#flattened),*], patterns: &[#(#patterns),*], #unknown),
        )
    }
}
