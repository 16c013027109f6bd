//! A serial number that binds a handle or a call to one entry of one table.

use core::num::NonZeroU32;

/// Tells an entry from those with the same id in other tables, and from earlier ones in its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stamp(NonZeroU32);

impl Stamp {
    /// A stamp leaves the two highest bits to [`SideAndStamp`].
    const BITS: u32 = u32::MAX >> 2;

    /// The next stamp. The counter wraps, but a stale handle would have to match in both id and stamp.
    #[cfg(target_has_atomic = "32")]
    pub fn fresh() -> Self {
        use core::sync::atomic::{AtomicU32, Ordering};
        static NEXT: AtomicU32 = AtomicU32::new(1);
        Self(NonZeroU32::new(NEXT.fetch_add(1, Ordering::Relaxed) & Self::BITS).unwrap_or(NonZeroU32::MIN))
    }

    /// Without an atomic counter all stamps are equal, so a handle is refused only if its id is unknown.
    #[cfg(not(target_has_atomic = "32"))]
    pub fn fresh() -> Self {
        Self(NonZeroU32::MIN)
    }
}

/// A handle's side and its stamp, if it has one. They share a word, since a list of handles counts against `max_alloc`.
#[derive(Clone, Copy)]
pub(crate) struct SideAndStamp(NonZeroU32);

impl SideAndStamp {
    pub const LOCAL: Self = Self(NonZeroU32::new(1 << 31).unwrap());
    pub const REMOTE: Self = Self(NonZeroU32::new(1 << 30).unwrap());

    pub const fn is_local(self) -> bool {
        self.0.get() & Self::LOCAL.0.get() != 0
    }

    pub fn stamp(self) -> Option<Stamp> {
        NonZeroU32::new(self.0.get() & Stamp::BITS).map(Stamp)
    }

    pub fn with_stamp(self, stamp: Stamp) -> Self {
        Self(if self.is_local() { Self::LOCAL } else { Self::REMOTE }.0 | stamp.0)
    }
}
