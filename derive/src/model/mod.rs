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
    /// Whether the whole type says `via` or `as_text`. Its body is then a newtype of `Self`, with that attribute.
    pub is_converted: bool,
}

pub enum Body<'a> {
    Struct(Fields<'a>),
    Enum(Vec<Variant<'a>>),
    /// A Rust `union`, or an enum without variants. It is a stub with no fields.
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

/// The fields of a type that is converted as a whole.
pub fn stand_in(input: &DeriveInput) -> syn::Fields {
    let span = proc_macro2::Span::call_site().located_at(input.ident.span());
    syn::Fields::Unnamed(syn::parse_quote_spanned!(span=> (Self)))
}

impl<'a> Container<'a> {
    pub fn new(format: Format, input: &'a DeriveInput, stand_in: &'a syn::Fields, report: &Report) -> Self {
        let parser = Parser { format, report };
        let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
        let attrs = parser.attrs(&input.attrs, place);
        let case = attrs.rename_all.as_deref().copied();
        let is_converted = attrs.key("via").or(attrs.key("as_text")).is_some();
        let body = match &input.data {
            _ if is_converted => Body::Struct(Fields::converted(stand_in, &attrs, &parser)),
            Data::Struct(data) => {
                // A newtype with a `what` or `packet_type` of its own is a message around its content's fields.
                let is_message = attrs.what.is_some() || attrs.packet_type.is_some();
                Body::Struct(Fields::new(&data.fields, case, is_message, &parser))
            }
            Data::Enum(data) if !data.variants.is_empty() => {
                Body::Enum(data.variants.iter().map(|variant| Variant::new(variant, &attrs, case, &parser)).collect())
            }
            Data::Enum(_) | Data::Union(_) => Body::Unsupported(Fields::new(&syn::Fields::Unit, None, false, &parser)),
        };
        let (name, repr) = (input.ident.unraw().to_string(), Repr::new(&input.attrs));
        Self { format, input, name, attrs, repr, body, is_converted }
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

    /// All variants but `other`.
    pub fn known_variants(&self) -> impl Iterator<Item = &Variant<'a>> + Clone {
        self.variants().iter().filter(|variant| !variant.is_other())
    }

    pub fn has_other(&self) -> bool {
        self.variants().iter().any(Variant::is_other)
    }

    /// Whether some variant shows that LWMsg is to take this enum as a union.
    pub fn has_arms(&self) -> bool {
        self.known_variants().any(|variant| variant.attrs.key("tag").is_some() || !variant.fields.all.is_empty())
    }

    /// Whether this is an enum that travels as a number.
    pub fn is_integer(&self) -> bool {
        let has_width = self.repr.width.is_some() || self.attrs.key("width").is_some();
        // A mistaken attribute may have been meant as a tag.
        let may_be_union = !has_width && self.known_variants().any(|variant| variant.attrs.broken.get());
        match self.format {
            _ if self.variants().is_empty() => false,
            Format::LwMsg => !self.has_arms() && !may_be_union,
            _ => self.attrs.key("integer").is_some(),
        }
    }

    pub fn is_union(&self) -> bool {
        !self.variants().is_empty() && !self.is_integer()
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
        // Only Frozen's variants have names, so elsewhere the enum's rule is for their fields.
        let field_case = attrs.rename_all.as_deref().copied().or(case.filter(|_| parser.format != Format::Frozen));
        let is_record = matches!(parser.format, Format::Dano | Format::GPacket) || container.key("tag").is_some();
        let mut fields = Fields::new(&input.fields, field_case, is_record, parser);
        let holds_props = parser.format == Format::GPacket
            && matches!(&input.fields, syn::Fields::Unnamed(all) if all.unnamed.len() == 1);
        if attrs.key("other").is_some() || holds_props {
            fields.make_contents();
        }
        Self { input, name, wire_names, attrs, fields }
    }

    pub fn is_other(&self) -> bool {
        self.attrs.key("other").is_some()
    }

    pub fn ident(&self) -> &'a Ident {
        &self.input.ident
    }
}
