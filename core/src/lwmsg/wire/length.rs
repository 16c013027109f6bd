//! The ways in which a list or string gets its length.

use super::{Adapter, DecodeAs, EncodeAs, Estimate, EstimateDepth, Leaf, Scope, Sibling, Whole, WireInteger, WireSize};
use crate::cursor::input::length;
use crate::error::{Count, error};
use crate::lwmsg::explain::trace::Trace;
use crate::lwmsg::layout::describe::{Deeper, PrefixedShape, Steps};
use crate::lwmsg::layout::shape::Source;
use crate::lwmsg::{Encode, Reader, Writer};
use crate::{Error, Result};

/// A length rule. `unit` says what is counted, for errors.
#[allow(missing_docs)]
pub trait Length {
    /// Whether a zero element would end it in C.
    const TERMINATED: bool = false;
    /// The size of the whole list, given that of one element.
    type Measure<Element: Measured>: Measured;
    /// Any more elements are refused.
    const MAX: usize = usize::MAX;
    const SOURCE: Source;

    fn write(len: usize, unit: &'static str, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()>;
    fn read(unit: &'static str, scope: &Scope<'_>, reader: &mut Reader<'_, '_>) -> Result<usize>;

    /// Estimates `len` elements and any count before them. A list that is too long to encode is not walked.
    #[inline]
    fn estimate(len: usize, elements: impl FnOnce() -> Estimate) -> Estimate {
        let count = Estimate::bytes(Self::Measure::<AtLeast<0>>::WIRE_SIZE.min);
        if len <= Self::MAX { count.and(elements()) } else { Estimate::UNKNOWN }
    }
}

/// A [`WireSize`] as a type. It is evaluated only where it is named, which lets lists be recursive.
pub trait Measured {
    /// The size.
    const WIRE_SIZE: WireSize;
}

/// Measures something of `MIN` bytes or more.
pub struct AtLeast<const MIN: usize>;

impl<const MIN: usize> Measured for AtLeast<MIN> {
    const WIRE_SIZE: WireSize = WireSize::at_least(MIN);
}

/// Measures a `T` by its adapter `C`.
pub struct One<C, T>(C, T);

impl<T, C: Adapter<T>> Measured for One<C, T> {
    const WIRE_SIZE: WireSize = C::WIRE_SIZE;
}

/// Measures `N` elements.
pub struct Times<Element, const N: usize>(Element);

impl<Element: Measured, const N: usize> Measured for Times<Element, N> {
    const WIRE_SIZE: WireSize = Element::WIRE_SIZE.times(N);
}

/// A length rule that the user has written. A list needs one, while a string has a default.
#[diagnostic::on_unimplemented(
    message = "this list has no length rule, so a decoder could not tell where it ends",
    label = "needs a length",
    note = "add `#[lwmsg(len = \"count\")]` naming an earlier field, `len = 3`, `zero_terminated` or `len_prefix = \"u32\"`",
    note = "for a list inside a list or array, put the rule inside `each(..)`"
)]
pub trait Stated: Length {}

/// A length or tag that is known without reading anything.
pub trait Known {
    /// Where it comes from.
    const SOURCE: Source;

    /// The number, and what to call it.
    fn get(scope: &Scope<'_>) -> Sibling;
}

/// The earlier field at this position of the scope.
pub struct FromField<const INDEX: usize>;

/// The prefix in the scope.
pub struct FromPrefix;

/// `len = N`.
pub struct Exactly<const N: usize>;

impl<const INDEX: usize> Known for FromField<INDEX> {
    const SOURCE: Source = Source::Sibling(INDEX);

    #[inline]
    fn get(scope: &Scope<'_>) -> Sibling {
        scope.siblings[INDEX]
    }
}

impl Known for FromPrefix {
    const SOURCE: Source = Source::Prefix;

    #[inline]
    fn get(scope: &Scope<'_>) -> Sibling {
        Sibling { name: "prefix", value: scope.prefix }
    }
}

impl<const N: usize> Known for Exactly<N> {
    const SOURCE: Source = Source::Constant(N);

