//! Peers that are slow, wrong or hostile.

use std::io::Write;
use std::os::fd::AsFd;

use marshalry::ErrorKind::{self, *};
use marshalry::Limits;
use marshalry::lwmsg::Status;
use marshalry_tests::peer::Message::{self, Add, Number, ReadFile, Text};
use marshalry_tests::peer::{RawPeer, contents, failure, piece, pipe_holding, request};
use marshalry_tests::{hex, kind};

use super::flavours::{BRIEF, DEFAULTS, FLAVOURS, Flavour};

#[test]
fn a_request_that_does_not_decode_can_be_failed_and_the_next_one_served() {
    for flavour in FLAVOURS {
        let (client, mut server) = flavour.server(DEFAULTS);
        for (tag, payload, status) in [
            (1, "00000001 0000ffff", 4),
            (1, "0000", 5),
            (99, "", 4),
            (6, "02 00000007", 23),
            (8, "ff", 4),
            (7, "00", 4),
        ] {
            client.send(&request(0, tag, payload), &[]);
            let (id, message) = server.next_request();
            assert_eq!(kind(server.fail(id, Status::ERROR)), InvalidValue);
            server.fail(id, Status::of(&message.unwrap_err())).unwrap();
            assert_eq!(client.receive().0, failure(0, status));
            assert_eq!(kind(server.fail(id, Status::BUSY)), InvalidValue);
        }
        // Short and empty pieces are fine.
        client.send(&[piece(1, 0, 0, 2, &[0, 0]), piece(0, 0, 0, 2, &[]), piece(2, 0, 0, 2, &[0, 7])].concat(), &[]);
        assert!(matches!(server.next_request().1, Ok(Number(7))));
    }
}

#[test]
fn a_reply_that_does_not_encode_fails_the_call() {
    for flavour in FLAVOURS {
        let (client, mut server) = flavour.server(DEFAULTS);
        client.send(&request(3, 16, ""), &[]);
        let (id, _) = server.next_request();
        assert_eq!(kind(server.reply(id, &Text("\0".into()))), InvalidText);
        assert_eq!(client.receive().0, hex("0000000f 0103 06 00000004 0003 ffff"));
    }
}

#[test]
fn a_late_reply_is_not_taken_for_the_next_calls() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS.call_timeout(BRIEF));
        let late = piece(3, 4, 0, 2, &hex("00000001"));
        server.send(&late[..9], &[]);
        assert_eq!(kind(client.call(&Add(0, 1))), TimedOut);

        let second = client.start(&Add(0, 2)).unwrap();
        server.send(&late[9..], &[]);
        assert_eq!(kind(client.wait(second)), TimedOut);
        server.send(&piece(3, 4, 1, 2, &hex("00000002")), &[]);
        client.set_call_timeout(None);
        assert!(matches!(client.wait(second).unwrap(), Number(2)));
        assert_eq!(kind(client.wait(second)), InvalidValue);
    }
}

#[test]
fn silence_and_a_full_socket_time_out() {
    for flavour in FLAVOURS {
        let (_silent, stream) = RawPeer::pair();
        assert_eq!(kind(flavour.accept::<Message>(DEFAULTS.handshake_timeout(BRIEF), stream)), TimedOut);
        let (_silent, mut server) = flavour.server(DEFAULTS.receive_timeout(BRIEF));
        assert_eq!(kind(server.receive()), TimedOut);

        let (_deaf, mut client) = flavour.client(DEFAULTS.call_timeout(BRIEF));
        assert_eq!(kind(client.start(&Message::Echo(Some(vec![0; 16 << 20])))), TimedOut);
        // The async connection's own task goes on with the half-sent message.
        assert_eq!(kind(client.start(&Add(1, 1))), if flavour == Flavour::Async { TimedOut } else { Closed });
    }
}

#[test]
fn a_bad_handshake_is_refused() {
    for flavour in FLAVOURS {
        for greeting in [
            request(0, 7, ""),
            hex("00000013 0203 00 00000013 0000000000000000"),
            hex("00000013 0303 00 00002000 0000000000000000"),
        ] {
            let (client, stream) = RawPeer::pair();
            client.send(&greeting, &[]);
            assert_eq!(kind(flavour.accept::<Message>(DEFAULTS, stream)), Malformed);
            assert_eq!(client.receive().0, hex("0000000a 0503 00000013"));
        }
    }
}

