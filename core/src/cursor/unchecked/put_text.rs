//! Writes text or a name together with what stands around it, for one check of the room.

use core::mem::MaybeUninit;

use super::lanes::Contents;
use super::output::{Output, write_bytes};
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
    /// The text must not be short, as `is_short` defines that.
    #[inline(never)]
    unsafe fn try_put_other<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        accept: impl FnOnce(Contents) -> bool,
    ) -> bool {
        // SAFETY: `scan_other` copies all of a text that is not short, which the caller guarantees.
        unsafe { self.try_put_by::<HEAD, NULS, ALIGN>(head, bytes, |to| accept(text::scan_other::<true>(bytes, to))) }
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
}
