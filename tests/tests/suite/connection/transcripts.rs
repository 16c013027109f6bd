//! Conversations recorded between the C client and the C server, replayed in both roles.

use std::os::fd::AsFd;

use marshalry::ErrorKind::CallFailed;
use marshalry::lwmsg::{Connection, ConnectionOptions, Handle, Incoming, Status};
use marshalry_tests::Case;
use marshalry_tests::peer::Message::{self, *};
use marshalry_tests::peer::{RawPeer, contents, pipe_holding};

/// Plays the recorded side, and holds what `ours` sends in the role `role` to the recording.
fn replay(transcript: &str, role: &str, ours: impl FnOnce(std::os::unix::net::UnixStream) + Send + 'static) {
    let (recorded, stream) = RawPeer::pair();
    let ours = std::thread::spawn(move || ours(stream));
    let mut our_call = [0, 0];
    for entry in Case::all("lwmsg-transcripts", transcript) {
        let mut packet = entry.bytes();
        let piped = entry.text("meaning").split_once("a pipe holding \"").and_then(|(_, rest)| rest.split('"').next());
        // The blocking C client numbers every call 0.
        let renumbered = transcript == "packets_blocking_client" && role == "client" && packet[4] == 1;
        if entry.text("from") == role {
            let (sent, descriptors) = recorded.receive();
            if matches!(packet[4], 2 | 3) {
                packet[11..].copy_from_slice(&sent[11..]);
            } else if renumbered {
                our_call.copy_from_slice(&sent[11..13]);
                packet[11..13].copy_from_slice(&our_call);
            }
            assert_eq!(sent, packet, "{}", entry.text("meaning"));
            assert_eq!(descriptors.into_iter().map(contents).collect::<Vec<_>>(), Vec::from_iter(piped));
        } else {
            if renumbered {
                packet[11..13].copy_from_slice(&our_call);
            }
            recorded.send(&packet, piped.map(pipe_holding).as_ref().map(AsFd::as_fd).as_slice());
        }
    }
    recorded.0.shutdown(std::net::Shutdown::Write).unwrap();
    ours.join().unwrap();
    assert_eq!(recorded.receive().0, [0_u8; 0]);
}

fn serve(mut connection: Connection<Message>) -> marshalry::Result<()> {
    while let Some(incoming) = connection.receive()? {
        let (id, request) = match incoming {
            Incoming::Request(id, request) => (id, request?),
            Incoming::Cancel(id) => {
                connection.fail(id, Status::CANCELLED)?;
                continue;
            }
            other => panic!("{other:?}"),
        };
        let handles = connection.handles_mut();
        let reply = match request {
            Add(a, b) => Number(a + b),
            Open(name) if name.is_empty() => Error { code: 87, text: Some("empty name".into()) },
            Open(_) => Opened(handles.insert(0_u32)?),
            Bump(counter, by) => {
                *handles.get_mut::<u32>(counter)? += by;
                Number(*handles.get(counter)?)
            }
            Close(counter) => handles.release(counter).map(|()| Done)?,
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

fn assert_echoes(connection: &mut Connection<Message>, len: usize) {
    let blob: Vec<u8> = (0..len).map(|index| (index % 251) as u8).collect();
    assert!(matches!(connection.call(&Echo(Some(blob.clone()))).unwrap(), Echoed(Some(echoed)) if echoed == blob));
}

#[test]
fn as_the_server() {
    for transcript in ["packets", "packets_blocking_client"] {
        replay(transcript, "server", |stream| serve(Connection::accept(stream).unwrap()).unwrap());
    }
}

#[test]
fn as_the_multiplexing_client() {
    replay("packets", "client", |stream| {
        let mut client = ConnectionOptions::new().connect_stream(stream).unwrap();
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
    replay("packets_blocking_client", "client", |stream| {
        let mut client = ConnectionOptions::new().max_packet(32).connect_stream(stream).unwrap();
        assert!(matches!(client.call(&Add(1, 2)).unwrap(), Number(3)));
        assert_echoes(&mut client, 40);
        assert_echoes(&mut client, 12);
        client.shutdown().unwrap();
    });
}

#[test]
fn many_large_calls_in_flight_do_not_deadlock() {
    let (near, far) = std::os::unix::net::UnixStream::pair().unwrap();
    let server = std::thread::spawn(|| serve(Connection::accept(far)?));
    let mut client = ConnectionOptions::new().connect_stream(near).unwrap();
    assert_eq!(client.peer_credentials().unwrap().pid, std::process::id());
    let calls: Vec<_> = (0..8).map(|byte| client.start(&Echo(Some(vec![byte; 1 << 20]))).unwrap()).collect();
    for (byte, call) in calls.into_iter().enumerate().rev() {
        assert!(matches!(client.wait(call).unwrap(), Echoed(Some(blob)) if blob == vec![byte as u8; 1 << 20]));
    }
    drop(client);
    server.join().unwrap().unwrap();
}
