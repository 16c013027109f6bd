//! What binds a handle or a call to one entry of one table.

use core::num::NonZeroU32;

/// Tells an entry from those with the same id in other tables, and from earlier ones in its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Stamp(NonZeroU32);

impl Stamp {
    /// The counter wraps, but a stale value would have to match in both id and stamp.
    #[cfg(target_has_atomic = "32")]
    pub fn fresh() -> Self {
        use core::sync::atomic::{AtomicU32, Ordering};
        static NEXT: AtomicU32 = AtomicU32::new(1);
        Self(NonZeroU32::new(NEXT.fetch_add(1, Ordering::Relaxed)).unwrap_or(NonZeroU32::MAX))
    }

    /// With no counter all entries look alike, so a handle is refused only if its id is unknown.
    #[cfg(not(target_has_atomic = "32"))]
    pub fn fresh() -> Self {
        Self(NonZeroU32::MIN)
    }
}
