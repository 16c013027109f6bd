//! The rules of enums: what selects a variant, `integer` and `other`.

use super::Checker;
use crate::format::Format;
use crate::model::{Role, Variant};
use crate::parse::Key;

impl Checker<'_> {
    pub(super) fn enums(&self) {
        let container = self.container;
        for (index, variant) in container.variants().iter().filter(|variant| variant.is_other()).enumerate() {
            self.other_keeps_the_rest(variant, index);
        }
        for field in container.fields().filter(|field| field.role() == Role::Content) {
            if let Some((key, token)) = field.attrs.keys().next() {
                self.refuse(
                    &field.attrs,
                    token,
                    format!("this field is all of its variant, so `{key}` does not apply"),
                );
            }
        }
        match container.format {
            Format::LwMsg => {}
            _ if container.is_integer() => self.integer_is_a_number(),
            Format::Dano if container.attrs.has(Key::TagKey) => self.tag_selects_variants(),
            Format::Frozen if container.is_details() => self.message_selects_variants(),
            Format::Dano => self.variants_are_selected_by(Key::What, r#""CODE""#, "a message"),
            Format::GPacket => self.variants_are_selected_by(Key::PacketType, "1", "a packet"),
            Format::Frozen => {}
        }
        if let Some(what) = container
            .attrs
            .token(Key::What)
            .filter(|_| !container.variants().is_empty() && !container.attrs.has(Key::TagKey))
        {
            self.report.error(what, "without `tag`, `what` selects the variant; give each variant its own");
        }
        let defaults = container.known_variants().filter_map(|variant| variant.attrs.token(Key::DefaultVariant));
        for (earlier, default) in defaults.enumerate().filter(|_| !container.is_integer()) {
            if !container.attrs.has(Key::TagKey) {
                self.report.error(default, "`default` takes messages that lack the enum's `tag`, and it has none; for any other `what` write an `other` variant");
            } else if earlier > 0 {
                self.report.error(
                    default,
                    "an earlier variant already takes messages without the tag; only one can say `default`",
                );
            }
        }
    }

    fn tag_selects_variants(&self) {
        let container = self.container;
        if container.attrs.has(Key::Integer) {
            self.repr_fits_the_format();
        }
        for variant in container.known_variants() {
            for (key, token) in variant.attrs.keys().filter(|(key, _)| [Key::Rename, Key::Alias].contains(key)) {
                if container.attrs.has(Key::Integer) {
                    self.report
                        .error(token, format!("with `integer` the tag is the discriminant, so `{key}` does not apply"));
                }
            }
            if let Some(name) = variant.wire_names.iter().find(|name| name.text.contains('\0')) {
                self.report.error(&name.tokens, "the tag is text, which ends at its first NUL, so it cannot hold one");
            }
        }
    }

    fn message_selects_variants(&self) {
        let container = self.container;
        if let Some(tag) = container.attrs.token(Key::TagKey) {
            self.report
                .error(tag, "`tag` conflicts with `message`: the envelope's name selects the variant, so remove one");
        }
        for variant in container.known_variants().filter(|it| !it.attrs.has(Key::Message) && !it.attrs.broken.get()) {
            let message =
                format!("`{}` has no `message` to select it; add `#[frozen(message = \"NAME\")]`", variant.name);
            self.refuse(&variant.attrs, &variant.ident, message);
        }
    }

    /// Reports a mistake, and makes a stub of the whole variant.
    fn refuse_variant(&self, variant: &Variant, at: impl quote::ToTokens, message: String) {
        variant.fields.all.iter().for_each(|field| field.attrs.broken.set(true));
        self.refuse(&variant.attrs, at, message);
    }

    fn other_keeps_the_rest(&self, variant: &Variant, earlier: usize) {
        let (container, name) = (self.container, &variant.name);
        let repr = container.repr.integer();
        let (what, holds) = match container.format {
            _ if container.is_integer() => ("number", vec![repr.as_deref().unwrap_or("i32")]),
            Format::Frozen if container.is_details() => ("name and details", vec!["String", "frozen::Hash"]),
            Format::Frozen if container.attrs.has(Key::TagKey) => ("HASH", vec!["frozen::Value"]),
            Format::Frozen => ("name", vec!["String"]),
            Format::Dano => ("message", vec!["dano::Message"]),
            Format::GPacket | Format::LwMsg => ("type and properties", vec!["u16", "gpacket::Props"]),
        };
        let other = variant.attrs.token(Key::Other);
        let (at, message) = match variant.attrs.keys().find(|(key, _)| *key != Key::Other) {
            _ if container.format == Format::LwMsg && container.is_union() => (
                other,
                "an unknown arm has no known size, so a union cannot have `other`; give this arm a `tag`".into(),
            ),
            _ if earlier > 0 => (other, "an earlier variant already keeps the rest; only one can say `other`".into()),
            Some((key, token)) => {
                (Some(token), format!("`other` takes all that no variant has, so `{key}` does not apply"))
            }
            None if variant.fields.all.len() != holds.len() => {
                (other, format!("`other` keeps the {what} to write it back; write `{name}({})`", holds.join(", ")))
            }
            None if container.format == Format::LwMsg && repr.is_none() && container.attrs.width.is_some() => {
                (other, "`other` holds the enum's `repr` type; add `#[repr(u32)]` or another sized integer".into())
            }
            None => return,
        };
        self.refuse_variant(variant, at, message);
    }

    fn repr_fits_the_format(&self) {
        let (container, repr) = (self.container, &self.container.repr);
        let error = match (container.format, repr.width) {
            (_, None) => Some("`integer` needs the number's type; add `#[repr(i32)]` or another sized integer"),
            (Format::GPacket, _) if !repr.signed => {
                Some("Java has no unsigned integers; write `#[repr(i32)]`, or the signed type that the peer uses")
            }
            (Format::Dano | Format::GPacket, Some(9..)) => {
                Some("this format has no 128-bit integers; write `#[repr(i64)]`")
            }
            _ => None,
        };
        if let Some(error) = error {
            self.refuse(&container.attrs, container.attrs.token(Key::Integer), error);
        }
    }

    fn integer_is_a_number(&self) {
        let container = self.container;
        self.repr_fits_the_format();
        for variant in container.known_variants() {
            if let Some((key, token)) = variant.attrs.keys().next() {
                self.refuse_variant(variant, token, format!("the enum travels as a number, so `{key}` does not apply"));
            } else if !variant.fields.all.is_empty() {
                let message = format!(
                    "`{}` has data, which a number cannot carry; remove `integer`, or say `other` if it is for unknown numbers",
                    variant.name
                );
                self.refuse_variant(variant, &variant.fields.tokens, message);
            }
        }
    }

    /// Checks that each variant has the attribute that selects it, in the formats whose variants have no names.
    fn variants_are_selected_by(&self, selector: Key, example: &str, whole: &str) {
        let (container, format) = (self.container, self.container.format.keyword());
        let attribute = format!("`#[{format}({selector} = {example})]`");
        for variant in container.known_variants() {
            for (key, token) in variant.attrs.keys().filter(|(key, _)| [Key::Rename, Key::Alias].contains(key)) {
                self.report.error(
                    token,
                    format!("a variant is selected by its `{selector}` and has no name, so `{key}` does not apply"),
                );
            }
        }
        let lacking: Vec<_> =
            container.known_variants().filter(|it| !it.attrs.has(selector) && !it.attrs.broken.get()).collect();
        let is_plain = |variant: &Variant| variant.fields.all.is_empty() && !variant.attrs.has(selector);
        if !lacking.is_empty() && container.known_variants().all(is_plain) {
            let repr = if container.repr.width.is_some() { "" } else { " and `#[repr(i32)]`" };
            let message = format!(
                "nothing selects a variant of `{}`; to send it as a number add `#[{format}(integer)]`{repr}, \
                 or to make each variant {whole} give it {attribute}",
                container.name
            );
            container.variants().iter().flat_map(|it| &it.fields.all).for_each(|field| field.attrs.broken.set(true));
            return self.refuse(&container.attrs, &container.ident, message);
        }
        for variant in lacking {
            self.refuse(
                &variant.attrs,
                &variant.ident,
                format!("`{}` has no `{selector}` to select it; add {attribute}", variant.name),
            );
        }
    }
}
