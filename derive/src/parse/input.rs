//! The receivers, into which darling reads the screened input.

use darling::ast::Style;
use darling::{FromDeriveInput, FromField, FromVariant};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Data, Expr, Generics, Ident, Token, Type};

use super::Attrs;

#[derive(FromDeriveInput)]
#[darling(attributes(marshalry), forward_attrs(allow, repr))]
pub struct Input {
    pub ident: Ident,
    pub generics: Generics,
    #[darling(with = BodyInput::new)]
    pub data: BodyInput,
    /// Rust's own `allow` and `repr`.
    pub attrs: Vec<Attribute>,
    #[darling(flatten)]
    pub options: Attrs,
}

#[derive(FromVariant)]
#[darling(attributes(marshalry), forward_attrs(allow))]
pub struct VariantInput {
    pub ident: Ident,
    pub discriminant: Option<Expr>,
    #[darling(with = FieldsInput::new)]
    pub fields: FieldsInput,
    pub attrs: Vec<Attribute>,
    #[darling(flatten)]
    pub options: Attrs,
}

#[derive(FromField)]
#[darling(attributes(marshalry), forward_attrs(allow))]
pub struct FieldInput {
    pub ident: Option<Ident>,
    pub ty: Type,
    pub attrs: Vec<Attribute>,
    #[darling(flatten)]
    pub options: Attrs,
}

/// Like darling's `Data`, which would refuse a union and so leave it without a stub impl.
pub enum BodyInput {
    Struct(FieldsInput),
    Enum(Vec<VariantInput>),
    Union(Token![union]),
}

impl BodyInput {
    fn new(data: &Data) -> darling::Result<Self> {
        match data {
            Data::Struct(data) => FieldsInput::new(&data.fields).map(Self::Struct),
            Data::Enum(data) => {
                data.variants.iter().map(VariantInput::from_variant).collect::<Result<_, _>>().map(Self::Enum)
            }
            Data::Union(data) => Ok(Self::Union(data.union_token)),
        }
    }
}

pub struct FieldsInput {
    pub style: Style,
    pub fields: Vec<FieldInput>,
    /// The whole list with its brackets, for an error to underline.
    pub tokens: TokenStream,
}

impl FieldsInput {
    fn new(fields: &syn::Fields) -> darling::Result<Self> {
        let (style, read) = darling::ast::Fields::try_from(fields)?.split();
        Ok(Self { style, fields: read, tokens: fields.to_token_stream() })
    }
}
