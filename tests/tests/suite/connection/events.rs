//! Callbacks, late replies, cancellations, and waits that do not wait.

use std::io::Write;
use std::os::fd::AsFd;

use marshalry::ErrorKind::*;
use marshalry::Limits;
use marshalry::lwmsg::{Event, Handle, Incoming, Status};
use marshalry_tests::kind;
use marshalry_tests::peer::Message::{self, *};
use marshalry_tests::peer::{RawPeer, cancellation, contents, failure, pipe_holding, reply, request};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::flavours::{BRIEF, DEFAULTS, FLAVOURS, NO_WAIT};

#[test]
fn a_server_can_call_back_before_it_replies() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS);
        let call = client.start(&Wait).unwrap();
        server.receive();
        server.send(&request(0, 1, "00000001 00000002"), &[]);
        let Some(Event::Incoming(Incoming::Request(id, Ok(Add(1, 2))))) = client.next_event().unwrap() else {
            panic!()
        };
        client.reply(id, &Number(3)).unwrap();
        assert_eq!(server.receive().0, reply(0, 2, "00000003"));

        server.send(&reply(0, 7, ""), &[]);
        assert!(matches!(client.next_event().unwrap(), Some(Event::Reply(answered)) if answered == call));
        drop(server);
        assert!(client.next_event().unwrap().is_none());
        assert!(matches!(client.wait(call).unwrap(), Done));
    }
}

#[test]
fn events_that_pile_up_come_once_and_in_order() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.client(DEFAULTS.keep_late_replies(true).receive_timeout(NO_WAIT));
        let [kept, abandoned, taken, last] = [(); 4].map(|()| client.start(&Wait).unwrap());
        client.abandon(abandoned);
        let done = |call| reply(call, 7, "");
        server.send(&[done(1), request(9, 16, ""), done(2), done(0), cancellation(9), done(3)].concat(), &[]);
        client.wait(last).unwrap();
        client.wait(taken).unwrap();

        let mut next = || client.next_event().unwrap().unwrap();
        assert!(matches!(next(), Event::LateReply(late) if late.call() == abandoned));
        let Event::Incoming(Incoming::Request(id, _)) = next() else { panic!() };
        assert!(matches!(next(), Event::Reply(call) if call == kept));
        assert!(matches!(next(), Event::Incoming(Incoming::Cancel(cancelled)) if cancelled == id));
        assert_eq!(kind(client.next_event()), TimedOut);
    }
}

#[test]
fn a_late_reply_is_dropped_unless_it_is_asked_for() {
    for flavour in FLAVOURS {
        for keep in [false, true] {
            let (server, mut client) = flavour.client(DEFAULTS.keep_late_replies(keep).call_timeout(BRIEF));
            assert_eq!(kind(client.call(&Open("slow".into()))), TimedOut);
            client.set_call_timeout(None);
            let [answered_first, failed, last] = [(); 3].map(|()| client.start(&Wait).unwrap());
            client.abandon(failed);
            server.send(&reply(0, 4, "01 00000005"), &[]);
            server.send(&reply(1, 13, "ff"), &[pipe_holding("late").as_fd()]);
            server.send(&[failure(2, 14), reply(3, 7, "")].concat(), &[]);
            client.wait(last).unwrap();
            client.abandon(answered_first);
            assert_eq!((client.calls_in_flight(), client.with_handles(|handles| handles.len())), (0, 0));

            let late = Vec::from_iter(std::iter::from_fn(|| client.take_late_reply()));
            let Ok([opened, failed, file]) =
                <[_; 3]>::try_from(late).inspect_err(|late| assert!(!keep && late.is_empty()))
            else {
                continue;
            };
            assert!(keep);
            assert_eq!((opened.tag(), failed.tag(), failed.status()), (Some(4), None, Status::CANCELLED));
            let Opened(counter) = client.decode_late(opened).unwrap() else { panic!() };
            assert_eq!(counter, Handle::remote(5));
            client.with_handles(|handles| handles.release(counter)).unwrap();
            assert_eq!(kind(client.decode_late::<Message>(failed)), CallFailed);
            let File(Some(file)) = client.decode_late(file).unwrap() else { panic!() };
            assert_eq!(contents(file), "late");
        }
    }
}

