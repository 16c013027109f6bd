//! The attribute `coerce`, which holds for all that is inside its field or type.

use crate::Result;
use crate::frozen::Reader;
use crate::frozen::record::Frozen;
use crate::named::{ActiveVariants, DecodeFlattened, FieldCursor, FieldSource, OnUnknown, RecordError, RootSource};

/// Reads numbers from strings and the reverse, here and in everything within.
#[inline]
pub fn coercing<'de, T>(reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
    let outside = core::mem::replace(&mut reader.coerce, true);
    let result = read(reader);
    reader.coerce = outside;
    result
}

/// Wraps the adapter of a flattened field, or a field source, so that all it reads is under `coerce`.
pub struct Coercing<C>(C);

impl<'de, T, C: DecodeFlattened<'de, Frozen, T>> DecodeFlattened<'de, Frozen, T> for Coercing<C> {
    #[inline]
    fn read(source: impl FieldSource<'de, Frozen>) -> Result<T, RecordError> {
        C::read(Coercing(source))
    }
}

impl<'de, S: FieldSource<'de, Frozen>> FieldSource<'de, Frozen> for Coercing<S> {
    type Cursor = S::Cursor;

    #[inline]
    fn root(&mut self) -> &mut RootSource<S::Cursor> {
        self.0.root()
    }

    #[inline]
    fn decode_with(
        &mut self,
        mut take_known: impl FnMut(&mut S::Cursor) -> Result<()>,
        mut on_unknown: impl OnUnknown<'de, Frozen>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        self.0.decode_with(
            |cursor| {
                let outside = core::mem::replace(&mut cursor.value().coerce, true);
                let result = take_known(cursor);
                cursor.value().coerce = outside;
                result
            },
            |name, value: &mut Reader<'de>, all: &ActiveVariants<'_>| {
                coercing(value, |value| on_unknown(name, value, all))
            },
            active,
        )
    }
}
