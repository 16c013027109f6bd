//! What a connection allocates when its peer floods it or does not read. The counting allocator makes this a binary of
//! its own.

use std::io::Write;

use allocation_counter::measure;
use futures_util::FutureExt;
use marshalry::ErrorKind::LimitExceeded;
use marshalry::Limits;
use marshalry::lwmsg::ConnectionOptions;
use marshalry_tests::kind;
use marshalry_tests::peer::{Message, RawPeer, piece};

const MAX_MESSAGE: usize = 1 << 20;

/// A request of `len` bytes, in as many packets as it needs.
fn request_of(len: usize, call: u16) -> Vec<u8> {
    let full = piece(0, 0, call, 10, &[0; 8000]).repeat(len / 8000);
    [full, piece(2, 0, call, 10, &vec![0; len % 8000])].concat()
}

#[test]
fn a_flood_of_requests_takes_at_most_twice_max_message() {
    for len in [0, 9, 100, 8001, MAX_MESSAGE / 3, MAX_MESSAGE / 2 + 1, MAX_MESSAGE - 999, MAX_MESSAGE] {
        let options = ConnectionOptions::new().limits(Limits::new().max_message(MAX_MESSAGE));
        let (mut server, mut client) = RawPeer::with_client(options);
        let flood = std::thread::spawn(move || (0..).try_for_each(|call| server.0.write_all(&request_of(len, call))));
        let used = measure(|| assert_eq!(kind(client.call(&Message::Wait)), LimitExceeded));
        // One packet's buffer comes on top, and this allocator copies the arriving message whenever that is resized.
        assert!(
            used.bytes_max <= (2 * MAX_MESSAGE + 16_384 + len) as u64,
            "requests of {len} bytes: {}",
            used.bytes_max
        );
        flood.join().unwrap().unwrap_err();
    }
}

#[test]
fn dropped_cancellations_do_not_pile_up() {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let _inside = runtime.enter();
    let (_deaf, client) = RawPeer::greeting(3, |stream| {
        stream.set_nonblocking(true)?;
        runtime.block_on(ConnectionOptions::new().connect_stream_async(stream.try_into()?))
    });
    let call = runtime.block_on(client.start(&Message::Wait)).unwrap();
    assert!(client.start(&Message::Echo(Some(vec![0; 4 << 20]))).now_or_never().is_none());

    let used = measure(|| (0..10_000).for_each(|_| assert!(client.cancel(call).now_or_never().is_none())));
    assert!(used.bytes_max < 16_384, "{}", used.bytes_max);
}
