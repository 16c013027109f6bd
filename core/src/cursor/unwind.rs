//! Keeps a writer sound when an encoder catches the panic of a nested one.

/// Runs `write`. If that panics, `undo` puts the writer back as it was.
#[inline]
pub(crate) fn undo_on_panic<W, T>(writer: &mut W, undo: impl FnMut(&mut W), write: impl FnOnce(&mut W) -> T) -> T {
    let guard = Guard { writer, undo };
    let output = write(guard.writer);
    core::mem::forget(guard);
    output
}

struct Guard<'a, W, F: FnMut(&mut W)> {
    writer: &'a mut W,
    undo: F,
}

impl<W, F: FnMut(&mut W)> Drop for Guard<'_, W, F> {
    #[inline]
    fn drop(&mut self) {
        (self.undo)(self.writer);
    }
}
