//! What an encoder writes to.

use core::borrow::Borrow;

use byteorder::LittleEndian;

use super::Encode;
use super::wire::element::{Header, Kind, MAX_LEN};
use crate::cursor::scalar::{Scalar, join};
use crate::cursor::unchecked::Output;
use crate::error::error;
use crate::limits::depth::{Depth, Nesting};
use crate::named::values::{WriteValue, expect_count_of_one};
use crate::types::list;
use crate::{Error, Limits, Result};

/// A longer STRING than this is copied by `memcpy`.
const MAX_INLINE: usize = 1024;

/// No output is longer than this: a frame's length, a header and the longest body.
const MAX_OUTPUT: usize = 4 + 4 + MAX_LEN;

/// Stands for no position.
const NOWHERE: usize = usize::MAX;

/// Where [`Encode`] writes one element.
pub struct Writer<'w> {
    pub(super) output: Output<'w>,
    pub(super) depth: Depth,
    /// How many values the innermost open container has so far.
    pub(super) count: usize,
    /// Where the most recently closed HASH began, for `hash_only`, which cannot read counted output back.
    pub(super) last_hash: usize,
    /// Where the content of the latest `Some` began.
    last_some: usize,
    /// Where the outermost open set began.
    open_set: usize,
}

/// Takes the entries of a HASH; see [`Writer::write_hash`].
pub struct HashWriter<'a, 'w>(&'a mut Writer<'w>);

impl HashWriter<'_, '_> {
    /// Writes one entry, or none if the value [is absent](Encode::is_absent) or fails.
    pub fn write<T: Encode + ?Sized>(&mut self, key: impl AsRef<[u8]>, value: &T) -> Result<()> {
        if value.is_absent() {
            return Ok(());
        }
        self.0.with_rollback(|writer| writer.entry(key.as_ref(), value)).map_err(|error| error.in_key(key.as_ref()))
    }
}

impl<'w> Writer<'w> {
    /// Writes a value. `&[u8]` is a STRING, and a tuple an ARRAY of mixed elements.
    ///
    /// If it fails, nothing of it stays written, and another may take its place.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.with_rollback(|writer| writer.value(value))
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
        Self { output, depth: Depth::new(limits), count: 0, last_hash: NOWHERE, last_some: NOWHERE, open_set: NOWHERE }
    }

    #[inline]
    pub(super) fn value<Mode, T: Encode<Mode> + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.expect_room(0)?;
        value.encode_checked(self)
    }

    /// Checks that the outermost container can take `more` bytes, so that a value stops soon after the limit.
    #[inline]
    pub(super) fn expect_room(&self, more: usize) -> Result<()> {
        #[cold]
        fn too_large(len: usize) -> Error {
            error!(TooLarge, "message of at least {len} bytes is over the {MAX_LEN} that its 24-bit length can state")
        }
        match self.output.position().saturating_add(more) {
            ..=MAX_OUTPUT => Ok(()),
            len => Err(too_large(len)),
        }
    }

    /// Writes a whole element that is already encoded.
    #[inline]
    pub(super) fn element(&mut self, bytes: &[u8]) -> Result<()> {
        self.count += 1;
        self.output.put_slice(bytes);
        Ok(())
    }

    /// Writes a STRING, as a key or a value. It does not count it, since a key is no value.
    #[inline]
    pub(super) fn put_string(&mut self, bytes: &[u8]) -> Result<()> {
        let header = Header::new(Kind::String, bytes.len()).0.to_bytes::<LittleEndian>();
        if bytes.len() <= MAX_INLINE && self.output.try_put_text::<4, 0, 4>(header, bytes, |_| true) {
            return Ok(());
        }
        self.put_string_slow(bytes)
    }

    #[inline(never)]
    fn put_string_slow(&mut self, bytes: &[u8]) -> Result<()> {
        let header = checked_header(Kind::String, bytes.len())?;
        self.expect_room(bytes.len())?;
        self.output.put(header.0.to_bytes::<LittleEndian>());
        self.output.put_padded(bytes, bytes.len().next_multiple_of(4));
        Ok(())
    }

    /// Writes an ARRAY or HASH. Its header is patched in last, so that nested lengths cost one pass at any depth.
    #[inline]
    pub(super) fn container(&mut self, kind: Kind, children: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let (start, outer_count) = self.checkpoint();
        let header = self.all_or_none(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |writer| {
                writer.output.put([0; 8]);
                writer.count = 0;
                writer.nested(children)?;
                let len = writer.output.since(start + 4);
                if writer.output.position() <= MAX_LEN {
                    Ok(Header::new(kind, len))
                } else {
                    writer.long_header(kind, len)
                }
            },
        )?;
        self.output.patch::<8>(
            start,
            join(header.0.to_bytes::<LittleEndian>(), (self.count as u32).to_bytes::<LittleEndian>()),
        );
        self.count = outer_count + 1;
        if kind == Kind::Hash {
            self.last_hash = start;
        }
        Ok(())
    }

    /// The header of a container that ends near the limit or past it.
    #[cold]
    fn long_header(&self, kind: Kind, len: usize) -> Result<Header> {
        checked_header(kind, len).and_then(|header| self.expect_room(0).map(|()| header))
    }

    /// Writes the elements of a list.
    #[inline]
    pub(super) fn elements<Mode, T: Encode<Mode>>(&mut self, elements: impl Iterator<Item: Borrow<T>>) -> Result<()> {
        self.container(Kind::Array, |writer| list::each(elements, |element| writer.value(element.borrow())))
    }

    /// Writes one entry of the open HASH.
    pub(super) fn entry<Mode, T: Encode<Mode> + ?Sized>(&mut self, key: &[u8], value: &T) -> Result<()> {
        self.put_string(key).and_then(|()| self.value(value))
    }

    /// Has `write` write a value that must turn out to be a HASH; `what` is its part in the message.
    pub(super) fn hash_only(&mut self, what: &str, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let checkpoint @ (start, _) = self.checkpoint();
        write(self)?;
        if self.last_hash == start {
            Ok(())
        } else {
            Err(self.roll_back(checkpoint, error!(TypeMismatch, "{what} must be a HASH")))
        }
    }
}

