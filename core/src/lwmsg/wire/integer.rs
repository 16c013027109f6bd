//! Integers of any width, with their ranges and masks; `bool` and enums are checked integers.

use byteorder::{BigEndian, ByteOrder};

use super::{Adapter, DecodeAs, Domain, EncodeAs, Leaf, Scope, Sibling, WireSize};
use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::diagnostics::const_error::ConstError;
use crate::lwmsg::explain::trace::Trace;
use crate::lwmsg::layout::describe::{IntegerShape, Steps};
use crate::lwmsg::{Reader, Writer};

/// A type that is an integer on the wire. Its number is an `i128`, to which a `u128` wraps.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer, so it cannot hold a length or a discriminator",
    label = "must be an integer",
    note = "use an integer, or an enum without data that derives `LwMsg`; `via` on this field converts other types"
)]
pub trait WireInteger: Sized {
    /// The numbers that it can be.
    const DOMAIN: Domain;

    /// Its number.
    fn number(&self) -> i128;

    /// The value of a number, if it has one.
    fn from_number(number: i128) -> Option<Self>;

    /// Refuses an `other` variant that holds the number of a known one.
    #[inline]
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// Its name and number, for a later field whose `len` or `discrim` names it.
    #[inline]
    fn sibling(&self, name: &'static str) -> Sibling {
        Sibling { name, value: Self::DOMAIN.value(self.number()) }
    }
}

/// The spec and adapter of `width`, `range` and `mask`. A `WIDTH` of 0 is the type's own.
pub struct IntSpec<const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128>;

/// The adapter of an integer without attributes.
pub type Whole = IntSpec<0, { i128::MIN }, { i128::MAX }, 0>;

impl<const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> IntSpec<WIDTH, MIN, MAX, MASK> {
    /// What these attributes leave of a type's domain.
    pub const fn narrow(domain: Domain) -> Domain {
        Domain { width: if WIDTH == 0 { domain.width } else { WIDTH }, min: MIN, max: MAX, mask: MASK, ..domain }
    }

    /// Checks that the attributes can be met by the integer inside a field.
    pub const fn impossible(leaf: Leaf) -> ConstError {
        let Leaf::Integer(own) = leaf else { return ConstError::NONE };
        let domain = Self::narrow(own);
        let bad_min = MIN != i128::MIN && !domain.fits_constant(MIN);
        let bad_max = MAX != i128::MAX && !domain.fits_constant(MAX);
        if WIDTH > own.width && own.listed.is_none() {
            let error = ConstError::new("`width` is ").number(WIDTH as i128).text(" bytes, but a `").text(own.name);
            error.text("` has only ").number(own.width as i128).text("; use a wider type, or `via` one")
        } else if MIN > MAX {
            let error = ConstError::new("the range ").number(MIN).text("..=").number(MAX);
            error.text(" is empty, so no value could be written; put the lower bound first")
        } else if bad_min || bad_max {
            let error = ConstError::new("the bound ").number(if bad_min { MIN } else { MAX }).text(" is beyond ");
            domain.bounds(error).text("; narrow the range or widen the field")
        } else if domain.width < 16 && MASK >> (8 * domain.width) != 0 {
            domain.bounds(ConstError::new("`mask` has bits beyond ")).text("; clear them or widen the field")
        } else {
            domain.too_narrow_for_a_variant()
        }
    }

    #[inline]
    pub(crate) fn write_number<T: WireInteger>(number: i128, writer: &mut Writer<'_>) -> Result<()> {
        let domain = const { &Self::narrow(T::DOMAIN) };
        if !(domain.fits(number) && domain.in_range(number)) {
            return Err(domain.refuse(number));
        }
        writer.write_bytes(&number.to_bytes::<BigEndian>()[16 - domain.width..])
    }

    #[inline]
    pub(crate) fn read_number<T: WireInteger>(reader: &mut Reader<'_, '_>) -> Result<i128> {
        let domain = const { &Self::narrow(T::DOMAIN) };
        let bytes = reader.input.take(domain.width, "integer")?;
        Ok(domain.cut(BigEndian::read_uint128(bytes, domain.width) as i128))
    }
}

impl<T: WireInteger, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> Adapter<T>
    for IntSpec<WIDTH, MIN, MAX, MASK>
{
    type Shape<D: Steps> = IntegerShape<T, WIDTH, MIN, MAX, MASK>;
    const WIRE_SIZE: WireSize = WireSize::exactly(<Self as Adapter<T>>::SCALAR);
    const SCALAR: usize = Self::narrow(T::DOMAIN).width;
    const LEAF: Leaf = Leaf::Integer(T::DOMAIN);

    #[inline]
    fn is_zero(value: &T) -> bool {
        value.number() == 0
    }
}

impl<T: WireInteger, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> EncodeAs<T>
    for IntSpec<WIDTH, MIN, MAX, MASK>
{
    #[inline]
    fn write(value: &T, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        value.check()?;
        Self::write_number::<T>(value.number(), writer)
    }
}

impl<'de, T: WireInteger, const WIDTH: usize, const MIN: i128, const MAX: i128, const MASK: u128> DecodeAs<'de, T>
    for IntSpec<WIDTH, MIN, MAX, MASK>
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

    fn explain(_: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.integer("=", &Self::narrow(T::DOMAIN), reader).map(drop)
    }
}
