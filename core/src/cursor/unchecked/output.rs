//! The cursor under every format's writer.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr::NonNull;
use core::slice;

use super::bulk;

const SCRATCH_LEN: usize = 256;

/// A small buffer that is overwritten again and again while bytes are only being counted.
pub(crate) type Scratch = MaybeUninit<[u8; SCRATCH_LEN]>;

/// Where a new `Vec`'s bytes go first, so that it is usually allocated once, at its size.
pub(crate) type StackBuffer = MaybeUninit<[u8; 3072]>;

/// No buffer is longer than this. Counting stops near it, so that positions never overflow.
const MAX_POSITION: usize = isize::MAX as usize;

/// Writes onto a `Vec`, into a slice, or nowhere.
///
/// No write fails: when the buffer is full, further bytes are counted and discarded. So one compiled encoder serves
/// `to_vec`, `to_slice` and `encoded_len`, and they cannot disagree.
pub struct Output<'w> {
    buffer: Buffer,
    when_full: WhenFull<'w>,
    /// The caller's slice, which `rewind` returns to if it had overflowed into the scratch buffer.
    slice: Option<NonNull<[u8]>>,
    buffers: PhantomData<&'w mut [u8]>,
}

/// Invariant: the `capacity` bytes before `end` are free and writable. Unless this is the scratch buffer, the
/// `end_position` bytes before `end` are one allocation, which is initialised up to the first free byte.
#[derive(Clone, Copy)]
struct Buffer {
    end: NonNull<u8>,
    capacity: usize,
    end_position: usize,
    /// `ALL` for a real buffer. Otherwise this is the scratch buffer, and the real one holds only this many bytes.
    kept: usize,
}

const ALL: usize = usize::MAX;

