//! Pieces for printing untyped values.

use core::fmt::{self, Debug, Display};

use crate::error::Count;
use crate::error::path::Escaped;

/// An untyped value that can be printed in any [`Style`].
pub trait Print {
    /// Prints it from the current position, which is already indented.
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl<T: Print + ?Sized> Print for &T {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::print(self, style, f)
    }
}

/// How much of a value is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// What `Debug` prints.
    Brief,
    /// Also the numbers of a packed item, and the format of a nested message that differs from its parent's.
    Usual,
    /// Like `Usual`, with nothing cut short.
    Full,
}

/// How a value is printed. It counts the levels itself: `debug_list` would pass each line through one writer for each
/// level, which takes quadratic time.
#[derive(Clone, Copy)]
pub struct Style {
    /// How far lines are indented. `None` keeps all on one line.
    level: Option<usize>,
    pub(crate) detail: Detail,
}

impl Style {
    pub(crate) fn of_debug(f: &fmt::Formatter<'_>) -> Self {
        Self { level: f.alternate().then_some(0), detail: Detail::Brief }
    }

    pub(crate) fn list(self, items: impl Iterator<Item: Print>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.enclosed(["[", "]"], items, f, |item, inner, f| item.print(inner, f))
    }

    pub(crate) fn map<'a>(
        self,
        entries: impl Iterator<Item = (&'a [u8], impl Print)>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        self.enclosed(["{", "}"], entries, f, |(name, value), inner, f| {
            write!(f, "{:?}: ", QuotedInFull(name))?;
            value.print(inner, f)
        })
    }

    /// How many bytes of a blob, or numbers of an item, are printed.
    pub(crate) fn shown(self) -> usize {
        if self.detail == Detail::Full { usize::MAX } else { 24 }
    }

    fn enclosed<T>(
        self,
        [open, close]: [&str; 2],
        parts: impl Iterator<Item = T>,
        f: &mut fmt::Formatter<'_>,
        mut print: impl FnMut(T, Self, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let (inner, mut is_empty) = (Self { level: self.level.map(|level| level + 1), ..self }, true);
        f.write_str(open)?;
        for part in parts {
            match (core::mem::take(&mut is_empty), inner.level) {
                (true, None) => {}
                (false, None) => f.write_str(", ")?,
                (true, Some(level)) => new_line("", level, f)?,
                (false, Some(level)) => new_line(",", level, f)?,
            }
            print(part, inner, f)?;
        }
        if let (false, Some(level)) = (is_empty, self.level) {
            new_line(",", level, f)?;
        }
        f.write_str(close)
    }
}

fn new_line(after: &str, level: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    const SIXTEEN_LEVELS: &str = "                                                                ";
    writeln!(f, "{after}")?;
    (0..level / 16).try_for_each(|_| f.write_str(SIXTEEN_LEVELS))?;
    f.write_str(&SIXTEEN_LEVELS[..level % 16 * 4])
}

/// Displays a value spread over lines, in this detail.
pub struct Tree<T>(pub T, pub Detail);

impl<T: Print> Display for Tree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.print(Style { level: Some(0), detail: self.1 }, f)
    }
}

/// Prints bytes that are mostly text, in quotes.
pub(crate) struct QuotedInFull<'a>(pub &'a [u8]);

impl Debug for QuotedInFull<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", Escaped(self.0))
    }
}

/// Prints the length and the start of opaque bytes.
pub struct Blob<'a>(pub &'a [u8]);

impl Print for Blob<'_> {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}:", Count(self.0.len(), "byte"))?;
        self.0.iter().take(style.shown()).try_for_each(|byte| write!(f, " {byte:02x}"))?;
        f.write_str(if self.0.len() > style.shown() { " ..>" } else { ">" })
    }
}

impl Debug for Blob<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(Style::of_debug(f), f)
    }
}

/// Implements `Debug` and `Display` through [`Print`].
macro_rules! debug_and_display {
    ($(#[$doc:meta])* $type:ty) => {
        $(#[$doc])*
        impl core::fmt::Debug for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                $crate::types::print::Print::print(self, $crate::types::print::Style::of_debug(f), f)
            }
        }

        $crate::types::print::display_as_debug!($type);
    };
}
pub(crate) use debug_and_display;

macro_rules! display_as_debug {
    ($($type:ty),*) => {$(
        /// Prints as `Debug` does; `{:#}` spreads it over lines.
        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Debug::fmt(self, f)
            }
        }
    )*};
}
pub(crate) use display_as_debug;
