//! Keeps a writer sound when an encoder catches the panic of a nested one.

use crate::limits::depth::{Depth, Nesting};

/// Runs `write`. If that panics, the writer gets its depth back and `undo` takes back what was written.
#[inline]
pub(crate) fn undo_on_panic<W: Nesting, T>(
    writer: &mut W,
    undo: impl FnMut(&mut W),
    write: impl FnOnce(&mut W) -> T,
) -> T {
    let guard = Guard { depth: *writer.depth(), writer, undo };
    let output = write(guard.writer);
    core::mem::forget(guard);
    output
}

struct Guard<'a, W: Nesting, F: FnMut(&mut W)> {
    writer: &'a mut W,
    depth: Depth,
    undo: F,
}

impl<W: Nesting, F: FnMut(&mut W)> Drop for Guard<'_, W, F> {
    #[inline]
    fn drop(&mut self) {
        *self.writer.depth() = self.depth;
        (self.undo)(self.writer);
    }
}
