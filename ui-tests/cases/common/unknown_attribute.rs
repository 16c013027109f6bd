use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
#[frozen(renameall = "camelCase")]
struct Message {
    #[lwmsg(widht = 3)]
    #[dano(colour)]
    #[gpacket(len = 3)]
    number: i32,
}

fn main() {}