    #[inline]
    fn get(_: &Scope<'_>) -> Sibling {
        Sibling { name: "len", value: N as i128 }
    }
}

/// Makes a length rule of a `Known` number.
macro_rules! known_length {
    ([$($generics:tt)*] $rule:ty, $measure:ty, $max:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Stated for $rule {}

        impl<$($generics)*> Length for $rule {
            type Measure<Element: Measured> = $measure;
            const MAX: usize = $max;
            const SOURCE: Source = <Self as Known>::SOURCE;

            #[inline]
            fn write(len: usize, unit: &'static str, scope: &Scope<'_>, _: &mut Writer<'_>) -> Result<()> {
                let Sibling { name, value } = Self::get(scope);
                if value == len as i128 { Ok(()) } else { Err(disagrees(name, value, Count(len, unit))) }
            }

            #[inline]
            fn read(_: &'static str, scope: &Scope<'_>, _: &mut Reader<'_, '_>) -> Result<usize> {
                let Sibling { name, value } = Self::get(scope);
                if value < 0 { Err(negative(name, value)) } else { Ok(length(value)) }
            }
        }
    };
}
known_length!([const INDEX: usize] FromField<INDEX>, AtLeast<0>, usize::MAX);
known_length!([] FromPrefix, AtLeast<0>, usize::MAX);
known_length!([const N: usize] Exactly<N>, Times<Element, N>, N);

#[cold]
fn disagrees(name: &str, stated: i128, found: Count) -> Error {
    error!(Inconsistent, "has {found}, but `{name}` is {stated}")
}

#[cold]
fn negative(name: &str, stated: i128) -> Error {
    error!(InvalidValue, "length `{name}` is negative: {stated}")
}

/// `zero_terminated`: a 32-bit count stands before the elements.
pub struct ZeroTerminated;

/// No length rule, which for a string means `zero_terminated`.
pub struct Unstated;

#[diagnostic::do_not_recommend]
impl Stated for ZeroTerminated {}

/// A rule that means `zero_terminated`.
pub trait Terminated {}

impl Terminated for ZeroTerminated {}
impl Terminated for Unstated {}

impl<L: Terminated> Length for L {
    const TERMINATED: bool = true;
    const SOURCE: Source = Source::Count;
    type Measure<Element: Measured> = AtLeast<4>;

    #[inline]
    fn write(len: usize, unit: &'static str, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        u32::try_from(len).map_err(|_| too_long(Count(len, unit), u32::MAX as usize, "a 32-bit count"))?.encode(writer)
    }

    #[inline]
    fn read(_: &'static str, _: &Scope<'_>, reader: &mut Reader<'_, '_>) -> Result<usize> {
        reader.input.big_endian::<u32, 4>("length").map(length)
    }
}

/// `max_len = MAX` on the rule `L`.
pub struct Capped<L, const MAX: usize>(L);

#[diagnostic::do_not_recommend]
impl<L: Stated, const MAX: usize> Stated for Capped<L, MAX> {}

impl<L: Length, const MAX: usize> Length for Capped<L, MAX> {
    const TERMINATED: bool = L::TERMINATED;
    const MAX: usize = MAX;
    const SOURCE: Source = L::SOURCE;
    type Measure<Element: Measured> = L::Measure<Element>;

    #[inline]
    fn write(len: usize, unit: &'static str, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        if len > MAX {
            return Err(too_long(Count(len, unit), MAX, "`max_len`"));
        }
        L::write(len, unit, scope, writer)
    }

    #[inline]
    fn read(unit: &'static str, scope: &Scope<'_>, reader: &mut Reader<'_, '_>) -> Result<usize> {
        let start = reader.input.0;
        match L::read(unit, scope, reader)? {
            len if len > MAX => Err(too_long(Count(len, unit), MAX, "`max_len`").at(start)),
            len => Ok(len),
        }
    }
}

#[cold]
pub(super) fn too_long(found: Count, max: usize, what: &str) -> Error {
    error!(TooLarge, "has {found}, but {what} allows {max}")
}

/// `len_prefix` or `discrim_prefix`: an integer `P` before `C`, and so before any null flag, just
/// where a C struct has its count or tag member.
pub struct Prefixed<P, C>(P, C);

impl<T, P: WireInteger, C: Adapter<T>> Adapter<T> for Prefixed<P, C> {
    type Shape<D: Steps> = PrefixedShape<P, C::Shape<Deeper<D>>>;
    const WIRE_SIZE: WireSize = WireSize::sum(&[<Whole as Adapter<P>>::WIRE_SIZE, C::WIRE_SIZE]);
    const LEAF: Leaf = C::LEAF;

    #[inline]
    fn is_zero(value: &T) -> bool {
        C::prefix(value) == 0 && C::is_zero(value)
    }
}

impl<T, P: WireInteger, C: EncodeAs<T>> EncodeAs<T> for Prefixed<P, C> {
    #[inline]
    fn write(value: &T, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        let prefix = C::prefix(value);
        write_prefix::<P>(prefix, writer)?;
        C::write(value, &Scope { prefix, ..*scope }, writer)
    }

    #[inline]
    fn estimate(value: &T, depth: EstimateDepth) -> Estimate {
        Estimate::of(<Whole as Adapter<P>>::WIRE_SIZE).and(C::estimate(value, depth))
    }
}

impl<'de, T, P: WireInteger, C: DecodeAs<'de, T>> DecodeAs<'de, T> for Prefixed<P, C> {
    #[inline]
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<T> {
        let prefix = Whole::read_number::<P>(reader)?;
        C::read(&Scope { prefix, ..*scope }, reader)
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        let prefix = trace.integer("has the prefix", &P::DOMAIN, reader)?;
        C::explain(&Scope { prefix, ..*scope }, reader, trace)
    }
}

#[inline]
pub(crate) fn write_prefix<P: WireInteger>(prefix: i128, writer: &mut Writer<'_>) -> Result<()> {
    Whole::write_number::<P>(prefix, writer).map_err(|_| prefix_overflow(prefix, <Whole as Adapter<P>>::SCALAR))
}

#[cold]
fn prefix_overflow(prefix: i128, width: usize) -> Error {
    error!(TooLarge, "{prefix} does not fit in its prefix of {}", Count(width, "byte"))
}
