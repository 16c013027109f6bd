//! Messages that the peer starts and never finishes, as the C library does when it fails to encode a long one.

use std::io::{ErrorKind, Write};
use std::os::fd::AsFd;

use marshalry::lwmsg::Status;
use marshalry_tests::hex;
use marshalry_tests::peer::Message::{self, File, Number, Wait};
use marshalry_tests::peer::{contents, failure, piece, pipe_holding, reply, request};

use super::flavours::{DEFAULTS, FLAVOURS};

#[test]
fn the_call_gets_the_failure_that_follows_its_unfinished_reply() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS);
        let [first, second] = [(); 2].map(|()| client.start(&Wait).unwrap());
        server.send(&[piece(1, 4, 0, 11, &[0; 99]), piece(0, 4, 0, 11, &[0; 9]), failure(0, 23)].concat(), &[]);
        server.send(&reply(1, 2, "00000007"), &[]);
        assert_eq!(Status::of(&client.wait(first).unwrap_err()), Status(23));
        assert!(matches!(client.wait(second), Ok(Number(7))));
    }
}

#[test]
fn the_call_fails_although_the_peer_goes_on_to_another() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS);
        let [first, second, third] = [(); 3].map(|()| client.start(&Wait).unwrap());
        let stream = [piece(1, 4, 0, 11, &[1]), piece(1, 4, 1, 11, &[2]), reply(2, 2, "00000007")].concat();
        stream.chunks(1).for_each(|byte| server.send(byte, &[]));
        assert!(matches!(client.wait(third), Ok(Number(7))));
        for call in [first, second] {
            assert_eq!(Status::of(&client.wait(call).unwrap_err()), Status::MALFORMED);
        }
    }
}

#[test]
fn an_unfinished_request_is_never_received() {
    for flavour in FLAVOURS {
        let (client, mut server) = flavour.server(DEFAULTS);
        client.send(&[piece(1, 0, 0, 2, &[9]), piece(1, 0, 0, 2, &[0, 0]), piece(2, 0, 0, 2, &[0, 1])].concat(), &[]);
        client.send(&[piece(1, 0, 1, 10, &[9]), request(2, 2, "00000002")].concat(), &[]);
        assert!(matches!((server.next_request().1, server.next_request().1), (Ok(Number(1)), Ok(Number(2)))));
    }
}

#[test]
fn only_the_descriptors_of_the_unfinished_message_are_closed() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS.max_descriptors(1));
        let [_, second] = [(); 2].map(|()| client.start(&Message::Wait).unwrap());
        let (lost, mut writer) = std::io::pipe().unwrap();
        server.send(&piece(1, 4, 0, 13, &hex("ff")), &[lost.as_fd()]);
        drop(lost);
        server.send(&reply(1, 13, "ff"), &[pipe_holding("mine").as_fd()]);

        let Ok(File(Some(file))) = client.wait(second) else { panic!("no file") };
        assert_eq!(contents(file), "mine");
        // A process that another test spawns holds a copy of the pipe for a moment.
        let refused = std::iter::repeat_with(|| writer.write(&[0])).take(60_000).find_map(Result::err);
        assert_eq!(refused.map(|error| error.kind()), Some(ErrorKind::BrokenPipe));
    }
}
