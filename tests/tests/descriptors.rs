//! Counts this process's descriptors, so it has the process to itself.

#![cfg(target_os = "linux")]

use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::pin::pin;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use futures_util::FutureExt;
use marshalry::ErrorKind::TimedOut;
use marshalry::lwmsg::{AsyncConnection, Connection, ConnectionOptions, Incoming, Status};
use marshalry_tests::peer::{Message, RawPeer, contents, piece, pipe_holding, request};

const TASKS: u32 = 64;
const CALLS_EACH: u32 = 1000;

/// The tests take turns.
static COUNTING: Mutex<()> = Mutex::new(());

fn open_descriptors() -> usize {
    std::fs::read_dir("/proc/self/fd").unwrap().count()
}

/// Asserts that no descriptor stays behind, even while the connection itself does.
fn fail_once(round: usize) {
    let (peer, mut ours) =
        RawPeer::with_server(ConnectionOptions::new().max_descriptors(3).call_timeout(Some(Duration::ZERO)));
    let pipe = pipe_holding("");
    let before = open_descriptors();
    let send = |packet: Vec<u8>, count: usize| peer.send(&packet, &vec![pipe.as_fd(); count]);
    match round % 5 {
        // A descriptor is claimed, another is not, and then the request turns out to be bad.
        0 => {
            send(request(0, 8, "ff 00"), 2);
            let Some(Incoming::Request(id, Err(error))) = ours.receive().unwrap() else { panic!() };
            ours.fail(id, Status::of(&error)).unwrap();
        }
        // Too many.
        1 => {
            send(request(0, 8, "ff"), 4);
            ours.receive().unwrap_err();
        }
        // The peer dies in the middle of a message.
        2 => {
            send(piece(1, 0, 0, 8, &[]), 2);
            peer.0.shutdown(std::net::Shutdown::Both).unwrap();
            ours.receive().unwrap_err();
        }
        // A reply comes too late, and another for no call at all.
        3 => {
            ours.call(&Message::ReadFile(Some(pipe_holding("")))).unwrap_err();
            send(piece(3, 4, 0, 13, &[0xff]), 1);
            send(piece(3, 4, 77, 13, &[0xff]), 1);
            peer.0.shutdown(std::net::Shutdown::Write).unwrap();
            assert!(ours.receive().unwrap().is_none());
        }
        // The peer is gone before a descriptor can be sent.
        _ => {
            peer.0.shutdown(std::net::Shutdown::Both).unwrap();
            ours.call(&Message::ReadFile(Some(pipe_holding("")))).unwrap_err();
        }
    }
    assert_eq!(open_descriptors(), before, "round {round}");
}

#[test]
fn a_thousand_failing_exchanges_leak_no_descriptor() {
    let _turn = COUNTING.lock().unwrap_or_else(PoisonError::into_inner);
    let before = open_descriptors();
    (0..1000).for_each(fail_once);
    assert_eq!(open_descriptors(), before);
}

/// Lets requests pile up and answers them in a random order. Returns how many it answered out of turn.
fn answer_at_random(stream: UnixStream) -> usize {
    let mut server = Connection::accept(stream).unwrap();
    let (mut random, mut open, mut out_of_turn) = (fastrand::Rng::with_seed(1), Vec::new(), 0);
    loop {
        server.set_receive_timeout((!open.is_empty()).then_some(Duration::ZERO));
        let is_idle = match server.receive() {
            Ok(Some(Incoming::Request(id, request))) => {
                open.push((id, request.unwrap()));
                false
            }
            Ok(None) => return out_of_turn,
            Err(error) if error.kind() == TimedOut => true,
            other => panic!("{other:?}"),
        };
        if is_idle || open.len() > 32 {
            let index = random.usize(..open.len());
            out_of_turn += usize::from(index > 0);
            let (id, request) = open.remove(index);
            let reply = match request {
                Message::Number(number) => Message::Number(!number),
                Message::ReadFile(file) => Message::File(file),
                Message::Echo(blob) => Message::Echoed(blob),
                other => panic!("{other:?}"),
            };
            server.reply(id, &reply).unwrap();
        }
    }
}

/// Makes one task's calls, and returns how many of their futures it dropped.
async fn call_and_drop(client: AsyncConnection<Message>, task: u32) -> u32 {
    let (mut random, mut dropped) = (fastrand::Rng::with_seed(task.into()), 0);
    'calls: for unique in task * CALLS_EACH..(task + 1) * CALLS_EACH {
        // Longer than the socket holds, so that its future can be dropped in the middle of it.
        let blob = || unique.to_be_bytes().repeat(80_000);
        let request = match random.u32(..500) {
            0 => Message::Echo(Some(blob())),
            1..25 => Message::ReadFile(Some(pipe_holding(&unique.to_string()))),
            _ => Message::Number(unique),
        };
        let mut call = pin!(client.call(&request));
        let reply = 'reply: {
            if random.u32(..8) > 0 {
                break 'reply call.await;
            }
            for _ in 0..random.u32(1..4) {
                if let Some(reply) = (&mut call).now_or_never() {
                    break 'reply reply;
                }
                tokio::task::yield_now().await;
            }
            dropped += 1;
            continue 'calls;
        };
        match (&request, reply.unwrap()) {
            (Message::Number(_), Message::Number(number)) => assert_eq!(number, !unique),
            (Message::ReadFile(_), Message::File(Some(file))) => assert_eq!(contents(file), unique.to_string()),
            (Message::Echo(_), Message::Echoed(Some(echoed))) => assert!(echoed == blob()),
            _ => panic!("call {unique} got another's reply"),
        }
    }
    dropped
}

#[test]
fn many_tasks_share_one_connection_and_leak_nothing() {
    let _turn = COUNTING.lock().unwrap_or_else(PoisonError::into_inner);
    let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(4).enable_all().build().unwrap();
    let at_start = open_descriptors();
    let (near, far) = UnixStream::pair().unwrap();
    let connected = open_descriptors();
    let server = std::thread::spawn(|| answer_at_random(far));
    runtime.block_on(async {
        near.set_nonblocking(true).unwrap();
        let client = ConnectionOptions::new().connect_stream_async(near.try_into().unwrap()).await.unwrap();
        let tasks: Vec<_> = (0..TASKS).map(|task| tokio::spawn(call_and_drop(client.clone(), task))).collect();
        let mut dropped = 0;
        for task in tasks {
            dropped += task.await.unwrap();
        }
        assert!(dropped > 100, "{dropped}");

        // The replies to the last dropped calls are still on their way.
        let patience = Instant::now() + Duration::from_secs(60);
        while (client.calls_in_flight(), open_descriptors()) != (0, connected) && Instant::now() < patience {
            tokio::time::sleep(Duration::from_millis(5)).await;
        }
        assert_eq!((client.calls_in_flight(), open_descriptors()), (0, connected));
        client.shutdown().await.unwrap();
    });
    assert!(server.join().unwrap() > 100);
    // The connection's own task may be in its last turn, and hold the socket until that ends.
    while runtime.metrics().num_alive_tasks() > 0 {
        std::thread::yield_now();
    }
    assert_eq!(open_descriptors(), at_start);
}
