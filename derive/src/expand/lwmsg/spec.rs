//! Spells a field's attributes as a type, which core calls its spec.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Expr, Type};

use crate::model::{Field, Fields};
use crate::parse::{Attr, Attrs, FieldName, Key, Length, Range, Side};

pub struct FieldSpec<'a> {
    pub ty: TokenStream,
    /// The earlier fields that the spec refers to by position.
    pub siblings: Vec<Sibling<'a>>,
}

pub enum Sibling<'a> {
    /// A field, and the name that leads to it or into it.
    Field(&'a Field, FieldName, Purpose),
    OuterLen,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Length,
    Discriminator,
}

impl<'a> FieldSpec<'a> {
    pub fn is_needed(field: &Field) -> bool {
        field.attrs.keys().any(|(key, _)| !key.converts() && !matches!(key, Key::Verify | Key::Size | Key::Offset))
    }

    pub fn new(field: &Field, fields: &'a Fields) -> Self {
        let mut builder = SpecBuilder { fields, siblings: Vec::new() };
        let mut ty = builder.spec(&field.attrs);
        if field.attrs.flexible.is_some() && field.module().is_none() {
            ty = quote!(__f::Flexible<#ty>);
        }
        Self { ty, siblings: builder.siblings }
    }
}

struct SpecBuilder<'a> {
    fields: &'a Fields,
    siblings: Vec<Sibling<'a>>,
}

impl<'a> SpecBuilder<'a> {
    fn spec(&mut self, attrs: &Attrs) -> TokenStream {
        let spec = if let Some(integer) = integer(attrs) {
            integer
        } else if let Some(side) = &attrs.local_for {
            let is_sender = **side == Side::Sender;
            quote!(__f::LocalFor<#is_sender>)
        } else if attrs.discrim.is_some() || attrs.discrim_prefix.is_some() {
            let discriminator = attrs
                .discrim
                .as_ref()
                .map_or_else(|| quote!(__f::FromPrefix), |name| self.field(name, Purpose::Discriminator));
            let len = self.length(attrs).map_or_else(|| quote!(__f::NoLen), |len| quote!(__f::Given<#len>));
            quote!(__f::Tagged<#discriminator, #len>)
        } else if let (Some(_), Some(Length::Static(len) | Length::Either(_, len))) =
            (&attrs.padded, attrs.len.as_deref())
        {
            let units = if attrs.wide.is_some() { quote!(Wide) } else { quote!(Plain) };
            quote!(__f::Padded<{ #len }, __f::#units>)
        } else {
            self.sequence(attrs)
        };
        match attrs.len_prefix.as_ref().or(attrs.discrim_prefix.as_ref()).map(prefix_type) {
            Some(prefix) => quote!(__f::Prefixed<#prefix, #spec>),
            None => spec,
        }
    }

    fn sequence(&mut self, attrs: &Attrs) -> TokenStream {
        let len = self.length(attrs);
        let elements = match (&attrs.wide, &attrs.each) {
            (Some(_), _) => quote!(__f::Wide),
            (_, Some(each)) => self.spec(each),
            _ if len.is_none() && attrs.max_len.is_none() => return quote!(__f::Plain),
            _ => quote!(__f::Plain),
        };
        let mut len = len.unwrap_or_else(|| quote!(__f::Unstated));
        if let Some(max) = attrs.max_len.as_ref().map(|max| &max.0) {
            len = quote!(__f::Capped<#len, { #max }>);
        }
        quote!(__f::Seq<#len, #elements>)
    }

    fn length(&mut self, attrs: &Attrs) -> Option<TokenStream> {
        if let Some(name) = attrs.len.as_ref().and_then(|len| self.fields.len_field(len)) {
            return Some(self.field(name, Purpose::Length));
        }
        Some(match attrs.len.as_deref() {
            Some(Length::Static(count) | Length::Either(_, count)) => quote!(__f::Exactly<{ #count }>),
            _ if attrs.outer_len.is_some() => self.sibling(Sibling::OuterLen),
            _ if attrs.len_prefix.is_some() => quote!(__f::FromPrefix),
            _ if attrs.zero_terminated.is_some() => quote!(__f::ZeroTerminated),
            _ => return None,
        })
    }

    fn field(&mut self, name: &FieldName, purpose: Purpose) -> TokenStream {
        let fields = self.fields;
        fields
            .find(name)
            .map_or_else(TokenStream::new, |field| self.sibling(Sibling::Field(field, name.clone(), purpose)))
    }

    fn sibling(&mut self, sibling: Sibling<'a>) -> TokenStream {
        let position = self.siblings.len();
        self.siblings.push(sibling);
        quote!(__f::FromField<#position>)
    }
}

/// The spec of `width`, `range` and `mask`, if any is given.
pub fn integer(attrs: &Attrs) -> Option<TokenStream> {
    let (open_min, open_max) = (quote!(__m::i128::MIN), quote!(__m::i128::MAX));
    let (min, max) = match attrs.range.as_deref() {
        Some(Range { start, end, includes_end }) => {
            let before_end = (!includes_end).then(|| quote!(-1));
            (
                start.as_ref().map_or(open_min, as_i128),
                end.as_ref().map(as_i128).map_or(open_max, |end| quote!(#end #before_end)),
            )
        }
        None if attrs.mask.is_some() => (quote!(0), quote!(0)),
        None => attrs.width.as_ref().map(|_| (open_min, open_max))?,
    };
    let width = attrs.width.as_ref().map_or(0, |width| width.0);
    let mask = attrs.mask.as_ref().map_or_else(|| quote!(0), |mask| mask.0.to_token_stream());
    Some(quote!(__f::IntSpec<#width, { #min }, { #max }, { (#mask) as __m::u128 }>))
}

pub fn as_i128(constant: &Expr) -> TokenStream {
    quote!((#constant) as __m::i128)
}

/// `"u8"` means the primitive, whatever that name means where the type is declared.
pub fn prefix_type(attribute: &Attr<Type>) -> TokenStream {
    let ty: &Type = attribute;
    let name = ty.to_token_stream().to_string();
    let is_primitive = name.strip_prefix(['u', 'i']).is_some_and(|bits| ["8", "16", "32", "64", "128"].contains(&bits));
    if is_primitive { quote!(__m::#ty) } else { ty.to_token_stream() }
}
