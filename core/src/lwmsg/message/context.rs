//! What travels beside the bytes.

#[cfg(all(feature = "unix", unix))]
use {alloc::collections::VecDeque, alloc::vec::Vec, std::os::fd::OwnedFd};

use crate::lwmsg::HandleTable;

/// One peer's handle table, and the descriptors that go with a message.
///
/// [`encode_with`](crate::lwmsg::encode_with) and [`decode_with`](crate::lwmsg::decode_with) take it.
#[derive(Debug, Default)]
pub struct Context {
    handles: HandleTable,
    #[cfg(all(feature = "unix", unix))]
    pub(crate) descriptors: VecDeque<OwnedFd>,
}

impl Context {
    /// A context with no handles and no descriptors.
    pub fn new() -> Self {
        Self::default()
    }

    /// The handle table.
    pub fn handles(&self) -> &HandleTable {
        &self.handles
    }

    /// The handle table, to issue and release handles.
    pub fn handles_mut(&mut self) -> &mut HandleTable {
        &mut self.handles
    }

    /// Queues a descriptor that arrived. Decoding takes one for each flag, the oldest first.
    #[cfg(all(feature = "unix", unix))]
    pub fn push_descriptor(&mut self, descriptor: OwnedFd) {
        self.descriptors.push_back(descriptor);
    }

    /// Empties the queue: the descriptors to send after encoding, or those unclaimed after decoding.
    #[cfg(all(feature = "unix", unix))]
    pub fn take_descriptors(&mut self) -> Vec<OwnedFd> {
        core::mem::take(&mut self.descriptors).into()
    }
}
