use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
#[gpacket(encode_only, decode_only)]
struct Message {
    #[lwmsg(skip, width = 3)]
    #[frozen(with = "module", via = "i64")]
    #[dano(bytes, packed)]
    number: i32,
    #[lwmsg(width = 3, len = 2)]
    #[frozen(flatten, rename = "x")]
    other: i32,
}

fn main() {}
