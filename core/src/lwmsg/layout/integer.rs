//! Integers of any width, with their ranges and masks; `bool` and enums are checked integers.

use alloc::format;
use alloc::string::{String, ToString};

use super::{Codec, Extent, Leaf, Reads, Scope, Sibling, Writes};
use crate::error::{Count, error};
use crate::lwmsg::{Reader, Writer};
use crate::support::problem::{Problem, Tag};
use crate::{Error, Result};

/// A type that is an integer on the wire. Its number is an `i128`, to which a `u128` wraps.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer, so it cannot hold a length or a discriminator",
    label = "must be an integer",
    note = "use an integer, or an enum without data that derives `LwMsg`; `via` converts other types"
)]
pub trait Integer: Sized {
    /// The numbers that it can be.
    const DOMAIN: Domain;

    /// Its number.
    fn number(&self) -> i128;

    /// The value of a number, if it has one.
    fn from_number(number: i128) -> Option<Self>;

    /// Offers it to a later field.
    #[inline]
    fn sibling(&self, name: &'static str) -> Sibling {
        Sibling { name, value: Self::DOMAIN.value(self.number()) }
    }
}

/// The numbers that an integer on the wire may be.
#[derive(Clone, Copy)]
pub struct Domain {
    name: &'static str,
    width: usize,
    signed: bool,
    /// The values of a `bool` or an enum.
    listed: Option<&'static [Tag]>,
    min: i128,
    max: i128,
    mask: u128,
}

impl Domain {
    pub(super) const fn primitive(name: &'static str, width: usize, signed: bool) -> Self {
        Self { name, width, signed, listed: None, min: i128::MIN, max: i128::MAX, mask: 0 }
    }

    /// Of an enum with these variants.
    pub const fn listing(name: &'static str, width: usize, signed: bool, values: &'static [Tag]) -> Self {
        Self { listed: Some(values), ..Self::primitive(name, width, signed) }
    }

    /// Keeps the low `width` bytes, and extends their sign if there is one.
    #[inline]
    const fn cut(&self, number: i128) -> i128 {
        let unused = 128 - 8 * self.width as u32;
        if self.signed { number << unused >> unused } else { ((number as u128) << unused >> unused) as i128 }
    }

    /// The number for comparing: a `u128` too big for an `i128` is the biggest.
    #[inline]
    const fn value(&self, number: i128) -> i128 {
        if number < 0 && !self.signed { i128::MAX } else { number }
    }

    #[inline]
    const fn fits(&self, number: i128) -> bool {
        self.cut(number) == number
    }

    #[inline]
    const fn in_range(&self, number: i128) -> bool {
        let rest = self.value(self.cut(number & !self.mask as i128));
        self.min <= rest && rest <= self.max
    }

    const fn fits_constant(&self, number: i128) -> bool {
        self.fits(number) && (self.signed || number >= 0)
    }

    const fn holds(&self, number: i128) -> bool {
        let mut listed = self.listed.is_none();
        let mut values = self.listed;
        while let Some([(_, value), rest @ ..]) = values {
            listed |= *value == number;
            values = Some(rest);
        }
        listed && self.fits_constant(number) && self.in_range(number)
    }

    const fn bounds(&self, problem: Problem) -> Problem {
        let max = self.value(if self.signed { i128::MAX >> (128 - 8 * self.width) } else { self.cut(-1) });
        let problem = problem.text(if self.signed { "a signed " } else { "an unsigned " }).number(self.width as i128);
        problem.text("-byte integer, which holds ").number(if self.signed { !max } else { 0 }).text("..=").number(max)
    }

    /// Checks that every listed value fits the width.
    pub const fn unfit_value(&self) -> Problem {
        let mut values = self.listed;
        while let Some([(variant, value), rest @ ..]) = values {
            if !self.fits_constant(*value) {
                let problem = Problem::new("`").text(variant).text("` is ").number(*value).text(", too much for ");
                return self.bounds(problem).text("; raise `width`");
            }
            values = Some(rest);
        }
        Problem::NONE
    }

    /// Checks that the discriminator `name`, of this domain, can select every arm of `union`.
    pub const fn unreachable_arm(&self, name: &str, union: Leaf) -> Problem {
        let Leaf::Union(mut arms) = union else { return Problem::NONE };
        while let [(arm, tag), rest @ ..] = arms {
            if !self.holds(*tag) {
                let problem = Problem::new("the arm `").text(arm).text("` has tag ").number(*tag);
                let problem = problem.text(", which the discriminator `").text(name).text("` cannot hold: ");
                let problem = match self.listed {
                    _ if !self.fits_constant(*tag) => self.bounds(problem.text("it is ")),
                    Some(_) => problem.text("`").text(self.name).text("` has no such value"),
                    None => problem.text("its `range` or `mask` leaves that out"),
                };
                return problem.text("; change the tag or the discriminator");
            }
            arms = rest;
        }
        Problem::NONE
    }

