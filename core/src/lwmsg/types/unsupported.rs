//! Types that LWMsg cannot carry, and for which it has [advice](crate::diagnostics::advice).

use crate::diagnostics::advice;
use crate::diagnostics::advice::{for_each_unsupported, for_each_unsupported_map};
use crate::lwmsg::Member;

/// The impl never applies, but makes the compiler print the advice.
macro_rules! unsupported {
    ($Trait:ident, $advice:ident, [$($generics:tt)*] $type:ty) => {
        #[doc(hidden)]
        impl<$($generics)*> $Trait for $type where for<'never> advice::Advice: advice::$advice<Self> {}
    };
}

for_each_unsupported!(unsupported, Member, KnownWidth: [usize, isize], NoText: [char], NoFloat: [f32, f64]);
for_each_unsupported_map!(unsupported, Member, NoMap);
