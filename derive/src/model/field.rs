//! The fields of a struct or variant.

use darling::ast;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Ident, Member, Path, Type};

use super::case;
use crate::format::Format;
use crate::parse::{Attr, Attrs, Case, Fallback, FieldInput, FieldName, FieldsInput, Length, member_name};
use crate::spans::spanned_as;

pub struct Fields {
    /// The whole list with its brackets, for an error to underline.
    pub tokens: TokenStream,
    /// Whether they were declared in braces, in parentheses or not at all.
    pub syntax: ast::Style,
    pub style: Style,
    pub all: Vec<Field>,
}

/// What a named format makes of the fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Named fields, or none, or one unnamed field whose own fields are merged in.
    Record,
    /// One unnamed field, which stands for the whole.
    Newtype,
    Tuple,
}

pub struct Field {
    ty: Type,
    pub index: usize,
    pub member: Member,
    /// Without any `r#`; the index in a tuple.
    pub name: String,
    /// Its main name, then its aliases.
    pub wire_names: Vec<WireName>,
    pub attrs: Attrs,
    role: Role,
    pub(super) allows: Vec<Attribute>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It has a value on the wire.
    Value,
    /// Its own fields are merged into the record, or with `parallel` those of its elements.
    Flattened,
    /// It is a map with a `pattern`.
    Matching,
    /// It is all that its variant has on the wire: what `other` keeps, or a packet's properties.
    Content,
    /// It holds a Dano message's `what`.
    What,
    Skipped,
    /// It has a mistake, so it is left out of the expansion.
    Broken,
}

pub struct WireName {
    pub text: String,
    /// Where it was given.
    pub tokens: TokenStream,
}

impl WireName {
    pub fn given(name: &Attr<String>) -> Self {
        Self { text: String::clone(name), tokens: name.to_token_stream() }
    }

    pub(super) fn all(unrenamed: String, ident: &dyn ToTokens, attrs: &Attrs) -> Vec<Self> {
        let main = attrs
            .message
            .as_ref()
            .or(attrs.rename.as_ref())
            .map_or_else(|| Self { text: unrenamed, tokens: ident.to_token_stream() }, Self::given);
        std::iter::once(main).chain(attrs.alias.iter().map(Self::given)).collect()
    }

    /// The name as Java writes it: each UTF-16 unit by itself, and NUL in two bytes.
    pub fn modified_utf8(&self) -> Vec<u8> {
        let tail = |bits: u16| 0x80 | (bits & 0x3f) as u8;
        let encode = |unit: u16| match unit {
            0x01..=0x7f => vec![unit as u8],
            0 | 0x80..=0x7ff => vec![0xc0 | (unit >> 6) as u8, tail(unit)],
            _ => vec![0xe0 | (unit >> 12) as u8, tail(unit >> 6), tail(unit)],
        };
        self.text.encode_utf16().flat_map(encode).collect()
    }
}

impl Fields {
    /// `merges_newtype` is set where the fields must be a record, so that an only unnamed field is flattened.
    pub(super) fn new(format: Format, input: FieldsInput, case: Option<Case>, merges_newtype: bool) -> Self {
        let mut all: Vec<_> =
            input.fields.into_iter().enumerate().map(|(index, field)| Field::new(field, index, case)).collect();
        let mut style = Style::Record;
        if input.style.is_tuple() {
            // Frozen's tuples are arrays. As in serde, a struct is a newtype only if it declares just one field.
            let has_tuples = format == Format::LwMsg || format == Format::Frozen && !merges_newtype;
            if !has_tuples {
                all.iter_mut().filter(|field| is_phantom(&field.ty)).for_each(|field| field.role = Role::Skipped);
            }
            let declared = all.len();
            let mut live = all.iter_mut().filter(|field| field.role != Role::Skipped);
            style = match (live.next(), live.next()) {
                (Some(only), None) if merges_newtype => {
                    only.role = Role::Flattened;
                    Style::Record
                }
                (Some(_), None) if declared == 1 || !has_tuples => Style::Newtype,
                (None, _) if !has_tuples => Style::Record,
                _ => Style::Tuple,
            };
        }
        Self { tokens: input.tokens, syntax: input.style, style, all }
    }

    pub(super) fn none() -> Self {
        Self { tokens: TokenStream::new(), syntax: ast::Style::Unit, style: Style::Record, all: Vec::new() }
    }

    /// Models a type that says `via` or `as_text` as a newtype of `Self`, whose field has that attribute.
    pub(super) fn converted(format: Format, ident: &Ident, container: &Attrs) -> Self {
        let given = container.given.iter().filter(|given| given.key.converts()).cloned().collect();
        let options =
            Attrs { via: container.via.clone(), as_text: container.as_text.clone(), given, ..Attrs::default() };
        options.broken.set(!options.converts());
        let ty = syn::parse_quote_spanned!(Span::call_site().located_at(ident.span())=> Self);
        let fields = vec![FieldInput { ident: None, ty, attrs: Vec::new(), options }];
        Self::new(
            format,
            FieldsInput { style: ast::Style::Tuple, fields, tokens: ident.to_token_stream() },
            None,
            false,
        )
    }