/// What happens when the buffer is full.
enum WhenFull<'w> {
    /// The buffer is the spare capacity of this `Vec`, which grows. If it cannot, its start is used as scratch.
    Grow(&'w mut Vec<u8>),
    /// Like `Grow`, but the buffer is on the stack for as long as the `Vec` has no capacity.
    MoveToHeap(&'w mut Vec<u8>),
    /// Writing goes on in the scratch buffer that ends at this address.
    Discard(NonNull<u8>),
}

/// Why the output is incomplete.
pub(crate) enum Incomplete {
    /// The output has `len` bytes, and the slice only `capacity`.
    Slice { len: usize, capacity: usize },
    /// The output is larger than memory can hold.
    Memory,
}

impl<'w> Output<'w> {
    #[inline]
    pub fn onto(vec: &'w mut Vec<u8>) -> Self {
        Self { buffer: Buffer::of_spare(vec, 0), when_full: WhenFull::Grow(vec), slice: None, buffers: PhantomData }
    }

    /// Replaces what `vec` holds. The stack buffer is used only if `vec` has no capacity.
    #[inline]
    pub fn on_stack(vec: &'w mut Vec<u8>, stack_buffer: &'w mut StackBuffer) -> Self {
        vec.clear();
        let stack_buffer =
            NonNull::slice_from_raw_parts(NonNull::from(stack_buffer).cast::<u8>(), size_of::<StackBuffer>());
        let buffer = if vec.capacity() == 0 { Buffer::of_buffer(stack_buffer, 0) } else { Buffer::of_spare(vec, 0) };
        Self { buffer, when_full: WhenFull::MoveToHeap(vec), slice: None, buffers: PhantomData }
    }

    #[inline]
    pub fn into_slice(buffer: &'w mut [u8], scratch: &'w mut Scratch) -> Self {
        let (buffer, when_full) = (NonNull::from(buffer), WhenFull::Discard(end_of(slice::from_mut(scratch).into())));
        Self { buffer: Buffer::of_buffer(buffer, 0), when_full, slice: Some(buffer), buffers: PhantomData }
    }

    #[inline]
    pub fn counting(scratch: &'w mut Scratch) -> Self {
        let end = end_of(slice::from_mut(scratch).into());
        let buffer = Buffer { end, capacity: SCRATCH_LEN, end_position: SCRATCH_LEN, kept: 0 };
        Self { buffer, when_full: WhenFull::Discard(end), slice: None, buffers: PhantomData }
    }

    /// Keeps what was written and returns its length. Without this a `Vec` stays as it was.
    #[inline(always)]
    pub(crate) fn finish(self) -> Result<usize, Incomplete> {
        let len = self.position();
        let is_whole = self.buffer.kept == ALL;
        match self.when_full {
            WhenFull::MoveToHeap(vec) if vec.capacity() == 0 => {
                // SAFETY: `vec` has no capacity, so `buffer` is still the stack buffer, which only `self` borrows.
                *vec = copy_of(unsafe { self.buffer.bytes() }).into_vec();
            }
            // SAFETY: the buffer is the spare capacity of `vec`, and its first `len` bytes are initialised.
            WhenFull::Grow(vec) | WhenFull::MoveToHeap(vec) if is_whole => unsafe { vec.set_len(vec.len() + len) },
            WhenFull::Discard(_) if is_whole => {}
            WhenFull::Discard(_) if len < MAX_POSITION => {
                return self.slice.map_or(Ok(len), |slice| Err(Incomplete::Slice { len, capacity: slice.len() }));
            }
            _ => return Err(Incomplete::Memory),
        }
        Ok(len)
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.buffer.end_position - self.buffer.capacity
    }

    /// Whether this writes to a `Vec`, where writing too much and taking it back does no harm.
    #[inline]
    pub(crate) fn can_grow(&self) -> bool {
        !matches!(self.when_full, WhenFull::Discard(_))
    }

    /// How many bytes follow an earlier position. Past `MAX_POSITION` positions do not always rise.
    #[inline]
    pub fn since(&self, start: usize) -> usize {
        self.position().saturating_sub(start)
    }

    /// Checks that `since` is still exact. Only a 32-bit target can count so far.
    #[inline]
    pub(crate) fn expect_countable(&self) -> Result<(), Incomplete> {
        if usize::BITS < 64 && self.position() >= MAX_POSITION { Err(Incomplete::Memory) } else { Ok(()) }
    }

    /// Takes back all that follows `position`.
    #[inline]
    pub fn rewind(&mut self, position: usize) {
        let (position, Buffer { end, kept, .. }) = (position.min(self.position()), self.buffer);
        self.buffer = match self.slice {
            _ if kept == ALL => Buffer { capacity: self.buffer.end_position - position, ..self.buffer },
            Some(slice) if position <= kept => Buffer::of_buffer(slice, position),
            _ => Buffer::of_scratch(end, position, 0, kept),
        };
    }

    /// The bytes so far, unless they are only being counted.
    #[inline(always)]
    pub fn written(&mut self) -> Option<&mut [u8]> {
        // SAFETY: `kept == ALL` rules out the scratch buffer, and the result keeps `self` borrowed.
        if self.buffer.kept == ALL { Some(unsafe { self.buffer.bytes() }) } else { None }
    }

    /// Overwrites bytes that were written before their value was known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn patch<const N: usize>(&mut self, position: usize, bytes: [u8; N]) {
        if let Some(written) = self.written() {
            written[position..][..N].copy_from_slice(&bytes);
        }
    }

    /// Makes space for `len` bytes that are sure to follow, so that the compiler can drop their own checks. No function
    /// that it calls gets a pointer to `self`, which can therefore stay in registers.
    #[inline]
    pub fn reserve(&mut self, len: usize) {
        let len = len.min(SCRATCH_LEN);
        if len > self.buffer.capacity {
            self.switch_buffer(len);
        }
        // SAFETY: `switch_buffer` always provides `SCRATCH_LEN` free bytes, and `len` is no more than that.
        unsafe { core::hint::assert_unchecked(len <= self.buffer.capacity) };
    }

    #[inline]
    pub fn put<const N: usize>(&mut self, bytes: [u8; N]) {
        self.put_slice(&bytes);
    }

    #[inline]
    pub fn put_slice(&mut self, bytes: &[u8]) {
        let Some((slots, capacity)) = self.slots(bytes.len()) else { return };
        write_bytes(slots, bytes);
        self.buffer.capacity = capacity;
    }

    /// Writes several pieces with one check of the capacity.
    #[inline(always)]
    pub fn put_all<const N: usize>(&mut self, pieces: [&[u8]; N]) {
        self.want(total_len(pieces));
        self.try_put_all(pieces);
    }

    /// Like `put_all`, but returns false where that would grow the buffer, and so needs no function call.
    #[inline(always)]
    pub fn try_put_all<const N: usize>(&mut self, pieces: [&[u8]; N]) -> bool {
        let Some((slots, capacity)) = self.slots_if_free(total_len(pieces)) else { return false };
        copy_all(pieces, slots);
        self.buffer.capacity = capacity;
        true
    }

    /// Like `patch`, but returns false where that would panic, and so needs no function call.
    #[inline(always)]
    fn try_patch<const N: usize>(&mut self, position: usize, bytes: [u8; N]) -> bool {
        let Some(written) = self.written() else {
            crate::cursor::cold_path();
            return true;
        };
        let Some(place) = written.get_mut(position..position.wrapping_add(N)) else {
            crate::cursor::cold_path();
            return false;
        };
        place.copy_from_slice(&bytes);
        true
    }

    /// Does both `try_patch` and `try_put_all`, or neither. Called in turn, each would load `buffer` from memory.
    #[inline(always)]
    pub fn try_patch_and_put<const N: usize>(&mut self, position: usize, bytes: [u8; N], pieces: [&[u8]; 2]) -> bool {
        let (Buffer { end, capacity, .. }, len) = (self.buffer, total_len(pieces));
        if len > capacity || !self.try_patch(position, bytes) {
            crate::cursor::cold_path();
            return false;
        }
        // SAFETY: `len <= capacity`, so these bytes are free, and the patch has not changed `buffer`.
        copy_all(pieces, unsafe { NonNull::slice_from_raw_parts(end.sub(capacity).cast(), len).as_mut() });
        self.buffer.capacity = capacity - len;
        true
    }

    #[inline]
    pub fn put_zeros(&mut self, len: usize) {
        let Some((slots, capacity)) = self.slots(len) else { return };
        slots.fill(MaybeUninit::new(0));
        self.buffer.capacity = capacity;
    }

    /// Writes `N` bytes for each item.
    #[inline]
    pub fn put_each<T, const N: usize>(&mut self, items: &[T], convert: impl Fn(&T) -> [u8; N]) {
        let len = items.len().saturating_mul(N);
        let Some((slots, capacity)) = self.slots(len) else { return };
        // SAFETY: `slots` has `N` bytes for each item, and an array of bytes needs no alignment.
        bulk::map_into(items, unsafe { slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), items.len()) }, convert);
        self.buffer.capacity = capacity;
    }

    /// Writes `bytes`, and zeros up to `padded_len`.
    pub fn put_padded(&mut self, bytes: &[u8], padded_len: usize) {
        self.put_slice(bytes);
        self.put_zeros(padded_len - bytes.len());
    }

    /// Has `fill` initialise the next `len` bytes if they are free, and keeps them if it returns true.
    ///
    /// # Safety
    /// If `fill` returns true, it must have initialised all the bytes.
    #[inline(always)]
    pub(super) unsafe fn try_fill(&mut self, len: usize, fill: impl FnOnce(&mut [MaybeUninit<u8>]) -> bool) -> bool {
        let Some((slots, capacity)) = self.slots_if_free(len) else { return false };
        let is_done = fill(slots);
        if is_done {
            self.buffer.capacity = capacity;
        }
        is_done
    }

    /// The next `len` bytes, or `None` if they have only been counted and need not be written.
    ///
    /// The number is the capacity after them, which the caller stores once it has initialised them all.
    #[inline(always)]
    fn slots(&mut self, len: usize) -> Option<(&mut [MaybeUninit<u8>], usize)> {
        self.want(len);
        self.slots_if_free(len)
    }

    /// Makes space for `len` bytes, or else counts them as written.
    #[inline(always)]
    fn want(&mut self, len: usize) {
        if len > self.buffer.capacity {
            self.grow(len);
            // SAFETY: `grow` provides `len` free bytes, or at least `SCRATCH_LEN` if it switches to the scratch.
            unsafe { core::hint::assert_unchecked(len <= self.buffer.capacity || len > SCRATCH_LEN) };
        }
    }

    #[inline(always)]
    fn slots_if_free(&mut self, len: usize) -> Option<(&mut [MaybeUninit<u8>], usize)> {
        let Buffer { end, capacity, .. } = self.buffer;
        if len > capacity {
            crate::cursor::cold_path();
            return None;
        }
        // SAFETY: `len <= capacity`, so these bytes are free and writable by the invariant of `Buffer`.
        Some((unsafe { NonNull::slice_from_raw_parts(end.sub(capacity).cast(), len).as_mut() }, capacity - len))
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, len: usize) {
        self.switch_buffer(len);
    }

    #[inline(always)]
    fn switch_buffer(&mut self, len: usize) {
        let (position, Buffer { end, kept, .. }) = (self.position(), self.buffer);
        let when_full = match &mut self.when_full {
            WhenFull::Grow(vec) => WhenFull::Grow(vec),
            WhenFull::MoveToHeap(vec) => WhenFull::MoveToHeap(vec),
            WhenFull::Discard(scratch_end) => WhenFull::Discard(*scratch_end),
        };
        // SAFETY: `end`, `kept` and `position` were just read from the buffer that `when_full` belongs to.
        self.buffer = unsafe { when_full.next_buffer(end, kept, position, len) };
    }
}

