//! `to_vec`, `from_slice` and their relatives, and their options.

use alloc::vec::Vec;

use super::wire::EstimateDepth;
use super::{Context, Decode, Encode, Explanation, Reader, Writer};
use crate::api::{api_functions, whole};
use crate::cursor::unchecked::Output;
use crate::{Limits, Result};

/// The functions of this module, with other [`Limits`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limits: Limits,
}

#[inline]
fn estimate<T: Encode + ?Sized>(value: &T) -> Option<usize> {
    value.lwmsg_estimate(EstimateDepth::FULL).known()
}

impl Options {
    /// The defaults.
    #[inline]
    pub const fn new() -> Self {
        Self { limits: Limits::new() }
    }

    /// Like [`encode_with`], with these options.
    pub fn encode_with<T: Encode + ?Sized>(&self, value: &T, context: &mut Context) -> Result<Vec<u8>> {
        context.encode(&self.limits, |writer| value.encode(writer))
    }

    /// Like [`decode_with`], with these options.
    pub fn decode_with<'de, T: Decode<'de>>(&self, bytes: &'de [u8], context: &mut Context) -> Result<T> {
        context.decode(&self.limits, bytes, T::decode)
    }

    /// Like [`explain`](super::explain()), with these options.
    pub fn explain<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Explanation<'de> {
        Explanation::new::<T>(bytes, self.limits)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<T: Encode + ?Sized>(&self, value: &T, output: Output<'_>) -> Result<usize> {
        Writer::new(output, &self.limits, None).run(|writer| value.encode(writer))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])> {
        Reader::new(bytes, &self.limits, None).run(T::decode)
    }
}

api_functions!(Encode, Decode, estimate);

/// Encodes, checking handles against `context` and queueing a copy of each descriptor in it.
///
/// On failure the context is left as it was.
pub fn encode_with<T: Encode + ?Sized>(value: &T, context: &mut Context) -> Result<Vec<u8>> {
    Options::new().encode_with(value, context)
}

/// Decodes exactly one value, checking handles against `context` and taking descriptors from it.
///
/// On failure the peer's new handles are not kept, and the descriptors taken are closed.
pub fn decode_with<'de, T: Decode<'de>>(bytes: &'de [u8], context: &mut Context) -> Result<T> {
    Options::new().decode_with(bytes, context)
}

impl Context {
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
        let result = whole(bytes, Reader::new(bytes, limits, Some(self)).run(decode));
        self.handles_mut().settle_new_remotes(result.is_ok());
        result
    }
}
