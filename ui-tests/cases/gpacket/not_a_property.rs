use marshalry::GPacketProps;

#[derive(GPacketProps)]
struct Address {
    host: String,
}

#[derive(GPacketProps)]
struct Goodbye {
    address: Address,
    ports: Vec<i32>,
}

#[derive(GPacketProps)]
enum Either {
    Ping,
}

fn main() {}
