use marshalry::GPacketProps;
use marshalry::gpacket::{Dialect, Packet};

const PING: u16 = 33;

#[derive(GPacketProps)]
enum Link {
    #[gpacket(packet_type = 33)]
    Ping,
    #[gpacket(packet_type = PING)]
    Again,
    Unselected { n: i32 },
}

#[derive(GPacketProps)]
struct Flattened {
    #[gpacket(flatten)]
    link: Link,
}

#[derive(GPacketProps)]
struct Untyped {}

fn main() {
    Packet::of(Dialect::OpenMq, Untyped {});
}
