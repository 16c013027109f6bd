//! The types that a flattened field can have.

use super::{Feed, NamedFormat, Names, Stop, reader_of};
use crate::Result;
use crate::diagnostics::stub::{Holds, Stub, broken};
use crate::limits::budget::Spending;
use crate::types::pointer::{Pointer, for_each_pointer};

/// A type made of named fields, which can therefore be flattened into another.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no named fields to merge into this record",
    label = "has no named fields",
    note = "`flatten`, and a variant's only unnamed field, take a struct with the same derive, an `Option` of one, or the format's untyped value",
    note = "to carry it as one value, give it a name and no `flatten`, as in `Variant {{ name: {Self} }}`"
)]
pub trait Record<F> {
    /// Its names on the wire.
    const NAMES: &'static Names;
}

/// A record that can be encoded.
#[diagnostic::on_unimplemented(message = "the fields of `{Self}` cannot be encoded in this format")]
pub trait EncodeFields<F: NamedFormat>: Record<F> {
    /// Writes the fields. `all` is the outermost record, whose names a kept rest must avoid.
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()>;
}

/// A record that can be decoded.
#[diagnostic::on_unimplemented(message = "the fields of `{Self}` cannot be decoded from this format")]
pub trait DecodeFields<'de, F: NamedFormat>: Record<F> + Sized {
    /// Takes its own fields from `feed`.
    fn decode_fields(feed: impl Feed<'de, F>) -> Result<Self, Stop>;
}

/// The codec of a `flatten` field.
pub struct Flatten;

/// The claim that `T` is a record.
pub struct Flattens<F, T>(F, T);

impl<F, T: Record<F>> Holds for Flattens<F, T> {}

/// See [`EncodeFields`].
#[allow(missing_docs)]
pub trait WritesGroup<F: NamedFormat, T> {
    fn write<'a, 'w: 'a>(group: &T, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()>;
}

/// See [`DecodeFields`].
#[allow(missing_docs)]
pub trait ReadsGroup<'de, F: NamedFormat, T> {
    fn read(feed: impl Feed<'de, F>) -> Result<T, Stop>;
}

impl<F: NamedFormat, T> WritesGroup<F, T> for Stub {
    fn write<'a, 'w: 'a>(_: &T, _: &'static Names, _: &mut F::Fields<'a, 'w>) -> Result<()> {
        broken()
    }
}

impl<'de, F: NamedFormat, T> ReadsGroup<'de, F, T> for Stub {
    fn read(_: impl Feed<'de, F>) -> Result<T, Stop> {
        broken()
    }
}

impl<F: NamedFormat, T: EncodeFields<F>> WritesGroup<F, T> for Flatten {
    #[inline]
    fn write<'a, 'w: 'a>(group: &T, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
        group.encode_fields(all, fields)
    }
}

impl<'de, F: NamedFormat, T: DecodeFields<'de, F>> ReadsGroup<'de, F, T> for Flatten {
    #[inline]
    fn read(feed: impl Feed<'de, F>) -> Result<T, Stop> {
        T::decode_fields(feed)
    }
}

#[diagnostic::do_not_recommend]
impl<F, T: Record<F>> Record<F> for Option<T> {
    const NAMES: &'static Names = T::NAMES;
}

impl<F: NamedFormat, T: EncodeFields<F>> EncodeFields<F> for Option<T> {
    #[inline]
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
        self.as_ref().map_or(Ok(()), |group| group.encode_fields(all, fields))
    }
}

macro_rules! encode_pointer {
    ($pointer:ty) => {
        #[diagnostic::do_not_recommend]
        impl<F, T: Record<F>> Record<F> for $pointer {
            const NAMES: &'static Names = T::NAMES;
        }

        impl<F: NamedFormat, T: EncodeFields<F>> EncodeFields<F> for $pointer {
            #[inline]
            fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
                T::encode_fields(self, all, fields)
            }
        }
    };
}
encode_pointer!(&T);
for_each_pointer!(encode_pointer);

macro_rules! decode_pointer {
    ($pointer:ty) => {
        impl<'de, F: NamedFormat, T: DecodeFields<'de, F>> DecodeFields<'de, F> for $pointer {
            #[inline]
            fn decode_fields(mut feed: impl Feed<'de, F>) -> Result<Self, Stop> {
                Self::charge(reader_of(&mut feed).budget())?;
                T::decode_fields(feed).map(Self::new)
            }
        }
    };
}
for_each_pointer!(decode_pointer);
