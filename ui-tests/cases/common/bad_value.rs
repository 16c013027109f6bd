use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
#[frozen(rename_all = "camel")]
struct Message {
    #[lwmsg(local_for = "me")]
    #[dano(rename)]
    #[gpacket(skip = true, "loose")]
    number: i32,
    #[lwmsg(each)]
    #[frozen]
    #[gpacket(via = "not a type")]
    other: i32,
}

fn main() {}