/// What a server with small limits makes of a client that sends `packets` and then closes.
fn ending(flavour: Flavour, packets: impl Iterator<Item = Vec<u8>> + Send + 'static) -> ErrorKind {
    let (mut client, mut server) = flavour.server(DEFAULTS.limits(Limits::new().max_message(100_000)));
    let sender = std::thread::spawn(move || {
        packets.take(100_000).take_while(|packet| client.0.write_all(packet).is_ok()).count()
    });
    let error =
        std::iter::repeat_with(|| server.receive()).find_map(|result| result.map(Option::unwrap).err()).unwrap();
    assert_eq!(kind(server.receive()), Closed);
    assert!(sender.join().unwrap() < 100_000);
    error.kind()
}

#[test]
fn a_peer_that_breaks_the_protocol_ends_the_connection() {
    for flavour in FLAVOURS {
        use std::iter::{once, repeat, repeat_n};
        assert_eq!(ending(flavour, once(hex("00002001 0103"))), LimitExceeded);
        assert_eq!(ending(flavour, repeat(piece(0, 0, 0, 10, &[0; 8000]))), LimitExceeded);
        assert_eq!(ending(flavour, repeat(piece(0, 0, 0, 10, &[]))), LimitExceeded);
        assert_eq!(ending(flavour, once(piece(1, 0, 0, 10, &[0]))), UnexpectedEnd);
        assert_eq!(ending(flavour, once(hex("000000"))), UnexpectedEnd);
        assert_eq!(ending(flavour, once(hex("00000005 0103"))), Malformed);
        assert_eq!(ending(flavour, once(hex("00000007 0103 00"))), Malformed);
        assert_eq!(ending(flavour, once(hex("00000006 0403"))), UnknownType);
        assert_eq!(ending(flavour, once(hex("0000000a 0503 00000014"))), Closed);
        assert_eq!(ending(flavour, repeat_n(request(5, 16, ""), 2)), Malformed);
        assert_eq!(ending(flavour, [piece(1, 0, 0, 10, &[]), piece(2, 0, 1, 7, &[])].into_iter()), Malformed);
    }
}

#[test]
fn requests_that_nobody_receives_are_bounded() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS.limits(Limits::new().max_message(1000)));
        server.send(&(0..100).flat_map(|call| request(call, 16, "")).collect::<Vec<_>>(), &[]);
        assert_eq!(kind(client.call(&Add(1, 1))), LimitExceeded);
    }
}

#[test]
fn a_flood_of_handles_or_descriptors_meets_its_limit() {
    for flavour in FLAVOURS {
        let (client, mut server) = flavour.server(DEFAULTS.max_handles(3).max_descriptors(5));
        let outcomes = [0, 1, 2, 3].map(|id| {
            client.send(&request(id, 4, &format!("01 {id:08x}")), &[]);
            server.next_request().1.err().map(|error| error.kind())
        });
        assert_eq!(outcomes, [None, None, None, Some(LimitExceeded)]);

        let pipe = pipe_holding("");
        (0..2).for_each(|_| client.send(&piece(0, 0, 9, 8, &[]), &[pipe.as_fd(); 3]));
        assert_eq!(kind(server.receive()), LimitExceeded);
    }
}

#[test]
fn an_unclaimed_descriptor_never_goes_to_a_later_message() {
    for flavour in FLAVOURS {
        let (client, mut server) = flavour.server(DEFAULTS);
        client.send(&request(0, 7, ""), &[pipe_holding("stray").as_fd()]);
        client.send(&request(1, 8, "ff"), &[]);
        client.send(&request(2, 8, "ff"), &[pipe_holding("mine").as_fd()]);
        assert!(server.next_request().1.is_ok());
        assert_eq!(kind(server.next_request().1), Descriptor);
        let Ok(ReadFile(Some(file))) = server.next_request().1 else { panic!() };
        assert_eq!(contents(file), "mine");
    }
}

#[test]
fn call_numbers_run_out_and_come_back_with_their_replies() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS);
        let mut reader = server.0.try_clone().unwrap();
        let drain = std::thread::spawn(move || std::io::copy(&mut reader, &mut std::io::sink()));
        let calls: Vec<_> = (0..=u16::MAX).map(|_| client.start(&Message::Wait).unwrap()).collect();
        assert_eq!(kind(client.start(&Message::Wait)), LimitExceeded);

        server.send(&piece(3, 4, 5, 7, &[]), &[]);
        client.wait(calls[5]).unwrap();
        let successor = client.start(&Message::Wait).unwrap();
        server.send(&piece(3, 4, 5, 2, &hex("00000009")), &[]);
        assert_eq!(kind(client.wait(calls[5])), InvalidValue);
        assert!(matches!(client.wait(successor).unwrap(), Number(9)));
        client.shutdown().unwrap();
        drain.join().unwrap().unwrap();
    }
}
