//! Sizes on the wire, known at compile time.

use crate::diagnostics::const_error::ConstError;

/// The least that a type takes on the wire, and whether it always takes just that.
#[derive(Clone, Copy)]
pub struct WireSize {
    pub(crate) min: usize,
    pub(crate) fixed: bool,
}

impl WireSize {
    /// The size of a type about which nothing is known.
    pub const UNKNOWN: Self = Self::at_least(0);

    pub(crate) const fn exactly(size: usize) -> Self {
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

    /// Checks `size = stated` on the type called `name`, whose fields have these names and sizes.
    pub const fn wrong_size(self, name: &str, stated: usize, mut fields: &[(&str, Self)]) -> ConstError {
        let error = ConstError::new("`").text(name);
        match self.size() {
            Some(size) if size == stated => ConstError::NONE,
            Some(size) => {
                let error = error.text("` takes ").number(size as i128).text(" bytes on the wire, not ");
                error.number(stated as i128).text("; correct `size`, or the fields")
            }
            None => {
                while let [(_, Self { fixed: true, .. }), remaining @ ..] = fields {
                    fields = remaining;
                }
                let field = if let [(field, _), ..] = fields { field } else { name };
                let error = error.text("` has no size that can be checked, since that of `").text(field);
                error.text("` depends on its value, on a union's arm or on a `with` module; remove `size`")
            }
        }
    }
}
