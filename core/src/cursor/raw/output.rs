//! The cursor under every format's writer.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr::NonNull;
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
    window: Window,
    spill: Spill<'w>,
    buffers: PhantomData<&'w mut [u8]>,
}

/// The `room` bytes before `end` are writable. Unless they are the scratch, the `end_position`
/// bytes before `end` are one buffer, initialised up to where the room starts.
#[derive(Clone, Copy)]
struct Window {
    end: NonNull<u8>,
    room: usize,
    end_position: usize,
}

/// What happens when the room runs out.
enum Spill<'w> {
    /// The buffer is the spare capacity of this `Vec`.
    Grow(&'w mut Vec<u8>),
    /// The window moves to the scratch that ends here, again and again.
    Discard(NonNull<u8>),
}

impl<'w> Output<'w> {
    #[inline]
    pub fn onto(vec: &'w mut Vec<u8>) -> Self {
        Self { window: Window::of_spare(vec, 0), spill: Spill::Grow(vec), buffers: PhantomData }
    }

    #[inline]
    pub fn into_slice(buffer: &'w mut [u8], scratch: &'w mut Scratch) -> Self {
        let window = Window { room: buffer.len(), end_position: buffer.len(), end: end_of(buffer) };
        Self { window, spill: Spill::Discard(end_of(slice::from_mut(scratch))), buffers: PhantomData }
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
        self.window.end_position - self.window.room
    }

    /// The bytes so far, unless they are only being counted.
    #[inline]
    pub fn written(&mut self) -> Option<&mut [u8]> {
        let Window { end, end_position, .. } = self.window;
        match self.spill {
            Spill::Discard(scratch_end) if end == scratch_end => None,
            // SAFETY: see `Window`.
            _ => Some(unsafe { slice::from_raw_parts_mut(end.sub(end_position).as_ptr(), self.position()) }),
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
    /// No call in it gets a pointer to `self`, which can so stay in registers.
    #[inline]
    pub fn reserve(&mut self, len: usize) {
        let len = len.min(SCRATCH_LEN);
        if len > self.window.room {
            self.move_window(len);
        }
        // SAFETY: there can always be as much room as the scratch holds.
        unsafe { core::hint::assert_unchecked(len <= self.window.room) };
    }

    #[inline]
    pub fn put<const N: usize>(&mut self, bytes: [u8; N]) {
        self.put_slice(&bytes);
    }

    #[inline]
    pub fn put_slice(&mut self, bytes: &[u8]) {
        let Some((slots, room)) = self.slots(bytes.len()) else { return };
        slots.write_copy_of_slice(bytes);
        self.window.room = room;
    }

    /// Writes several pieces for the price of one check.
    #[inline(always)]
    pub fn put_all<const N: usize>(&mut self, pieces: [&[u8]; N]) {
        self.want(total_len(pieces));
        self.try_put_all(pieces);
    }

    /// Like `put_all`, but only if the room is there. It calls nothing.
    #[inline(always)]
    pub fn try_put_all<const N: usize>(&mut self, pieces: [&[u8]; N]) -> bool {
        let Some((mut slots, room)) = self.slots_in_room(total_len(pieces)) else { return false };
        for piece in pieces {
            let front;
            (front, slots) = slots.split_at_mut(piece.len());
            front.write_copy_of_slice(piece);
        }
        self.window.room = room;
        true
    }

    pub fn put_zeros(&mut self, len: usize) {
        let Some((slots, room)) = self.slots(len) else { return };
        slots.fill(MaybeUninit::new(0));
        self.window.room = room;
    }

    /// Writes `N` bytes for each item.
    #[inline]
    pub fn put_each<T, const N: usize>(&mut self, items: &[T], convert: impl Fn(&T) -> [u8; N]) {
        let len = items.len().saturating_mul(N);
        let Some((slots, room)) = self.slots(len) else { return };
        // SAFETY: the slots are `N` bytes for each item.
        bulk::map_into(items, unsafe { slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), items.len()) }, convert);
        self.window.room = room;
    }

    /// Writes `bytes`, and zeros up to `padded_len`.
    pub fn put_padded(&mut self, bytes: &[u8], padded_len: usize) {
        self.put_slice(bytes);
        self.put_zeros(padded_len - bytes.len());
    }

