//! Why a value cannot be found or set.

use std::fmt::Display;
use std::path::Path;

use crate::failure::Failure;
use crate::path::{FieldPath, Step};
use crate::read::problem_alone;
use crate::terminal::in_quotes;

/// How many names an error lists.
const LISTED: usize = 100;

pub type Result<T> = std::result::Result<T, Problem>;

pub struct Problem {
    /// How many steps of the path follow the one at fault.
    steps_after: usize,
    text: String,
}

impl Problem {
    /// `after` is the part of the path that was not reached.
    pub fn new(after: &[Step], text: impl Display) -> Self {
        Self { steps_after: after.len(), text: text.to_string() }
    }

    /// `can_add` tells whether `--type` would make the field.
    pub fn no_name<'a>(after: &[Step], names: impl ExactSizeIterator<Item = &'a [u8]>, can_add: bool) -> Self {
        let more = names.len().checked_sub(LISTED + 1).map(|more| format!(" and {} more", more + 1));
        let names: Vec<_> = names.take(LISTED).map(in_quotes).collect();
        let found = match names[..] {
            [] => "there are no others either".into(),
            _ => format!("the names there are {}{}", names.join(", "), more.unwrap_or_default()),
        };
        let advice = if can_add { ". To make a new field, give its --type" } else { "" };
        Self::new(after, format_args!("no field has this name; {found}{advice}"))
    }

    pub fn no_index(after: &[Step], count: usize, can_add: bool) -> Self {
        let found = match count {
            0 => "the list is empty".into(),
            1 => "there is one item, at [0]".into(),
            _ => format!("there are {count} items, at [0] to [{}]", count - 1),
        };
        let advice = if can_add { format!(". To add one, give [{count}] and its --type") } else { String::new() };
        Self::new(after, format_args!("no item has this index; {found}{advice}"))
    }

    pub fn in_file(self, file: &Path, FieldPath(steps): &FieldPath) -> Failure {
        match &steps[..steps.len() - self.steps_after] {
            [] => Failure::in_file(file, self.text),
            reached => Failure::in_file(file, format_args!("{}: {}", FieldPath(reached.to_vec()), self.text)),
        }
    }
}

impl From<marshalry::Error> for Problem {
    fn from(error: marshalry::Error) -> Self {
        Self::new(&[], problem_alone(&error))
    }
}
