//! If anything brought in `std`, its panic handler would collide with this one and the build would fail.

#![no_std]

extern crate alloc;

use alloc::string::String;
use alloc::vec::Vec;
use core::alloc::{GlobalAlloc, Layout};

use wire::gpacket::{Dialect, Packet};
use wire::{DanoMessage, Frozen, GPacketProps, LwMsg, dano, frozen, gpacket, lwmsg};

#[derive(LwMsg, DanoMessage, Frozen, GPacketProps)]
#[lwmsg(crate = "wire")]
#[dano(crate = "wire")]
#[frozen(crate = "wire")]
#[gpacket(crate = "wire")]
struct Reading<'a> {
    sensor: &'a str,
    unit: Option<String>,
    value: i32,
}

/// Passes a reading through every format.
pub fn relay(bytes: &[u8]) -> wire::Result<Vec<u8>> {
    let bytes = dano::to_vec(&lwmsg::from_slice::<Reading>(bytes)?)?;
    let bytes = frozen::to_vec(&dano::from_slice::<Reading>(&bytes)?)?;
    let bytes = gpacket::to_vec(&Packet::new(Dialect::OpenMq, 1, frozen::from_slice::<Reading>(&bytes)?))?;
    lwmsg::to_vec(&gpacket::from_slice::<Packet<Reading>>(&bytes)?.props)
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// This crate is only built, so it needs an allocator but no memory.
struct NoHeap;

#[global_allocator]
static HEAP: NoHeap = NoHeap;

// SAFETY: an allocator may always fail.
unsafe impl GlobalAlloc for NoHeap {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}
