//! The errors and warnings of one run. No stage stops at its first, so that all come at once.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Display;

use super::c::Place;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

/// It is a set, since a table that others use is looked at more than once.
#[derive(Default)]
pub struct Report(RefCell<BTreeSet<(Place, Severity, String)>>);

impl Report {
    pub fn error(&self, place: Place, text: impl Display) {
        self.0.borrow_mut().insert((place, Severity::Error, text.to_string()));
    }

    pub fn warn(&self, place: Place, text: impl Display) {
        self.0.borrow_mut().insert((place, Severity::Warning, text.to_string()));
    }

    pub fn has_errors(&self) -> bool {
        self.0.borrow().iter().any(|(_, severity, _)| *severity == Severity::Error)
    }

    /// All findings, by file and line.
    pub fn findings(&self) -> Vec<(Severity, Place, String)> {
        self.0.borrow().iter().map(|(place, severity, text)| (*severity, *place, text.clone())).collect()
    }
}
