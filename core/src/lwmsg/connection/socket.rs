//! The system calls. Only `wait` blocks.

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use std::io::{self, IoSlice, IoSliceMut};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags};
use rustix::io::Errno;
use rustix::net::{
    self, RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, ReturnFlags, SendAncillaryBuffer, SendAncillaryMessage,
    SendFlags,
};

use crate::error::error;
use crate::{Error, Result};

/// The most that Linux passes in one send.
pub(super) const MAX_DESCRIPTORS: usize = 253;

const CONTROL_LEN: usize = rustix::cmsg_space!(ScmRights(MAX_DESCRIPTORS));

/// Who is at the other end, as the kernel tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Credentials {
    /// The process that connected.
    pub pid: u32,
    /// Its effective user.
    pub uid: u32,
    /// Its effective group.
    pub gid: u32,
}

/// When to stop waiting.
#[derive(Clone, Copy)]
pub(super) struct Deadline {
    at: Option<Instant>,
    /// What the wait is for.
    purpose: &'static str,
}

impl Deadline {
    pub fn after(timeout: Option<Duration>, purpose: &'static str) -> Self {
        Self { at: timeout.and_then(|timeout| Instant::now().checked_add(timeout)), purpose }
    }

    /// The time left, unless there is no end to it.
    pub fn check(self) -> Result<Option<Duration>> {
        let left = |at: Instant| at.checked_duration_since(Instant::now());
        self.at.map(|at| left(at).ok_or_else(|| error!(TimedOut, "timed out waiting for {}", self.purpose))).transpose()
    }
}

fn failed(errno: Errno) -> Error {
    io::Error::from(errno).into()
}

/// Waits until the socket may be read, or if asked written. It may return early.
pub(super) fn wait(stream: &UnixStream, readable: bool, writable: bool, deadline: Deadline) -> Result<()> {
    let mut events = PollFlags::empty();
    events.set(PollFlags::IN, readable);
    events.set(PollFlags::OUT, writable);
    // Some systems count the timeout in 32-bit milliseconds.
    let timeout = deadline.check()?.and_then(|left| left.min(Duration::from_secs(3600)).try_into().ok());
    match rustix::event::poll(&mut [PollFd::new(stream, events)], timeout.as_ref()) {
        Ok(_) | Err(Errno::INTR) => Ok(()),
        Err(errno) => Err(failed(errno)),
    }
}

/// How many bytes came, where 0 is the end; `None` if there are none yet.
pub(super) fn receive(stream: &UnixStream, buffer: &mut [u8], descriptors: &mut Vec<OwnedFd>) -> Result<Option<usize>> {
    let mut space = [MaybeUninit::uninit(); CONTROL_LEN];
    let mut control = RecvAncillaryBuffer::new(&mut space);
    let flags = RecvFlags::DONTWAIT;
    #[cfg(any(target_os = "linux", target_os = "android"))]
    let flags = flags | RecvFlags::CMSG_CLOEXEC;
    let received = match net::recvmsg(stream, &mut [IoSliceMut::new(buffer)], &mut control, flags) {
        Ok(received) => received,
        Err(Errno::AGAIN | Errno::INTR) => return Ok(None),
        // The peer closed without reading all that we sent.
        Err(Errno::CONNRESET) => return Ok(Some(0)),
        Err(errno) => return Err(failed(errno)),
    };
    for message in control.drain() {
        if let RecvAncillaryMessage::ScmRights(arrived) = message {
            for descriptor in arrived {
                #[cfg(not(any(target_os = "linux", target_os = "android")))]
                rustix::io::fcntl_setfd(&descriptor, rustix::io::FdFlags::CLOEXEC).map_err(failed)?;
                descriptors.push(descriptor);
            }
        }
    }
    if received.flags.contains(ReturnFlags::CTRUNC) {
        return Err(error!(Descriptor, "descriptors were lost on arrival; this process may have too many open"));
    }
    Ok(Some(received.bytes))
}

/// How many bytes went. The descriptors go with the first of them, and stay if none did.
pub(super) fn send(stream: &UnixStream, bytes: &[u8], descriptors: &[OwnedFd]) -> Result<usize> {
    let borrowed: Vec<_> = descriptors.iter().map(AsFd::as_fd).collect();
    let mut space = [MaybeUninit::uninit(); CONTROL_LEN];
    let mut control = SendAncillaryBuffer::new(&mut space);
    if !borrowed.is_empty() && !control.push(SendAncillaryMessage::ScmRights(&borrowed)) {
        return Err(error!(Descriptor, "{} descriptors do not fit in one send", borrowed.len()));
    }
    let flags = SendFlags::DONTWAIT;
    #[cfg(any(target_os = "linux", target_os = "android"))]
    let flags = flags | SendFlags::NOSIGNAL;
    match net::sendmsg(stream, &[IoSlice::new(bytes)], &mut control, flags) {
        Ok(sent) => Ok(sent),
        Err(Errno::AGAIN | Errno::INTR) => Ok(0),
        Err(Errno::PIPE | Errno::CONNRESET) => Err(error!(Closed, "the peer has closed the connection")),
        Err(errno) => Err(failed(errno)),
    }
}

#[cfg(any(target_os = "linux", target_os = "android"))]
pub(super) fn credentials(stream: &UnixStream) -> Result<Credentials> {
    let peer = net::sockopt::socket_peercred(stream).map_err(failed)?;
    Ok(Credentials { pid: peer.pid.as_raw_pid() as u32, uid: peer.uid.as_raw(), gid: peer.gid.as_raw() })
}

#[cfg(not(any(target_os = "linux", target_os = "android")))]
pub(super) fn credentials(_: &UnixStream) -> Result<Credentials> {
    Err(io::Error::new(io::ErrorKind::Unsupported, "peer credentials are read only on Linux").into())
}
