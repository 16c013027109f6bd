//! The names of a record, for matching, for error paths and for checks at compile time.

mod clashes;
pub(crate) mod owner;

use crate::diagnostics::const_error::same_bytes;
use crate::error::error;
use crate::{Error, Result};

/// One name of one field or variant.
#[derive(Clone, Copy)]
pub struct Name {
    pub(crate) wire: &'static [u8],
    pub(crate) position: usize,
    pub(crate) label: &'static str,
    pub(crate) role: Role,
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// A field that has a default.
    Defaulted,
    /// The tag of an enum.
    Tag,
}

impl Name {
    /// `position` counts the named fields, `label` is the name in Rust, and `wire` that on the wire.
    pub const fn new(wire: &'static [u8], position: usize, label: &'static str) -> Self {
        Self { wire, position, label, role: Role::Plain }
    }

    /// Marks the name of a field that has a default.
    pub const fn with_default(self) -> Self {
        Self { role: Role::Defaulted, ..self }
    }

    /// Marks the name of an enum's tag.
    pub const fn as_tag(self) -> Self {
        Self { role: Role::Tag, ..self }
    }

    pub(super) const fn is(&self, name: &[u8]) -> bool {
        same_bytes(self.wire, name)
    }

    #[cold]
    pub(super) fn blame(&self, error: Error) -> Error {
        error.in_named_field(self.label, self.wire)
    }
}

/// The `pattern` of one map field.
pub struct Pattern {
    pub(super) prefix: &'static str,
    pub(super) suffix: &'static str,
    pub(super) label: &'static str,
    pub(super) is_key: fn(&str) -> bool,
}

impl Pattern {
    /// The field `label` takes the names that have a key between `prefix` and `suffix`.
    pub const fn new(
        prefix: &'static str,
        suffix: &'static str,
        label: &'static str,
        is_key: fn(&str) -> bool,
    ) -> Self {
        Self { prefix, suffix, label, is_key }
    }

    /// Adds the map field to an error's path.
    #[cold]
    pub fn blame(&self, error: Error) -> Error {
        error.in_field(self.label)
    }

    pub(super) const fn is_like(&self, other: &Self) -> bool {
        same_bytes(self.prefix.as_bytes(), other.prefix.as_bytes())
            && same_bytes(self.suffix.as_bytes(), other.suffix.as_bytes())
    }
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
    pub flattened: &'static [&'static Names],
    /// The maps that say `pattern`.
    pub patterns: &'static [Pattern],
    /// The records of a tagged enum, of which one is on the wire.
    pub variants: &'static [&'static Names],
    /// See [`Unknown`].
    pub unknown: Unknown,
}

impl Names {
    /// The names of a record without fields.
    pub const NONE: Self =
        Self { owner: "", variant: "", own: &[], flattened: &[], patterns: &[], variants: &[], unknown: Unknown::Skip };

    /// The names of an untyped value, which keeps whatever no other field takes.
    pub const KEEP_UNKNOWN: &'static Self = &Self { unknown: Unknown::Keep, ..Self::NONE };

    /// Finds a name among the record's own, and those of its flattened fields.
    pub(crate) const fn lookup(&self, name: &[u8]) -> Option<&Name> {
        let (mut own, mut flattened) = (self.own, self.flattened);
        while let [first, rest @ ..] = own {
            if first.is(name) {
                return Some(first);
            }
            own = rest;
        }
        while let [first, rest @ ..] = flattened {
            if let Some(found) = first.lookup(name) {
                return Some(found);
            }
            flattened = rest;
        }
        None
    }

    /// Whether the record always has the same names: it has no `pattern`, no variants and no rest.
    pub(crate) const fn are_fixed(&self) -> bool {
        let mut flattened = self.flattened;
        while let [first, rest @ ..] = flattened {
            if !first.are_fixed() {
                return false;
            }
            flattened = rest;
        }
        self.patterns.is_empty() && self.variants.is_empty() && !matches!(self.unknown, Unknown::Keep)
    }

    /// Whether unknown fields are refused, by the record or by the struct that is all of a newtype variant.
    pub(crate) const fn denies_unknown(&self) -> bool {
        matches!(self.unknown, Unknown::Deny) || matches!(self.flattened, [content] if content.denies_unknown())
    }

    /// Adds the field at this position to an error's path.
    #[cold]
    pub fn blame(&self, field: usize, error: Error) -> Error {
        self.own[field].blame(error)
    }

    /// Adds the field with this name on the wire to an error's path.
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

    /// Applies `blame_record` to any error, for a tuple or a variant that is no record.
    #[inline]
    pub fn blame_record_if_failed<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.blame_record(error))
    }

    /// The error for a required field that did not come.
    #[cold]
    pub fn missing(&self, field: usize) -> RecordError {
        self.blame(field, error!(MissingField, "required field is missing")).into()
    }
}

/// Why a record was not built.
pub enum RecordError {
    /// An optional flattened record had none of its fields. Unlike an error, this allocates nothing.
    Absent,
    /// Decoding failed.
    Failed(Error),
}

impl From<Error> for RecordError {
    #[inline]
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
