//! Attributes that cannot stand together.

use super::Checker;
use crate::format::Format;
use crate::parse::Attrs;
use crate::parse::Key::{self, *};

type Keys = &'static [Key];

const INTEGER: Keys = &[Width, Range, Mask];
const LENGTH: Keys = &[Len, LenPrefix, ZeroTerminated, OuterLen];
const DISCRIMINATOR: Keys = &[Discrim, DiscrimPrefix];
const LIST_ONLY: Keys = &[LenPrefix, ZeroTerminated, MaxLen, Flexible, Wide, Padded, Each];
const CONVERSION: Keys = &[Via, AsText];
const BLOB: Keys = &[Bytes, Packed];

/// Each row has some keys, the lists of keys that they conflict with, and the reason.
const CONFLICTS: &[(Keys, &[Keys], &str)] = &[
    (&[EncodeOnly], &[&[DecodeOnly]], "leave both out to get both directions"),
    (&[With], &[CONVERSION], "the module does all the work, so it must convert too"),
    (CONVERSION, &[CONVERSION], "a value travels as one thing, so remove one"),
    (&[Integer], &[&[TagKey, RenameAll, DenyUnknownFields]], "a number has no names, so remove one"),
    (&[Message], &[&[Rename]], "`message` is the variant's name, so remove `rename`"),
    (
        &[With],
        &[INTEGER, LENGTH, DISCRIMINATOR, LIST_ONLY, BLOB, &[LocalFor]],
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
        &[LocalFor],
        &[INTEGER, LENGTH, DISCRIMINATOR, LIST_ONLY],
        "for a list of handles, put `local_for` inside `each(..)`",
    ),
    (&[Padded], &[&[Each]], "for a list of padded strings write `each(len = 8, padded)`"),
    (&[Padded], &[&[MaxLen, Flexible]], "padded text always takes its `len`, so remove one"),
    (&[Wide], &[&[Each]], "for a list of wide strings write `each(wide)`"),
    (&[Bytes], &[&[Packed]], "`bytes` makes a RAWT item, `packed` one of the numbers' own type; choose one"),
];

/// A key, the only other keys that its field may have, and why.
const EXCLUSIVE: &[(Key, Keys, &str)] = &[
    (Skip, &[Default], "a skipped field is not on the wire"),
    (
        Flatten,
        &[Verify, Coerce],
        "a flattened field has no name or value of its own; put attributes on its type's fields, or for a map's values write `pattern = \"{}\"` in place of `flatten`, and no `each`",
    ),
    (
        Pattern,
        &[Verify, Coerce, Bytes, Packed, Via, AsText, With, Each],
        "the map has no name or value of its own; for other attributes make its values a newtype",
    ),
    (Parallel, &[Verify], "the list has no name or items of its own; put attributes on its element's fields"),
    (HoldsWhat, &[], "the field is the message's code, and not one of its named fields"),
];

/// The other keys that a type may have if it is converted as a whole.
const BESIDE_CONVERSION: Keys = &[Via, AsText, Crate, Bound, EncodeOnly, DecodeOnly, Size, MaxSize, Coerce, Tag, Reply];

impl Checker<'_> {
    pub(super) fn attributes_agree(&self) {
        self.no_two_conflict(&self.container.attrs, &[]);
        self.container.variants().iter().for_each(|variant| self.no_two_conflict(&variant.attrs, &[]));
        if self.container.is_converted {
            return self.conversion_stands_alone();
        }
        for field in self.container.fields() {
            self.converts_once(&field.attrs);
            self.module_of_elements_stands_alone(&field.attrs);
        }
        for attrs in self.container.fields().flat_map(|field| field.attrs.levels()) {
            self.no_two_conflict(attrs, EXCLUSIVE);
        }
    }

    fn converts_once(&self, attrs: &Attrs) {
        if let Some(second) =
            attrs.levels().filter_map(|level| level.token(Key::Via).or(level.token(Key::AsText))).nth(1)
        {
            self.refuse(
                attrs,
                second,
                "the list is converted as a whole already; convert it or its elements, not both",
            );
        }
    }

    /// A module for the elements gets them as they are, and decides what their items look like.
    fn module_of_elements_stands_alone(&self, attrs: &Attrs) {
        let Some(with) = attrs.levels().skip(1).find_map(|level| level.token(With)) else { return };
        let mut outer_keys = attrs.levels().take_while(|level| !level.has(With)).flat_map(Attrs::keys);
        if let Some((key, _)) = outer_keys.find(|(key, _)| CONVERSION.contains(key) || BLOB.contains(key)) {
            self.refuse(
                attrs,
                with,
                format!("`with` conflicts with `{key}`: the module does all the work, so remove one"),
            );
        }
    }

    fn conversion_stands_alone(&self) {
        let container = self.container;
        for (key, token) in container.attrs.keys().filter(|(key, _)| !BESIDE_CONVERSION.contains(key)) {
            let message =
                format!("the type is converted as a whole, so `{key}` belongs on the type that it travels as");
            self.report.error(token, message);
        }
    }

    /// Reports each key once, against the first earlier one that it conflicts with.
    fn no_two_conflict(&self, attrs: &Attrs, exclusive: &[(Key, Keys, &'static str)]) {
        // In a Dano enum with `tag`, `integer` is about the tag alone.
        let is_numbered_record = self.container.format == Format::Dano && attrs.has(TagKey);
        let advice = |one: Key, other: Key| {
            if one == Integer && is_numbered_record {
                return None;
            }
            let excluded = exclusive.iter().find(|(key, allowed, _)| *key == one && !allowed.contains(&other));
            let listed = || {
                CONFLICTS
                    .iter()
                    .find(|(first, second, _)| first.contains(&one) && second.iter().any(|keys| keys.contains(&other)))
            };
            excluded.map(|row| row.2).or_else(|| listed().map(|row| row.2))
        };
        for (index, (later, token)) in attrs.keys().enumerate() {
            let mut earlier = attrs.keys().take(index).map(|(key, _)| key).filter(|key| *key != later);
            if let Some((earlier, advice)) =
                earlier.find_map(|key| Some((key, advice(key, later).or_else(|| advice(later, key))?)))
            {
                self.refuse(attrs, token, format!("`{later}` conflicts with `{earlier}`: {advice}"));
            }
        }
    }
}
