//! The sizes that encoders and decoders work with. They stop at any `Option`, list or union, so they never recurse.
//!
//! The exact bounds that users see are in `layout/bounds.rs`.

/// The least that a type takes on the wire, and whether it always takes just that.
#[derive(Clone, Copy)]
pub struct WireSize {
    pub(crate) min: usize,
    pub(crate) fixed: bool,
}

impl WireSize {
    /// The size of a type about which nothing is known.
    pub const UNKNOWN: Self = Self::at_least(0);

    /// The size of a type whose values all take `size` bytes.
    pub const fn exactly(size: usize) -> Self {
        Self { min: size, fixed: true }
    }

    pub(crate) const fn at_least(min: usize) -> Self {
        Self { min, fixed: false }
    }

    pub(crate) const fn of(size: Option<usize>) -> Self {
        match size {
            Some(size) => Self::exactly(size),
            None => Self::UNKNOWN,
        }
    }

    /// The size of fields that follow each other.
    pub const fn sum(mut members: &[Self]) -> Self {
        let mut sum = Self::exactly(0);
        while let [member, remaining @ ..] = members {
            sum = Self { min: sum.min.saturating_add(member.min), fixed: sum.fixed && member.fixed };
            members = remaining;
        }
        sum
    }

    pub(crate) const fn times(self, count: usize) -> Self {
        Self { min: self.min.saturating_mul(count), fixed: self.fixed || count == 0 }
    }

    /// The size, if it is fixed.
    pub const fn size(self) -> Option<usize> {
        if self.fixed { Some(self.min) } else { None }
    }
}
