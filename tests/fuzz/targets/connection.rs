//! The input is all that a peer sends over a socket pair, its greeting included. It is played to a
//! server and to a client, and neither may be left waiting once the peer has closed.

#![no_main]

use std::net::Shutdown;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::time::Duration;

use marshalry::ErrorKind;
use marshalry::lwmsg::{Connection, ConnectionOptions, Incoming, Status};
use marshalry_fuzz::LIMITS;
use marshalry_tests::peer::{Counter, Message, RawPeer, pipe_holding};

/// More would fill the socket's buffer, which nothing drains.
const MAX_ANSWERS: usize = 16;
const OPTIONS: ConnectionOptions =
    ConnectionOptions::new().limits(LIMITS).max_handles(4).receive_timeout(Some(Duration::from_secs(5)));

fn peer_that_sent(input: &[u8]) -> (RawPeer, UnixStream) {
    let (peer, stream) = RawPeer::pair();
    let (greeting, rest) = input.split_at(input.len().min(19));
    peer.send(greeting, &[]);
    peer.send(rest, &[pipe_holding("").as_fd()]);
    peer.0.shutdown(Shutdown::Write).unwrap();
    (peer, stream)
}

fn serve(mut connection: Connection<Message>) {
    connection.handles_mut().insert::<Counter>(0).unwrap();
    for _ in 0..MAX_ANSWERS {
        match connection.receive() {
            Ok(Some(Incoming::Request(id, Ok(_)))) => _ = connection.reply(id, &Message::Done),
            Ok(Some(Incoming::Request(id, Err(error)))) => _ = connection.fail(id, Status::of(&error)),
            Ok(Some(_)) => {}
            Ok(None) => return,
            Err(error) => return assert_ne!(error.kind(), ErrorKind::TimedOut),
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (_client, stream) = peer_that_sent(input);
    _ = OPTIONS.accept(stream).map(serve);

    let (_server, stream) = peer_that_sent(input);
    if let Ok(mut client) = OPTIONS.connect_stream(stream) {
        let calls = [(); 3].map(|()| client.start(&Message::Wait));
        for call in calls.into_iter().rev().flatten() {
            assert!(!client.wait(call).is_err_and(|error| error.kind() == ErrorKind::TimedOut));
        }
        serve(client);
    }
});
