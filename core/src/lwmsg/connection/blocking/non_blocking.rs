//! Keeps a caller's socket from blocking for as long as a connection has it.

use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;

use rustix::fs::{OFlags, fcntl_getfl};

use crate::Result;

/// A socket in non-blocking mode. On macOS a send blocks despite `MSG_DONTWAIT`, which would defeat every timeout.
pub(super) struct NonBlocking {
    pub stream: UnixStream,
    was_blocking: bool,
}

impl NonBlocking {
    pub fn new(stream: UnixStream) -> Result<Self> {
        let was_blocking = !fcntl_getfl(&stream).map_err(io::Error::from)?.contains(OFlags::NONBLOCK);
        stream.set_nonblocking(true)?;
        Ok(Self { stream, was_blocking })
    }
}

impl AsFd for NonBlocking {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.stream.as_fd()
    }
}

impl Drop for NonBlocking {
    /// Restores the mode, since the caller's own descriptors for the socket share it.
    fn drop(&mut self) {
        _ = self.stream.set_nonblocking(!self.was_blocking);
    }
}
