//! What a connection does to its socket, and whose descriptors it finds there.

use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::time::Duration;

use marshalry::ErrorKind::Descriptor;
use marshalry::lwmsg::Connection;
use marshalry_tests::peer::{Message, RawPeer, contents, pipe_holding, reply};
use marshalry_tests::{hex, kind};
use rustix::fs::{OFlags, fcntl_getfl};

use super::connecting::Listener;
use super::flavours::{DEFAULTS, End, FLAVOURS};

/// A client of each flavour, and one that `connect` made with the default options, each with its raw server.
fn clients() -> impl Iterator<Item = (RawPeer, End<Message>)> {
    let listener = Listener::new(&format!("{:?}", std::thread::current().id()));
    let connected = std::thread::scope(|scope| {
        let client = scope.spawn(|| Connection::connect(&listener.1).unwrap());
        let server = RawPeer(listener.0.accept().unwrap().0);
        server.receive();
        server.send(&hex("00000013 03 03 00 00002000 0000000000000000"), &[]);
        (server, End::Blocking(client.join().unwrap().into()))
    });
    FLAVOURS.into_iter().map(|flavour| flavour.client(DEFAULTS)).chain([connected])
}

fn file_in(reply: marshalry::Result<Message>) -> String {
    let Ok(Message::File(Some(file))) = reply else { panic!("{reply:?}") };
    contents(file)
}

#[test]
fn descriptors_on_a_send_of_two_messages_belong_to_the_first() {
    for (server, mut client) in clients() {
        let calls = [(); 4].map(|()| client.start(&Message::Wait).unwrap());
        let [one, two, three] = ["one", "two", "three"].map(pipe_holding);
        server.send(&[reply(0, 13, "ff"), reply(1, 7, "")].concat(), &[one.as_fd()]);
        server.send(&[reply(2, 13, "ff"), reply(3, 13, "ff")].concat(), &[two.as_fd(), three.as_fd()]);

        assert_eq!(file_in(client.wait(calls[0])), "one");
        assert!(matches!(client.wait(calls[1]), Ok(Message::Done)));
        assert_eq!(file_in(client.wait(calls[2])), "two");
        assert_eq!(kind(client.wait(calls[3])), Descriptor);
    }
}

#[test]
fn a_descriptor_behind_other_messages_stays_with_its_own() {
    for (server, mut client) in clients() {
        let calls = [(); 2].map(|()| client.start(&Message::Wait).unwrap());
        server.send(&reply(0, 13, "ff"), &[]);
        server.send(&reply(1, 13, "ff"), &[pipe_holding("mine").as_fd()]);

        assert_eq!(kind(client.wait(calls[0])), Descriptor);
        assert_eq!(file_in(client.wait(calls[1])), "mine");
    }
}

#[test]
fn the_timeouts_of_the_callers_socket_stay_as_they_are() {
    let (timeout, mut own) = (Some(Duration::from_secs(7)), None);
    let (server, mut client) = RawPeer::greeting(3, |stream| {
        stream.set_read_timeout(timeout).and_then(|()| stream.set_write_timeout(timeout))?;
        own = Some(stream.try_clone()?);
        DEFAULTS.connect_stream::<Message>(stream)
    });
    let call = client.start(&Message::Wait).unwrap();
    server.send(&reply(0, 7, ""), &[]);
    client.wait(call).unwrap();
    let own = own.unwrap();
    assert_eq!((own.read_timeout().unwrap(), own.write_timeout().unwrap()), (timeout, timeout));
}

/// On macOS a send on a blocking socket ignores `MSG_DONTWAIT`, and so every timeout.
#[test]
fn the_socket_does_not_block_until_the_connection_is_dropped() {
    let is_non_blocking = |stream: &UnixStream| fcntl_getfl(stream).unwrap().contains(OFlags::NONBLOCK);
    for at_first in [false, true] {
        let mut own = None;
        let (_server, client) = RawPeer::greeting(3, |stream| {
            stream.set_nonblocking(at_first)?;
            own = Some(stream.try_clone()?);
            DEFAULTS.connect_stream::<Message>(stream)
        });
        let own = own.unwrap();
        assert!(is_non_blocking(&own));
        drop(client);
        assert_eq!(is_non_blocking(&own), at_first);
    }
}
