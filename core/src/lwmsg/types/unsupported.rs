//! Types that LWMsg cannot carry, and for which it has [advice](crate::diagnostics::advice).

use crate::diagnostics::advice;
use crate::diagnostics::advice::{for_each_unsupported, for_each_unsupported_map};
use crate::lwmsg::Member;

macro_rules! unsupported {
    ($advice:ident, [] $first:ty, $($more:ty),+) => {
        unsupported!($advice, [] $first);
        unsupported!($advice, [] $($more),+);
    };
    ($advice:ident, [$($generics:tt)*] $type:ty) => {
        #[doc(hidden)]
        impl<$($generics)*> Member for $type where for<'never> (): advice::$advice<Self> {}
    };
}

for_each_unsupported!(unsupported);
for_each_unsupported_map!(unsupported, NoMap);
unsupported!(KnownWidth, [] usize, isize);
unsupported!(NoText, [] char);
unsupported!(NoFloat, [] f32, f64);
