//! Attributes that cannot stand together.

use super::Checker;
use crate::parse::Attrs;

type Keys = &'static [&'static str];

const INTEGER: Keys = &["width", "range", "mask"];
const LENGTH: Keys = &["len", "len_prefix", "zero_terminated", "outer_len"];
const DISCRIMINATOR: Keys = &["discrim", "discrim_prefix"];
const LIST_ONLY: Keys = &["len_prefix", "zero_terminated", "max_len", "flexible", "wide", "each"];
const BLOB: Keys = &["bytes", "packed"];

/// No key of the first list goes with another key of the second lists.
const CONFLICTS: &[(Keys, &[Keys], &str)] = &[
    (&["encode_only"], &[&["decode_only"]], "leave both out to get both directions"),
    (&["with"], &[&["via"]], "the module does all the work, so it must convert too"),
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
    ("what", &[], "the field is the message's code, and not one of its named fields"),
];

impl Checker<'_> {
    pub(super) fn attributes_agree(&self) {
        self.no_two_conflict(&self.container.attrs, &[]);
        for attrs in self.container.fields().flat_map(|field| field.attrs.levels()) {
            self.no_two_conflict(attrs, EXCLUSIVE);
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
