//! The attribute `pattern`: a map that holds every field whose name fits.

use alloc::string::String;
use core::fmt::{Display, Write};
use core::str::FromStr;

use super::source::{OnUnknown, repeated};
use crate::Result;
use crate::error::error;
use crate::error::path::Quoted;
use crate::limits::budget::{Budget, HasBudget};
use crate::named::names::owner::LookupBy;
use crate::named::{ActiveVariants, FieldSource, NamedFormat, Names, Pattern, RecordError, RootSource};
use crate::types::map::{Map, for_each_map};
use crate::types::text::parse_exactly;

/// The type of a field that says `pattern`.
#[diagnostic::on_unimplemented(
    message = "`pattern` applies to a map whose keys are text in a name, and `{Self}` is not one",
    note = "use a `BTreeMap` or `HashMap` whose key has `Display` and `FromStr`, as integers and `String` do"
)]
pub trait PatternMap: Sized {
    /// The type of its keys.
    type Key: Display + FromStr + PartialEq;
    /// The type of its values.
    type Content;

    /// Returns an empty map.
    fn empty() -> Self;
    /// The entries in its own order.
    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Content)>;
    /// Inserts within the limits, and tells whether the key is new.
    fn put(&mut self, key: Self::Key, value: Self::Content, budget: &mut Budget) -> Result<bool>;

    /// Whether this text is exactly how some key is written.
    fn is_key(text: &str) -> bool {
        parse_exactly::<Self::Key>(text).is_some()
    }

    /// Calls `write` on each name and value.
    fn write(
        &self,
        pattern: &Pattern,
        all: &Names,
        mut write: impl FnMut(&[u8], &Self::Content) -> Result<()>,
    ) -> Result<()> {
        let mut name = String::new();
        self.entries().try_for_each(|(key, value)| {
            name.clear();
            let has_text = write!(name, "{}{key}{}", pattern.prefix, pattern.suffix).is_ok();
            if !has_text || pattern.key_in(&name).and_then(parse_exactly).as_ref() != Some(key) {
                return Err(error!(
                    InvalidValue,
                    "the key in {} would not read back the same",
                    Quoted(name.as_bytes())
                ));
            }
            all.refuse_taken_from(LookupBy::WriterOf(pattern), name.as_bytes())?;
            write(name.as_bytes(), value)
        })
    }

    /// Wraps `source`, so that decoding from it also fills the map with the fields that fit `pattern`.
    #[inline]
    fn collect_from<'de, F: NamedFormat>(
        &mut self,
        source: &mut impl FieldSource<'de, F>,
        pattern: &'static Pattern,
        read: impl FnMut(&mut F::Value<'de>) -> Result<Self::Content>,
    ) -> impl FieldSource<'de, F> {
        Matching { source, pattern, map: self, read }
    }
}

// One impl for every `Map` would make rustc report that trait as well.
macro_rules! pattern_map {
    ([$($generics:tt)*] $map:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> PatternMap for $map where K: Display + FromStr {
            type Key = K;
            type Content = V;

            fn empty() -> Self {
                Self::default()
            }

            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }

            fn put(&mut self, key: K, value: V, budget: &mut Budget) -> Result<bool> {
                Map::put(self, key, value, budget)
            }
        }
    };
}
for_each_map!(pattern_map);

struct Matching<'a, 'b, S, M, R> {
    source: &'a mut S,
    pattern: &'static Pattern,
    map: &'b mut M,
    read: R,
}

impl<'de, F, S, M, R> FieldSource<'de, F> for Matching<'_, '_, S, M, R>
where
    F: NamedFormat,
    S: FieldSource<'de, F>,
    M: PatternMap,
    R: FnMut(&mut F::Value<'de>) -> Result<M::Content>,
{
    type Cursor = S::Cursor;

    #[inline]
    fn root(&mut self) -> &mut RootSource<S::Cursor> {
        self.source.root()
    }

    fn decode_with(
        &mut self,
        take_known: impl FnMut(&mut S::Cursor) -> Result<()>,
        mut on_unknown: impl OnUnknown<'de, F>,
        active: &ActiveVariants<'_>,
    ) -> Result<(), RecordError> {
        let Self { source, pattern, map, read } = self;
        let all = source.root().all;
        let key_of = |name: &[u8], by: LookupBy<'_>| {
            let text = F::name_as_text(name)?;
            let key = parse_exactly(pattern.key_in(&text)?)?;
            (all.declared(name, by).is_none() && all.pattern_for(&text, by)?.is_like(pattern)).then_some(key)
        };
        let on_unknown = |name, reader: &mut F::Value<'de>, active: &ActiveVariants<'_>| {
            let Some(key) = key_of(name, LookupBy::Reader(active)) else { return on_unknown(name, reader, active) };
            // The key may allocate a copy of its text.
            reader.budget().charge(name.len())?;
            let is_new = read(reader).and_then(|value| map.put(key, value, reader.budget()))?;
            if F::UNIQUE_NAMES && !is_new { Err(repeated()) } else { Ok(true) }
        };
        source.decode_with(take_known, on_unknown, active)
    }
}
