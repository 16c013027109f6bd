//! Types that a format cannot carry, and for which it has [advice](crate::diagnostics::advice).

macro_rules! unsupported {
    ($format:tt, $advice:ident, [] $first:ty, $($more:ty),+) => {
        unsupported!($format, $advice, [] $first);
        unsupported!($format, $advice, [] $($more),+);
    };
    ([$Encode:ident::$encode:ident($Writer:ty), $Decode:ident::$decode:ident($Reader:ty), $($flags:tt)*], $advice:ident, [$($generics:tt)*] $type:ty) => {
        #[doc(hidden)]
        impl<$($generics)*> $Encode for $type where for<'never> (): $crate::diagnostics::advice::$advice<Self> {
            fn $encode(&self, _: &mut $Writer) -> Result<()> {
                $crate::diagnostics::stub::broken()
            }
        }

        #[doc(hidden)]
        impl<'de, $($generics)*> $Decode<'de> for $type where for<'never> (): $crate::diagnostics::advice::$advice<Self> {
            fn $decode(_: &mut $Reader) -> Result<Self> {
                $crate::diagnostics::stub::broken()
            }
        }
    };
}
pub(crate) use unsupported;
