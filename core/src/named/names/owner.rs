//! Which part of a record takes a name that is known only at run time: a field, a pattern or the rest.

use crate::Result;
use crate::error::error;
use crate::error::path::Quoted;
use crate::named::{Name, NamedFormat, Names, Pattern};

/// The variants of flattened enums that are on the wire, as a tree on the stack.
pub enum Chosen<'a> {
    /// None.
    Nothing,
    /// That of the enum with this tag, which no other in the record has.
    One(&'a [u8], &'a str),
    /// Those of two parts of the record.
    Both(&'a Self, &'a Self),
}

impl Chosen<'_> {
    fn has(&self, tag: &[u8], variant: &str) -> bool {
        match *self {
            Self::Nothing => false,
            Self::One(its_tag, its_variant) => (its_tag, its_variant) == (tag, variant),
            Self::Both(one, other) => one.has(tag, variant) || other.has(tag, variant),
        }
    }
}

/// Who asks for a name. A writer does not know the variants of fields that it has yet to write, so it avoids all.
#[derive(Clone, Copy)]
pub(crate) enum Asker<'a> {
    Reader(&'a Chosen<'a>),
    WriterOfRest,
    WriterOf(&'a Pattern),
}

impl Names {
    /// Whether a field or a pattern takes this name from the wire.
    #[inline]
    pub(crate) fn has<F: NamedFormat>(&self, name: &[u8], chosen: &Chosen<'_>) -> bool {
        let asker = Asker::Reader(chosen);
        let fits_pattern = || F::name_as_text(name).is_some_and(|text| self.pattern_for(&text, asker).is_some());
        !self.is_bare() && (self.declared(name, asker).is_some() || self.has_patterns() && fits_pattern())
    }

    #[inline]
    fn is_bare(&self) -> bool {
        self.own.is_empty() && self.groups.is_empty() && self.patterns.is_empty()
    }

    fn has_patterns(&self) -> bool {
        !self.patterns.is_empty() || self.groups.iter().chain(self.variants).any(|part| part.has_patterns())
    }

    /// The first pattern that `name` fits, also in flattened fields. Of several variants, one with a rival counts.
    pub(crate) fn pattern_for(&self, name: &str, asker: Asker<'_>) -> Option<&Pattern> {
        let is_askers = |found: &&Pattern| matches!(asker, Asker::WriterOf(own) if own.is_like(found));
        let own = self.patterns.iter().find(|pattern| pattern.fits(name));
        own.or_else(|| self.groups.iter().find_map(|group| group.pattern_for(name, asker)))
            .or_else(|| self.variants_met_by(asker).filter_map(|it| it.pattern_for(name, asker)).min_by_key(is_askers))
    }

    /// Like `lookup`, and looks into the variants of flattened enums.
    pub(crate) fn declared(&self, name: &[u8], asker: Asker<'_>) -> Option<&Name> {
        let mut parts = self.groups.iter().copied().chain(self.variants_met_by(asker));
        self.own.iter().find(|own| own.wire == name).or_else(|| parts.find_map(|part| part.declared(name, asker)))
    }

    /// A writer inside an enum meets only the variants that it can be in.
    fn variants_met_by(&self, asker: Asker<'_>) -> impl Iterator<Item = &Self> {
        let has_asker = move |variant: &Self| match asker {
            Asker::Reader(chosen) => chosen.has(self.own[0].wire, variant.variant),
            Asker::WriterOfRest => variant.keeps_rest(),
            Asker::WriterOf(pattern) => variant.pattern_like(pattern).is_some(),
        };
        let meets_all = !matches!(asker, Asker::Reader(_)) && !self.variants.iter().copied().any(has_asker);
        self.variants.iter().copied().filter(move |variant| meets_all || has_asker(variant))
    }

    /// Checks that a name from an untyped value would not be read as one of the record's.
    #[inline]
    pub(crate) fn refuse_taken(&self, name: &[u8]) -> Result<()> {
        if self.is_bare() { Ok(()) } else { self.refuse_taken_from(Asker::WriterOfRest, name) }
    }

    pub(crate) fn refuse_taken_from(&self, asker: Asker<'_>, name: &[u8]) -> Result<()> {
        let pattern = || self.pattern_for(str::from_utf8(name).ok()?, asker);
        let (relation, label) = match (self.declared(name, asker), pattern(), asker) {
            (Some(field), ..) => ("is the name", field.label),
            (_, Some(first), Asker::WriterOf(own)) if own.is_like(first) => return Ok(()),
            (_, Some(first), _) => ("fits the pattern", first.label),
            (None, None, _) => return Ok(()),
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
