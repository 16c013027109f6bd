//! The rules of `LwMsg`.

use quote::ToTokens;

use super::Checker;
use crate::model::{Body, Field, Fields, Role};
use crate::parse::{FieldName, Key};
use crate::report::suggest;

impl Checker<'_> {
    pub(super) fn lwmsg(&self) {
        for fields in self.container.field_lists() {
            for field in &fields.all {
                self.named_siblings_come_first(field, fields);
                self.flexible_member_is_last(field, fields);
                self.outer_len_is_in_an_arm(field);
                self.padded_text_has_a_fixed_length(field, fields);
            }
        }
        match &self.container.body {
            Body::Enum(_) if self.container.is_union() => {
                self.every_arm_has_a_tag();
                self.union_has_no_width();
            }
            Body::Enum(_) => self.enum_has_a_width(),
            Body::Struct(_) => self.request_has_a_tag(),
            Body::Unsupported(_, _) => {}
        }
    }

    fn request_has_a_tag(&self) {
        let attrs = &self.container.attrs;
        if let (Some(reply), None, false) = (attrs.token(Key::Reply), attrs.token(Key::Tag), attrs.broken.get()) {
            self.refuse(attrs, reply, "`reply` makes this a request, which needs a tag of its own; add `tag = ..`");
        }
    }

    /// A decoder must have read a count or discriminator before it needs it.
    fn named_siblings_come_first(&self, field: &Field, fields: &Fields) {
        for level in field.attrs.levels() {
            if let Some((len, name)) = level.len.as_ref().and_then(|len| Some((len, fields.len_field(len)?))) {
                self.sibling_is_usable(field, fields, name, len, "length");
            }
            if let Some(discrim) = &level.discrim {
                self.sibling_is_usable(field, fields, discrim, discrim, "discriminator");
            }
        }
    }

    fn sibling_is_usable(&self, field: &Field, fields: &Fields, name: &FieldName, at: &dyn ToTokens, role: &str) {
        let (this, that) = (&field.name, &name.own);
        let message = match fields.find(name) {
            None if that.parse::<usize>().is_ok() && role == "length" => {
                format!("there is no field `{that}`; for a fixed length write `len = {that}`, without quotes")
            }
            None if role == "length"
                && (that.contains("::") || !that.contains(char::is_lowercase) && that.contains(char::is_uppercase)) =>
            {
                format!("there is no field `{that}`; for a constant write `len = {that}`, without quotes")
            }
            None => {
                let others: Vec<_> =
                    fields.all.iter().map(|other| other.name.as_str()).filter(|other| other != this).collect();
                format!("there is no field `{that}` to hold the {role}; {}", suggest(that, &others, "other fields"))
            }
            Some(sibling) if sibling.index == field.index => {
                format!("`{this}` cannot be its own {role}; name an earlier integer field")
            }
            Some(sibling) if sibling.attrs.skip.is_some() => {
                format!("`{that}` is skipped, so a decoder would never learn the {role} of `{this}`; remove its `skip`")
            }
            Some(sibling) if sibling.index > field.index => {
                format!(
                    "`{that}` is declared after `{this}`, but a decoder needs the {role} first; move `{that}` above `{this}`"
                )
            }
            // The sibling's own mistake has been reported, so this field only becomes a stub.
            Some(sibling) => return field.attrs.broken.set(field.attrs.broken.get() || sibling.role() == Role::Broken),
        };
        self.refuse(&field.attrs, at, message);
    }

    /// C lays a flexible member out at the end of its struct's own memory, so nothing can follow it.
    fn flexible_member_is_last(&self, field: &Field, fields: &Fields) {
        let Some(flexible) = &field.attrs.flexible else { return };
        let message = match fields.last_on_wire() {
            _ if self.container.is_union() => {
                "a union's arm cannot have a flexible array member; remove `flexible`, which changes no byte".into()
            }
            Some(last) if last.index > field.index => {
                format!(
                    "a flexible array member must be the last field; move `{}` below `{}`, or remove `flexible`",
                    field.name, last.name
                )
            }
            _ if field.attrs.len.as_ref().is_some_and(|len| fields.len_field(len).is_none()) => {
                "a flexible array member has a variable length; for a fixed one use an array, `[T; N]`".into()
            }
            _ => return,
        };
        self.refuse(&field.attrs, flexible, message);
    }

    /// `outer_len` needs a union, since only that is handed a length; a struct starts a new scope.
    fn outer_len_is_in_an_arm(&self, field: &Field) {
        for outer_len in
            field.attrs.levels().filter_map(|level| level.outer_len.as_ref()).filter(|_| !self.container.is_union())
        {
            let message = "`outer_len` is for the arms of a union, whose field hands them its `len`; in a struct write `len = \"field\"`";
            self.refuse(&field.attrs, outer_len, message);
        }
    }

    fn padded_text_has_a_fixed_length(&self, field: &Field, fields: &Fields) {
        for level in field.attrs.levels().filter(|_| field.role() != Role::Broken) {
            if let Some(padded) = &level.padded
                && level.len.as_ref().is_none_or(|len| fields.len_field(len).is_some())
            {
                let message = "`padded` fills text up to a fixed length; give it one, as in `len = 8, padded`, and no other length rule";
                self.refuse(&field.attrs, padded, message);
            }
        }
    }

    fn every_arm_has_a_tag(&self) {
        for variant in self.container.known_variants().filter(|_| self.container.has_arms()).filter(|variant| {
            variant.attrs.tag.is_none() && variant.discriminant.is_none() && !variant.attrs.broken.get()
        }) {
            let message =
                format!("`{}` has no tag, and every arm of a union needs one; add `#[lwmsg(tag = ..)]`", variant.name);
            self.refuse(&variant.attrs, &variant.ident, message);
        }
    }

    fn union_has_no_width(&self) {
        let attrs = &self.container.attrs;
        if let Some(width) = attrs.token(Key::Width) {
            self.refuse(
                attrs,
                width,
                "a union's tag is not part of it, so it has no `width`; put that on the discriminator's field",
            );
        }
    }

    /// An enum needs a sized `repr`: Rust picks any size without one, and `C` or `usize` depend on the platform.
    fn enum_has_a_width(&self) {
        let container = self.container;
        if container.repr.width.is_none() && container.attrs.width.is_none() && !container.attrs.broken.get() {
            let message = format!(
                "`{}` has no width on the wire; add `#[repr(u8)]` or another sized integer, or `#[lwmsg(width = 3)]`",
                container.name
            );
            self.refuse(&container.attrs, &container.ident, message);
        }
    }
}
