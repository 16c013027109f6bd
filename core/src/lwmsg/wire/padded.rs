//! Text in a buffer of a fixed size, as in C's `char name[8]`.

use alloc::ffi::CString;
use alloc::string::String;

use byteorder::BigEndian;

use super::length::too_long;
use super::text::{Narrow, decode_wide};
use super::{Adapter, DecodeAs, EncodeAs, Scope, WireSize};
use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::error::Count;
use crate::limits::budget::HasBudget;
use crate::lwmsg::explain::trace::{Trace, Units};
use crate::lwmsg::layout::describe::{PaddedShape, Steps};
use crate::lwmsg::{Reader, Writer};
use crate::types::blob::FromBytes;
use crate::types::text::{self, FromText, for_each_text};

/// How many zeros follow a text of `len` units. A text that fills its buffer has none, as after `strncpy`.
fn padding(text: &[u8], len: usize, unit: &'static str, capacity: usize) -> Result<usize> {
    text::refuse_nul(text)?;
    capacity.checked_sub(len).ok_or_else(|| too_long(Count(len, unit), capacity, "`len`"))
}

/// The units before the first zero. C leaves any bytes after it.
pub(crate) fn until_zero<T: Default + PartialEq>(buffer: &[T]) -> &[T] {
    buffer.split(|unit| *unit == T::default()).next().unwrap_or(buffer)
}

/// The adapter of a string in `N` bytes.
pub struct PaddedNarrow<const N: usize>;

impl<S: Narrow, const N: usize> Adapter<S> for PaddedNarrow<N> {
    type Shape<D: Steps> = PaddedShape<N, false>;
    const WIRE_SIZE: WireSize = WireSize::exactly(N);

    fn is_zero(text: &S) -> bool {
        text.narrow().is_empty()
    }
}

impl<S: Narrow, const N: usize> EncodeAs<S> for PaddedNarrow<N> {
    fn write(text: &S, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        let bytes = text.narrow();
        padding(bytes, bytes.len(), "byte", N).map(|_| writer.output.put_padded(bytes, N))
    }
}

macro_rules! unicode {
    ($type:ty) => {
        impl<'de: 'a, 'a, const N: usize> DecodeAs<'de, $type> for PaddedNarrow<N> {
            fn read(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<$type> {
                FromText::borrowed(text::utf8(until_zero(reader.input.take(N, "string")?))?, reader.budget())
            }

            fn explain(_: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
                trace.padded_text(N, Units::Narrow, reader)
            }
        }
    };
}
for_each_text!(unicode);

impl<'de, const N: usize> DecodeAs<'de, CString> for PaddedNarrow<N> {
    fn read(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<CString> {
        CString::from_input(until_zero(reader.input.take(N, "string")?), reader.budget())
    }

    fn explain(_: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.padded_text(N, Units::Narrow, reader)
    }
}

/// The adapter of a string in `N` UTF-16 units.
pub struct PaddedWide<const N: usize>;

impl<S: AsRef<str>, const N: usize> Adapter<S> for PaddedWide<N> {
    type Shape<D: Steps> = PaddedShape<N, true>;
    const WIRE_SIZE: WireSize = WireSize::exactly(2).times(N);

    fn is_zero(text: &S) -> bool {
        text.as_ref().is_empty()
    }
}

impl<S: AsRef<str>, const N: usize> EncodeAs<S> for PaddedWide<N> {
    fn write(text: &S, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        let (text, units) = (text.as_ref(), text.as_ref().encode_utf16());
        let zeros = padding(text.as_bytes(), units.clone().count(), "unit", N)?;
        units.for_each(|unit| writer.output.put(unit.to_bytes::<BigEndian>()));
        writer.output.put_zeros(zeros.saturating_mul(2));
        Ok(())
    }
}

impl<'de, S: AsRef<str> + From<String>, const N: usize> DecodeAs<'de, S> for PaddedWide<N> {
    fn read(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<S> {
        decode_wide(until_zero(reader.input.chunks(N, "wide string")?), false, reader).map(Into::into)
    }

    fn explain(_: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.padded_text(N, Units::Wide, reader)
    }
}
