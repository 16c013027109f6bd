//! Counts how deep values nest, which is what bounds the stack.

use crate::cursor::unwind::undo_on_panic;
use crate::error::{Count, error};
use crate::{Error, Limits, Result};

/// How many steps of each [`Recursion`] a level may hold before they count as further levels.
const STEPS_PER_LEVEL: u32 = 3;

/// How far values nest at the moment.
#[derive(Clone, Copy)]
pub struct Depth {
    /// How many more levels may be entered.
    pub(crate) left: u32,
    max: u32,
    /// How many of each [`Recursion`] are under way.
    recursions: [u32; 3],
}

/// A way for a type to recurse that need not enter a level of its format. Each is counted by itself.
#[derive(Clone, Copy)]
pub enum Recursion {
    /// A `Box` or the like, where that is only its content.
    Pointer,
    /// A call of a `with` module.
    Module,
    /// A call of the public `read` or `write`, as modules and hand-written impls make them.
    Call,
}

impl Depth {
    #[inline]
    pub fn new(limits: &Limits) -> Self {
        Self { left: limits.max_depth, max: limits.max_depth, recursions: [0; 3] }
    }

    /// The depth for a format that never calls `nested` for its outermost value.
    #[inline]
    pub fn below_root(self) -> Self {
        Self { left: self.left.saturating_sub(1), ..self }
    }

    #[inline]
    pub fn deeper(self) -> Result<Self> {
        match self.left.checked_sub(1) {
            Some(left) => Ok(Self { left, ..self }),
            None => Err(too_deep(self.max)),
        }
    }

    /// How many steps of this kind may enclose a further one: `max`, and a few for each level that has been entered.
    /// A `with` module makes its calls as a level does, so it brings a few of those too.
    #[inline]
    fn allowance(&self, kind: Recursion) -> u32 {
        let modules = if matches!(kind, Recursion::Call) { self.recursions[Recursion::Module as usize] } else { 0 };
        (self.max - self.left).saturating_add(modules).saturating_mul(STEPS_PER_LEVEL).saturating_add(self.max)
    }

    /// Undoes `deeper`.
    #[inline]
    pub(crate) fn leave_level(&mut self) {
        self.left += 1;
    }
}

#[cold]
fn too_deep(max: u32) -> Error {
    let levels = Count(max as usize, "level");
    error!(LimitExceeded, "nesting is deeper than the {levels} of `Limits::max_depth`")
}

/// A reader or writer that counts nesting.
pub trait Nesting: Sized {
    /// Its current depth.
    fn depth(&mut self) -> &mut Depth;

    /// Runs `inside` one level down.
    #[inline]
    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.nested_if(true, inside)
    }

    /// Runs `inside`, and counts it as one step of this kind of recursion.
    #[inline]
    fn recurse<T>(&mut self, kind: Recursion, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth();
        let outside = depth.recursions[kind as usize];
        if outside > depth.allowance(kind) {
            return Err(too_deep(depth.max));
        }
        depth.recursions[kind as usize] = outside + 1;
        let result = inside(self);
        self.depth().recursions[kind as usize] = outside;
        result
    }

    /// Runs the body of a public `write`, as one step of recursion. A panic leaves the depth as it was, since an
    /// encoder may catch it and go on.
    #[inline]
    fn call<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outside = *self.depth();
        undo_on_panic(self, |writer| *writer.depth() = outside, |writer| writer.recurse(Recursion::Call, inside))
    }

    /// Like `nested`, but counts a level only on a condition.
    #[inline]
    fn nested_if<T>(&mut self, is_level: bool, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outside = self.depth().left;
        if is_level {
            self.depth().left = self.depth().deeper()?.left;
        }
        let result = inside(self);
        if is_level {
            self.depth().left = outside;
        }
        result
    }
}
