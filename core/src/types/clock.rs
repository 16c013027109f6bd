//! Wall-clock time as formats state it.

use std::time::{SystemTime, UNIX_EPOCH};

/// The microseconds since the Unix epoch, which are negative before 1970.
pub(crate) fn micros_since_epoch(time: SystemTime) -> i128 {
    match time.duration_since(UNIX_EPOCH) {
        Ok(after) => after.as_micros() as i128,
        Err(before) => -(before.duration().as_micros() as i128),
    }
}
