//! Moves bytes between the engine and a socket.

use std::os::fd::BorrowedFd;

use crate::Result;
use crate::lwmsg::connection::engine::Engine;
use crate::lwmsg::connection::socket;

/// Sends what the socket takes now. Returns whether that was everything.
pub(crate) fn flush(socket: BorrowedFd<'_>, engine: &mut Engine) -> bool {
    while let Some((bytes, descriptors)) = engine.output() {
        match socket::send(socket, bytes, descriptors) {
            Ok(0) => break,
            Ok(count) => engine.sent(count),
            Err(error) => engine.send_failed(error),
        }
    }
    if engine.is_closed() {
        socket::hang_up(socket);
    }
    engine.output().is_none()
}

/// Reads once. Returns how many bytes came, or `None` if the read would block.
pub(crate) fn read(socket: BorrowedFd<'_>, engine: &mut Engine) -> Option<usize> {
    let (capacity, descriptors) = engine.input_buffer()?;
    match socket::receive(socket, capacity, descriptors) {
        Ok(count) => count.inspect(|&count| engine.received(count)),
        Err(error) => {
            engine.abort(error);
            Some(0)
        }
    }
}

/// Reads what is already in the socket when a wait's time is up. Bytes that come meanwhile are left, since a peer that
/// never pauses could otherwise hold the timeout off.
pub(crate) fn catch_up<T>(
    socket: BorrowedFd<'_>,
    engine: &mut Engine,
    mut outcome: impl FnMut(&mut Engine) -> Option<Result<T>>,
) -> Option<Result<T>> {
    // The allowance is one more than the bytes, so that the end of the stream is seen too.
    let mut allowance = socket::unread_len(socket).saturating_add(1);
    loop {
        flush(socket, engine);
        match outcome(engine) {
            None if allowance > 0 => allowance = allowance.saturating_sub(read(socket, engine)?.max(1)),
            outcome => return outcome,
        }
    }
}
