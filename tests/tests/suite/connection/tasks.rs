//! What only the async connection has: clones, and futures that are dropped.

use std::os::fd::AsFd;
use std::pin::pin;

use futures_util::FutureExt;
use marshalry::ErrorKind::*;
use marshalry::lwmsg::{AsyncConnection, ConnectionOptions, Event, Incoming};
use marshalry_tests::peer::Message::{self, *};
use marshalry_tests::peer::{RawPeer, contents, pipe_holding, reply, request};
use marshalry_tests::{hex, kind};
use tokio::net::UnixStream;
use tokio::task::yield_now;

use super::flavours::{BRIEF, DEFAULTS, End, Flavour, for_tokio};

type Async = AsyncConnection<Message>;

/// A client and its server.
async fn pair(options: ConnectionOptions) -> (Async, Async) {
    let (near, far) = UnixStream::pair().unwrap();
    tokio::try_join!(options.connect_stream_async(near), options.accept_async(far)).unwrap()
}

async fn with_raw_server(options: ConnectionOptions) -> (RawPeer, Async) {
    let (server, stream) = RawPeer::pair();
    server.send(&hex("00000013 0303 00 00002000 0000000000000000"), &[]);
    let client = options.connect_stream_async(for_tokio(stream)).await.unwrap();
    server.receive();
    (server, client)
}

async fn next_request(server: &Async) -> (marshalry::lwmsg::Request, Message) {
    let Some(Incoming::Request(id, Ok(request))) = server.receive().await.unwrap() else { panic!() };
    (id, request)
}

/// Far more than a socket holds.
fn large() -> Option<Vec<u8>> {
    Some(vec![7; 4 << 20])
}

#[tokio::test]
async fn a_dropped_request_is_finished_if_it_has_begun_and_else_taken_back() {
    let (client, server) = pair(DEFAULTS.keep_late_replies(true)).await;
    assert!(client.call(&Echo(large())).now_or_never().is_none());
    assert!(client.call(&Add(1, 1)).now_or_never().is_none());
    assert!(client.start(&Add(2, 2)).now_or_never().is_none());
    assert_eq!(client.calls_in_flight(), 1);

    // Nobody polls the client meanwhile.
    let (id, request) = next_request(&server).await;
    assert!(matches!(request, Echo(blob) if blob == large()));
    server.reply(id, &Done).await.unwrap();
    assert!(matches!(client.next_event().await.unwrap(), Some(Event::LateReply(late)) if late.tag() == Some(7)));
    assert_eq!(client.calls_in_flight(), 0);
    client.shutdown().await.unwrap();
    assert!(server.receive().await.unwrap().is_none());
}

#[tokio::test]
async fn a_dropped_answer_is_sent_all_the_same() {
    let (client, server) = pair(DEFAULTS).await;
    let calls = [client.start(&Wait).await.unwrap(), client.start(&Wait).await.unwrap()];
    for _ in calls {
        let (id, _) = next_request(&server).await;
        assert!(server.reply(id, &Echoed(large())).now_or_never().is_none());
        assert_eq!(kind(server.reply(id, &Done).await), InvalidValue);
    }
    for call in calls {
        assert!(matches!(client.wait(call).await.unwrap(), Echoed(blob) if blob == large()));
    }
}

#[tokio::test]
async fn a_dropped_wait_or_receive_loses_nothing() {
    let (server, client) = with_raw_server(DEFAULTS).await;
    let [call, later] = [client.start(&Wait).await.unwrap(), client.start(&Wait).await.unwrap()];
    {
        let (mut waiting, mut receiving) = (pin!(client.wait(call)), pin!(client.receive()));
        assert!((&mut waiting).now_or_never().is_none() && (&mut receiving).now_or_never().is_none());
        server.send(&[request(5, 7, ""), reply(0, 2, "00000009"), reply(1, 7, "")].concat(), &[]);
        client.wait(later).await.unwrap();
    }
    assert!(matches!(next_request(&client).await.1, Done));
    assert!(matches!(client.next_event().await.unwrap(), Some(Event::Reply(answered)) if answered == call));
    assert!(matches!(client.wait(call).await.unwrap(), Number(9)));
}

#[tokio::test]
async fn a_future_that_is_never_polled_again_holds_nobody_up() {
    let (client, server) = pair(DEFAULTS).await;
    let request = Echo(large());
    let mut stalled = pin!(client.call(&request));
    assert!((&mut stalled).now_or_never().is_none());
    let serve = async {
        for answer in [Done, Number(2)] {
            server.reply(next_request(&server).await.0, &answer).await.unwrap();
        }
    };
    assert!(matches!(tokio::join!(client.call(&Add(1, 1)), serve).0.unwrap(), Number(2)));
    assert!(matches!(stalled.await.unwrap(), Done));
}

#[tokio::test]
async fn every_waiting_task_learns_of_a_fault_and_one_gets_its_kind() {
    let (server, client) = with_raw_server(DEFAULTS).await;
    let fault = async {
        yield_now().await;
        server.send(&[reply(0, 7, ""), hex("00000006 0403")].concat(), &[]);
    };
    let (answered, second, third, received, ()) =
        tokio::join!(biased; client.call(&Wait), client.call(&Wait), client.call(&Wait), client.receive(), fault);
    assert!(matches!(answered.unwrap(), Done));
    let errors = [second.unwrap_err(), third.unwrap_err(), received.unwrap_err()];
    assert_eq!(errors.each_ref().map(|error| error.kind()), [UnknownType, Closed, Closed]);
    assert!(errors.iter().all(|error| error.to_string().ends_with("packet type 4 is not defined")));
}

