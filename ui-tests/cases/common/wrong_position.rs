use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
#[lwmsg(len = 3)]
#[frozen(tag = "type")]
struct Message {
    #[dano(rename_all = "camelCase")]
    #[gpacket(crate = "marshalry")]
    #[lwmsg(each(skip))]
    number: i32,
}

#[derive(Frozen)]
#[frozen(deny_unknown_fields)]
struct Pair(#[frozen(rename = "x")] i32, i32);

fn main() {}
