//! Writes text or a name together with what stands around it, for one check of the room.

use core::mem::MaybeUninit;

use super::lanes::Contents;
use super::output::{Output, copy_all, total_len, write_bytes};
use super::text;
use super::text::is_short;

impl Output<'_> {
    /// Writes `head`, then `bytes` with `NULS` zeros and more until all is a multiple of `ALIGN`; but only if the room
    /// is there and `accept` takes what they hold. Otherwise it returns false.
    #[inline(always)]
    pub(crate) fn try_put_text<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        accept: impl FnOnce(Contents) -> bool,
    ) -> bool {
        // SAFETY: each has the text that it needs.
        unsafe {
            match is_short(bytes) {
                true => {
                    self.try_put_by::<HEAD, NULS, ALIGN>(head, bytes, |to| accept(text::scan_short::<true>(bytes, to)))
                }
                false => self.try_put_other::<HEAD, NULS, ALIGN>(head, bytes, accept),
            }
        }
    }

    /// # Safety
    /// The text must not be short.
    #[inline(never)]
    unsafe fn try_put_other<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        accept: impl FnOnce(Contents) -> bool,
    ) -> bool {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if text::suits_avx2(bytes) {
            // SAFETY: just checked.
            return unsafe { self.try_put_with_avx2::<HEAD, NULS, ALIGN>(head, bytes, accept) };
        }
        // SAFETY: the caller's promise.
        unsafe { self.try_put_narrowly::<HEAD, NULS, ALIGN>(head, bytes, accept) }
    }

    /// # Safety
    /// The text must not be short.
    #[inline(never)]
    unsafe fn try_put_narrowly<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        accept: impl FnOnce(Contents) -> bool,
    ) -> bool {
        // SAFETY: the caller's promise.
        unsafe {
            self.try_put_by::<HEAD, NULS, ALIGN>(head, bytes, |to| accept(text::scan_narrowly::<true>(bytes, to)))
        }
    }

    /// # Safety
    /// The text must suit AVX2.
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    #[target_feature(enable = "avx2")]
    unsafe fn try_put_with_avx2<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        accept: impl FnOnce(Contents) -> bool,
    ) -> bool {
        // SAFETY: the caller's promise.
        unsafe { self.try_put_by::<HEAD, NULS, ALIGN>(head, bytes, |to| accept(text::scan_wide::<true>(bytes, to))) }
    }

    /// # Safety
    /// `copy` must copy all `bytes` to where it is told.
    #[inline(always)]
    unsafe fn try_put_by<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        copy: impl FnOnce(*mut u8) -> bool,
    ) -> bool {
        const { assert!(NULS <= 1 && ALIGN.is_power_of_two()) };
        let len = (HEAD + bytes.len() + NULS + ALIGN - 1) & !(ALIGN - 1);
        // SAFETY: at most `ALIGN` slots follow the text, and those are zeroed before it is copied.
        unsafe {
            self.try_fill(
                len,
                #[inline(always)]
                |slots| {
                    if let (true, Some(tail)) = (NULS + ALIGN > 1, slots.last_chunk_mut::<ALIGN>()) {
                        *tail = [MaybeUninit::new(0); ALIGN];
                    }
                    let (head_slots, slots) = slots.split_at_mut(HEAD);
                    write_bytes(head_slots, &head);
                    copy(slots.as_mut_ptr().cast())
                },
            )
        }
    }

    /// Writes `before`, a name of up to 32 bytes and `after`, if the room is there. It calls nothing.
    #[inline(always)]
    pub fn try_put_name<const BEFORE: usize, const AFTER: usize>(
        &mut self,
        before: [u8; BEFORE],
        name: &[u8],
        after: [&[u8]; AFTER],
    ) -> bool {
        let fill = |slots: &mut [MaybeUninit<u8>]| {
            let (front, slots) = slots.split_at_mut(BEFORE);
            let (middle, back) = slots.split_at_mut(name.len());
            match name.len() {
                4..=8 => copy_ends::<4>(name, middle),
                9..=16 => copy_ends::<8>(name, middle),
                17.. => copy_ends::<16>(name, middle),
                2..=3 => copy_ends::<2>(name, middle),
                1 => copy_ends::<1>(name, middle),
                0 => {}
            }
            write_bytes(front, &before);
            copy_all(after, back);
            true
        };
        // SAFETY: it fills all three parts, as the name's two ends meet.
        name.len() <= 32 && unsafe { self.try_fill(BEFORE + name.len() + total_len(after), fill) }
    }
}

/// Copies `N` to `2 * N` bytes into as many slots.
#[inline(always)]
fn copy_ends<const N: usize>(bytes: &[u8], slots: &mut [MaybeUninit<u8>]) {
    let last = bytes.len() - N;
    write_bytes(&mut slots[..N], &bytes[..N]);
    write_bytes(&mut slots[last..], &bytes[last..]);
}
