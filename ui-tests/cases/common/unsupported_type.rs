use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
struct Message {
    elapsed: std::time::Duration,
}

fn main() {}
