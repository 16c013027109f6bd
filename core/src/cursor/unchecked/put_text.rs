//! Writes a text or name together with its header and padding, with one check of the capacity.

use core::mem::MaybeUninit;

use super::lanes::Contents;
use super::output::{Output, write_bytes};
use super::text;
use super::text::is_short;

impl Output<'_> {
    /// Writes `head`, `bytes`, `NULS` zeros, and padding to a multiple of `ALIGN`. Returns false, and writes nothing,
    /// if the buffer is too full or `accept` refuses the text's contents.
    #[inline(always)]
    pub(crate) fn try_put_text<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        accept: impl FnOnce(Contents) -> bool,
    ) -> bool {
        // SAFETY: `scan_short` gets only short text and `try_put_other` only other text, as each requires.
        // `try_put_by` passes a `to` that is writable for the text and apart from it.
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
    /// `copy` must copy all `bytes` to its argument, which is writable for as many and does not overlap them.
    #[inline(always)]
    unsafe fn try_put_by<const HEAD: usize, const NULS: usize, const ALIGN: usize>(
        &mut self,
        head: [u8; HEAD],
        bytes: &[u8],
        copy: impl FnOnce(*mut u8) -> bool,
    ) -> bool {
        const { assert!(NULS <= 1 && ALIGN.is_power_of_two()) };
        let len = (HEAD + bytes.len() + NULS + ALIGN - 1) & !(ALIGN - 1);
        // SAFETY: the closure first zeroes the last `ALIGN` slots, which covers NUL and padding, and then writes the head
        // and the text. So every slot is initialised.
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
