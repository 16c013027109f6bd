//! Typed calls: what a reply may be, and the C library's conversations made with them.

use std::os::fd::{AsFd, BorrowedFd, OwnedFd};

use marshalry::ErrorKind::*;
use marshalry::LwMsg;
use marshalry::lwmsg::{self, Handle, Incoming, Status, TypedMessage};
use marshalry_tests::peer::{Counter, Message, contents, failure, pipe_holding, reply, request};
use marshalry_tests::{hex, kind};

use super::flavours::{DEFAULTS, End, FLAVOURS};
use super::replay::replay;

#[derive(LwMsg, Debug, PartialEq)]
#[lwmsg(tag = 0)]
struct Refusal(u32, Option<String>);

#[derive(LwMsg)]
#[lwmsg(tag = 1, reply = "Number")]
struct Add(u32, #[lwmsg(range = "0..=1000")] u32);

#[derive(LwMsg, Debug, PartialEq)]
#[lwmsg(tag = 2)]
struct Number(u32);

#[derive(LwMsg)]
#[lwmsg(tag = 3, reply = "Result<Opened, Refusal>")]
struct Open<'a>(&'a str);

#[derive(LwMsg, Debug, PartialEq)]
#[lwmsg(tag = 4)]
struct Opened(Handle<Counter>);

#[derive(LwMsg)]
#[lwmsg(tag = 5, reply = "Number")]
struct Bump(Handle<Counter>, u32);

/// Its reply is a union.
#[derive(LwMsg)]
#[lwmsg(tag = 6, reply = "Message")]
struct Close(Handle<Counter>);

#[derive(LwMsg)]
#[lwmsg(tag = 8, reply = "Carrying<9, String>", encode_only)]
struct ReadFile<'a>(BorrowedFd<'a>);

#[derive(LwMsg)]
#[lwmsg(tag = 10, reply = "Echoed")]
struct Echo<'a>(#[lwmsg(len_prefix = "u32")] Option<&'a [u8]>);

