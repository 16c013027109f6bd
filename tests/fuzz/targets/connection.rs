//! The input is all that a peer sends over a socket pair, its greeting included. It is played to a
//! server and to a client, and neither may be left waiting once the peer has closed. Reading ahead
//! must change nothing that a client is told, and neither must an unfinished message before the first one.

#![no_main]

use std::net::Shutdown;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use marshalry::ErrorKind;
use marshalry::lwmsg::{Connection, ConnectionOptions, Event, Incoming};
use marshalry_fuzz::LIMITS;
use marshalry_tests::peer::{Counter, Message, RawPeer, piece, pipe_holding};

/// More would fill the socket's buffer, which nothing drains.
const MAX_ANSWERS: usize = 16;
const OPTIONS: ConnectionOptions =
    ConnectionOptions::new().limits(LIMITS).max_handles(4).receive_timeout(Some(Duration::from_secs(5)));

fn peer_that_sent(input: &[u8], descriptors: &[BorrowedFd<'_>]) -> (RawPeer, UnixStream) {
    let (peer, stream) = RawPeer::pair();
    let (greeting, rest) = input.split_at(input.len().min(19));
    peer.send(greeting, &[]);
    peer.send(rest, descriptors);
    peer.0.shutdown(Shutdown::Write).unwrap();
    (peer, stream)
}

fn serve(mut connection: Connection<Message>) {
    connection.handles_mut().insert::<Counter>(0).unwrap();
    for _ in 0..MAX_ANSWERS {
        match connection.receive() {
            Ok(Some(Incoming::Request(id, Ok(_)))) => _ = connection.reply(id, &Message::Done),
            Ok(Some(Incoming::Request(id, Err(error)))) => _ = connection.fail_with(id, &error),
            Ok(Some(_)) => {}
            Ok(None) => return,
            Err(error) => return assert_ne!(error.kind(), ErrorKind::TimedOut),
        }
    }
}

/// The input with an unfinished request after its greeting, if a message starts there.
fn with_unfinished_request(input: &[u8]) -> Option<Vec<u8>> {
    let (greeting, rest) = input.split_at_checked(19)?;
    let is_greeting = greeting.starts_with(&[0, 0, 0, 19]);
    let starts_a_message = matches!(rest, [_, _, _, _, 1, fragment, ..] if fragment & 1 != 0);
    (is_greeting && starts_a_message).then(|| [greeting, &piece(1, 0, 9, 10, &[1, 2, 3]), rest].concat())
}

/// All that a client with an open and an abandoned call is told.
fn events(input: &[u8], read_ahead: bool) -> marshalry::Result<Vec<String>> {
    let (_server, stream) = peer_that_sent(input, &[]);
    let mut client = OPTIONS.keep_late_replies(true).read_ahead(read_ahead).connect_stream(stream)?;
    let (_open, abandoned) = (client.start(&Message::Wait)?, client.start(&Message::Wait)?);
    client.abandon(abandoned);
    let mut told = Vec::new();
    loop {
        told.push(match client.next_event() {
            Ok(Some(Event::Reply(call))) => format!("{:?}", client.wait(call)),
            Ok(Some(Event::LateReply(late))) => format!("{:?}", client.decode_late::<Message>(late)),
            Ok(Some(event)) => format!("{event:?}"),
            end => {
                assert!(!end.as_ref().is_err_and(|error| error.kind() == ErrorKind::TimedOut));
                told.push(format!("{end:?}"));
                return Ok(told);
            }
        });
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let told = events(input, false).ok();
    assert_eq!(events(input, true).ok(), told);
    if let Some(longer) = with_unfinished_request(input) {
        assert_eq!(events(&longer, false).ok(), told);
    }

    let pipe = pipe_holding("");
    let (_client, stream) = peer_that_sent(input, &[pipe.as_fd()]);
    _ = OPTIONS.accept(stream).map(serve);

    let (_server, stream) = peer_that_sent(input, &[pipe.as_fd()]);
    if let Ok(mut refuser) = OPTIONS.read_ahead(true).connect_stream::<()>(stream) {
        assert!(refuser.receive().map_or_else(|error| error.kind() != ErrorKind::TimedOut, |taken| taken.is_none()));
    }

    let (_server, stream) = peer_that_sent(input, &[pipe.as_fd()]);
    if let Ok(mut client) = OPTIONS.connect_stream(stream) {
        let calls = [(); 3].map(|()| client.start(&Message::Wait));
        for call in calls.into_iter().rev().flatten() {
            assert!(!client.wait(call).is_err_and(|error| error.kind() == ErrorKind::TimedOut));
        }
        serve(client);
    }
});