#[tokio::test]
async fn shutdown_ends_every_clone_and_dropping_only_the_last_closes() {
    let (client, server) = pair(DEFAULTS).await;
    drop(client.clone());
    let shut_down = async {
        next_request(&server).await;
        client.clone().shutdown().await
    };
    let (called, received, shut_down) = tokio::join!(client.call(&Wait), client.receive(), shut_down);
    shut_down.unwrap();
    assert_eq!(kind(called), Closed);
    assert!(received.unwrap().is_none() && server.receive().await.unwrap().is_none());
    assert_eq!(kind(client.start(&Wait).await), Closed);

    let (server, client) = with_raw_server(DEFAULTS).await;
    drop(client);
    assert_eq!(server.receive().0, [0_u8; 0]);
}

#[tokio::test]
async fn abandoning_a_call_ends_the_wait_for_it() {
    let (_server, client) = with_raw_server(DEFAULTS.call_timeout(None)).await;
    let call = client.start(&Wait).await.unwrap();
    let (waited, ()) = tokio::join!(biased; client.wait(call), async { client.abandon(call) });
    assert_eq!(kind(waited), InvalidValue);
}

#[tokio::test]
async fn a_slow_receiver_slows_the_peer_and_meets_no_limit() {
    let (peer, ours) = with_raw_server(DEFAULTS.max_descriptors(2).keep_late_replies(true)).await;
    (0..20).for_each(|call| peer.send(&request(call, 8, "ff"), &[pipe_holding(&call.to_string()).as_fd()]));
    for call in 0..20 {
        tokio::time::sleep(std::time::Duration::from_millis(1)).await;
        let ReadFile(Some(file)) = next_request(&ours).await.1 else { panic!() };
        assert_eq!(contents(file), call.to_string());
        assert!(ours.take_late_reply().is_none());
    }
}

#[tokio::test]
async fn a_handle_table_that_is_still_locked_is_an_error_and_no_deadlock() {
    let (server, client) = with_raw_server(DEFAULTS).await;
    let call = client.start(&Wait).await.unwrap();
    server.send(&[request(4, 7, ""), request(5, 7, ""), reply(0, 7, "")].concat(), &[]);
    let (id, _) = next_request(&client).await;

    let handles = client.handles();
    assert_eq!(kind(client.start(&Wait).await), InvalidValue);
    assert_eq!([kind(client.wait(call).await), kind(client.reply(id, &Done).await)], [InvalidValue; 2]);
    assert_eq!([kind(client.receive().await), kind(client.next_event().await)], [InvalidValue; 2]);
    drop(handles);

    assert!(matches!((client.wait(call).await.unwrap(), next_request(&client).await.1), (Done, Done)));
    client.reply(id, &Done).await.unwrap();
}

#[tokio::test]
async fn a_second_shutdown_waits_for_what_is_queued() {
    let (client, server) = pair(DEFAULTS).await;
    let call = client.start(&Wait).await.unwrap();
    assert!(server.reply(next_request(&server).await.0, &Echoed(large())).now_or_never().is_none());
    assert!(server.clone().shutdown().now_or_never().is_none());
    let (shut_down, answer) = tokio::join!(biased; server.shutdown(), client.wait(call));
    shut_down.unwrap();
    assert!(matches!(answer.unwrap(), Echoed(blob) if blob == large()));
}

#[tokio::test]
async fn a_shutdown_that_waits_on_another_times_out_with_it() {
    let (_deaf, client) = with_raw_server(DEFAULTS.call_timeout(BRIEF)).await;
    assert!(client.start(&Echoed(large())).now_or_never().is_none());
    let patient = async {
        client.set_call_timeout(None);
        client.clone().shutdown().await
    };
    let (first, second) = tokio::join!(biased; client.clone().shutdown(), patient);
    assert_eq!([kind(first), kind(second)], [TimedOut; 2]);
}

#[test]
#[should_panic = "timers are disabled"]
fn opening_without_a_timer_panics_as_the_docs_say() {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build().unwrap();
    let (_server, stream) = RawPeer::pair();
    _ = runtime.block_on(async { DEFAULTS.connect_stream_async::<()>(for_tokio(stream)).await });
}

#[tokio::test]
async fn every_late_reply_that_has_arrived_can_be_taken() {
    let (server, client) = with_raw_server(DEFAULTS.keep_late_replies(true)).await;
    for _ in 0..5 {
        client.abandon(client.start(&Wait).await.unwrap());
    }
    (0..5).for_each(|call| server.send(&reply(call, 7, ""), &[]));
    assert_eq!(std::iter::from_fn(|| client.take_late_reply()).count(), 5);
}

#[test]
fn a_connection_that_outlives_its_runtime_is_closed() {
    let (_server, End::Async(client, runtime)) = Flavour::Async.client(DEFAULTS) else { panic!() };
    drop(runtime);
    assert_eq!(kind(client.call(&Wait).now_or_never().unwrap()), Closed);
}