#[test]
fn late_replies_that_nobody_takes_are_bounded() {
    for flavour in FLAVOURS {
        let (server, mut client) =
            flavour.client(DEFAULTS.keep_late_replies(true).limits(Limits::new().max_message(500)));
        for call in 0..30 {
            let started = client.start(&Wait).unwrap();
            client.abandon(started);
            server.send(&reply(call, 7, ""), &[]);
        }
        assert_eq!(kind(client.call(&Wait)), LimitExceeded);
    }
}

#[test]
fn calls_requests_and_late_replies_mean_nothing_to_another_connection() {
    for flavour in FLAVOURS {
        let [(_old_peer, _old, stale), (_peer, mut ours, own)] = [(); 2].map(|()| {
            let (peer, mut ours) = flavour.client(DEFAULTS.keep_late_replies(true));
            let [abandoned, call] = [(); 2].map(|()| ours.start(&Wait).unwrap());
            ours.abandon(abandoned);
            peer.send(&[reply(0, 4, "01 00000000"), reply(1, 7, ""), request(0, 16, "")].concat(), &[]);
            let names = (call, ours.next_request().0, ours.take_late_reply().unwrap());
            (peer, ours, names)
        });
        assert_eq!(kind(ours.wait(stale.0)), InvalidValue);
        assert_eq!(kind(ours.cancel(stale.0)), InvalidValue);
        ours.abandon(stale.0);
        assert_eq!(kind(ours.reply(stale.1, &Done)), InvalidValue);
        assert_eq!(kind(ours.decode_late::<Message>(stale.2)), InvalidValue);
        assert!(matches!(ours.wait(own.0).unwrap(), Done));
        ours.reply(own.1, &Done).unwrap();
    }
}

#[test]
fn an_answered_request_is_not_the_next_one_with_its_number() {
    for flavour in FLAVOURS {
        let (client, mut server) = flavour.server(DEFAULTS);
        client.send(&request(0, 16, ""), &[]);
        let first = server.next_request().0;
        server.fail(first, Status::CANCELLED).unwrap();
        client.send(&request(0, 16, ""), &[]);
        let second = server.next_request().0;
        assert_eq!(kind(server.reply(first, &Number(1))), InvalidValue);
        server.reply(second, &Number(2)).unwrap();
        assert_eq!([(); 2].map(|()| client.receive().0), [failure(0, 14), reply(0, 2, "00000002")]);
    }
}

#[test]
fn a_relay_answers_whatever_the_daemon_failed_with() {
    for flavour in FLAVOURS {
        let ((daemon, mut upstream), (client, mut relay)) = (flavour.client(DEFAULTS), flavour.server(DEFAULTS));
        for (call, (status, relayed)) in (0..).zip([(1, 26), (13, 13), (999, 999)]) {
            client.send(&request(call, 16, ""), &[]);
            daemon.send(&failure(call, status), &[]);
            let (id, message) = relay.next_request();
            let error = upstream.call(&message.unwrap()).unwrap_err();
            assert_eq!(Status::of(&error), Status(status));
            relay.fail_with(id, &error).unwrap();
            assert_eq!(client.receive().0, failure(call, relayed));
        }
    }
}

#[test]
fn repeated_cancellations_take_no_room_and_come_once() {
    for flavour in FLAVOURS {
        let (mut client, mut server) = flavour.server(DEFAULTS.limits(Limits::new().max_message(1000)));
        let call = server.start(&Wait).unwrap();
        let client = std::thread::spawn(move || {
            let cancellations = [cancellation(0), cancellation(1)].concat().repeat(5000);
            client
                .0
                .write_all(&[request(0, 16, ""), request(1, 16, ""), cancellations, reply(0, 7, "")].concat())
                .unwrap();
            client
        });
        server.wait(call).unwrap();
        let client = client.join().unwrap();
        let [answered, open] = [(); 2].map(|()| server.next_request().0);
        server.reply(answered, &Done).unwrap();
        assert!(matches!(server.receive().unwrap(), Some(Incoming::Cancel(id)) if id == open));
        client.send(&cancellation(1), &[]);
        server.set_receive_timeout(NO_WAIT);
        assert_eq!(kind(server.receive()), TimedOut);
    }
}

