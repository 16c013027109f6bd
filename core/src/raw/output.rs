//! The cursor under every format's writer.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::slice;

use super::{bulk, text};

const SCRATCH_LEN: usize = 256;

/// Where bytes go that are only counted.
pub(crate) type Scratch = MaybeUninit<[u8; SCRATCH_LEN]>;

/// Writes onto a `Vec`, into a slice, or nowhere.
///
/// No write fails: when a slice is full the rest is counted and thrown away. So one compiled
/// encoder serves all the verbs, and `encoded_len` cannot disagree with it.
pub struct Output<'w> {
    /// The `room` bytes before `end` are writable. Unless `spill` discards, the `end_position`
    /// bytes before `end` are one buffer, initialised up to where the room starts.
    end: *mut u8,
    room: usize,
    end_position: usize,
    spill: Spill<'w>,
    buffers: PhantomData<&'w mut [u8]>,
}

/// What happens when the room runs out.
enum Spill<'w> {
    /// The buffer is the spare capacity of this `Vec`.
    Grow(&'w mut Vec<u8>),
    StartDiscarding(*mut Scratch),
    Discard(*mut Scratch),
}

impl<'w> Output<'w> {
    #[inline]
    pub fn onto(vec: &'w mut Vec<u8>) -> Self {
        let spare = vec.spare_capacity_mut();
        let (end, room) = (spare.as_mut_ptr_range().end.cast(), spare.len());
        Self { end, room, end_position: room, spill: Spill::Grow(vec), buffers: PhantomData }
    }

    #[inline]
    pub fn into_slice(buffer: &'w mut [u8], scratch: &'w mut Scratch) -> Self {
        let room = buffer.len();
        let (end, spill) = (buffer.as_mut_ptr_range().end, Spill::StartDiscarding(scratch));
        Self { end, room, end_position: room, spill, buffers: PhantomData }
    }

    /// Keeps what was written and returns its length. Without this a `Vec` stays as it was.
    #[inline]
    pub fn finish(self) -> usize {
        let len = self.position();
        if let Spill::Grow(vec) = self.spill {
            // SAFETY: that much of the spare capacity is initialised.
            unsafe { vec.set_len(vec.len() + len) };
        }
        len
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.end_position - self.room
    }

    /// The bytes so far, unless they are only being counted.
    #[inline]
    pub fn written(&mut self) -> Option<&mut [u8]> {
        match self.spill {
            Spill::Discard(_) => None,
            // SAFETY: see `end`.
            _ => Some(unsafe { slice::from_raw_parts_mut(self.end.sub(self.end_position), self.position()) }),
        }
    }

    /// Overwrites bytes that were written before their value was known.
    #[inline]
    pub fn patch<const N: usize>(&mut self, position: usize, bytes: [u8; N]) {
        if let Some(written) = self.written() {
            written[position..][..N].copy_from_slice(&bytes);
        }
    }

    /// Announces `len` bytes that are sure to follow, so that their own checks are compiled away.
    #[inline]
    pub fn reserve(&mut self, len: usize) {
        let len = len.min(SCRATCH_LEN);
        if len > self.room {
            self.make_room(len);
        }
        // SAFETY: `make_room` can always provide as much as the scratch holds.
        unsafe { core::hint::assert_unchecked(len <= self.room) };
    }

    #[inline]
    pub fn put<const N: usize>(&mut self, bytes: [u8; N]) {
        self.reserve(N);
        self.put_slice(&bytes);
    }

    #[inline]
    pub fn put_slice(&mut self, bytes: &[u8]) {
        // SAFETY: the copy fills every slot.
        unsafe { self.fill(bytes.len(), |slots| _ = slots.write_copy_of_slice(bytes)) };
    }

    pub fn put_zeros(&mut self, len: usize) {
        // SAFETY: every slot is filled.
        unsafe { self.fill(len, |slots| slots.fill(MaybeUninit::new(0))) };
    }

    /// Writes `N` bytes for each item.
    #[inline]
    pub fn put_each<T, const N: usize>(&mut self, items: &[T], convert: impl Fn(&T) -> [u8; N]) {
        // SAFETY: the slots are `N` bytes for each item, and `map_into` fills them all.
        unsafe {
            self.fill(items.len().saturating_mul(N), |slots| {
                let slots = slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), items.len());
                bulk::map_into(items, slots, convert);
            })
        };
    }

    /// Writes `bytes`, `NULS` zeros, and more up to a multiple of `ALIGN`. Tells if `bytes` is plain.
    #[inline(always)]
    pub fn put_text<const NULS: usize, const ALIGN: usize>(&mut self, bytes: &[u8]) -> bool {
        const { assert!(NULS <= 1) };
        let len = (bytes.len() + NULS).next_multiple_of(ALIGN);
        // SAFETY: at most `ALIGN` slots follow the text, and they are zeroed before it is copied.
        let plain = unsafe {
            self.fill(len, |slots| {
                if let (true, Some(tail)) = (NULS + ALIGN > 1, slots.last_chunk_mut::<ALIGN>()) {
                    *tail = [MaybeUninit::new(0); ALIGN];
                }
                text::copy(bytes, slots)
            })
        };
        plain.unwrap_or_else(|| text::is_plain(bytes))
    }

    /// Advances by `len` bytes, and has `write` supply them unless they are only counted.
    ///
    /// # Safety
    /// `write` must initialise every slot, and make none uninitialised.
    #[inline(always)]
    unsafe fn fill<R>(&mut self, len: usize, write: impl FnOnce(&mut [MaybeUninit<u8>]) -> R) -> Option<R> {
        if len > self.room && !self.make_room(len) {
            return None;
        }
        let room = self.room;
        // SAFETY: these `len` bytes are within the room.
        let result = write(unsafe { slice::from_raw_parts_mut(self.end.sub(room).cast(), len) });
        self.room = room - len;
        Some(result)
    }

    /// Makes room for `len` bytes, or else counts them as written and returns false.
    #[cold]
    #[inline(never)]
    fn make_room(&mut self, len: usize) -> bool {
        let position = self.position();
        match self.spill {
            Spill::Grow(ref mut vec) => {
                // Growing keeps only what is within the length.
                let kept = Restore(vec.len(), vec);
                // SAFETY: that much of the spare capacity is initialised.
                unsafe { kept.1.set_len(kept.0 + position) };
                kept.1.reserve(len.max(SCRATCH_LEN));
                drop(kept);
                let spare = vec.spare_capacity_mut();
                (self.end_position, self.room) = (spare.len(), spare.len() - position);
                self.end = spare.as_mut_ptr_range().end.cast();
                true
            }
            Spill::StartDiscarding(scratch) | Spill::Discard(scratch) => {
                let fits = len <= SCRATCH_LEN;
                let skipped = if fits { 0 } else { len };
                self.spill = Spill::Discard(scratch);
                (self.end, self.room) = (scratch.wrapping_add(1).cast(), SCRATCH_LEN);
                self.end_position = position.saturating_add(skipped).saturating_add(SCRATCH_LEN);
                fits
            }
        }
    }
}

/// Gives a `Vec` its length back, also on a panic.
struct Restore<'a>(usize, &'a mut Vec<u8>);

impl Drop for Restore<'_> {
    fn drop(&mut self) {
        // SAFETY: it only shrinks, and the bytes beyond stay as they are.
        unsafe { self.1.set_len(self.0) };
    }
}
