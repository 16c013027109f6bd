use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
union Overlaid {
    number: i32,
    float: f32,
}

#[derive(Frozen)]
enum Never {}

fn main() {}
