use marshalry::GPacketProps;

#[derive(GPacketProps)]
struct Address {
    port: Option<u16>,
    backup: u16,
}

#[derive(GPacketProps)]
struct Port(u16);

fn main() {}
