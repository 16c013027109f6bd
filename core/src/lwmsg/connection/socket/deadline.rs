//! When to stop waiting.

use std::time::{Duration, Instant};

use crate::Error;
use crate::error::error;

#[derive(Clone, Copy)]
pub(crate) struct Deadline {
    /// `None` is never.
    pub at: Option<Instant>,
    /// What the wait is for.
    purpose: &'static str,
}

impl Deadline {
    /// The deadline `timeout` after `now`. The caller gives the time, since a runtime may have its own clock.
    pub fn after(timeout: Option<Duration>, now: impl FnOnce() -> Instant, purpose: &'static str) -> Self {
        Self { at: timeout.and_then(|timeout| now().checked_add(timeout)), purpose }
    }

    /// The time left by the system's clock, unless there is no end to it.
    pub fn left(self) -> Option<Duration> {
        self.at.map(|at| at.saturating_duration_since(Instant::now()))
    }

    pub fn missed(self) -> Error {
        error!(TimedOut, "timed out waiting for {}", self.purpose)
    }
}
