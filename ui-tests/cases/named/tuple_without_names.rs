use marshalry::{DanoMessage, Frozen, GPacketProps};

#[derive(DanoMessage, GPacketProps)]
struct Pair(i32, i32);

#[derive(Frozen)]
#[frozen(tag = "type")]
enum Tagged {
    Pair(i32, i32),
}

fn main() {}
