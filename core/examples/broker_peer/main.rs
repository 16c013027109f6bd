//! Holds one side of an Open MQ cluster link: answers pings, grants locks and says goodbye.
//!
//! `cargo run --example broker_peer --features tokio -- HOST:PORT`
//!
//! It starts where the GPackets do. A real broker first wants the handshake that docs/gpacket.md describes.

mod link;

use futures_util::{SinkExt, StreamExt};
use link::{Address, Link};
use marshalry::gpacket::{Codec, Dialect, Flags, Packet};
use tokio::net::TcpStream;
use tokio_util::codec::Framed;

const OK: i32 = 200;
const GRANTED: i32 = 0;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let stream = TcpStream::connect(std::env::args().nth(1).ok_or("usage: broker_peer HOST:PORT")?).await?;
    let local = stream.local_addr()?;
    let us = Address {
        instance_name: "rust".into(),
        highly_available: false,
        port: local.port(),
        broker_session: std::process::id().into(),
        host: local.ip().to_string(),
    };
    let mut link = Framed::new(stream, Codec::<Packet<Link>>::default());
    let packet = |props| Packet::of(Dialect::OpenMq, props);

    while let Some(received) = link.next().await.transpose()? {
        match received.props {
            Link::Ping if received.flags.contains(Flags::A) => {
                link.send(packet(Link::PingReply { status: OK })).await?
            }
            Link::Lock { name, request, .. } => {
                println!("granted {name:?}");
                link.send(packet(Link::LockReply { name, status: GRANTED, request })).await?;
            }
            Link::Goodbye(peer) => {
                println!("goodbye from {:?}", peer.instance_name);
                link.send(Packet { flags: Flags::A, ..packet(Link::Goodbye(us.clone())) }).await?;
                link.send(packet(Link::GoodbyeReply { status: OK })).await?;
            }
            Link::GoodbyeReply { .. } => break,
            _ => {}
        }
    }
    Ok(())
}