impl WhenFull<'_> {
    /// # Safety
    /// `end`, `kept` and `position` must be those of the buffer that is full.
    #[cold]
    #[inline(never)]
    unsafe fn next_buffer(self, end: NonNull<u8>, kept: usize, position: usize, len: usize) -> Buffer {
        match self {
            // SAFETY: `vec` has no capacity, so the full buffer is the stack buffer, which ends at `end`.
            Self::MoveToHeap(vec) if vec.capacity() == 0 => unsafe { Buffer::moved_to_heap(vec, end, position, len) },
            // SAFETY: `kept == ALL`, so the buffer is the spare capacity of `vec`, initialised up to `position`.
            Self::Grow(vec) | Self::MoveToHeap(vec) if kept == ALL => unsafe { Buffer::grown(vec, position, len) },
            Self::Grow(_) | Self::MoveToHeap(_) => Buffer::of_scratch(end, position, len, 0),
            Self::Discard(scratch_end) => Buffer::of_scratch(scratch_end, position, len, kept.min(position)),
        }
    }
}

impl Buffer {
    /// All that has been written.
    ///
    /// # Safety
    /// This must not be the scratch buffer, and nothing else may use its bytes for `'a`.
    #[inline]
    unsafe fn bytes<'a>(self) -> &'a mut [u8] {
        // SAFETY: by the invariant of `Buffer`, these bytes are one allocation and initialised.
        unsafe {
            slice::from_raw_parts_mut(self.end.sub(self.end_position).as_ptr(), self.end_position - self.capacity)
        }
    }

