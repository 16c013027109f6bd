//! The field sources through which a flattened struct gets its share of a record; `source.rs` gives the outline.

use core::marker::PhantomData;

use super::source::{OnUnknown, takes_any};
use crate::Result;
use crate::named::{ActiveVariants, DecodeFields, DecodeFlattened, FieldSource, NamedFormat, RecordError, RootSource};

/// Wraps `source`, so that decoding from it also decodes a flattened field into `slot`, with the adapter `C`.
#[inline]
pub fn flatten<'de, F: NamedFormat, C: DecodeFlattened<'de, F, T>, T>(
    source: &mut impl FieldSource<'de, F>,
    slot: &mut Option<T>,
) -> impl FieldSource<'de, F> {
    WithFlattened { source, slot, adapter: PhantomData::<C> }
}

/// The value that [`flatten`] decoded.
#[inline]
pub fn flattened<T>(slot: Option<T>) -> T {
    slot.expect("the source has decoded every field")
}

struct WithFlattened<'a, 'b, S, C, T> {
    source: &'a mut S,
    slot: &'b mut Option<T>,
    adapter: PhantomData<C>,
}

impl<'de, F: NamedFormat, S: FieldSource<'de, F>, C: DecodeFlattened<'de, F, T>, T> FieldSource<'de, F>
    for WithFlattened<'_, '_, S, C, T>
{
    type Cursor = S::Cursor;

    #[inline]
    fn root(&mut self) -> &mut RootSource<S::Cursor> {
        self.source.root()
    }

    #[inline]
    fn decode_with(
        &mut self,
        take_known: impl FnMut(&mut S::Cursor) -> Result<()>,
        on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        let source =
            AfterOuter { source: &mut *self.source, outer_known: take_known, outer_unknown: on_unknown, active };
        // The adapter calls `T::decode_fields`; see `DecodeFlattened`.
        *self.slot = Some(C::read(source)?);
        Ok(())
    }
}

/// The source that a flattened struct decodes from. It offers each field to the outer struct first.
struct AfterOuter<'a, S, R, K> {
    source: &'a mut S,
    outer_known: R,
    outer_unknown: K,
    active: &'a ActiveVariants<'a>,
}

impl<'de, F: NamedFormat, S: FieldSource<'de, F>, R: FnMut(&mut S::Cursor) -> Result<()>, K: OnUnknown<'de, F>>
    FieldSource<'de, F> for AfterOuter<'_, S, R, K>
{
    type Cursor = S::Cursor;

    #[inline]
    fn root(&mut self) -> &mut RootSource<S::Cursor> {
        self.source.root()
    }

    #[inline]
    fn decode_with(
        &mut self,
        mut take_known: impl FnMut(&mut S::Cursor) -> Result<()>,
        mut on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        let all = self.source.root().all;
        self.source.decode_with(
            |cursor| (self.outer_known)(cursor).and_then(|()| take_known(cursor)),
            |name, value: &mut F::Value<'de>, variants: &ActiveVariants<'_>| {
                let is_taken = (self.outer_unknown)(name, value, variants)?;
                // A tag goes to both, since its enum counts it as taken while a Dano rest keeps its further items.
                if is_taken && !all.has_tag(name) {
                    Ok(true)
                } else {
                    Ok(on_unknown(name, value, variants)? || is_taken)
                }
            },
            &ActiveVariants::Both(self.active, active),
        )
    }
}

/// The result is `None` if none of the fields came. If only some came, a missing required one is an error.
impl<'de, F: NamedFormat, T: DecodeFields<'de, F>> DecodeFields<'de, F> for Option<T> {
    const FIRST_LIST: Option<&'static str> = T::FIRST_LIST;

    #[inline]
    fn decode_fields(source: impl FieldSource<'de, F>) -> Result<Self, RecordError> {
        let mut was_empty = false;
        match T::decode_fields(UnlessEmpty { source, was_empty: &mut was_empty }) {
            Err(RecordError::Absent) if was_empty => Ok(None),
            result => result.map(Some),
        }
    }
}

/// A source that fails with [`RecordError::Absent`] if no field was taken. `was_empty` tells that from the same failure
/// of an enclosing `Option`.
struct UnlessEmpty<'a, S> {
    source: S,
    was_empty: &'a mut bool,
}

impl<'de, F: NamedFormat, S: FieldSource<'de, F>> FieldSource<'de, F> for UnlessEmpty<'_, S> {
    type Cursor = S::Cursor;

    #[inline]
    fn root(&mut self) -> &mut RootSource<S::Cursor> {
        self.source.root()
    }

    #[inline]
    fn decode_with(
        &mut self,
        mut take_known: impl FnMut(&mut S::Cursor) -> Result<()>,
        mut on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        let (mut took, mut kept) = (false, false);
        self.source.decode_with(
            |cursor| takes_any(cursor, &mut take_known).map(|any| took |= any),
            |name, value: &mut F::Value<'de>, active: &ActiveVariants<'_>| {
                on_unknown(name, value, active).inspect(|any| kept |= any)
            },
            active,
        )?;
        *self.was_empty = !(took || kept);
        if *self.was_empty { Err(RecordError::Absent) } else { Ok(()) }
    }
}