#[derive(LwMsg)]
#[lwmsg(tag = 11, decode_only)]
struct Echoed(#[lwmsg(len_prefix = "u32")] Option<Vec<u8>>);

/// Any tag with any payload.
#[derive(LwMsg)]
#[lwmsg(tag = TAG)]
struct Carrying<const TAG: i16, T>(T);

/// Any request with any reply.
#[derive(LwMsg)]
#[lwmsg(tag = TAG, reply = "R")]
struct Asking<const TAG: i16, T, R>(T, std::marker::PhantomData<R>);

fn asking<const TAG: i16, T, R>(payload: T) -> Asking<TAG, T, R> {
    Asking(payload, Default::default())
}

fn assert_echoes(client: &mut End<()>, len: usize) {
    let blob: Vec<u8> = (0..len).map(|index| (index % 251) as u8).collect();
    assert_eq!(client.request(&Echo(Some(&blob))).unwrap().0, Some(blob));
}

#[test]
fn as_the_multiplexing_client() {
    replay("lwmsg-transcripts", "packets", "client", |flavour, stream| {
        let mut client = flavour.connect_stream::<()>(DEFAULTS, stream).unwrap();
        assert_eq!(client.request(&Add(40, 2)).unwrap(), Number(42));
        let Opened(counter) = client.request(&Open("hits")).unwrap().unwrap();
        assert_eq!(client.request(&Bump(counter, 5)).unwrap(), Number(5));
        assert!(matches!(client.request(&Close(counter)).unwrap(), Message::Done));
        assert_eq!(client.request(&ReadFile(pipe_holding("via pipe").as_fd())).unwrap().0, "via pipe");
        let Carrying::<13, OwnedFd>(file) = client.request(&asking::<12, _, _>("back")).unwrap();
        assert_eq!(contents(file), "back");
        assert_echoes(&mut client, 8200);
        assert_eq!(client.request(&Open("")).unwrap(), Err(Refusal(87, Some("empty name".into()))));
        let failed = client.request(&asking::<15, _, Number>(13_u32)).unwrap_err();
        assert_eq!((failed.kind(), Status::of(&failed)), (CallFailed, Status::SECURITY));

        let pending = client.start_request(&asking::<16, _, Number>(())).unwrap();
        assert_eq!(client.request(&Add(1, 1)).unwrap(), Number(2));
        client.cancel(pending.call()).unwrap();
        assert_eq!(Status::of(&client.wait_reply(pending).unwrap_err()), Status::CANCELLED);
    });
}

#[test]
fn as_the_blocking_client() {
    replay("lwmsg-transcripts", "packets_blocking_client", "client", |flavour, stream| {
        let mut client = flavour.connect_stream(DEFAULTS.max_packet(32), stream).unwrap();
        assert_eq!(client.request(&Add(1, 2)).unwrap(), Number(3));
        assert_echoes(&mut client, 40);
        assert_echoes(&mut client, 12);
        client.shutdown().unwrap();
    });
}

/// Answers each request with a struct of its own, and none with a variant of the protocol.
fn serve(mut server: End<Message>) -> marshalry::Result<()> {
    while let Some(incoming) = server.receive()? {
        match incoming {
            Incoming::Request(id, request) => match request? {
                Message::Add(a, b) => server.respond(id, &Number(a + b))?,
                Message::Open(name) => {
                    let opened = match name.is_empty() {
                        true => Err(Refusal(87, Some("empty name".into()))),
                        false => Ok(Opened(server.with_handles(|handles| handles.insert(0_u32))?)),
                    };
                    server.respond(id, &opened)?
                }
                Message::Bump(counter, by) => {
                    let count = server.with_handles(|handles| handles.get::<u32>(counter).copied())?;
                    server.respond(id, &Number(count + by))?
                }
                Message::Close(_) => server.respond(id, &Carrying::<7, _>(()))?,
                Message::ReadFile(Some(file)) => server.respond(id, &Carrying::<9, _>(contents(file)))?,
                Message::MakeFile(text) => server.respond(id, &Carrying::<13, _>(pipe_holding(&text)))?,
                Message::Echo(blob) => server.respond(id, &Carrying::<11, _>(Echo(blob.as_deref())))?,
                Message::Fail(status) => server.fail(id, Status(status))?,
                other => assert!(matches!(other, Message::Wait)),
            },
            Incoming::Cancel(id) => server.fail(id, Status::CANCELLED)?,
            other => panic!("{other:?}"),
        }
    }
    Ok(())
}

#[test]
fn as_the_server() {
    for transcript in ["packets", "packets_blocking_client"] {
        replay("lwmsg-transcripts", transcript, "server", |flavour, stream| {
            serve(flavour.accept(DEFAULTS, stream).unwrap()).unwrap()
        });
    }
}

#[test]
fn a_tag_changes_no_byte_and_may_be_any_constant() {
    #[derive(LwMsg)]
    #[repr(u8)]
    enum Tags {
        Ninth = 9,
    }

    #[derive(LwMsg)]
    #[lwmsg(tag = Tags::Ninth, reply = "Self", size = 4)]
    struct Nested(Number);

    #[derive(LwMsg)]
    #[lwmsg(tag = i16::MIN, reply = "Number", decode_only)]
    struct OnlyServed;

    assert_eq!((Nested::TAG, OnlyServed::TAG), (9, -32768));
    assert_eq!(lwmsg::to_vec(&Nested(Number(7))).unwrap(), hex("00000007"));
}

#[test]
fn a_wrong_reply_is_an_error_that_leaves_the_connection_usable() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.typed_client(DEFAULTS);
        let (add, open) = (client.start_request(&Add(1, 1)).unwrap(), client.start_request(&Open("a")).unwrap());
        let (short, union) =
            (client.start_request(&Add(1, 1)).unwrap(), client.start_request(&Close(Handle::remote(0))));
        server.send(
            &[reply(0, 4, "01 00000005"), reply(1, 2, "00000002"), reply(2, 2, "00"), reply(3, 99, "")].concat(),
            &[],
        );

        let error = client.wait_reply(add).unwrap_err();
        assert_eq!(error.kind(), UnknownVariant);
        assert!(error.to_string().starts_with("message has tag 4, not the 2 of `"), "{error}");
        assert!(client.wait_reply(open).unwrap_err().to_string().starts_with("message has tag 2, not the 4 or 0 of `"));
        assert_eq!(kind(client.wait_reply(short)), UnexpectedEnd);
        assert_eq!(kind(client.wait_reply(union.unwrap())), UnknownVariant);
        assert_eq!(kind(client.request(&Add(1, 1001))), InvalidValue);
        assert_eq!(kind(client.call(&())), InvalidValue);

        server.send(&reply(4, 2, "00000002"), &[]);
        assert_eq!(client.request(&Add(1, 1)).unwrap(), Number(2));
        assert_eq!((client.calls_in_flight(), client.with_handles(|handles| handles.len())), (0, 0));
    }
}

#[test]
fn a_client_that_takes_no_requests_refuses_them_while_it_waits() {
    for flavour in FLAVOURS {
        let (server, mut client) = flavour.typed_client(DEFAULTS);
        let server = std::thread::spawn(move || {
            server.receive();
            server.send(&request(7, 16, ""), &[]);
            let refusal = server.receive().0;
            server.send(&reply(0, 2, "00000002"), &[]);
            refusal
        });
        assert_eq!(client.request(&Add(1, 1)).unwrap(), Number(2));
        assert_eq!(server.join().unwrap(), failure(7, 7));
        assert!(client.receive().unwrap().is_none());
    }
}

#[test]
fn an_old_connections_handle_and_a_released_one_are_never_sent() {
    for flavour in FLAVOURS {
        let [(_old_server, _old, stale), (server, mut client, own)] = [(); 2].map(|()| {
            let (server, mut client) = flavour.typed_client(DEFAULTS);
            server.send(&reply(0, 4, "01 00000000"), &[]);
            let Opened(counter) = client.request(&Open("a")).unwrap().unwrap();
            server.receive();
            (server, client, counter)
        });
        assert_eq!(kind(client.request(&Bump(stale, 1))), InvalidHandle);
        let _call = client.start_request(&Bump(own, 2)).unwrap();
        client.with_handles(|handles| handles.release(own)).unwrap();
        assert_eq!(kind(client.request(&Bump(own, 3))), InvalidHandle);
        client.shutdown().unwrap();
        assert_eq!(server.receive().0, request(1, 5, "02 00000000 00000002"));
        assert_eq!(server.receive().0, hex("0000000a 0503 00000013"));
    }
}
