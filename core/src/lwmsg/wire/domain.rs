//! Which numbers an integer may be, and the errors for those that it may not.

use alloc::format;
use alloc::string::{String, ToString};

use crate::Error;
use crate::diagnostics::const_error::{ConstError, Tag};
use crate::error::{Count, error};

/// What a field holds inside its pointers and lists, for the compile-time checks of attributes against it.
#[derive(Clone, Copy)]
pub enum Leaf {
    /// An integer with attributes, before they narrow it.
    Integer(Domain),
    /// A union with these arms.
    Union(&'static [Tag]),
    /// Anything else.
    Other,
}

/// The numbers that an integer on the wire may be.
#[derive(Clone, Copy)]
pub struct Domain {
    pub(crate) name: &'static str,
    pub(crate) width: usize,
    pub(crate) signed: bool,
    /// The values of a `bool` or an enum.
    pub(crate) listed: Option<&'static [Tag]>,
    /// Whether the enum has a variant for all other numbers.
    pub(crate) has_other: bool,
    pub(crate) min: i128,
    pub(crate) max: i128,
    pub(crate) mask: u128,
}

impl Domain {
    pub(crate) const fn primitive(name: &'static str, width: usize, signed: bool) -> Self {
        Self { name, width, signed, listed: None, has_other: false, min: i128::MIN, max: i128::MAX, mask: 0 }
    }

    /// The domain of an enum with these variants.
    pub const fn listing(name: &'static str, width: usize, signed: bool, values: &'static [Tag]) -> Self {
        Self { listed: Some(values), ..Self::primitive(name, width, signed) }
    }

    /// The same domain, for an enum with an `other` variant.
    pub const fn with_other(self) -> Self {
        Self { has_other: true, ..self }
    }

    /// Keeps the low `width` bytes, and extends their sign if there is one.
    #[inline]
    pub(crate) const fn cut(&self, number: i128) -> i128 {
        let unused = 128 - 8 * self.width as u32;
        if self.signed { number << unused >> unused } else { ((number as u128) << unused >> unused) as i128 }
    }

    /// The number for comparisons, where a `u128` above `i128::MAX` counts as that.
    #[inline]
    pub(crate) const fn value(&self, number: i128) -> i128 {
        if number < 0 && !self.signed { i128::MAX } else { number }
    }

    #[inline]
    pub(crate) const fn fits(&self, number: i128) -> bool {
        self.cut(number) == number
    }

    #[inline]
    pub(crate) const fn in_range(&self, number: i128) -> bool {
        let remaining = self.value(self.cut(number & !self.mask as i128));
        self.min <= remaining && remaining <= self.max
    }

    pub(crate) const fn fits_constant(&self, number: i128) -> bool {
        self.fits(number) && (self.signed || number >= 0)
    }

    const fn holds(&self, number: i128) -> bool {
        let mut listed = self.listed.is_none();
        let mut values = self.listed;
        while let Some([(_, value), remaining @ ..]) = values {
            listed |= *value == number;
            values = Some(remaining);
        }
        listed && self.fits_constant(number) && self.in_range(number)
    }

    const fn greatest_of_width(&self) -> i128 {
        self.value(if self.signed { i128::MAX >> (128 - 8 * self.width) } else { self.cut(-1) })
    }

    /// A number that none in the domain is below, and the greatest that is in it.
    pub(crate) const fn extremes(&self) -> (i128, i128) {
        if let (Some(mut values), false) = (self.listed, self.has_other) {
            let (mut least, mut greatest) = (i128::MAX, i128::MIN);
            while let [(_, value), remaining @ ..] = values {
                least = if self.in_range(*value) && *value < least { *value } else { least };
                greatest = if self.in_range(*value) && *value > greatest { *value } else { greatest };
                values = remaining;
            }
            return (least, greatest);
        }
        let limit = self.greatest_of_width();
        let (mut unmasked, mask) = (if self.max < limit { self.max } else { limit }, self.mask as i128 & limit);
        // The range holds for the bits outside the mask, so the highest bit that is in both gives way to those below it.
        if let (0.., Some(highest)) = (unmasked, (unmasked & mask).checked_ilog2()) {
            unmasked = unmasked & !(1 << highest) | ((1 << highest) - 1);
        }
        (self.min, unmasked | mask)
    }

    pub(crate) const fn bounds(&self, error: ConstError) -> ConstError {
        let max = self.greatest_of_width();
        let error = error.text(if self.signed { "a signed " } else { "an unsigned " }).number(self.width as i128);
        error.text("-byte integer, which holds ").number(if self.signed { !max } else { 0 }).text("..=").number(max)
    }

    /// Checks that every listed value fits the width.
    pub const fn too_narrow_for_a_variant(&self) -> ConstError {
        let mut values = self.listed;
        while let Some([(variant, value), remaining @ ..]) = values {
            if !self.fits_constant(*value) {
                let error = ConstError::new("`").text(variant).text("` is ").number(*value).text(", too much for ");
                return self.bounds(error).text("; raise `width`");
            }
            values = Some(remaining);
        }
        ConstError::NONE
    }

    /// Checks that the discriminator `name`, of this domain, can select every arm of `union`.
    pub const fn unreachable_arm(&self, name: &str, union: Leaf) -> ConstError {
        let Leaf::Union(mut arms) = union else { return ConstError::NONE };
        if self.has_other {
            let error = ConstError::new("`").text(self.name).text("` has an `other` variant, so it cannot be a ");
            return error.text("discriminator: an unknown arm has no known size; remove `other`, or use an integer");
        }
        while let [(arm, tag), remaining @ ..] = arms {
            if !self.holds(*tag) {
                let error = ConstError::new("the arm `").text(arm).text("` has tag ").number(*tag);
                let error = error.text(", which the discriminator `").text(name).text("` cannot hold: ");
                let error = match self.listed {
                    _ if !self.fits_constant(*tag) => self.bounds(error.text("it is ")),
                    Some(_) => error.text("`").text(self.name).text("` has no such value"),
                    None => error.text("its `range` or `mask` leaves that out"),
                };
                return error.text("; change the tag or the discriminator");
            }
            arms = remaining;
        }
        ConstError::NONE
    }

    pub(crate) fn show(&self, number: i128) -> String {
        if self.signed { number.to_string() } else { (number as u128).to_string() }
    }

    /// Its `range`, as Rust spells one.
    pub(crate) fn range(&self) -> String {
        let bound = |bound: i128, open: i128| if bound == open { String::new() } else { bound.to_string() };
        format!("{}..={}", bound(self.min, i128::MIN), bound(self.max, i128::MAX)).trim_end_matches('=').into()
    }

    #[cold]
    pub(crate) fn refuse(&self, number: i128) -> Error {
        let (shown, range) = (self.show(number), self.range());
        if !self.fits(number) {
            error!(InvalidValue, "{shown} does not fit in {}", Count(self.width, "byte"))
        } else if self.in_range(number) {
            error!(InvalidValue, "{shown} is not a valid `{}`", self.name)
        } else if self.mask == 0 {
            error!(InvalidValue, "{shown} is outside the range {range}")
        } else {
            error!(InvalidValue, "{number:#x} without the mask {:#x} is outside the range {range}", self.mask)
        }
    }
}
