//! The names of a record: for errors, for the rest that it keeps, and for checks at compile time.

use super::{NamedFormat, Pattern};
use crate::error::error;
use crate::error::path::Quoted;
use crate::{Error, Result};

/// One name of one field or variant.
#[derive(Clone, Copy)]
pub struct Name {
    pub(crate) wire: &'static [u8],
    pub(crate) position: usize,
    pub(crate) label: &'static str,
}

impl Name {
    /// The one at this position among the named ones, called `label` in Rust, goes by `wire`.
    pub const fn new(wire: &'static [u8], position: usize, label: &'static str) -> Self {
        Self { wire, position, label }
    }

    pub(super) const fn is(&self, name: &[u8]) -> bool {
        same(self.wire, name)
    }

    #[cold]
    pub(super) fn blame(&self, error: Error) -> Error {
        error.in_named_field(self.label, self.wire)
    }
}

pub(super) const fn same(one: &[u8], other: &[u8]) -> bool {
    let (mut same, mut index) = (one.len() == other.len(), 0);
    while same && index < one.len() {
        same = one[index] == other[index];
        index += 1;
    }
    same
}

/// What a record does with names that are not its own.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Unknown {
    Skip,
    Deny,
    Keep,
}

/// All the names of a record.
pub struct Names {
    /// The type's name, or empty for an untyped value.
    pub owner: &'static str,
    /// The variant's name, or empty.
    pub variant: &'static str,
    /// Each field's main name, in declared order; then the aliases.
    pub own: &'static [Name],
    /// The flattened fields.
    pub groups: &'static [&'static Names],
    /// The maps that say `pattern`.
    pub patterns: &'static [Pattern],
    /// The records of a tagged enum, of which one is on the wire.
    pub variants: &'static [&'static Names],
    /// What a header must say where this record is all of a packet's properties.
    pub packet_type: Option<u16>,
    /// See [`Unknown`].
    pub unknown: Unknown,
}

impl Names {
    /// Of a record without fields.
    pub const NONE: Self = Self {
        owner: "",
        variant: "",
        own: &[],
        groups: &[],
        patterns: &[],
        variants: &[],
        packet_type: None,
        unknown: Unknown::Skip,
    };

    /// Of an untyped value, which keeps whatever no other field takes.
    pub const REST: &'static Self = &Self { unknown: Unknown::Keep, ..Self::NONE };

    /// Looks through flattened fields too.
    pub(crate) const fn lookup(&self, name: &[u8]) -> Option<&Name> {
        let (mut own, mut groups) = (self.own, self.groups);
        while let [first, rest @ ..] = own {
            if first.is(name) {
                return Some(first);
            }
            own = rest;
        }
        while let [first, rest @ ..] = groups {
            if let Some(found) = first.lookup(name) {
                return Some(found);
            }
            groups = rest;
        }
        None
    }

    /// Looks into the content of a newtype variant too; no other group can deny anything.
    pub(crate) const fn denies_unknown(&self) -> bool {
        matches!(self.unknown, Unknown::Deny) || matches!(self.groups, [content] if content.denies_unknown())
    }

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
    pub(super) fn pattern_for(&self, name: &str, asking: Option<&Pattern>) -> Option<&Pattern> {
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

    /// Adds the field at this position to an error's path.
    #[cold]
    pub fn blame(&self, field: usize, error: Error) -> Error {
        self.own[field].blame(error)
    }

    /// Adds whatever goes by `name` to an error's path.
    #[cold]
    pub(crate) fn blame_name(&self, name: &[u8], error: Error) -> Error {
        match self.lookup(name) {
            Some(known) => known.blame(error),
            None => error.in_key(name),
        }
    }

    /// Starts an error's path at this record.
    #[cold]
    pub(crate) fn blame_record(&self, error: Error) -> Error {
        let error = if self.variant.is_empty() { error } else { error.in_field(self.variant) };
        if self.owner.is_empty() { error } else { error.in_type(self.owner) }
    }

    /// Like `blame_record`, for a tuple or a variant that is no record.
    #[inline]
    pub fn around<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.blame_record(error))
    }

    /// The error for a required field that did not come.
    #[cold]
    pub fn missing(&self, field: usize) -> Stop {
        self.blame(field, error!(MissingField, "required field is missing")).into()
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

/// Why a record was not built.
pub enum Stop {
    /// An optional flattened record had none of its fields. Unlike an error, this allocates nothing.
    Absent,
    /// Decoding failed.
    Failed(Error),
}

impl From<Error> for Stop {
    #[inline]
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
