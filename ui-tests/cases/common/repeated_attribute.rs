use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
#[dano(what = "ONCE", what = "MORE")]
struct Message {
    #[lwmsg(width = 2)]
    #[lwmsg(width = 3)]
    #[frozen(rename = "a", rename = "b")]
    #[gpacket(default, default)]
    number: i32,
}

fn main() {}