impl WriteValue for Writer<'_> {
    /// The position and the count.
    type Checkpoint = (usize, usize);

    #[inline]
    fn checkpoint(&self) -> Self::Checkpoint {
        (self.output.position(), self.count)
    }

    #[inline]
    fn expect_one_value(&self, (_, count): Self::Checkpoint) -> Result<()> {
        expect_count_of_one(self.count - count)
    }

    #[cold]
    fn rewind(&mut self, (position, count): Self::Checkpoint) {
        self.output.rewind(position);
        self.count = count;
        for noted in [&mut self.last_hash, &mut self.last_some, &mut self.open_set] {
            if *noted >= position {
                *noted = NOWHERE;
            }
        }
    }

    fn output(&self) -> &Output<'_> {
        &self.output
    }

    fn set(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let outside = self.open_set;
        self.open_set = outside.min(self.output.position());
        let result = write(self);
        self.open_set = outside;
        result
    }

    #[inline]
    fn begin_some(&mut self) {
        self.last_some = self.output.position();
    }

    #[inline]
    fn none(&mut self) -> Result<()> {
        if self.open_set != NOWHERE && self.last_some == self.output.position() {
            return Err(error!(
                InvalidValue,
                "a `Some` of UNDEF reads back as `None`, so a set cannot tell them apart"
            ));
        }
        self.element(&Header::UNDEF.0.to_bytes::<LittleEndian>())
    }

    #[inline]
    fn text(&mut self, text: &[u8]) -> Result<()> {
        self.put_string(text).map(|()| self.count += 1)
    }

    #[inline]
    fn blob(&mut self, bytes: &[u8]) -> Result<()> {
        self.text(bytes)
    }
}

impl Nesting for Writer<'_> {
    #[inline]
    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }
}

#[inline]
fn checked_header(kind: Kind, len: usize) -> Result<Header> {
    #[cold]
    fn too_large(kind: Kind, len: usize) -> Error {
        error!(TooLarge, "{kind} of {len} bytes is over the {MAX_LEN} that its 24-bit length can state")
    }
    if len <= MAX_LEN { Ok(Header::new(kind, len)) } else { Err(too_large(kind, len)) }
}
