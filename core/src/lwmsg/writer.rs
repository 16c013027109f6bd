//! What an encoder writes to.

use super::{Context, Encode};
use crate::cursor::unchecked::Output;
use crate::cursor::unwind::undo_on_panic;
use crate::limits::depth::{Depth, Nesting};
use crate::{Limits, Result, api};

pub(super) const NULL: u8 = 0x00;
pub(super) const PRESENT: u8 = 0xff;

/// Where [`Encode`] writes.
pub struct Writer<'w> {
    pub(super) output: Output<'w>,
    pub(super) context: Option<&'w mut Context>,
    depth: Depth,
}

impl<'w> Writer<'w> {
    /// Writes a value. If that fails, nothing of it stays written.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> Result<()> {
        let start = self.output.position();
        #[cfg(all(feature = "unix", unix))]
        let queued = self.context.as_ref().map_or(0, |context| context.descriptors.len());
        let undo = move |writer: &mut Self| {
            writer.output.rewind(start);
            #[cfg(all(feature = "unix", unix))]
            writer.context.iter_mut().for_each(|context| context.descriptors.truncate(queued));
        };
        let result = undo_on_panic(self, undo, |writer| writer.call(|writer| value.encode(writer)));
        result.map_err(|error| error.in_output(self.output.position())).inspect_err(|_| undo(self))
    }

    /// Writes bytes as they are, with no flag or count.
    #[inline]
    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.output.put_slice(bytes);
        Ok(())
    }

    #[inline]
    pub(super) fn new(output: Output<'w>, limits: &Limits, context: Option<&'w mut Context>) -> Self {
        Self { output, context, depth: Depth::new(limits).below_root() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(mut self, encode: impl FnOnce(&mut Self) -> Result<()>) -> Result<usize> {
        api::finish(encode(&mut self), self.output)
    }

    #[inline]
    pub(super) fn nullable<T>(
        &mut self,
        value: Option<T>,
        write: impl FnOnce(T, &mut Self) -> Result<()>,
    ) -> Result<()> {
        let Some(value) = value else {
            self.output.put([NULL]);
            return Ok(());
        };
        self.output.put([PRESENT]);
        write(value, self)
    }
}

impl Nesting for Writer<'_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }
}