    #[cold]
    fn refuse(&self, number: i128) -> Error {
        let shown = if self.signed { number.to_string() } else { (number as u128).to_string() };
        let bound = |bound: i128, open: i128| if bound == open { String::new() } else { bound.to_string() };
        let range = format!("{}..={}", bound(self.min, i128::MIN), bound(self.max, i128::MAX));
        let range = range.trim_end_matches('=');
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

/// The rule and codec of `width`, `range` and `mask`. A `WIDTH` of 0 is the type's own.
pub struct Int<const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128>;

/// The codec of an integer without attributes.
pub type Whole = Int<0, { i128::MIN }, { i128::MAX }, 0>;

impl<const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> Int<WIDTH, MIN, MAX, MASK> {
    /// What these attributes leave of a type's domain.
    pub const fn narrow(domain: Domain) -> Domain {
        Domain { width: if WIDTH == 0 { domain.width } else { WIDTH }, min: MIN, max: MAX, mask: MASK, ..domain }
    }

    /// Checks that the attributes can be met by the integer inside a field.
    pub const fn impossible(leaf: Leaf) -> Problem {
        let Leaf::Integer(own) = leaf else { return Problem::NONE };
        let domain = Self::narrow(own);
        let unfit_min = MIN != i128::MIN && !domain.fits_constant(MIN);
        let unfit_max = MAX != i128::MAX && !domain.fits_constant(MAX);
        if WIDTH > own.width && own.listed.is_none() {
            let problem = Problem::new("`width` is ").number(WIDTH as i128).text(" bytes, but a `").text(own.name);
            problem.text("` has only ").number(own.width as i128).text("; use a wider type, or `via` one")
        } else if MIN > MAX {
            let problem = Problem::new("the range ").number(MIN).text("..=").number(MAX);
            problem.text(" is empty, so no value could be written; put the lower bound first")
        } else if unfit_min || unfit_max {
            let problem = Problem::new("the bound ").number(if unfit_min { MIN } else { MAX }).text(" is beyond ");
            domain.bounds(problem).text("; narrow the range or widen the field")
        } else if domain.width < 16 && MASK >> (8 * domain.width) != 0 {
            domain.bounds(Problem::new("`mask` has bits beyond ")).text("; clear them or widen the field")
        } else {
            domain.unfit_value()
        }
    }

    #[inline]
    pub(super) fn write_number<T: Integer>(number: i128, writer: &mut Writer<'_>) -> Result<()> {
        let domain = const { &Self::narrow(T::DOMAIN) };
        if !(domain.fits(number) && domain.in_range(number)) {
            return Err(domain.refuse(number));
        }
        writer.write_bytes(&number.to_be_bytes()[16 - domain.width..])
    }

    #[inline]
    pub(super) fn read_number<T: Integer>(reader: &mut Reader<'_, '_>) -> Result<i128> {
        let domain = const { &Self::narrow(T::DOMAIN) };
        let mut bytes = [0; 16];
        bytes[16 - domain.width..].copy_from_slice(reader.input.take(domain.width, "integer")?);
        Ok(domain.cut(i128::from_be_bytes(bytes)))
    }
}

impl<T: Integer, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> Codec<T>
    for Int<WIDTH, MIN, MAX, MASK>
{
    const EXTENT: Extent = Extent::exactly(<Self as Codec<T>>::SCALAR);
    const SCALAR: usize = Self::narrow(T::DOMAIN).width;
    const LEAF: Leaf = Leaf::Integer(T::DOMAIN);

    #[inline]
    fn is_zero(value: &T) -> bool {
        value.number() == 0
    }
}

impl<T: Integer, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> Writes<T>
    for Int<WIDTH, MIN, MAX, MASK>
{
    #[inline]
    fn write(value: &T, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        Self::write_number::<T>(value.number(), writer)
    }
}

impl<'de, T: Integer, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> Reads<'de, T>
    for Int<WIDTH, MIN, MAX, MASK>
{
    #[inline]
    fn read(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<T> {
        let domain = const { &Self::narrow(T::DOMAIN) };
        let start = reader.input.0;
        let number = Self::read_number::<T>(reader)?;
        match T::from_number(number) {
            Some(value) if domain.in_range(number) => Ok(value),
            _ => Err(domain.refuse(number).at(start)),
        }
    }
}
