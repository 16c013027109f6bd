use marshalry::GPacketProps;

#[derive(GPacketProps)]
struct Ping {
    #[gpacket(rename = "")]
    status: i32,
}

fn main() {}
