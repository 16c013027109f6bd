//! GPacket: a broker leaves its cluster.

use marshalry::GPacketProps;
use marshalry::gpacket::{self, Dialect, Flags, Packet, RawProps, Stamper};

/// Written by Open MQ's own packet class.
const PACKET: &str = "\
    015e0025000000ce7fffe3c2000000aa0000018bcfe5dac1000000000000001d000000010000000100000008000c696e7374616e63654e61\
    6d650008000a696d7162726f6b657231000248410001010004706f7274000400001dfc000f7265717565737454616b656f76657200010100\
    0d62726f6b657253657373696f6e000542c4e624135e1789000c73746f726553657373696f6e00052b061fbf65ee5f79000862726f6b6572\
    49440008000762726f6b6572310004686f73740008000f6d71312e6578616d706c652e636f6d";

const GOODBYE: u16 = 37;

#[derive(GPacketProps, Debug)]
struct Goodbye<'a> {
    #[gpacket(rename = "requestTakeover")]
    request_takeover: bool,
    #[gpacket(flatten)]
    sender: BrokerAddress<'a>,
}

#[derive(GPacketProps, Debug)]
#[gpacket(rename_all = "camelCase")]
struct BrokerAddress<'a> {
    instance_name: &'a str,
    host: &'a str,
    #[gpacket(via = "i32")]
    port: u16,
    #[gpacket(rename = "brokerID")]
    broker_id: Option<&'a str>,
}

#[derive(GPacketProps, Debug)]
struct Reply {
    #[gpacket(rename = "S")]
    status: i32,
}

pub fn show() -> marshalry::Result<()> {
    let bytes = crate::from_hex(PACKET);
    let packet: Packet<RawProps> = gpacket::from_slice(&bytes)?;
    println!("type {} in the {:?} dialect, with {:?}", packet.packet_type, packet.dialect, packet.flags);
    if packet.packet_type == GOODBYE {
        println!("{:?}", packet.props.decode::<Goodbye>()?);
    }
    if packet.flags.contains(Flags::A) {
        let mut reply = Packet::new(Dialect::OpenMq, GOODBYE + 1, Reply { status: 200 });
        Stamper::new().stamp(&mut reply);
        println!("the reply takes {} bytes", gpacket::encoded_len(&reply)?);
    }
    Ok(())
}
