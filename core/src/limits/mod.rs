//! What one message may cost.

pub(crate) mod budget;
pub(crate) mod depth;

/// Bounds on what one message may cost. Each format's `Options` holds one.
///
/// ```
/// use marshalry::{ErrorKind, Limits, frozen};
///
/// let shallow = frozen::Options::new().limits(Limits::new().max_depth(1));
/// let error = shallow.to_vec(&[[1]]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::LimitExceeded);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) max_depth: u32,
    pub(crate) max_message: usize,
    pub(crate) max_alloc: usize,
}

impl Limits {
    /// The defaults: 128 levels, 256 MiB a message from a stream, 1 GiB allocated by one decode.
    #[inline]
    pub const fn new() -> Self {
        Self { max_depth: 128, max_message: 256 << 20, max_alloc: 1 << 30 }
    }

    /// How deep values may nest, in both directions. Each level takes stack.
    pub const fn max_depth(mut self, levels: u32) -> Self {
        self.max_depth = levels;
        self
    }

    /// How long a message from a stream or a connection may be.
    pub const fn max_message(mut self, bytes: usize) -> Self {
        self.max_message = bytes;
        self
    }

    /// How much memory one decode may allocate for its result.
    pub const fn max_alloc(mut self, bytes: usize) -> Self {
        self.max_alloc = bytes;
        self
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
