//! Reaching a server's socket.

use std::io;
use std::os::unix::net::UnixStream;
use std::path::Path;

use super::deadline::Deadline;
use crate::{Error, ErrorKind, Result};

/// What the deadline of a client's `connect` is for.
pub(crate) const ACCEPTANCE: &str = "the server to accept and greet";

/// Linux makes `connect` wait while the server's backlog is full, for as long as the send timeout.
#[cfg(any(target_os = "linux", target_os = "android"))]
pub(crate) fn connect(path: &Path, deadline: Deadline) -> Result<UnixStream> {
    use core::time::Duration;

    use rustix::io::Errno;
    use rustix::net::{self, AddressFamily, SocketAddrUnix, SocketFlags, SocketType};

    // The standard library says better what is wrong with a path.
    std::os::unix::net::SocketAddr::from_pathname(path)?;
    let address = SocketAddrUnix::new(path).map_err(io::Error::from)?;
    let socket = net::socket_with(AddressFamily::UNIX, SocketType::STREAM, SocketFlags::CLOEXEC, None);
    let stream = UnixStream::from(socket.map_err(io::Error::from)?);
    loop {
        // The timeout is never zero, which to the kernel means for ever.
        stream.set_write_timeout(deadline.left().map(|left| left.max(Duration::from_micros(1))))?;
        match net::connect(&stream, &address) {
            Ok(()) => return Ok(stream.set_write_timeout(None).map(|()| stream)?),
            Err(Errno::AGAIN | Errno::INTR) if deadline.left() == Some(Duration::ZERO) => return Err(deadline.missed()),
            Err(Errno::AGAIN | Errno::INTR) => {}
            Err(errno) => return Err(io::Error::from(errno).into()),
        }
    }
}

/// The BSDs and macOS refuse a connection when the backlog is full.
#[cfg(not(any(target_os = "linux", target_os = "android")))]
pub(crate) fn connect(path: &Path, _: Deadline) -> Result<UnixStream> {
    Ok(UnixStream::connect(path)?)
}

/// Adds the socket's path to an error, and keeps its kind and its I/O cause.
pub(crate) fn naming(path: &Path, error: Error) -> Error {
    let named = Error::new(error.kind(), format_args!("cannot connect to {}: {error}", path.display()));
    if error.kind() == ErrorKind::Io { named.caused_by(io::Error::from(error)) } else { named }
}
