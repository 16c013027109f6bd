//! Checks at compile time that a flattened field fits among the others.

use crate::diagnostics::const_error::ConstError;
use crate::named::{Name, Names, Pattern, Unknown};

/// Evaluates `$find` on each flattened record and variant, and returns the first that it finds.
macro_rules! search_parts {
    ($names:expr, |$part:ident| $find:expr) => {
        let mut index = 0;
        while index < $names.flattened.len() + $names.variants.len() {
            let $part = match index.checked_sub($names.flattened.len()) {
                Some(variant) => $names.variants[variant],
                None => $names.flattened[index],
            };
            if let found @ Some(_) = $find {
                return found;
            }
            index += 1;
        }
    };
}

impl Names {
    /// Checks that the flattened field at `index` clashes with neither the record's own names nor earlier flattened
    /// fields. `is_whole` is true if it is the only, unnamed field of a variant.
    pub const fn check_flattened(&self, index: usize, is_whole: bool) -> ConstError {
        let (group, others) = (self.flattened[index], Self { flattened: self.flattened.split_at(index).0, ..*self });
        if let Some((ours, theirs)) = group.shared_name(&others) {
            let error = ConstError::new("`").text(ours.label).text("` of the flattened `").text(group.owner);
            let error = error.text("` has the same name on the wire as `").text(theirs.label).text("`, \"");
            error.bytes(ours.wire).text("\"; `rename` one of them")
        } else if let Some((ours, theirs)) = group.shared_pattern(&others) {
            let error = ConstError::new("`").text(ours.label).text("` of the flattened `").text(group.owner);
            error.text("` has the same `pattern` as `").text(theirs.label).text("`; change one of them")
        } else if group.keeps_unknown() && others.keeps_unknown() {
            ConstError::new("an earlier flattened field already keeps the unknown names; only one can")
        } else if group.denies_unknown() && !is_whole {
            let error = ConstError::new("`").text(group.owner).text("` has `deny_unknown_fields`, so it would refuse ");
            error.text("the fields that it is flattened among; remove one of the two attributes")
        } else {
            ConstError::NONE
        }
    }

    pub(crate) const fn keeps_unknown(&self) -> bool {
        self.keeper().is_some()
    }

    const fn keeper(&self) -> Option<&Self> {
        search_parts!(self, |part| part.keeper());
        if matches!(self.unknown, Unknown::Keep) { Some(self) } else { None }
    }

    /// A name that both records have: ours, then theirs.
    const fn shared_name<'a>(&'a self, other: &'a Self) -> Option<(&'a Name, &'a Name)> {
        let mut own = self.own;
        while let [ours, rest @ ..] = own {
            if let Some(theirs) = other.name_like(ours) {
                return Some((ours, theirs));
            }
            own = rest;
        }
        search_parts!(self, |part| part.shared_name(other));
        None
    }

    const fn name_like(&self, name: &Name) -> Option<&Name> {
        let mut own = self.own;
        while let [first, rest @ ..] = own {
            if first.is(name.wire) {
                return Some(first);
            }
            own = rest;
        }
        search_parts!(self, |part| part.name_like(name));
        None
    }

    const fn shared_pattern<'a>(&'a self, other: &'a Self) -> Option<(&'a Pattern, &'a Pattern)> {
        let mut own = self.patterns;
        while let [ours, rest @ ..] = own {
            if let Some(theirs) = other.pattern_like(ours) {
                return Some((ours, theirs));
            }
            own = rest;
        }
        search_parts!(self, |part| part.shared_pattern(other));
        None
    }

    pub(crate) const fn pattern_like(&self, pattern: &Pattern) -> Option<&Pattern> {
        let mut own = self.patterns;
        while let [first, rest @ ..] = own {
            if first.is_like(pattern) {
                return Some(first);
            }
            own = rest;
        }
        search_parts!(self, |part| part.pattern_like(pattern));
        None
    }
}
