//! The types that a flattened field can have.

use super::{FieldSource, NamedFormat, Names, RecordError, reader_of};
use crate::Result;
use crate::diagnostics::stub::{Stub, Supported, broken};
use crate::limits::budget::HasBudget;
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
    /// The first field that is more than one item, which an element of Dano's `parallel` cannot have.
    const FIRST_LIST: Option<&'static str> = None;

    /// Writes the fields. `all` has the outermost record's names, which an untyped value must not repeat.
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()>;

    /// The value that keeps its unknown fields. Only Dano asks, since that also remembers how the known ones came.
    #[inline]
    fn rest(&self) -> Option<&F::Rest> {
        None
    }

    /// The `rest` of what a reference points to. A newtype needs this, since its impls bound a reference to its content.
    #[inline]
    fn rest_behind<'a>(_reference: Self) -> Option<&'a F::Rest>
    where
        Self: Sized + 'a,
    {
        None
    }
}

/// A record that can be decoded.
#[diagnostic::on_unimplemented(message = "the fields of `{Self}` cannot be decoded from this format")]
pub trait DecodeFields<'de, F: NamedFormat>: Record<F> + Sized {
    /// See [`EncodeFields::FIRST_LIST`].
    const FIRST_LIST: Option<&'static str> = None;

    /// Takes its own fields from `source`.
    fn decode_fields(source: impl FieldSource<'de, F>) -> Result<Self, RecordError>;
}

/// The adapter of a `flatten` field.
pub struct Flatten;

/// The requirement that `T` is a record.
pub struct CanFlatten<F, T>(F, T);

impl<F, T: Record<F>> Supported for CanFlatten<F, T> {}

/// See [`EncodeFields`].
#[allow(missing_docs)]
pub trait EncodeFlattened<F: NamedFormat, T> {
    const FIRST_LIST: Option<&'static str> = None;

    fn write<'a, 'w: 'a>(record: &T, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()>;

    #[inline]
    fn rest(_: &T) -> Option<&F::Rest> {
        None
    }
}

/// See [`DecodeFields`].
#[allow(missing_docs)]
pub trait DecodeFlattened<'de, F: NamedFormat, T> {
    const FIRST_LIST: Option<&'static str> = None;

    fn read(source: impl FieldSource<'de, F>) -> Result<T, RecordError>;
}

impl<F: NamedFormat, T> EncodeFlattened<F, T> for Stub {
    fn write<'a, 'w: 'a>(_: &T, _: &'static Names, _: &mut F::Fields<'a, 'w>) -> Result<()> {
        broken()
    }
}

impl<'de, F: NamedFormat, T> DecodeFlattened<'de, F, T> for Stub {
    fn read(_: impl FieldSource<'de, F>) -> Result<T, RecordError> {
        broken()
    }
}

impl<F: NamedFormat, T: EncodeFields<F>> EncodeFlattened<F, T> for Flatten {
    const FIRST_LIST: Option<&'static str> = T::FIRST_LIST;

    #[inline]
    fn write<'a, 'w: 'a>(record: &T, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
        record.encode_fields(all, fields)
    }

    #[inline]
    fn rest(record: &T) -> Option<&F::Rest> {
        record.rest()
    }
}

impl<'de, F: NamedFormat, T: DecodeFields<'de, F>> DecodeFlattened<'de, F, T> for Flatten {
    const FIRST_LIST: Option<&'static str> = T::FIRST_LIST;

    #[inline]
    fn read(source: impl FieldSource<'de, F>) -> Result<T, RecordError> {
        T::decode_fields(source)
    }
}

#[diagnostic::do_not_recommend]
impl<F, T: Record<F>> Record<F> for Option<T> {
    const NAMES: &'static Names = T::NAMES;
}

impl<F: NamedFormat, T: EncodeFields<F>> EncodeFields<F> for Option<T> {
    const FIRST_LIST: Option<&'static str> = T::FIRST_LIST;

    #[inline]
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
        self.as_ref().map_or(Ok(()), |record| record.encode_fields(all, fields))
    }

    #[inline]
    fn rest(&self) -> Option<&F::Rest> {
        self.as_ref()?.rest()
    }
}

macro_rules! encode_pointer {
    ($pointer:ty $(, $more:item)?) => {
        #[diagnostic::do_not_recommend]
        impl<F, T: Record<F>> Record<F> for $pointer {
            const NAMES: &'static Names = T::NAMES;
        }

        impl<F: NamedFormat, T: EncodeFields<F>> EncodeFields<F> for $pointer {
            const FIRST_LIST: Option<&'static str> = T::FIRST_LIST;

            #[inline]
            fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
                T::encode_fields(self, all, fields)
            }

            #[inline]
            fn rest(&self) -> Option<&F::Rest> {
                T::rest(self)
            }

            $($more)?
        }
    };
}
encode_pointer!(
    &T,
    fn rest_behind<'a>(reference: Self) -> Option<&'a F::Rest>
    where
        Self: 'a,
    {
        T::rest(reference)
    }
);
for_each_pointer!(encode_pointer);

macro_rules! decode_pointer {
    ($pointer:ty) => {
        impl<'de, F: NamedFormat, T: DecodeFields<'de, F>> DecodeFields<'de, F> for $pointer {
            const FIRST_LIST: Option<&'static str> = T::FIRST_LIST;

            #[inline]
            fn decode_fields(mut source: impl FieldSource<'de, F>) -> Result<Self, RecordError> {
                Self::charge(reader_of(&mut source).budget())?;
                T::decode_fields(source).map(Self::new)
            }
        }
    };
}
for_each_pointer!(decode_pointer);
