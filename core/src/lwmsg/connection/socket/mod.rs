//! The system calls on a connected socket.

pub(super) mod credentials;
pub(super) mod deadline;
pub(super) mod dial;
pub(super) mod transfer;

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::time::Duration;
use std::io::{self, IoSlice, IoSliceMut};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};

use rustix::event::{PollFd, PollFlags};
use rustix::io::Errno;
use rustix::net::{
    self, RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, ReturnFlags, SendAncillaryBuffer, SendAncillaryMessage,
    SendFlags,
};

use super::packet::MAX_DESCRIPTORS;
use crate::error::error;
use crate::{Error, Result};

const CONTROL_LEN: usize = rustix::cmsg_space!(ScmRights(MAX_DESCRIPTORS));

/// What waits in a socket.
pub(super) enum Peeked {
    Nothing,
    /// So many bytes, with no descriptor among them.
    OnlyBytes(usize),
    /// Descriptors, the end of the stream or an error.
    Other,
}

fn failed(errno: Errno) -> Error {
    io::Error::from(errno).into()
}

/// Makes a send to a closed peer fail without a signal. Apple's systems have this option in place of `MSG_NOSIGNAL`.
#[cfg(target_vendor = "apple")]
pub(super) fn prevent_sigpipe(socket: BorrowedFd<'_>) {
    // It fails only if the connection is over already.
    _ = net::sockopt::set_socket_nosigpipe(socket, true);
}

/// Does nothing, since `send` passes `MSG_NOSIGNAL`.
#[cfg(not(target_vendor = "apple"))]
pub(super) fn prevent_sigpipe(_: BorrowedFd<'_>) {}

/// Waits until the socket may be read, or if asked written. It may return early.
pub(super) fn wait(socket: BorrowedFd<'_>, readable: bool, writable: bool, timeout: Option<Duration>) -> Result<()> {
    let mut events = PollFlags::empty();
    events.set(PollFlags::IN, readable);
    events.set(PollFlags::OUT, writable);
    // Some systems count the timeout in 32-bit milliseconds.
    let timeout = timeout.and_then(|left| left.min(Duration::from_secs(3600)).try_into().ok());
    match rustix::event::poll(&mut [PollFd::new(&socket, events)], timeout.as_ref()) {
        Ok(_) | Err(Errno::INTR) => Ok(()),
        Err(errno) => Err(failed(errno)),
    }
}

/// Reads without blocking. Returns the number of bytes, where 0 is the end, or `None` if there are none yet.
pub(super) fn receive(
    socket: BorrowedFd<'_>,
    buffer: &mut [u8],
    descriptors: &mut Vec<OwnedFd>,
) -> Result<Option<usize>> {
    let mut space = [MaybeUninit::uninit(); CONTROL_LEN];
    let mut control = RecvAncillaryBuffer::new(&mut space);
    let flags = RecvFlags::DONTWAIT;
    #[cfg(any(target_os = "linux", target_os = "android"))]
    let flags = flags | RecvFlags::CMSG_CLOEXEC;
    let received = match net::recvmsg(socket, &mut [IoSliceMut::new(buffer)], &mut control, flags) {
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

/// Copies what has arrived into `buffer`, and leaves it in the socket.
pub(super) fn peek(socket: BorrowedFd<'_>, buffer: &mut [u8]) -> Peeked {
    // With no space for descriptors, the system reports any as cut off.
    let no_space = &mut RecvAncillaryBuffer::default();
    match net::recvmsg(socket, &mut [IoSliceMut::new(buffer)], no_space, RecvFlags::PEEK | RecvFlags::DONTWAIT) {
        Ok(found) if found.bytes > 0 && !found.flags.contains(ReturnFlags::CTRUNC) => Peeked::OnlyBytes(found.bytes),
        Err(Errno::AGAIN | Errno::INTR) => Peeked::Nothing,
        _ => Peeked::Other,
    }
}

/// Sends without blocking, and returns how many bytes went. The descriptors go with the first, or not at all.
pub(super) fn send(socket: BorrowedFd<'_>, bytes: &[u8], descriptors: &[OwnedFd]) -> Result<usize> {
    let flags = SendFlags::DONTWAIT;
    #[cfg(not(any(target_vendor = "apple", target_os = "redox", target_os = "vita")))]
    let flags = flags | SendFlags::NOSIGNAL;
    let sent = if descriptors.is_empty() {
        net::send(socket, bytes, flags)
    } else {
        let borrowed: Vec<_> = descriptors.iter().map(AsFd::as_fd).collect();
        let mut space = [MaybeUninit::uninit(); CONTROL_LEN];
        let mut control = SendAncillaryBuffer::new(&mut space);
        if !control.push(SendAncillaryMessage::ScmRights(&borrowed)) {
            return Err(error!(Descriptor, "{} descriptors do not fit in one send", borrowed.len()));
        }
        net::sendmsg(socket, &[IoSlice::new(bytes)], &mut control, flags)
    };
    match sent {
        Ok(sent) => Ok(sent),
        Err(Errno::AGAIN | Errno::INTR) => Ok(0),
        Err(Errno::PIPE | Errno::CONNRESET) => Err(error!(Closed, "the peer has closed the connection")),
        Err(errno) => Err(failed(errno)),
    }
}

/// How many bytes have arrived and wait to be read.
pub(super) fn unread_len(socket: BorrowedFd<'_>) -> usize {
    rustix::io::ioctl_fionread(socket).map_or(0, |len| len.try_into().unwrap_or(usize::MAX))
}

/// Lets the peer see the end now, though the descriptor lives on.
pub(super) fn hang_up(socket: BorrowedFd<'_>) {
    // It fails only if the connection is over already.
    _ = net::shutdown(socket, net::Shutdown::Both);
}
