//! How long a value will be, so that `to_vec` can allocate first and write in place.
//!
//! It looks only at lengths, and so runs no `with`, `via` or `verify`. If it cannot tell, `to_vec` starts on the stack.

use super::WireSize;

/// A number of bytes, or unknown. A wrong one would only waste time or capacity.
#[derive(Clone, Copy)]
pub struct Estimate(usize);

/// How many more lists and pointers an estimate may go into, which spares the stack.
#[derive(Clone, Copy)]
pub struct EstimateDepth(u8);

impl EstimateDepth {
    pub(crate) const FULL: Self = Self(8);

    #[inline]
    pub(crate) fn deeper(self, inside: impl FnOnce(Self) -> Estimate) -> Estimate {
        self.0.checked_sub(1).map_or(Estimate::UNKNOWN, |left| inside(Self(left)))
    }
}

impl Estimate {
    /// Any sum with it is unknown too.
    pub const UNKNOWN: Self = Self(usize::MAX);

    #[inline]
    pub(crate) const fn bytes(len: usize) -> Self {
        Self(len)
    }

    /// The estimate for any value of this size.
    #[inline]
    pub const fn of(wire_size: WireSize) -> Self {
        if wire_size.fixed { Self(wire_size.min) } else { Self::UNKNOWN }
    }

    /// The estimate for fields that follow each other.
    #[inline]
    pub fn sum<const N: usize>(members: [Self; N]) -> Self {
        members.into_iter().fold(Self(0), Self::and)
    }

    #[inline]
    pub(crate) const fn and(self, next: Self) -> Self {
        Self(self.0.saturating_add(next.0))
    }

    /// The estimate for `items`, whose type has this size.
    #[inline]
    pub(crate) fn each<T>(
        mut items: impl ExactSizeIterator<Item = T>,
        wire_size: WireSize,
        one: impl Fn(T) -> Self,
    ) -> Self {
        if wire_size.fixed {
            return Self::of(wire_size.times(items.len()));
        }
        let sum = items.try_fold(0, |sum, item| Self(sum).and(one(item)).known());
        sum.map_or(Self::UNKNOWN, Self)
    }

    #[inline]
    pub(crate) fn known(self) -> Option<usize> {
        (self.0 != Self::UNKNOWN.0).then_some(self.0)
    }
}
