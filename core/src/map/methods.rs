//! The public methods that all ordered maps share.

/// Gives `struct $Map(NameMap<$Key, $Value>)` its public methods. Keys are lent out as `$KeyRef`.
macro_rules! ordered_map {
    ($Map:ident, $Key:ty, $KeyRef:ty, $Value:ty) => {
        impl $Map {
            /// An empty map.
            pub const fn new() -> Self {
                Self($crate::map::NameMap::new())
            }

            /// How many entries it has.
            pub fn len(&self) -> usize {
                self.0.len()
            }

            /// Whether it has no entry.
            pub fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The value with this name.
            pub fn get(&self, name: impl AsRef<[u8]>) -> Option<&$Value> {
                self.0.get(name.as_ref()).map(|(_, value)| value)
            }

            /// The value with this name, to change.
            pub fn get_mut(&mut self, name: impl AsRef<[u8]>) -> Option<&mut $Value> {
                self.0.get_mut(name.as_ref())
            }

            /// Adds an entry at the end, or replaces a value in its place and returns the old one.
            pub fn insert(&mut self, name: impl Into<$Key>, value: impl Into<$Value>) -> Option<$Value> {
                self.0.insert(name.into(), value.into())
            }

            /// Takes an entry out, and keeps the order of the others.
            ///
            /// That takes linear time, unless it is the last entry. To remove many, use [`retain`](Self::retain).
            pub fn remove(&mut self, name: impl AsRef<[u8]>) -> Option<$Value> {
                self.0.remove(name.as_ref())
            }

            /// Keeps only the entries for which `keep` returns true, in one pass and in their order.
            pub fn retain(&mut self, mut keep: impl FnMut(&$KeyRef, &mut $Value) -> bool) {
                self.0.retain(|name, value| keep(core::borrow::Borrow::borrow(name), value));
            }

            /// The entries, in order.
            pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&$KeyRef, &$Value)> + ExactSizeIterator {
                self.into_iter()
            }
        }

        impl Default for $Map {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<K: Into<$Key>, V: Into<$Value>> FromIterator<(K, V)> for $Map {
            fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
                let mut map = Self::new();
                map.extend(entries);
                map
            }
        }

        impl<K: Into<$Key>, V: Into<$Value>> Extend<(K, V)> for $Map {
            fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
                entries.into_iter().for_each(|(name, value)| _ = self.insert(name, value));
            }
        }

        impl<K: Into<$Key>, V: Into<$Value>, const N: usize> From<[(K, V); N]> for $Map {
            fn from(entries: [(K, V); N]) -> Self {
                Self::from_iter(entries)
            }
        }

        impl<'a> IntoIterator for &'a $Map {
            type Item = (&'a $KeyRef, &'a $Value);
            type IntoIter =
                core::iter::Map<core::slice::Iter<'a, ($Key, $Value)>, fn(&'a ($Key, $Value)) -> Self::Item>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter().map(|(name, value)| (core::borrow::Borrow::borrow(name), value))
            }
        }

        impl IntoIterator for $Map {
            type Item = ($Key, $Value);
            type IntoIter = alloc::vec::IntoIter<Self::Item>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.into_entries().into_iter()
            }
        }

        impl $crate::types::print::Print for $Map {
            fn print(&self, style: $crate::types::print::Style, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                style.map(self.0.iter().map(|(name, value)| (name.as_ref(), value)), f)
            }
        }

        $crate::types::print::debug_and_display!(
            /// Prints `{"name": value, ..}`; `{:#?}` gives each entry a line.
            $Map
        );
    };
}
pub(crate) use ordered_map;
