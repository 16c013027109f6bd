//! Converts whole lists, with the widest instructions that the processor has.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

/// Converts every item into a new `Vec`.
#[inline]
pub(crate) fn map_to_vec<T, U>(items: &[T], convert: impl Fn(&T) -> U) -> Vec<U> {
    let mut list = Vec::with_capacity(items.len());
    map_into(items, &mut list.spare_capacity_mut()[..items.len()], convert);
    // SAFETY: `map_into` has initialised the first `items.len()` elements, which are within the capacity.
    unsafe { list.set_len(items.len()) };
    list
}

/// Initialises one slot for each item.
#[inline]
pub(super) fn map_into<T, U>(items: &[T], slots: &mut [MaybeUninit<U>], convert: impl Fn(&T) -> U) {
    assert!(items.len() == slots.len());
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if items.len() >= 8 && std::is_x86_feature_detected!("avx2") {
        // SAFETY: the check above has found that the processor has AVX2.
        return unsafe { with_avx2(items, slots, convert) };
    }
    portable(items, slots, convert);
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx2")]
fn with_avx2<T, U>(items: &[T], slots: &mut [MaybeUninit<U>], convert: impl Fn(&T) -> U) {
    portable(items, slots, convert);
}

#[inline(always)]
fn portable<T, U>(items: &[T], slots: &mut [MaybeUninit<U>], convert: impl Fn(&T) -> U) {
    for (slot, item) in slots.iter_mut().zip(items) {
        slot.write(convert(item));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_loop_agrees_with_the_chosen_one() {
        for len in 0..200u32 {
            let items: Vec<u32> = (0..len).map(|i| i.wrapping_mul(0x9e37_79b9)).collect();
            let mut slots = alloc::vec![MaybeUninit::new(0); items.len()];
            portable(&items, &mut slots, |item| item.swap_bytes());
            // SAFETY: every slot was initialised when it was created.
            let expected: Vec<_> = slots.iter().map(|slot| unsafe { slot.assume_init() }).collect();
            assert_eq!(map_to_vec(&items, |item| item.swap_bytes()), expected);
        }
    }
}
