//! The time at which a message was sent.

use crate::Result;
use crate::error::error;
use crate::frozen::{Decode, Encode, Reader, Writer};

/// A time since the Unix epoch: an ARRAY of seconds and microseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timeval {
    /// Whole seconds; negative before 1970.
    pub seconds: i64,
    /// Microseconds after them, under a million.
    pub microseconds: u32,
}

impl Timeval {
    fn checked(self) -> Result<Self> {
        match self.microseconds {
            0..1_000_000 => Ok(self),
            more => Err(error!(InvalidValue, "{more} microseconds are a second or more")),
        }
    }
}

#[cfg(feature = "std")]
impl Timeval {
    /// The present.
    pub fn now() -> Self {
        std::time::SystemTime::now().into()
    }

    /// The same time, if the system's clock can hold it.
    pub fn to_system_time(self) -> Option<std::time::SystemTime> {
        use std::time::{Duration, UNIX_EPOCH};
        let seconds = Duration::from_secs(self.seconds.unsigned_abs());
        let whole = if self.seconds < 0 { UNIX_EPOCH.checked_sub(seconds) } else { UNIX_EPOCH.checked_add(seconds) };
        whole?.checked_add(Duration::from_micros(self.microseconds.into()))
    }
}

#[cfg(feature = "std")]
impl From<std::time::SystemTime> for Timeval {
    fn from(time: std::time::SystemTime) -> Self {
        let micros = crate::types::clock::micros_since_epoch(time);
        Self { seconds: micros.div_euclid(1_000_000) as i64, microseconds: micros.rem_euclid(1_000_000) as u32 }
    }
}

/// Fails if the system's clock cannot hold the time.
#[cfg(feature = "std")]
impl TryFrom<Timeval> for std::time::SystemTime {
    type Error = crate::Error;

    fn try_from(time: Timeval) -> Result<Self> {
        let beyond = || error!(InvalidValue, "{} seconds are beyond this system's clock", time.seconds);
        time.checked()?.to_system_time().ok_or_else(beyond)
    }
}

impl Encode for Timeval {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.write(&(self.seconds, self.checked()?.microseconds))
    }
}

impl<'de> Decode<'de> for Timeval {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let (seconds, microseconds) = reader.read()?;
        Self { seconds, microseconds }.checked()
    }
}
