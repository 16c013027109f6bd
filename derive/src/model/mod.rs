//! Stage two: the type as the formats see it, with names and roles worked out.

mod case;
mod field;
mod repr;

use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Ident};

pub use field::{Field, Fields, Role, Style, WireName};
pub use repr::Repr;

use crate::format::Format;
use crate::parse::{Attrs, Case, Parser, Place};
use crate::report::Report;

pub struct Container<'a> {
    pub format: Format,
    pub input: &'a DeriveInput,
    pub name: String,
    pub attrs: Attrs,
    pub repr: Repr,
    pub body: Body<'a>,
}

pub enum Body<'a> {
    Struct(Fields<'a>),
    Enum(Vec<Variant<'a>>),
    /// A Rust `union`, or an enum that the format has no place for. It is a stub with no fields.
    Unsupported(Fields<'a>),
}

pub struct Variant<'a> {
    pub input: &'a syn::Variant,
    pub name: String,
    /// Its main name, then its aliases.
    pub wire_names: Vec<WireName>,
    pub attrs: Attrs,
    pub fields: Fields<'a>,
}

impl<'a> Container<'a> {
    pub fn new(format: Format, input: &'a DeriveInput, report: &Report) -> Self {
        let parser = Parser { format, report };
        let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
        let attrs = parser.attrs(&input.attrs, place);
        let case = attrs.rename_all.as_deref().copied();
        let body = match &input.data {
            // A Dano newtype with a `what` of its own is a message around its content's fields.
            Data::Struct(data) => Body::Struct(Fields::new(&data.fields, case, attrs.what.is_some(), &parser)),
            Data::Enum(data) if !data.variants.is_empty() && format != Format::GPacket => {
                Body::Enum(data.variants.iter().map(|variant| Variant::new(variant, &attrs, case, &parser)).collect())
            }
            Data::Enum(_) | Data::Union(_) => Body::Unsupported(Fields::new(&syn::Fields::Unit, None, false, &parser)),
        };
        Self { format, input, name: input.ident.unraw().to_string(), attrs, repr: Repr::new(&input.attrs), body }
    }

    pub fn encodes(&self) -> bool {
        self.attrs.decode_only.is_none() || self.attrs.encode_only.is_some()
    }

    pub fn decodes(&self) -> bool {
        self.attrs.encode_only.is_none() || self.attrs.decode_only.is_some()
    }

    pub fn variants(&self) -> &[Variant<'a>] {
        match &self.body {
            Body::Enum(variants) => variants,
            _ => &[],
        }
    }

    /// The fields of the struct, or of each variant.
    pub fn field_lists(&self) -> impl Iterator<Item = &Fields<'a>> {
        let own = if let Body::Struct(fields) = &self.body { Some(fields) } else { None };
        own.into_iter().chain(self.variants().iter().map(|variant| &variant.fields))
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.field_lists().flat_map(|fields| &fields.all)
    }

    /// The list that `field` is in.
    pub fn fields_around(&self, field: &Field<'_>) -> &Fields<'a> {
        let has_it = |fields: &&Fields<'_>| fields.all.iter().any(|other| std::ptr::eq(other.input, field.input));
        self.field_lists().find(has_it).expect("the field is one of this type's")
    }

    /// Whether LWMsg takes this enum as a union and not as an integer.
    pub fn is_union(&self) -> bool {
        self.variants().iter().any(|variant| {
            !variant.attrs.keys.is_empty() || variant.attrs.broken.get() || !variant.fields.all.is_empty()
        })
    }

    /// The user's own `allow`s, which must cover the expansion where it repeats their types.
    pub fn allows(&self) -> impl Iterator<Item = &'a Attribute> {
        let inner = self
            .variants()
            .iter()
            .map(|variant| &variant.input.attrs)
            .chain(self.fields().map(|field| &field.input.attrs));
        self.input.attrs.iter().chain(inner.flatten()).filter(|attribute| attribute.path().is_ident("allow"))
    }
}

impl<'a> Variant<'a> {
    fn new(input: &'a syn::Variant, container: &Attrs, case: Option<Case>, parser: &Parser<'_>) -> Self {
        let attrs = parser.attrs(&input.attrs, Place::Variant);
        let name = input.ident.unraw().to_string();
        let wire_names =
            WireName::all(case.map_or_else(|| name.clone(), |case| case::variant(case, &name)), &input.ident, &attrs);
        // Dano's variants have no names, so there the enum's rule is for their fields.
        let is_dano = parser.format == Format::Dano;
        let field_case = attrs.rename_all.as_deref().copied().or(case.filter(|_| is_dano));
        let fields = Fields::new(&input.fields, field_case, is_dano || container.key("tag").is_some(), parser);
        Self { input, name, wire_names, attrs, fields }
    }

    pub fn ident(&self) -> &'a Ident {
        &self.input.ident
    }
}