    pub(super) fn make_contents(&mut self) {
        self.style = Style::Record;
        self.all.iter_mut().for_each(|field| field.role = Role::Content);
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Field> + Clone {
        self.all.iter().filter(move |field| field.role() == role)
    }

    /// Those that have a value on the wire.
    pub fn values(&self) -> impl Iterator<Item = &Field> + Clone {
        self.with_role(Role::Value)
    }

    /// The last field that is not skipped.
    pub fn last_on_wire(&self) -> Option<&Field> {
        self.all.iter().rfind(|field| field.role != Role::Skipped && !is_phantom(&field.ty))
    }

    pub fn find(&self, name: &FieldName) -> Option<&Field> {
        self.all.iter().find(|field| field.name == name.own)
    }

    /// The field that a `len` names, unless it is a constant.
    pub fn len_field<'l>(&self, len: &'l Length) -> Option<&'l FieldName> {
        match len {
            Length::Field(name) => Some(name),
            Length::Either(name, _) => self.find(name).map(|_| name),
            Length::Static(_) => None,
        }
    }
}

impl Field {
    fn new(input: FieldInput, index: usize, case: Option<Case>) -> Self {
        let FieldInput { ident, ty, attrs: allows, options: attrs } = input;
        let member = ident.map_or_else(|| index.into(), Member::Named);
        let name = member_name(&member);
        let wire_names =
            WireName::all(case.map_or_else(|| name.clone(), |case| case::field(case, &name)), &member, &attrs);
        let role = match (&attrs.skip, &attrs.flatten, &attrs.holds_what) {
            (Some(_), ..) => Role::Skipped,
            (_, Some(_), _) => Role::Flattened,
            (.., Some(_)) => Role::What,
            _ if attrs.parallel.is_some() => Role::Flattened,
            _ if attrs.pattern.is_some() => Role::Matching,
            _ => Role::Value,
        };
        Self { ty, index, member, name, wire_names, attrs, role, allows }
    }

    pub fn role(&self) -> Role {
        if self.attrs.levels().any(|level| level.broken.get()) { Role::Broken } else { self.role }
    }

    pub fn ty(&self) -> &Type {
        &self.ty
    }

    pub fn is_parallel(&self) -> bool {
        self.role() == Role::Flattened && self.attrs.parallel.is_some()
    }

    /// Its type; for a map with a `pattern`, that of each entry's value.
    pub fn value_type(&self) -> Type {
        let ty = self.ty();
        match self.role {
            Role::Matching => Type::Verbatim(spanned_as(ty, quote!(<#ty as __m::PatternMap>::Content))),
            _ => ty.clone(),
        }
    }

    /// The type that a conversion names, or else the value's. It lacks any `Option` or list that the conversion is
    /// inside.
    pub fn declared_wire_type(&self) -> Type {
        match self.attrs.levels().find(|level| level.converts()) {
            Some(level) => level.via.as_deref().cloned().unwrap_or_else(|| syn::parse_quote!(__m::String)),
            None => self.value_type(),
        }
    }

    /// The module that it or its elements name in `with`, and how many `each(..)` stand around that.
    pub fn module(&self) -> Option<(&Path, usize)> {
        self.attrs.levels().enumerate().find_map(|(depth, level)| Some((level.with.as_deref()?, depth)))
    }

    /// Whether it or its elements say `via` or `as_text`.
    pub fn converts(&self) -> bool {
        self.attrs.levels().any(Attrs::converts)
    }

    pub fn converts_elements(&self) -> bool {
        self.converts() && !self.attrs.converts()
    }

    /// Its own `default`, or the one that `skip_default` implies where the struct has none.
    pub fn fallback(&self, container: &Attrs) -> Option<Attr<Fallback>> {
        let implied = || self.attrs.skip_default.as_ref().filter(|_| container.default.is_none());
        self.attrs.default.clone().or_else(|| Some(implied()?.implying(Fallback(None))))
    }

    /// Whether the type is spelled as one that every format carries, and so needs no check of its own.
    pub fn is_ordinary(&self) -> bool {
        let spelling = self.ty().to_token_stream().to_string();
        let content = spelling.trim_start_matches("Option < ").trim_end_matches(" >");
        self.attrs.given.is_empty() && ["bool", "i8", "i16", "i32", "i64", "String"].contains(&content)
    }

    /// Whether `verify` is for one value. Beside a `pattern` it is for the whole map.
    pub fn verifies_value(&self) -> bool {
        self.attrs.verify.is_some() && self.role != Role::Matching
    }

    /// Whether `with`, `verify` or a conversion stands between its value and the format.
    pub fn has_hooks(&self) -> bool {
        self.module().is_some() || self.converts() || self.verifies_value()
    }
}

/// Whether it is a `PhantomData`. Spelling decides, since a tuple struct's shape must be known before any type is.
fn is_phantom(ty: &Type) -> bool {
    match ty {
        Type::Group(group) => is_phantom(&group.elem),
        Type::Path(path) => path.path.segments.last().is_some_and(|segment| segment.ident == "PhantomData"),
        _ => false,
    }
}
