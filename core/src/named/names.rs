//! The names of a record, and how a name from the wire is matched against them.

use crate::error::error;
use crate::path::Quoted;
use crate::problem::Problem;
use crate::{Error, Result};

/// A name with its first and last bytes at hand, which for up to 16 bytes say everything.
#[derive(Clone, Copy)]
pub struct WireName<'a> {
    pub(crate) bytes: &'a [u8],
    ends: (u64, u64),
}

impl<'a> WireName<'a> {
    #[inline]
    pub(crate) const fn new(bytes: &'a [u8]) -> Self {
        let ends = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            (u64::from_le_bytes(*first), u64::from_le_bytes(*last))
        } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            (u32::from_le_bytes(*first) as u64, u32::from_le_bytes(*last) as u64)
        } else if let [first, .., last] | [first @ last] = bytes {
            ((*first as u64) << 8 | bytes[bytes.len() / 2] as u64, *last as u64)
        } else {
            (0, 0)
        };
        Self { bytes, ends }
    }

    #[inline]
    const fn equals(&self, other: &WireName<'_>) -> bool {
        let len = self.bytes.len();
        self.ends.0 == other.ends.0
            && self.ends.1 == other.ends.1
            && len == other.bytes.len()
            && (len <= 16 || same_bytes(self.bytes, other.bytes))
    }
}

const fn same_bytes(mut left: &[u8], mut right: &[u8]) -> bool {
    while let (Some((a, left_rest)), Some((b, right_rest))) = (left.split_first_chunk(), right.split_first_chunk()) {
        if u64::from_le_bytes(*a) != u64::from_le_bytes(*b) {
            return false;
        }
        (left, right) = (left_rest, right_rest);
    }
    // Less than a word is left, and `ends` covers that.
    true
}

/// One name of one field.
#[derive(Clone, Copy)]
pub struct Name {
    wire: WireName<'static>,
    field: usize,
    label: &'static str,
}

impl Name {
    /// The field at this position among the named ones, called `label` in Rust, goes by `wire`.
    pub const fn new(wire: &'static [u8], field: usize, label: &'static str) -> Self {
        Self { wire: WireName::new(wire), field, label }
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
    pub groups: &'static [&'static Names],
    /// See [`Unknown`].
    pub unknown: Unknown,
}

impl Names {
    /// Of an untyped value, which keeps whatever no other field takes.
    pub(crate) const REST: &'static Self =
        &Self { owner: "", variant: "", own: &[], groups: &[], unknown: Unknown::Keep };

    /// The position of the field with this name, or `usize::MAX`. Tries the `expected` one first.
    #[inline]
    pub fn find(&self, name: &WireName<'_>, expected: &mut usize) -> usize {
        let field = match self.own.get(*expected) {
            Some(guess) if guess.wire.equals(name) => guess.field,
            _ => match self.own.iter().find(|own| own.wire.equals(name)) {
                Some(own) => own.field,
                None => return usize::MAX,
            },
        };
        *expected = field + 1;
        field
    }

    /// Looks through flattened fields too.
    pub(crate) const fn lookup(&self, name: &WireName<'_>) -> Option<&Name> {
        let (mut own, mut groups) = (self.own, self.groups);
        while let [first, rest @ ..] = own {
            if first.wire.equals(name) {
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

    const fn keeps_rest(&self) -> bool {
        let mut groups = self.groups;
        while let [first, rest @ ..] = groups {
            if first.keeps_rest() {
                return true;
            }
            groups = rest;
        }
        matches!(self.unknown, Unknown::Keep)
    }

    /// A name that both records have: ours, then theirs.
    const fn shared_with<'a>(&'a self, other: &'a Self) -> Option<(&'a Name, &'a Name)> {
        let (mut own, mut groups) = (self.own, self.groups);
        while let [ours, rest @ ..] = own {
            if let Some(theirs) = other.lookup(&ours.wire) {
                return Some((ours, theirs));
            }
            own = rest;
        }
        while let [first, rest @ ..] = groups {
            if let Some(shared) = first.shared_with(other) {
                return Some(shared);
            }
            groups = rest;
        }
        None
    }

    /// Checks the flattened field at `index` against the record's own names and earlier groups.
    /// `is_whole` is for the only, unnamed field of a variant.
    pub const fn bad_group(&self, index: usize, is_whole: bool) -> Problem {
        let (group, others) = (self.groups[index], Self { groups: self.groups.split_at(index).0, ..*self });
        if let Some((ours, theirs)) = group.shared_with(&others) {
            let problem = Problem::new("`").text(ours.label).text("` of the flattened `").text(group.owner);
            let problem = problem.text("` has the same name on the wire as `").text(theirs.label).text("`, \"");
            problem.bytes(ours.wire.bytes).text("\"; `rename` one of them")
        } else if group.keeps_rest() && others.keeps_rest() {
            Problem::new("an earlier flattened field already keeps the unknown names; only one can")
        } else if group.denies_unknown() && !is_whole {
            let problem = Problem::new("`").text(group.owner).text("` has `deny_unknown_fields`, so it would refuse ");
            problem.text("the fields that it is flattened among; remove one of the two attributes")
        } else {
            Problem::NONE
        }
    }

    /// Adds the field at this position to an error's path.
    #[cold]
    pub fn blame(&self, field: usize, error: Error) -> Error {
        let name = &self.own[field];
        error.in_named_field(name.label, name.wire.bytes)
    }

    /// Adds whatever goes by `name` to an error's path.
    #[cold]
    pub(crate) fn blame_name(&self, name: &[u8], error: Error) -> Error {
        match self.lookup(&WireName::new(name)) {
            Some(known) => error.in_named_field(known.label, name),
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
    pub fn missing(&self, field: usize) -> super::Stop {
        self.blame(field, error!(MissingField, "required field is missing")).into()
    }

    /// Checks that a name from an untyped value does not repeat one of the record's.
    pub(crate) fn refuse_taken(&self, name: &[u8]) -> Result<()> {
        match self.lookup(&WireName::new(name)) {
            Some(taken) => {
                Err(error!(DuplicateField, "holds {}, which is the name of the field `{}`", Quoted(name), taken.label))
            }
            None => Ok(()),
        }
    }
}