    /// Writes `head`, then `bytes` with `NULS` zeros and more up to a multiple of `ALIGN`; but only
    /// if that is quick: the text is short, the room is there, and `accept` takes whether it is plain.
    ///
    /// Otherwise it returns false. It calls nothing, so its callers need save no registers.
    #[inline(always)]
    pub fn try_put_text<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        accept: impl FnOnce(bool) -> bool,
    ) -> bool {
        const { assert!(NULS <= 1 && ALIGN.is_power_of_two()) };
        let len = HEAD + ((bytes.len() + NULS + ALIGN - 1) & !(ALIGN - 1));
        let Some((slots, room)) = self.slots_in_room(len) else { return false };
        let (head_slots, slots) = slots.split_at_mut(HEAD);
        head_slots.write_copy_of_slice(&head);
        if let (true, Some(tail)) = (NULS + ALIGN > 1, slots.last_chunk_mut::<ALIGN>()) {
            *tail = [MaybeUninit::new(0); ALIGN];
        }
        let done = text::scan(bytes, Some(slots)).is_some_and(accept);
        if done {
            // At most `ALIGN` slots follow the text, and those were zeroed before it was copied.
            self.window.room = room;
        }
        done
    }

    /// The next `len` bytes, or `None` if they have been counted and need not be written.
    ///
    /// With them comes the room that is left, to be stored only once they are all initialised.
    #[inline(always)]
    fn slots(&mut self, len: usize) -> Option<(&mut [MaybeUninit<u8>], usize)> {
        self.want(len);
        self.slots_in_room(len)
    }

    /// Makes room for `len` bytes, or else counts them as written.
    #[inline(always)]
    fn want(&mut self, len: usize) {
        if len > self.window.room {
            self.make_room(len);
            // SAFETY: as in `reserve`.
            unsafe { core::hint::assert_unchecked(len <= self.window.room || len > SCRATCH_LEN) };
        }
    }

    #[inline(always)]
    fn slots_in_room(&mut self, len: usize) -> Option<(&mut [MaybeUninit<u8>], usize)> {
        let Window { end, room, .. } = self.window;
        let left = room.checked_sub(len)?;
        // SAFETY: they are within the room.
        Some((unsafe { NonNull::slice_from_raw_parts(end.sub(room).cast(), len).as_mut() }, left))
    }

    #[cold]
    #[inline(never)]
    fn make_room(&mut self, len: usize) {
        self.move_window(len);
    }

    #[inline(always)]
    fn move_window(&mut self, len: usize) {
        let position = self.position();
        self.window = match &mut self.spill {
            Spill::Grow(vec) => Window::grown(vec, position, len),
            Spill::Discard(scratch_end) => Window::of_scratch(*scratch_end, position, len),
        };
    }
}

impl Window {
    /// Of the spare capacity, of which `position` bytes have been written.
    #[inline]
    fn of_spare(vec: &mut Vec<u8>, position: usize) -> Self {
        let spare = vec.spare_capacity_mut();
        Self { room: spare.len() - position, end_position: spare.len(), end: end_of(spare) }
    }

    #[cold]
    #[inline(never)]
    fn grown(vec: &mut Vec<u8>, position: usize, len: usize) -> Self {
        // Growing keeps only what is within the length.
        let kept = Restore(vec.len(), vec);
        // SAFETY: that much of the spare capacity is initialised.
        unsafe { kept.1.set_len(kept.0 + position) };
        kept.1.reserve(len.max(SCRATCH_LEN));
        drop(kept);
        Self::of_spare(vec, position)
    }

    #[cold]
    #[inline(never)]
    fn of_scratch(end: NonNull<u8>, position: usize, len: usize) -> Self {
        let skipped = if len > SCRATCH_LEN { len } else { 0 };
        Self { end, room: SCRATCH_LEN, end_position: position.saturating_add(skipped).saturating_add(SCRATCH_LEN) }
    }
}

#[inline(always)]
fn total_len<const N: usize>(pieces: [&[u8]; N]) -> usize {
    pieces.iter().map(|piece| piece.len()).sum()
}

#[inline]
fn end_of<T>(buffer: &mut [T]) -> NonNull<u8> {
    let len = buffer.len();
    // SAFETY: a pointer may stand just past its buffer.
    unsafe { NonNull::from(buffer).cast::<T>().add(len).cast() }
}

/// Gives a `Vec` its length back, also on a panic.
struct Restore<'a>(usize, &'a mut Vec<u8>);

impl Drop for Restore<'_> {
    fn drop(&mut self) {
        // SAFETY: it only shrinks, and the bytes beyond stay as they are.
        unsafe { self.1.set_len(self.0) };
    }
}
