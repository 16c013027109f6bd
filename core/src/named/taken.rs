//! Which part of a record takes a name that is known only at run time: a field, a pattern or the rest.

use super::{Name, NamedFormat, Names, Pattern};
use crate::error::error;
use crate::error::path::Quoted;
use crate::{Error, Result};

impl Names {
    /// Whether a field or a pattern takes this name from the wire.
    #[inline]
    pub(crate) fn has<F: NamedFormat>(&self, name: &[u8]) -> bool {
        let fits_pattern = || F::name_as_text(name).is_some_and(|text| self.pattern_for(&text, None).is_some());
        !self.is_bare() && (self.lookup(name).is_some() || self.has_patterns() && fits_pattern())
    }

    #[inline]
    fn is_bare(&self) -> bool {
        self.own.is_empty() && self.groups.is_empty() && self.patterns.is_empty()
    }

    fn has_patterns(&self) -> bool {
        !self.patterns.is_empty() || self.groups.iter().chain(self.variants).any(|part| part.has_patterns())
    }

    /// The first pattern that `name` fits, also in flattened fields, as a rest or the pattern `asking` sees it.
    fn pattern_for(&self, name: &str, asking: Option<&Pattern>) -> Option<&Pattern> {
        let mut parts = self.groups.iter().copied().chain(self.variants_met_by(asking));
        let own = self.patterns.iter().find(|pattern| pattern.fits(name));
        own.or_else(|| parts.find_map(|part| part.pattern_for(name, asking)))
    }

    /// Looks into the variants of flattened enums.
    fn lookup_in_variants(&self, name: &[u8], asking: Option<&Pattern>) -> Option<&Name> {
        let mut parts = self.groups.iter().copied().chain(self.variants_met_by(asking));
        let own = self.variants_met_by(asking).find_map(|variant| variant.lookup(name));
        own.or_else(|| parts.find_map(|part| part.lookup_in_variants(name, asking)))
    }

    /// A rest, or the pattern `asking`, that is inside an enum meets only its own variant; one outside may meet any.
    fn variants_met_by(&self, asking: Option<&Pattern>) -> impl Iterator<Item = &Self> {
        let holds_it =
            move |variant: &Self| asking.map_or_else(|| variant.keeps_rest(), |it| variant.pattern_like(it).is_some());
        let is_inside = self.variants.iter().copied().any(holds_it);
        self.variants.iter().copied().filter(move |variant| !is_inside || holds_it(variant))
    }

    /// Checks that a name from an untyped value would not be read as one of the record's.
    #[inline]
    pub(crate) fn refuse_taken(&self, name: &[u8]) -> Result<()> {
        if self.is_bare() {
            return Ok(());
        }
        self.refuse_declared(name, None)?;
        let taker = str::from_utf8(name).ok().and_then(|name| Some(self.pattern_for(name, None)?.has_taken(name)));
        taker.map_or(Ok(()), Err)
    }

    pub(super) fn refuse_declared(&self, name: &[u8], asking: Option<&Pattern>) -> Result<()> {
        match self.lookup(name).or_else(|| self.lookup_in_variants(name, asking)) {
            Some(taken) => {
                Err(error!(DuplicateField, "holds {}, which is the name of the field `{}`", Quoted(name), taken.label))
            }
            None => Ok(()),
        }
    }
}

impl Pattern {
    fn fits(&self, name: &str) -> bool {
        self.key_in(name).is_some_and(self.is_key)
    }

    #[cold]
    pub(super) fn has_taken(&self, name: &str) -> Error {
        error!(
            DuplicateField,
            "holds {}, which fits the pattern of the field `{}`",
            Quoted(name.as_bytes()),
            self.label
        )
    }

    pub(super) fn key_in<'a>(&self, name: &'a str) -> Option<&'a str> {
        name.strip_prefix(self.prefix)?.strip_suffix(self.suffix)
    }

    /// An earlier pattern of the record that fits `name` too, and so has it.
    pub(super) fn rival<'a>(&self, all: &'a Names, name: &str) -> Option<&'a Self> {
        all.pattern_for(name, Some(self)).filter(|first| (first.prefix, first.suffix) != (self.prefix, self.suffix))
    }
}
