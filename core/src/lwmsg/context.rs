//! What travels beside the bytes.

use alloc::vec::Vec;

#[cfg(all(feature = "unix", unix))]
use {alloc::collections::VecDeque, std::os::fd::OwnedFd};

use super::{HandleTable, Reader, Writer};
use crate::cursor::raw::Output;
use crate::{Limits, Result, verbs};

/// One peer's handle table, and the descriptors that go with a message.
///
/// [`encode_with`](super::encode_with) and [`decode_with`](super::decode_with) take it.
#[derive(Debug, Default)]
pub struct Context {
    handles: HandleTable,
    #[cfg(all(feature = "unix", unix))]
    pub(super) descriptors: VecDeque<OwnedFd>,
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

    pub(super) fn encode(
        &mut self,
        limits: &Limits,
        encode: impl FnOnce(&mut Writer<'_>) -> Result<()>,
    ) -> Result<Vec<u8>> {
        #[cfg(all(feature = "unix", unix))]
        let queued = self.descriptors.len();
        let mut bytes = Vec::new();
        let result = Writer::new(Output::onto(&mut bytes), limits, Some(self)).run(encode);
        #[cfg(all(feature = "unix", unix))]
        if result.is_err() {
            self.descriptors.truncate(queued);
        }
        result.map(|_| bytes)
    }

    pub(super) fn decode<'de, T>(
        &mut self,
        limits: &Limits,
        bytes: &'de [u8],
        decode: impl FnOnce(&mut Reader<'de, '_>) -> Result<T>,
    ) -> Result<T> {
        let result = verbs::whole(bytes, Reader::new(bytes, limits, Some(self)).run(decode));
        self.handles.settle_new_remotes(result.is_ok());
        result
    }
}
