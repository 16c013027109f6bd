//! Tells which part of a record owns a name from the wire or from a map: a field, a `pattern` map, or neither.

use crate::Result;
use crate::error::error;
use crate::error::path::Quoted;
use crate::named::names::Role;
use crate::named::{Name, NamedFormat, Names, Pattern};

/// Which variant each flattened enum of a record has. It is a tree on the stack, so that nothing is allocated.
pub enum ActiveVariants<'a> {
    /// There is no flattened enum.
    Nothing,
    /// The tag of an enum, which is unique in the record, and the name of its variant.
    One(&'a [u8], &'a str),
    /// The variants of two parts of the record.
    Both(&'a Self, &'a Self),
}

impl ActiveVariants<'_> {
    fn has(&self, tag: &[u8], variant: &str) -> bool {
        match *self {
            Self::Nothing => false,
            Self::One(its_tag, its_variant) => (its_tag, its_variant) == (tag, variant),
            Self::Both(one, other) => one.has(tag, variant) || other.has(tag, variant),
        }
    }
}

/// Who is looking a name up. A reader knows the enums' variants. A writer does not, so it avoids the names of all.
#[derive(Clone, Copy)]
pub(crate) enum LookupBy<'a> {
    Reader(&'a ActiveVariants<'a>),
    WriterOfUnknown,
    WriterOf(&'a Pattern),
}

impl LookupBy<'_> {
    fn is_writer_of(self, pattern: &Pattern) -> bool {
        matches!(self, Self::WriterOf(own) if own.is_like(pattern))
    }
}

impl Names {
    /// Whether a field or a pattern takes this name from the wire.
    #[inline]
    pub(crate) fn has<F: NamedFormat>(&self, name: &[u8], active: &ActiveVariants<'_>) -> bool {
        let by = LookupBy::Reader(active);
        let fits_pattern = || F::name_as_text(name).is_some_and(|text| self.pattern_for(&text, by).is_some());
        !self.is_bare() && (self.declared(name, by).is_some() || self.has_patterns() && fits_pattern())
    }

    /// Calls `visit` on the name of each enum's tag, in any part of the record.
    pub(crate) fn for_each_tag(&self, visit: &mut dyn FnMut(&'static [u8])) {
        self.own.iter().filter(|name| name.role == Role::Tag).for_each(|tag| visit(tag.wire));
        self.flattened.iter().chain(self.variants).for_each(|part| part.for_each_tag(visit));
    }

    pub(crate) fn has_tag(&self, name: &[u8]) -> bool {
        let mut is_found = false;
        self.for_each_tag(&mut |tag| is_found |= tag == name);
        is_found
    }

    #[inline]
    pub(crate) fn is_bare(&self) -> bool {
        self.own.is_empty() && self.flattened.is_empty() && self.patterns.is_empty()
    }

    fn has_patterns(&self) -> bool {
        !self.patterns.is_empty() || self.flattened.iter().chain(self.variants).any(|part| part.has_patterns())
    }

    /// The first pattern that `name` fits, also in flattened fields. Among variants, another map's pattern is preferred
    /// to the writer's own, since that is the one that would clash.
    pub(crate) fn pattern_for(&self, name: &str, by: LookupBy<'_>) -> Option<&Pattern> {
        let is_own = |found: &&Pattern| by.is_writer_of(found);
        let own = self.patterns.iter().find(|pattern| pattern.fits(name));
        own.or_else(|| self.flattened.iter().find_map(|group| group.pattern_for(name, by)))
            .or_else(|| self.variants_seen_by(by).filter_map(|it| it.pattern_for(name, by)).min_by_key(is_own))
    }

    /// Like `lookup`, and looks into the variants of flattened enums.
    pub(crate) fn declared(&self, name: &[u8], by: LookupBy<'_>) -> Option<&Name> {
        let mut parts = self.flattened.iter().copied().chain(self.variants_seen_by(by));
        self.own.iter().find(|own| own.wire == name).or_else(|| parts.find_map(|part| part.declared(name, by)))
    }

    /// The variants whose names count for `by`. A map inside an enum can clash only with the variants that hold it.
    fn variants_seen_by(&self, by: LookupBy<'_>) -> impl Iterator<Item = &Self> {
        let is_relevant = move |variant: &Self| match by {
            LookupBy::Reader(active) => active.has(self.own[0].wire, variant.variant),
            LookupBy::WriterOfUnknown => variant.keeps_unknown(),
            LookupBy::WriterOf(pattern) => variant.pattern_like(pattern).is_some(),
        };
        let meets_all = !matches!(by, LookupBy::Reader(_)) && !self.variants.iter().copied().any(is_relevant);
        self.variants.iter().copied().filter(move |variant| meets_all || is_relevant(variant))
    }

    /// Checks that a name from an untyped value would not be read as one of the record's.
    #[inline]
    pub(crate) fn refuse_taken(&self, name: &[u8]) -> Result<()> {
        if self.is_bare() { Ok(()) } else { self.refuse_taken_from(LookupBy::WriterOfUnknown, name) }
    }

    pub(crate) fn refuse_taken_from(&self, by: LookupBy<'_>, name: &[u8]) -> Result<()> {
        let (relation, label) = match self.declared(name, by) {
            Some(field) => ("is the name", field.label),
            None => match str::from_utf8(name).ok().and_then(|text| self.pattern_for(text, by)) {
                Some(pattern) if !by.is_writer_of(pattern) => ("fits the pattern", pattern.label),
                _ => return Ok(()),
            },
        };
        Err(error!(DuplicateField, "holds {}, which {relation} of the field `{label}`", Quoted(name)))
    }
}

impl Pattern {
    fn fits(&self, name: &str) -> bool {
        self.key_in(name).is_some_and(self.is_key)
    }

    pub(crate) fn key_in<'a>(&self, name: &'a str) -> Option<&'a str> {
        name.strip_prefix(self.prefix)?.strip_suffix(self.suffix)
    }
}
