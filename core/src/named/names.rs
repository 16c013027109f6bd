//! The names of a record: for errors, for the rest that it keeps, and for checks at compile time.

use crate::error::error;
use crate::error::path::Quoted;
use crate::support::problem::Problem;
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

    const fn is(&self, name: &[u8]) -> bool {
        let (mut same, mut index) = (self.wire.len() == name.len(), 0);
        while same && index < name.len() {
            same = self.wire[index] == name[index];
            index += 1;
        }
        same
    }

    #[cold]
    pub(super) fn blame(&self, error: Error) -> Error {
        error.in_named_field(self.label, self.wire)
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
            if let Some(theirs) = other.lookup(ours.wire) {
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
            problem.bytes(ours.wire).text("\"; `rename` one of them")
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

    /// Checks that a name from an untyped value does not repeat one of the record's.
    pub(crate) fn refuse_taken(&self, name: &[u8]) -> Result<()> {
        match self.lookup(name) {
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
