//! Timestamps and sequence numbers.

use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use crate::gpacket::Packet;
use crate::types::clock::micros_since_epoch;

/// Gives packets the time in milliseconds and sequence numbers 1, 2, 3 and so on, from any thread.
///
/// ```
/// use marshalry::gpacket::{Dialect, Packet, Stamper};
///
/// static STAMPER: Stamper = Stamper::new();
///
/// let mut ping = Packet::new(Dialect::OpenMq, 33, ());
/// STAMPER.stamp(&mut ping);
/// assert_eq!(ping.sequence, 1);
/// ```
#[derive(Debug, Default)]
pub struct Stamper {
    last_sequence: Mutex<u64>,
}

impl Stamper {
    /// A stamper whose first sequence number is 1, as Open MQ's is.
    pub const fn new() -> Self {
        Self { last_sequence: Mutex::new(0) }
    }

    /// Sets the packet's timestamp and sequence number.
    pub fn stamp<P, B>(&self, packet: &mut Packet<P, B>) {
        // The clock is read under the lock, so that the two rise together.
        let mut last = self.last_sequence.lock().unwrap_or_else(PoisonError::into_inner);
        *last += 1;
        packet.sequence = *last;
        packet.timestamp = micros_since_epoch(SystemTime::now()).div_euclid(1000) as i64;
    }
}