    /// Describes `buffer`, of which `position` bytes have been written.
    #[inline]
    fn of_buffer<T>(buffer: NonNull<[T]>, position: usize) -> Self {
        Self { end: end_of(buffer), capacity: buffer.len() - position, end_position: buffer.len(), kept: ALL }
    }

    #[inline]
    fn of_spare(vec: &mut Vec<u8>, position: usize) -> Self {
        Self::of_buffer(vec.spare_capacity_mut().into(), position)
    }

    /// # Safety
    /// The first `position` bytes of the spare capacity of `vec` must be initialised.
    unsafe fn grown(vec: &mut Vec<u8>, position: usize, len: usize) -> Self {
        // A `Vec` that grows copies only the bytes within its length, so that is raised for a moment.
        let guard = Restore(vec.len(), vec);
        // SAFETY: the caller guarantees that `position` bytes after the length are initialised.
        unsafe { guard.1.set_len(guard.0 + position) };
        let has_grown = guard.1.try_reserve(len.max(SCRATCH_LEN)).is_ok();
        drop(guard);
        if has_grown { Self::of_spare(vec, position) } else { Self::out_of_memory(vec, position, len) }
    }

    /// # Safety
    /// A `StackBuffer` must end at `end`, and have `position` bytes written.
    unsafe fn moved_to_heap(vec: &mut Vec<u8>, end: NonNull<u8>, position: usize, len: usize) -> Self {
        if vec.try_reserve_exact(len.saturating_add(2 * size_of::<StackBuffer>())).is_err() {
            return Self::out_of_memory(vec, position, len);
        }
        // SAFETY: the caller guarantees that the stack buffer ends at `end` and has `position` bytes written.
        let on_stack = unsafe { slice::from_raw_parts(end.sub(size_of::<StackBuffer>()).as_ptr(), position) };
        write_bytes(&mut vec.spare_capacity_mut()[..position], on_stack);
        Self::of_spare(vec, position)
    }

