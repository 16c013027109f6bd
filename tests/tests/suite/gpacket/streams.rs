//! Packet after packet.

use std::io::Read;
use std::net::{TcpListener, TcpStream};
use std::time::{SystemTime, UNIX_EPOCH};

use marshalry::GPacketProps;
use marshalry::gpacket::{self, Dialect, Packet, Props, RawProps, Stamper};
use marshalry_tests::Case;

#[derive(GPacketProps)]
struct Numbered<'a> {
    number: i32,
    text: &'a str,
}

struct Chopped<R>(R, fastrand::Rng);

impl<R: Read> Read for Chopped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let len = buffer.len().min(self.1.usize(1..60));
        self.0.read(&mut buffer[..len])
    }
}

#[test]
fn two_threads_exchange_thousands_of_packets_over_tcp() {
    const COUNT: i32 = 3000;
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let client = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let echo = std::thread::spawn(move || {
        let server = listener.accept().unwrap().0;
        let (mut reader, mut buffer) = (Chopped(&server, fastrand::Rng::with_seed(1)), Vec::new());
        while let Some(packet) = gpacket::from_reader_into::<Packet<RawProps, &[u8]>>(&mut reader, &mut buffer).unwrap()
        {
            let props: Numbered = packet.props.decode().unwrap();
            gpacket::to_writer(&Packet { packet_type: packet.packet_type + 1, ..packet.with_props(props) }, &server)
                .unwrap();
        }
    });
    let (stamper, mut reader) = (Stamper::new(), Chopped(&client, fastrand::Rng::with_seed(2)));
    for number in 0..COUNT {
        let dialect = if number % 2 == 0 { Dialect::Spec } else { Dialect::OpenMq };
        let mut packet =
            Packet::new(dialect, 33, Numbered { number, text: "ping" }).with_payload(vec![7; number as usize % 200]);
        stamper.stamp(&mut packet);
        gpacket::to_writer(&packet, &client).unwrap();
        let reply: Packet<Props> = gpacket::from_reader(&mut reader).unwrap().unwrap();
        assert_eq!((reply.dialect, reply.packet_type, reply.sequence), (dialect, 34, number as u64 + 1));
        assert_eq!((reply.props.get("number"), reply.payload), (Some(&number.into()), packet.payload));
    }
    client.shutdown(std::net::Shutdown::Write).unwrap();
    echo.join().unwrap();
}

#[test]
fn a_bad_packet_leaves_the_stream_in_step() {
    let good = Case::named("gpacket", "accept", "one_integer").bytes();
    for name in ["version_351", "unknown_type_10", "count_too_high", "property_version_2", "empty_name"] {
        let stream = [Case::named("gpacket", "odd", name).bytes(), good.clone()].concat();
        let mut reader = &stream[..];
        assert!(gpacket::from_reader::<Packet<Props>>(&mut reader).is_err());
        assert_eq!(gpacket::from_reader::<Packet<Props>>(&mut reader).unwrap().unwrap().sequence, 7);
        assert!(gpacket::from_reader::<Packet<Props>>(&mut reader).unwrap().is_none());
    }
}

#[test]
fn a_stamper_gives_each_number_once() {
    let millis = || SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_millis() as i64;
    let (stamper, start) = (Stamper::new(), millis());
    let stamp = |_| {
        let mut packet = Packet::new(Dialect::OpenMq, 1, ());
        stamper.stamp(&mut packet);
        assert!((start..=millis()).contains(&packet.timestamp));
        packet.sequence
    };
    let mut all = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(|| (0..500).map(stamp).collect::<Vec<_>>())).map(|thread| thread.join().unwrap())
    });
    assert!(all.iter_mut().all(|own| own.is_sorted()));
    let mut all = all.concat();
    all.sort_unstable();
    assert!(all.into_iter().eq(1..=2000));
}
