//! Calls a second over an LWMsg connection, beside a bare Unix-socket echo of the same bytes.
//!
//! Each client has its own server, on another thread. The async client calls the blocking server.
//! Waking another core costs several times a whole call, and the scheduler's choice would decide the
//! race, so the threads are pinned: first to one core, then to two. That needs Linux.

use std::io::{Read, Write};
use std::os::unix::net::UnixStream;
use std::thread;

use marshalry::LwMsg;
use marshalry::lwmsg::{self, AsyncConnection, Connection, ConnectionOptions, Incoming, TypedMessage};
use marshalry_bench::Race;
use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};
use tokio::runtime::{Builder, Runtime};

/// How many calls are started before the first is waited for, when pipelined.
const WINDOW: usize = 64;
const PACKET_HEAD_LEN: usize = 15;
/// What `connect` does by default. A socket pair must ask for it.
const READ_AHEAD: ConnectionOptions = ConnectionOptions::new().read_ahead(true);

#[derive(LwMsg)]
#[lwmsg(tag = 1, reply = "Echoed")]
struct Echo(#[lwmsg(len_prefix = "u32")] Vec<u8>);

#[derive(LwMsg)]
#[lwmsg(tag = 2)]
struct Echoed(#[lwmsg(len_prefix = "u32")] Vec<u8>);

#[derive(LwMsg)]
enum Requests {
    #[lwmsg(tag = Echo::TAG)]
    Echo(Echo),
}

#[derive(Clone, Copy)]
struct Setup<'a> {
    request: &'a Echo,
    window: usize,
    server_core: usize,
}

fn pin_to(core: usize) {
    let mut cores = CpuSet::new();
    cores.set(core);
    sched_setaffinity(None, &cores).unwrap();
}

impl<'a> Setup<'a> {
    fn packet_len(self) -> usize {
        PACKET_HEAD_LEN + lwmsg::encoded_len(self.request).unwrap()
    }

    fn stream_to(self, serve: impl FnOnce(UnixStream) + Send + 'static) -> UnixStream {
        let (near, far) = UnixStream::pair().unwrap();
        let core = self.server_core;
        thread::spawn(move || {
            pin_to(core);
            serve(far)
        });
        near
    }

    fn stream_to_server(self, options: ConnectionOptions) -> UnixStream {
        self.stream_to(move |stream| {
            let mut connection: Connection<Requests> = options.accept(stream).unwrap();
            while let Some(Incoming::Request(id, Ok(Requests::Echo(Echo(data))))) = connection.receive().unwrap() {
                connection.respond(id, &Echoed(data)).unwrap();
            }
        })
    }

    /// One write and one read for each packet, on both sides.
    fn bare(self) -> impl FnMut() + 'a {
        let mut packet = vec![7; self.packet_len()];
        let mut servers_packet = packet.clone();
        let mut stream = self.stream_to(move |mut stream| {
            while stream.read_exact(&mut servers_packet).is_ok() {
                stream.write_all(&servers_packet).unwrap();
            }
        });
        move || {
            (0..self.window).for_each(|_| stream.write_all(&packet).unwrap());
            (0..self.window).for_each(|_| stream.read_exact(&mut packet).unwrap());
        }
    }

    fn blocking(self, options: ConnectionOptions) -> impl FnMut() + 'a {
        let Self { request, window, .. } = self;
        let mut client = options.connect_stream::<()>(self.stream_to_server(options)).unwrap();
        move || {
            if window == 1 {
                return assert_eq!(client.request(request).unwrap().0, request.0);
            }
            let calls: Vec<_> = (0..window).map(|_| client.start_request(request).unwrap()).collect();
            calls.into_iter().for_each(|call| assert_eq!(client.wait_reply(call).unwrap().0, request.0));
        }
    }

    fn asynchronous(self, runtime: &'a Runtime) -> impl FnMut() + 'a {
        let Self { request, window, .. } = self;
        let stream = self.stream_to_server(READ_AHEAD);
        stream.set_nonblocking(true).unwrap();
        let connect = async { ConnectionOptions::new().connect_stream_async(stream.try_into()?).await };
        let client: AsyncConnection<()> = runtime.block_on(connect).unwrap();
        move || {
            runtime.block_on(async {
                if window == 1 {
                    return assert_eq!(client.request(request).await.unwrap().0, request.0);
                }
                let mut calls = Vec::with_capacity(window);
                for _ in 0..window {
                    calls.push(client.start_request(request).await.unwrap());
                }
                for call in calls {
                    assert_eq!(client.wait_reply(call).await.unwrap().0, request.0);
                }
            });
        }
    }
}

fn main() {
    let allowed = sched_getaffinity(None).unwrap();
    let cores: Vec<_> = (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)).take(2).collect();
    pin_to(cores[0]);
    let runtime = Builder::new_current_thread().enable_all().build().unwrap();
    println!("Calls a second, and in brackets a call's time over the echo's.\n");
    println!("| Cores | Packet | In flight | Bare echo | Blocking, with `read_ahead` | Blocking | Async |");
    println!("|---|---|---|---|---|---|---|");
    for (core_count, &server_core) in (1..).zip(&cores) {
        for (data_len, window) in [(32, 1), (1000, 1), (32, WINDOW), (1000, WINDOW)] {
            let setup = Setup { request: &Echo(vec![7; data_len]), window, server_core };
            let mut race = Race::default();
            race.add("echo", setup.bare());
            race.add("blocking", setup.blocking(READ_AHEAD));
            race.add("exact", setup.blocking(READ_AHEAD.read_ahead(false)));
            race.add("async", setup.asynchronous(&runtime));
            let times = race.run();
            print!("| {core_count} | {} bytes | {window} |", setup.packet_len());
            for &(name, time) in &times.0 {
                let (rate, ratio) = (window as f64 * 1e9 / time, time / times.best(&["echo"]));
                match name {
                    "echo" => print!(" {rate:.0} |"),
                    _ => print!(" {rate:.0} [{ratio:.2}] |"),
                }
            }
            println!();
        }
    }
}