    fn out_of_memory(vec: &mut Vec<u8>, position: usize, len: usize) -> Self {
        vec.reserve_exact(SCRATCH_LEN);
        Self::of_scratch(end_of((&mut vec.spare_capacity_mut()[..SCRATCH_LEN]).into()), position, len, 0)
    }

    #[cold]
    #[inline(never)]
    fn of_scratch(end: NonNull<u8>, position: usize, len: usize, kept: usize) -> Self {
        let position = position.saturating_add(if len > SCRATCH_LEN { len } else { 0 }).min(MAX_POSITION);
        Self { end, capacity: SCRATCH_LEN, end_position: position + SCRATCH_LEN, kept }
    }
}

/// This is not inlined, so that it is compiled once for all `to_vec`s. A `Box` is returned in registers.
#[inline(never)]
fn copy_of(on_stack: &[u8]) -> Box<[u8]> {
    on_stack.into()
}

/// Initialises `slots` with `bytes`, which must be as long.
#[inline(always)]
pub(super) fn write_bytes(slots: &mut [MaybeUninit<u8>], bytes: &[u8]) {
    // SAFETY: `MaybeUninit<u8>` has the layout of `u8`, and the result is only read.
    slots.copy_from_slice(unsafe { slice::from_raw_parts(bytes.as_ptr().cast(), bytes.len()) });
}

/// Copies the pieces into `slots`, one after the other.
#[inline(always)]
fn copy_all<const N: usize>(pieces: [&[u8]; N], mut slots: &mut [MaybeUninit<u8>]) {
    for piece in pieces {
        let front;
        (front, slots) = slots.split_at_mut(piece.len());
        write_bytes(front, piece);
    }
}

#[inline(always)]
fn total_len<const N: usize>(pieces: [&[u8]; N]) -> usize {
    pieces.iter().map(|piece| piece.len()).sum()
}

#[inline]
fn end_of<T>(buffer: NonNull<[T]>) -> NonNull<u8> {
    // SAFETY: `buffer` comes from a reference to one allocation, and a pointer may stand just past that.
    unsafe { buffer.cast::<T>().add(buffer.len()).cast() }
}

/// Gives a `Vec` its length back, also on a panic.
struct Restore<'a>(usize, &'a mut Vec<u8>);

impl Drop for Restore<'_> {
    fn drop(&mut self) {
        // SAFETY: the length only shrinks, and bytes need no drop.
        unsafe { self.1.set_len(self.0) };
    }
}
