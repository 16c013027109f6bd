//! The types that a flattened field can have.

use alloc::boxed::Box;

use super::flatten::UnlessEmpty;
use super::{DecodeFields, EncodeFields, Feed, Format, Names, Record, Stop};
use crate::Result;
use crate::support::gate::{Holds, Stub, broken};

/// The codec of a `flatten` field.
pub struct Flatten;

/// The claim that `T` is a record.
pub struct Flattens<F, T>(F, T);

impl<F, T: Record<F>> Holds for Flattens<F, T> {}

/// See [`EncodeFields`].
#[allow(missing_docs)]
pub trait WritesGroup<F: Format, T> {
    fn write<'a, 'w: 'a>(group: &T, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()>;
}

/// See [`DecodeFields`].
#[allow(missing_docs)]
pub trait ReadsGroup<'de, F: Format, T> {
    fn read(feed: impl Feed<'de, F>) -> Result<T, Stop>;
}

impl<F: Format, T> WritesGroup<F, T> for Stub {
    fn write<'a, 'w: 'a>(_: &T, _: &'static Names, _: &mut F::Fields<'a, 'w>) -> Result<()> {
        broken()
    }
}

impl<'de, F: Format, T> ReadsGroup<'de, F, T> for Stub {
    fn read(_: impl Feed<'de, F>) -> Result<T, Stop> {
        broken()
    }
}

impl<F: Format, T: EncodeFields<F>> WritesGroup<F, T> for Flatten {
    #[inline]
    fn write<'a, 'w: 'a>(group: &T, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
        group.encode_fields(all, fields)
    }
}

impl<'de, F: Format, T: DecodeFields<'de, F>> ReadsGroup<'de, F, T> for Flatten {
    #[inline]
    fn read(feed: impl Feed<'de, F>) -> Result<T, Stop> {
        T::decode_fields(feed)
    }
}

macro_rules! wrappers {
    ($($wrapper:ty: |$this:ident| $content:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<F, T: Record<F>> Record<F> for $wrapper {
            const NAMES: &'static Names = T::NAMES;
        }

        impl<F: Format, T: EncodeFields<F>> EncodeFields<F> for $wrapper {
            #[inline]
            fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut F::Fields<'a, 'w>) -> Result<()> {
                let $this = self;
                $content.map_or(Ok(()), |group: &T| group.encode_fields(all, fields))
            }
        }
    )*};
}

wrappers! {
    Option<T>: |this| this.as_ref();
    Box<T>: |this| Some(&**this);
    &T: |this| Some(*this);
}

/// `None` if none of the fields came. If only some did, the required ones are missed as usual.
impl<'de, F: Format, T: DecodeFields<'de, F>> DecodeFields<'de, F> for Option<T> {
    #[inline]
    fn decode_fields(feed: impl Feed<'de, F>) -> Result<Self, Stop> {
        let mut was_empty = false;
        match T::decode_fields(UnlessEmpty { feed, was_empty: &mut was_empty }) {
            Err(Stop::Absent) if was_empty => Ok(None),
            result => result.map(Some),
        }
    }
}

impl<'de, F: Format, T: DecodeFields<'de, F>> DecodeFields<'de, F> for Box<T> {
    #[inline]
    fn decode_fields(mut feed: impl Feed<'de, F>) -> Result<Self, Stop> {
        feed.budget().charge_for::<T>(1)?;
        T::decode_fields(feed).map(Box::new)
    }
}
