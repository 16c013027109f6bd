//! Conversations recorded between the C client and the C server, replayed in both roles.

use marshalry::ErrorKind::CallFailed;
use marshalry::lwmsg::{Handle, Incoming, Status};
use marshalry_tests::peer::Message::{self, *};
use marshalry_tests::peer::{contents, pipe_holding};

use super::flavours::{DEFAULTS, End, FLAVOURS};
use super::replay::replay;

const FILE: &str = "lwmsg-transcripts";

fn serve(mut connection: End<Message>) -> marshalry::Result<()> {
    while let Some(incoming) = connection.receive()? {
        let (id, request) = match incoming {
            Incoming::Request(id, request) => (id, request?),
            Incoming::Cancel(id) => {
                connection.fail(id, Status::CANCELLED)?;
                continue;
            }
            other => panic!("{other:?}"),
        };
        let reply = match request {
            Add(a, b) => Number(a + b),
            Open(name) if name.is_empty() => Error { code: 87, text: Some("empty name".into()) },
            Open(_) => Opened(connection.with_handles(|handles| handles.insert(0_u32))?),
            Bump(counter, by) => connection.with_handles(|handles| {
                *handles.get_mut::<u32>(counter)? += by;
                handles.get(counter).copied().map(Number)
            })?,
            Close(counter) => connection.with_handles(|handles| handles.release(counter)).map(|()| Done)?,
            ReadFile(Some(file)) => {
                assert!(rustix::io::fcntl_getfd(&file).unwrap().contains(rustix::io::FdFlags::CLOEXEC));
                Text(contents(file))
            }
            MakeFile(text) => File(Some(pipe_holding(&text))),
            Echo(blob) => Echoed(blob),
            Fail(status) => {
                connection.fail(id, Status(status))?;
                continue;
            }
            Wait => continue,
            other => panic!("{other:?}"),
        };
        connection.reply(id, &reply)?;
    }
    Ok(())
}

fn assert_echoes(connection: &mut End<Message>, len: usize) {
    let blob: Vec<u8> = (0..len).map(|index| (index % 251) as u8).collect();
    assert!(matches!(connection.call(&Echo(Some(blob.clone()))).unwrap(), Echoed(Some(echoed)) if echoed == blob));
}

#[test]
fn as_the_server() {
    for transcript in ["packets", "packets_blocking_client"] {
        replay(FILE, transcript, "server", |flavour, stream| serve(flavour.accept(DEFAULTS, stream).unwrap()).unwrap());
    }
}

#[test]
fn as_the_multiplexing_client() {
    replay(FILE, "packets", "client", |flavour, stream| {
        let mut client = flavour.connect_stream(DEFAULTS, stream).unwrap();
        let mut call = |request| client.call(&request).unwrap();
        assert!(matches!(call(Add(40, 2)), Number(42)));
        let Opened(counter) = call(Open("hits".into())) else { panic!() };
        assert_eq!(counter, Handle::remote(0));
        assert!(matches!(call(Bump(counter, 5)), Number(5)));
        assert!(matches!(call(Close(counter)), Done));
        assert!(matches!(call(ReadFile(Some(pipe_holding("via pipe")))), Text(text) if text == "via pipe"));
        let File(Some(file)) = call(MakeFile("back".into())) else { panic!() };
        assert_eq!(contents(file), "back");
        assert_echoes(&mut client, 8200);
        assert!(matches!(client.call(&Open(String::new())).unwrap(), Error { code: 87, .. }));
        let failed = client.call(&Fail(13)).unwrap_err();
        assert_eq!((failed.kind(), Status::of(&failed)), (CallFailed, Status::SECURITY));

        let pending = client.start(&Wait).unwrap();
        assert!(matches!(client.call(&Add(1, 1)).unwrap(), Number(2)));
        client.cancel(pending).unwrap();
        assert_eq!(Status::of(&client.wait(pending).unwrap_err()), Status::CANCELLED);
    });
}

#[test]
fn as_the_blocking_client() {
    replay(FILE, "packets_blocking_client", "client", |flavour, stream| {
        let mut client = flavour.connect_stream(DEFAULTS.max_packet(32), stream).unwrap();
        assert!(matches!(client.call(&Add(1, 2)).unwrap(), Number(3)));
        assert_echoes(&mut client, 40);
        assert_echoes(&mut client, 12);
        client.shutdown().unwrap();
    });
}

#[test]
fn many_large_calls_in_flight_do_not_deadlock() {
    for flavour in FLAVOURS {
        let (near, far) = std::os::unix::net::UnixStream::pair().unwrap();
        let server = std::thread::spawn(move || serve(flavour.accept(DEFAULTS, far)?));
        let mut client = flavour.connect_stream(DEFAULTS, near).unwrap();
        assert_eq!(client.peer_credentials().unwrap().pid, std::process::id());
        let calls: Vec<_> = (0..8).map(|byte| client.start(&Echo(Some(vec![byte; 1 << 20]))).unwrap()).collect();
        for (byte, call) in calls.into_iter().enumerate().rev() {
            assert!(matches!(client.wait(call).unwrap(), Echoed(Some(blob)) if blob == vec![byte as u8; 1 << 20]));
        }
        drop(client);
        server.join().unwrap().unwrap();
    }
}
