//! Who is at the other end.

use std::io;
use std::os::fd::BorrowedFd;

use crate::Result;

/// Who is at the other end, as the kernel tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Credentials {
    /// The process that connected, or 0 if this process's PID namespace has no number for it.
    pub pid: u32,
    /// Its effective user.
    pub uid: u32,
    /// Its effective group.
    pub gid: u32,
}

impl Credentials {
    /// Asks the kernel through `nix`, since the type that `rustix` reads into cannot hold pid 0.
    #[cfg(any(target_os = "linux", target_os = "android"))]
    pub(crate) fn of_peer(socket: BorrowedFd<'_>) -> Result<Self> {
        use nix::sys::socket::getsockopt;
        use nix::sys::socket::sockopt::PeerCredentials;
        let peer = getsockopt(&socket, PeerCredentials).map_err(io::Error::from)?;
        Ok(Self { pid: peer.pid().cast_unsigned(), uid: peer.uid(), gid: peer.gid() })
    }

    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    pub(crate) fn of_peer(_: BorrowedFd<'_>) -> Result<Self> {
        Err(io::Error::new(io::ErrorKind::Unsupported, "peer credentials are read only on Linux").into())
    }
}
