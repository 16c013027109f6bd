//! Types that LWMsg cannot carry, and for which it has [advice](crate::diagnostics::advice).

use crate::diagnostics::advice;
use crate::diagnostics::advice::{for_each_unfit, for_unfit_maps};
use crate::lwmsg::Member;

macro_rules! unfit {
    ($advice:ident, [] $first:ty, $($more:ty),+) => {
        unfit!($advice, [] $first);
        unfit!($advice, [] $($more),+);
    };
    ($advice:ident, [$($generics:tt)*] $type:ty) => {
        #[doc(hidden)]
        impl<$($generics)*> Member for $type where for<'never> (): advice::$advice<Self> {}
    };
}

for_each_unfit!(unfit);
for_unfit_maps!(unfit, NoMap);
unfit!(KnownWidth, [] usize, isize);
unfit!(NoText, [] char);
unfit!(NoFloat, [] f32, f64);
