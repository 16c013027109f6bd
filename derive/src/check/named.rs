//! The rules of the three formats with named fields.

use syn::{Ident, Type};

use super::Checker;
use crate::format::Format;
use crate::model::{Body, Field, Fields, Role, Style, WireName};
use crate::parse::{Attrs, Key};
use crate::spelling::unwrap;

/// A field or variant: its Rust name, its names on the wire, and its attributes.
type Named<'a> = (&'a str, &'a [WireName], &'a Attrs);

impl Checker<'_> {
    pub(super) fn named(&self) {
        for fields in self.container.field_lists() {
            self.format_has_tuples(fields);
            if fields.syntax.is_tuple() {
                fields.all.iter().for_each(|field| self.unnamed_field_has_no_name(field));
            } else {
                let named = || fields.values().map(|field| (field.name.as_str(), &field.wire_names[..], &field.attrs));
                self.names_fit_the_format(named());
                self.names_are_unique(named(), self.container.attrs.tag_key.as_deref());
            }
            self.flatten_sees_unknown_fields(fields);
            self.patterns_differ(fields);
        }
        self.only_a_record_has_names();
        self.property_does_not_hold_itself();
        self.what_is_given_once();
        let container = self.container;
        if container.format == Format::Frozen || container.attrs.has(Key::TagKey) && !container.attrs.has(Key::Integer)
        {
            let variants = container.known_variants().map(|it| (it.name.as_str(), &it.wire_names[..], &it.attrs));
            self.names_are_unique(variants, None);
        }
        if let Some(tag) = &container.attrs.tag_key {
            self.names_fit_the_format([("tag", &[WireName::given(tag)][..], &container.attrs)].into_iter());
        }
    }

    fn format_has_tuples(&self, fields: &Fields) {
        let reason = match self.container.format {
            _ if fields.style != Style::Tuple || self.container.is_integer() => return,
            Format::Frozen if self.container.is_details() => {
                "with `message`, a variant's fields are the keys of the details"
            }
            Format::Frozen if !self.container.attrs.has(Key::TagKey) => return,
            Format::Frozen => "with `tag`, a variant's fields are keys of one HASH",
            Format::GPacket => "every property has a name",
            _ => "every field of a Dano message has a name",
        };
        self.report
            .error(&fields.tokens, format!("{reason}, so several unnamed fields cannot be carried; give them names"));
        fields.all.iter().for_each(|field| field.attrs.broken.set(true));
    }

    fn unnamed_field_has_no_name(&self, field: &Field) {
        if field.role() == Role::Broken {
            return;
        }
        let is_merged = field.role() == Role::Flattened && field.attrs.flatten.is_none();
        for (key, token) in field.attrs.keys() {
            match key {
                Key::Default if field.attrs.skip.is_some() => {}
                Key::Rename
                | Key::Alias
                | Key::Default
                | Key::Flatten
                | Key::Parallel
                | Key::HoldsWhat
                | Key::SkipDefault
                | Key::Pattern => {
                    self.refuse(&field.attrs, token, format!("`{key}` applies to a named field; give this one a name"));
                }
                Key::Verify | Key::Coerce => {}
                _ if is_merged => {
                    let message = format!(
                        "this field's own fields are merged into the message, so `{key}` does not apply; give it a name"
                    );
                    self.refuse(&field.attrs, token, message);
                }
                _ => {}
            }
        }
    }

    fn only_a_record_has_names(&self) {
        let Body::Struct(Fields { style: Style::Newtype | Style::Tuple, .. }) = &self.container.body else { return };
        if self.container.is_converted {
            return;
        }
        for (key, token) in self
            .container
            .attrs
            .keys()
            .filter(|(key, _)| [Key::RenameAll, Key::Default, Key::DenyUnknownFields].contains(key))
        {
            self.report.error(token, format!("`{key}` applies to a struct with named fields"));
        }
    }

    fn property_does_not_hold_itself(&self) {
        let (container, Body::Struct(fields)) = (self.container, &self.container.body) else { return };
        if container.format != Format::GPacket || fields.style != Style::Newtype || container.is_converted {
            return;
        }
        for field in fields.values().filter(|field| !field.has_hooks() && is_only_itself(&container.ident, field.ty()))
        {
            let message =
                "a GPacket property cannot hold itself, since properties do not nest; convert it with `via` or `with`";
            self.refuse(&field.attrs, field.ty(), message);
        }
    }

    fn names_fit_the_format<'a>(&self, named: impl Iterator<Item = Named<'a>>) {
        for (attrs, name) in named.flat_map(|(_, names, attrs)| names.iter().map(move |name| (attrs, name))) {
            let len = name.text.len();
            let message = match self.container.format {
                Format::Dano if len > 255 => {
                    format!("this name has {len} bytes, but a Dano field's has at most 255; shorten it with `rename`")
                }
                Format::Dano if name.text.contains('\0') => {
                    "a Dano field's name ends at its first NUL, so it cannot hold one".into()
                }
                Format::GPacket if len == 0 => {
                    "a property's name cannot be empty: Open MQ would drop it and every property after it".into()
                }
                Format::GPacket if name.modified_utf8().len() > 65_535 => {
                    "a property's name has at most 65,535 encoded bytes; shorten it".into()
                }
                _ => continue,
            };
            self.refuse(attrs, &name.tokens, message);
        }
    }

    /// Checks that no name on the wire is used twice. An enum's `tag` counts as one of each variant's names.
    fn names_are_unique<'a>(&self, named: impl Iterator<Item = Named<'a>>, tag: Option<&'a String>) {
        let mut taken: Vec<_> = tag.map(|tag| (tag, "the enum's `tag`".to_owned())).into_iter().collect();
        for (owner, names, attrs) in named {
            for WireName { text, tokens } in names {
                match taken.iter().find(|(name, _)| *name == text) {
                    Some((_, first)) => self.refuse(
                        attrs,
                        tokens,
                        format!("{text:?} is already the name of {first} on the wire; rename one of them"),
                    ),
                    None => taken.push((text, format!("`{owner}`"))),
                }
            }
        }
    }

    /// Refuses `deny_unknown_fields` beside `flatten`, since a flattened field may know what the struct does not.
    fn flatten_sees_unknown_fields(&self, fields: &Fields) {
        for field in fields.all.iter().filter(|_| self.container.attrs.deny_unknown_fields.is_some()) {
            if let Some(flatten) = &field.attrs.flatten {
                let message = "`flatten` conflicts with `deny_unknown_fields`: a flattened field takes the names that the struct does not know; remove one";
                self.refuse(&field.attrs, flatten, message);
            }
        }
    }

    fn what_is_given_once(&self) {
        let (container, attrs) = (self.container, &self.container.attrs);
        for (index, fields) in container.field_lists().enumerate() {
            let variant = container.variants().get(index);
            let fixed =
                attrs.has(Key::What) || variant.is_some_and(|it| it.attrs.has(Key::What) || !attrs.has(Key::TagKey));
            let holders = fields.all.iter().filter_map(|field| Some((field, field.attrs.holds_what.as_ref()?)));
            for (field, what) in holders.skip(usize::from(!fixed)) {
                self.refuse(
                    &field.attrs,
                    what,
                    "a message has one `what`, and this one has it already; remove one of the two",
                );
            }
        }
    }

    fn patterns_differ(&self, fields: &Fields) {
        let patterns: Vec<_> =
            fields.all.iter().filter_map(|field| Some((field, field.attrs.pattern.as_ref()?))).collect();
        for (index, (field, pattern)) in patterns.iter().enumerate() {
            if let Some((first, _)) = patterns[..index].iter().find(|(_, earlier)| ***earlier == ***pattern) {
                self.refuse(
                    &field.attrs,
                    pattern,
                    format!("`{}` has this pattern already; change one of them", first.name),
                );
            }
        }
    }
}

/// Whether `ty` is spelled as nothing but wrappers around the type `name`.
fn is_only_itself(name: &Ident, ty: &Type) -> bool {
    match (unwrap(ty, &["Option", "Box", "Rc", "Arc"]), ty) {
        (Some((_, content)), _) => is_only_itself(name, content),
        (None, Type::Path(named)) => {
            matches!(Vec::from_iter(&named.path.segments)[..], [only] if only.ident == "Self" || only.ident == *name)
        }
        _ => false,
    }
}