/// Elsewhere a socket may not hold so much.
#[cfg(target_os = "linux")]
#[test]
fn a_timeout_of_zero_takes_all_that_has_arrived() {
    use marshalry_tests::peer::piece;

    let payload = [&80_000_u32.to_be_bytes()[..], &[0xff], &[7; 80_000]].concat();
    let message = |flags| {
        let pieces =
            payload.chunks(8177).flat_map(|chunk| piece(if chunk.len() < 8177 { 2 } else { 0 }, flags, 0, 11, chunk));
        pieces.collect::<Vec<_>>()
    };
    for flavour in FLAVOURS {
        let (peer, mut ours) =
            flavour.client(DEFAULTS.handshake_timeout(NO_WAIT).call_timeout(NO_WAIT).receive_timeout(NO_WAIT));
        let call = ours.start(&Wait).unwrap();
        assert_eq!(kind(ours.wait(call)), TimedOut);
        peer.send(&message(4), &[]);
        assert!(matches!(ours.wait(call).unwrap(), Echoed(Some(blob)) if blob == [7; 80_000]));
        peer.send(&message(0), &[]);
        assert!(matches!(ours.next_request().1, Ok(Echoed(Some(blob))) if blob == [7; 80_000]));
        peer.send(&reply(77, 7, ""), &[]);
        // Dropping it would not do: another test's child process may hold it for a moment.
        peer.0.shutdown(std::net::Shutdown::Write).unwrap();
        assert!(ours.receive().unwrap().is_none());
    }
}

#[test]
fn a_peer_that_never_pauses_cannot_hold_a_timeout_off() {
    for flavour in FLAVOURS {
        let (mut server, mut client) = flavour.client(DEFAULTS.call_timeout(BRIEF));
        let flood = reply(77, 7, "").repeat(1000);
        let server = std::thread::spawn(move || while server.0.write_all(&flood).is_ok() {});
        assert_eq!(kind(client.call(&Wait)), TimedOut);
        drop(client);
        server.join().unwrap();
    }
}

#[test]
fn an_answer_that_found_no_room_can_be_given_again() {
    for flavour in FLAVOURS {
        let (client, mut server) = flavour.server(DEFAULTS.call_timeout(NO_WAIT));
        let mut answer = |call| {
            client.send(&request(call, 16, ""), &[]);
            let id = server.next_request().0;
            server.reply(id, &Done).err().map(|error| (call, id, error.kind()))
        };
        let (stuck, id, error) = (0..u16::MAX).find_map(&mut answer).unwrap();
        assert_eq!(error, TimedOut);
        (0..stuck).for_each(|call| assert_eq!(client.receive().0, reply(call, 7, "")));
        server.fail(id, Status::BUSY).unwrap();
        assert_eq!(client.receive().0, failure(stuck, 24));
    }
}

#[test]
fn the_socket_is_readable_for_as_long_as_a_request_is_unread() {
    let (client, mut server) = RawPeer::with_server(DEFAULTS.read_ahead(true));
    client.send(&[request(0, 2, "00000001"), request(1, 7, ""), request(2, 2, "00000002")].concat(), &[]);
    let mut received = 0;
    while poll(&mut [PollFd::new(&server, PollFlags::IN)], Some(&Timespec::default())).unwrap() == 1 {
        assert!(matches!(server.receive().unwrap(), Some(Incoming::Request(_, Ok(_)))));
        received += 1;
    }
    assert_eq!(received, 3);
}
