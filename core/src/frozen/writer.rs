//! What an encoder writes to.

use core::borrow::Borrow;

use byteorder::LittleEndian;

use super::Encode;
use super::element::{Kind, LeadWord, MAX_LEN};
use crate::cursor::raw::Output;
use crate::cursor::scalar::{Scalar, join};
use crate::error::error;
use crate::limits::budget::{Depth, Nesting};
use crate::types::list;
use crate::{Error, Limits, Result};

/// Where [`Encode`] writes one element.
pub struct Writer<'w> {
    pub(super) output: Output<'w>,
    pub(super) depth: Depth,
    /// How many children the innermost open container has so far.
    pub(super) count: usize,
    /// Where the HASH that ended last began. Counted output cannot be read back to tell.
    pub(super) last_hash: usize,
}

/// Takes the entries of a HASH; see [`Writer::write_hash`].
pub struct HashWriter<'a, 'w>(&'a mut Writer<'w>);

impl HashWriter<'_, '_> {
    /// Writes one entry, or none if the value [is absent](Encode::is_absent).
    pub fn write<T: Encode + ?Sized>(&mut self, key: impl AsRef<[u8]>, value: &T) -> Result<()> {
        if value.is_absent() {
            return Ok(());
        }
        self.0.entry(key.as_ref(), |writer| value.encode(writer)).map_err(|error| error.in_key(key.as_ref()))
    }
}

impl<'w> Writer<'w> {
    /// Writes a value. `&[u8]` is a STRING, and a tuple an ARRAY of mixed elements.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.encode(self)
    }

    /// Writes an ARRAY of `items`.
    pub fn write_array<I: IntoIterator<Item: Encode>>(&mut self, items: I) -> Result<()> {
        self.elements::<(), I::Item>(items.into_iter())
    }

    /// Writes a HASH of whatever `entries` writes.
    pub fn write_hash(&mut self, entries: impl FnOnce(&mut HashWriter<'_, 'w>) -> Result<()>) -> Result<()> {
        self.container(Kind::Hash, |writer| entries(&mut HashWriter(writer)))
    }

    #[inline]
    pub(super) fn new(output: Output<'w>, limits: &Limits) -> Self {
        Self { output, depth: Depth::new(limits), count: 0, last_hash: usize::MAX }
    }

    #[inline]
    pub(super) fn header(&mut self, header: LeadWord) {
        self.output.put(header.0.to_bytes::<LittleEndian>());
    }

    #[inline]
    pub(super) fn string(&mut self, bytes: &[u8]) -> Result<()> {
        let header = LeadWord::new(Kind::String, bytes.len()).0.to_bytes::<LittleEndian>();
        if self.output.try_put_text::<_, 0, 4>(header, bytes, |_| true) { Ok(()) } else { self.any_string(bytes) }
    }

    fn any_string(&mut self, bytes: &[u8]) -> Result<()> {
        self.header(checked_header(Kind::String, bytes.len())?);
        self.output.put_padded(bytes, bytes.len().next_multiple_of(4));
        Ok(())
    }

    /// Writes the header last, so that nested lengths cost one pass at any depth.
    #[inline]
    pub(super) fn container(&mut self, kind: Kind, children: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let start = self.output.position();
        self.output.put([0; 8]);
        let outer_count = core::mem::take(&mut self.count);
        self.nested(children)?;
        let count = core::mem::replace(&mut self.count, outer_count) as u32;
        let header = checked_header(kind, self.output.position() - start - 4)?;
        self.output.patch::<8>(start, join(header.0.to_bytes::<LittleEndian>(), count.to_bytes::<LittleEndian>()));
        if kind == Kind::Hash {
            self.last_hash = start;
        }
        Ok(())
    }

    /// Writes the elements of a list.
    #[inline]
    pub(super) fn elements<Mode, T: Encode<Mode>>(&mut self, elements: impl Iterator<Item: Borrow<T>>) -> Result<()> {
        self.container(Kind::Array, |writer| {
            list::each(elements, |element| {
                writer.count += 1;
                element.borrow().encode(writer)
            })
        })
    }

    /// Writes one entry of the open HASH.
    pub(super) fn entry(&mut self, key: &[u8], write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.count += 1;
        self.string(key).and_then(|()| write(self))
    }

    /// Writes a value that must turn out to be a HASH; `what` is its part in the message.
    pub(super) fn hash_only<T: Encode + ?Sized>(&mut self, value: &T, what: &str) -> Result<()> {
        let start = self.output.position();
        value.encode(self)?;
        if self.last_hash == start { Ok(()) } else { Err(error!(TypeMismatch, "{what} must be a HASH")) }
    }
}

impl Nesting for Writer<'_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }
}

#[inline]
fn checked_header(kind: Kind, len: usize) -> Result<LeadWord> {
    #[cold]
    fn too_large(kind: Kind, len: usize) -> Error {
        error!(TooLarge, "{kind} of {len} bytes is over the {MAX_LEN} that its 24-bit length can state")
    }
    if len <= MAX_LEN { Ok(LeadWord::new(kind, len)) } else { Err(too_large(kind, len)) }
}
