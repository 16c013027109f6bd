//! Attributes that cannot stand together.

use syn::Data;

use super::Checker;
use crate::format::Format;
use crate::parse::Attrs;

type Keys = &'static [&'static str];

const INTEGER: Keys = &["width", "range", "mask"];
const LENGTH: Keys = &["len", "len_prefix", "zero_terminated", "outer_len"];
const DISCRIMINATOR: Keys = &["discrim", "discrim_prefix"];
const LIST_ONLY: Keys = &["len_prefix", "zero_terminated", "max_len", "flexible", "wide", "each"];
const CONVERSION: Keys = &["via", "as_text"];
const BLOB: Keys = &["bytes", "packed"];

/// No key of the first list goes with another key of the second lists.
const CONFLICTS: &[(Keys, &[Keys], &str)] = &[
    (&["encode_only"], &[&["decode_only"]], "leave both out to get both directions"),
    (&["with"], &[CONVERSION], "the module does all the work, so it must convert too"),
    (CONVERSION, &[CONVERSION], "a value travels as one thing, so remove one"),
    (&["integer"], &[&["tag", "rename_all", "deny_unknown_fields"]], "a number has no names, so remove one"),
    (
        &["with"],
        &[INTEGER, LENGTH, DISCRIMINATOR, LIST_ONLY, BLOB, &["local_for"]],
        "the module decides the layout, so remove one",
    ),
    (LENGTH, &[LENGTH], "a list has one length rule, so remove one"),
    (DISCRIMINATOR, &[DISCRIMINATOR], "a union has one discriminator, so remove one"),
    (DISCRIMINATOR, &[LIST_ONLY], "for a list of unions, put the discriminator inside `each(..)`"),
    (INTEGER, &[LENGTH, LIST_ONLY], "for a list of integers, put `width`, `range` and `mask` inside `each(..)`"),
    (
        INTEGER,
        &[DISCRIMINATOR],
        "a field is an integer or a union; `width`, `range` and `mask` go on the discriminator's own field",
    ),
    (
        &["local_for"],
        &[INTEGER, LENGTH, DISCRIMINATOR, LIST_ONLY],
        "for a list of handles, put `local_for` inside `each(..)`",
    ),
    (&["wide"], &[&["each"]], "for a list of wide strings write `each(wide)`"),
    (&["bytes"], &[&["packed"]], "`bytes` makes a RAWT item, `packed` one of the numbers' own type; choose one"),
];

/// A key, the only other keys that its field may have, and why.
const EXCLUSIVE: &[(&str, Keys, &str)] = &[
    ("skip", &["default"], "a skipped field is not on the wire"),
    (
        "flatten",
        &["verify", "coerce"],
        "a flattened field has no name or value of its own; put attributes on its type's fields",
    ),
    (
        "pattern",
        &["verify", "coerce", "bytes", "packed", "via", "as_text", "each"],
        "the map has no name or value of its own; for other attributes make its values a newtype",
    ),
    ("what", &[], "the field is the message's code, and not one of its named fields"),
];

/// What a type that is converted as a whole may say besides.
const BESIDE_CONVERSION: Keys = &["via", "as_text", "crate", "bound", "encode_only", "decode_only", "size", "coerce"];

impl Checker<'_> {
    pub(super) fn attributes_agree(&self) {
        self.no_two_conflict(&self.container.attrs, &[]);
        if self.container.is_converted {
            return self.conversion_stands_alone();
        }
        self.container.fields().for_each(|field| self.converts_once(&field.attrs));
        for attrs in self.container.fields().flat_map(|field| field.attrs.levels()) {
            self.no_two_conflict(attrs, EXCLUSIVE);
        }
    }

    fn converts_once(&self, attrs: &Attrs) {
        if let Some(second) = attrs.levels().filter_map(|level| level.key("via").or(level.key("as_text"))).nth(1) {
            self.refuse(
                attrs,
                second,
                "the list is converted as a whole already; convert it or its elements, not both",
            );
        }
    }

    fn conversion_stands_alone(&self) {
        let (container, reason) = (self.container, "the type is converted as a whole");
        let is_message = |key: &str| container.format == Format::LwMsg && ["tag", "reply"].contains(&key);
        for (key, token) in &container.attrs.keys {
            if !BESIDE_CONVERSION.contains(key) && !is_message(key) {
                self.report.error(token, format!("{reason}, so `{key}` belongs on the type that it travels as"));
            }
        }
        let inner: Vec<_> = match &container.input.data {
            Data::Struct(data) => data.fields.iter().map(|field| &field.attrs).collect(),
            Data::Enum(data) => {
                let fields = data.variants.iter().flat_map(|variant| &variant.fields).map(|field| &field.attrs);
                data.variants.iter().map(|variant| &variant.attrs).chain(fields).collect()
            }
            Data::Union(data) => data.fields.named.iter().map(|field| &field.attrs).collect(),
        };
        for attribute in inner.into_iter().flatten().filter(|it| it.path().is_ident(container.format.keyword())) {
            self.report.error(&attribute.meta, format!("{reason}, so this has no effect; remove it"));
        }
    }

    /// Each key is reported once, against the first earlier one that it conflicts with.
    fn no_two_conflict(&self, attrs: &Attrs, exclusive: &[(&str, Keys, &'static str)]) {
        let advice = |one: &str, other: &str| {
            let excluded = exclusive.iter().find(|(key, allowed, _)| *key == one && !allowed.contains(&other));
            let listed = || {
                CONFLICTS
                    .iter()
                    .find(|(first, second, _)| first.contains(&one) && second.iter().any(|keys| keys.contains(&other)))
            };
            excluded.map(|row| row.2).or_else(|| listed().map(|row| row.2))
        };
        for (index, (later, token)) in attrs.keys.iter().enumerate() {
            let mut earlier = attrs.keys[..index].iter().map(|(key, _)| key).filter(|key| *key != later);
            if let Some((earlier, advice)) =
                earlier.find_map(|key| Some((key, advice(key, later).or_else(|| advice(later, key))?)))
            {
                self.refuse(attrs, token, format!("`{later}` conflicts with `{earlier}`: {advice}"));
            }
        }
    }
}
