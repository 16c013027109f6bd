//! Stage two: the type as the formats see it, with names and roles worked out.

mod case;
mod field;
mod repr;

use darling::ast;
pub use field::{Field, Fields, Role, Style, WireName};
pub use repr::Repr;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, Generics, Ident, Token};

use crate::format::Format;
use crate::parse::{Attrs, BodyInput, Case, Input, Key, VariantInput};

pub struct Container {
    pub format: Format,
    pub ident: Ident,
    /// The type's name without any `r#`.
    pub name: String,
    pub generics: Generics,
    pub attrs: Attrs,
    pub repr: Repr,
    pub body: Body,
    /// Whether the whole type says `via` or `as_text`. Its body is then a newtype of `Self`, with that attribute.
    pub is_converted: bool,
    allows: Vec<Attribute>,
}

pub enum Body {
    Struct(Fields),
    Enum(Vec<Variant>),
    /// A Rust `union` with its keyword, or an enum without variants. It is expanded as a stub with no fields.
    Unsupported(Fields, Option<Token![union]>),
}

pub struct Variant {
    pub ident: Ident,
    /// Its position among the declared variants.
    pub index: usize,
    pub name: String,
    pub discriminant: Option<Expr>,
    /// Its main name, then its aliases.
    pub wire_names: Vec<WireName>,
    pub attrs: Attrs,
    pub fields: Fields,
    allows: Vec<Attribute>,
}

impl Container {
    pub fn new(format: Format, input: Input) -> Self {
        let Input { ident, generics, data, attrs: mut allows, options: attrs } = input;
        let case = attrs.rename_all.as_deref().copied();
        let is_converted = attrs.keys().any(|(key, _)| key.converts());
        let body = match data {
            _ if is_converted => Body::Struct(Fields::converted(format, &ident, &attrs)),
            BodyInput::Struct(fields) => {
                // A newtype with a `what` or `packet_type` of its own is a message around its content's fields.
                let is_message = attrs.what.is_some() || attrs.packet_type.is_some();
                Body::Struct(Fields::new(format, fields, case, is_message))
            }
            BodyInput::Enum(variants) if variants.is_empty() => Body::Unsupported(Fields::none(), None),
            BodyInput::Enum(variants) => {
                let is_details = variants.iter().any(|variant| variant.options.has(Key::Message));
                let variant = |(index, input)| Variant::new(format, input, index, &attrs, is_details);
                Body::Enum(variants.into_iter().enumerate().map(variant).collect())
            }
            BodyInput::Union(keyword) => Body::Unsupported(Fields::none(), Some(keyword)),
        };
        let (name, repr) = (ident.unraw().to_string(), Repr::new(&allows));
        allows.retain(|attribute| attribute.path().is_ident("allow"));
        Self { format, ident, name, generics, attrs, repr, body, is_converted, allows }
    }

    pub fn encodes(&self) -> bool {
        self.attrs.decode_only.is_none() || self.attrs.encode_only.is_some()
    }

    pub fn decodes(&self) -> bool {
        self.attrs.encode_only.is_none() || self.attrs.decode_only.is_some()
    }

    pub fn variants(&self) -> &[Variant] {
        match &self.body {
            Body::Enum(variants) => variants,
            _ => &[],
        }
    }

    /// The fields of the struct, or of each variant.
    pub fn field_lists(&self) -> impl Iterator<Item = &Fields> {
        let own = if let Body::Struct(fields) = &self.body { Some(fields) } else { None };
        own.into_iter().chain(self.variants().iter().map(|variant| &variant.fields))
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.field_lists().flat_map(|fields| &fields.all)
    }

    /// All variants but `other`.
    pub fn known_variants(&self) -> impl Iterator<Item = &Variant> + Clone {
        self.variants().iter().filter(|variant| !variant.is_other())
    }

    pub fn has_other(&self) -> bool {
        self.variants().iter().any(Variant::is_other)
    }

    /// Whether some variant shows that LWMsg is to take this enum as a union.
    pub fn has_arms(&self) -> bool {
        self.known_variants().any(|variant| variant.attrs.has(Key::Tag) || !variant.fields.all.is_empty())
    }

    /// Whether this is an enum that travels as a number.
    pub fn is_integer(&self) -> bool {
        let has_width = self.repr.width.is_some() || self.attrs.has(Key::Width);
        // An attribute with a mistake may have been meant as a tag.
        let may_be_union = !has_width && self.known_variants().any(|variant| variant.attrs.broken.get());
        match self.format {
            _ if self.variants().is_empty() => false,
            Format::LwMsg => !self.has_arms() && !may_be_union,
            Format::Dano if self.attrs.has(Key::TagKey) => false,
            _ => self.attrs.has(Key::Integer),
        }
    }

    /// Whether this is a Frozen enum whose variants say `message`.
    pub fn is_details(&self) -> bool {
        self.variants().iter().any(|variant| variant.attrs.has(Key::Message))
    }

    pub fn is_union(&self) -> bool {
        !self.variants().is_empty() && !self.is_integer()
    }

    /// The user's own `allow`s, which must cover the expansion where it repeats their types.
    pub fn allows(&self) -> impl Iterator<Item = &Attribute> {
        let of_variants = self.variants().iter().flat_map(|variant| &variant.allows);
        self.allows.iter().chain(of_variants).chain(self.fields().flat_map(|field| &field.allows))
    }
}

impl Variant {
    fn new(format: Format, input: VariantInput, index: usize, container: &Attrs, is_details: bool) -> Self {
        let VariantInput { ident, discriminant, fields, attrs: allows, options: attrs } = input;
        let (name, case): (_, Option<Case>) = (ident.unraw().to_string(), container.rename_all.as_deref().copied());
        let wire_names =
            WireName::all(case.map_or_else(|| name.clone(), |case| case::variant(case, &name)), &ident, &attrs);
        // Where variants have no names to convert, the enum's rule is for their fields.
        let has_names =
            format == Format::Frozen && !is_details || container.has(Key::TagKey) && !container.has(Key::Integer);
        let field_case = attrs.rename_all.as_deref().copied().or(case.filter(|_| !has_names));
        let is_record = matches!(format, Format::Dano | Format::GPacket) || container.has(Key::TagKey) || is_details;
        let mut fields = Fields::new(format, fields, field_case, is_record);
        let holds_props = format == Format::GPacket && fields.syntax == ast::Style::Tuple && fields.all.len() == 1;
        if attrs.has(Key::Other) || holds_props {
            fields.make_contents();
        }
        Self { ident, index, name, discriminant, wire_names, attrs, fields, allows }
    }

    pub fn is_other(&self) -> bool {
        self.attrs.has(Key::Other)
    }
}
